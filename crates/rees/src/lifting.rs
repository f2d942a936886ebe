//! The defining ideal over Q, from its minimal generators modulo one prime.
//!
//! A Gröbner basis has many more elements than are needed, and longer coefficients. So it is computed only
//! once. Modulo further primes, each generator is the one linear relation among its own monomials that holds
//! at random points (x, f(x)), and from these its coefficients are lifted.
//!
//! In each degree the kernel modulo a prime is at least as large as that over Q, and the ideal of the lifted
//! generators is at least as large as that of their images. So if they lie in the kernel, they generate it.
//! With `certify` a substitution shows that they do.

use std::collections::{BTreeSet, HashMap};

use multirees_groebner::{AffineRing, Ideal};
use multirees_linalg::DenseEchelon;
use multirees_linalg::lifting::{Batch, Modular, Start, Witness, lift};
use multirees_poly::{Monomial, PolyRing, Polynomial, RingMap};
use multirees_rings::{
    BigRational, Control, PrimeField, Random, Rationals, Residue, Ring, Specialization, checkpoint,
};

use crate::presentation::Presentation;
use crate::routes::{Kernel, compete};
use crate::tuning::SPARE_POINTS;
use crate::{ReesError, ReesOptions};

/// Monomials, from the smallest up, among which some generators are the relations.
type Support = Vec<Monomial>;

/// Each as the positions of its monomials in a support, and their coefficients.
type Relations = Vec<Vec<(usize, Residue)>>;

/// What the first prime shows.
struct Pattern {
    kernel: Kernel<PrimeField>,
    supports: Vec<(Support, Relations)>,
}

struct Lifting<'a> {
    ideals: &'a [Ideal<Rationals>],
    options: &'a ReesOptions,
}

/// The kernel for homogeneous ideals of a polynomial ring, or `None` if the primes were unlucky.
pub(crate) fn kernel(
    ideals: &[Ideal<Rationals>],
    options: &ReesOptions,
) -> Result<Option<Kernel<Rationals>>, ReesError> {
    let control = &options.control;
    let input = Vec::from_iter(ideals.iter().map(Ideal::generators));
    let lifted = lift(&Lifting { ideals, options }, &mut control.random(&input), control)?;
    let Some((Pattern { kernel, supports }, rows)) = lifted else { return Ok(None) };
    let presentation = Presentation::with_ties(ideals, kernel.ties)?;
    let (ring, mut rows, mut generators) =
        (presentation.ring.ambient(), rows.into_iter(), Vec::new());
    for (support, relations) in &supports {
        for (relation, row) in relations.iter().zip(&mut rows) {
            generators.push(ring.polynomial(relation.iter().map(|&(i, _)| &support[i]).zip(row))?);
        }
    }
    generators.sort_by(|f, g| ring.order().compare(lead(f), lead(g)));
    if control.certify() && !vanish(&generators, &presentation)? {
        return Ok(None);
    }
    let ideal = ring.ideal(generators)?;
    Ok(Some(Kernel { ideal, ties: kernel.ties, image: Some(kernel.ideal), is_toric: false }))
}

fn lead(f: &Polynomial<Rationals>) -> &[u32] {
    f.leading_monomial().unwrap_or_default()
}

/// Whether they become zero when each T is replaced by its generator. They are homogeneous in the T's of each
/// ideal, so the t's can be left out.
fn vanish(
    generators: &[Polynomial<Rationals>],
    presentation: &Presentation<Rationals>,
) -> Result<bool, ReesError> {
    let base: &PolyRing<_> = presentation.base().ambient();
    let given = Vec::from_iter(presentation.ideals.iter().flat_map(Ideal::generators).cloned());
    let images = given.into_iter().chain(base.variables());
    let map = RingMap::new(presentation.ring.ambient(), base, images)?;
    for f in generators {
        let (_, denominator) = Rationals.clear_denominators(f.coefficients());
        if !map.apply(&f.scale(&BigRational::from(denominator)))?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The monomials of the generators. Those that share most of theirs share one support, and one elimination.
fn supports(mut generators: Vec<Polynomial<PrimeField>>) -> Vec<Support> {
    generators.sort_by_key(|f| std::cmp::Reverse(f.term_count()));
    let (mut sets, mut owners) = (Vec::<BTreeSet<&[u32]>>::new(), HashMap::new());
    for f in &generators {
        checkpoint(f.term_count());
        let shares_most = |&set: &usize| {
            2 * f.monomials().filter(|m| sets[set].contains(m)).count() > f.term_count()
        };
        let near = BTreeSet::from_iter(f.monomials().filter_map(|m| owners.get(m).copied()));
        let own = near.into_iter().find(shares_most).unwrap_or(sets.len());
        sets.resize_with(sets.len().max(own + 1), BTreeSet::new);
        sets[own].extend(f.monomials());
        owners.extend(f.monomials().map(|m| (m, own)));
    }
    let sorted = |set: BTreeSet<&[u32]>| {
        let mut support = Vec::from_iter(set.into_iter().map(Monomial::from));
        support.sort_by(|a, b| generators[0].ring().order().compare(a, b));
        support
    };
    sets.into_iter().map(sorted).collect()
}

/// Random points of the graph of the generators, which are drawn as they are needed.
struct Points<'a> {
    ideals: &'a [Ideal<PrimeField>],
    random: Random,
    /// For each point and coordinate, its first powers.
    powers: Vec<Vec<Vec<Residue>>>,
}

impl<'a> Points<'a> {
    fn new(ideals: &'a [Ideal<PrimeField>]) -> Self {
        let seed = ideals[0].ambient().coefficient_ring().modulus();
        Self { ideals, random: Random::new(seed), powers: Vec::new() }
    }

    /// The monic relations among the monomials, in reduced echelon form.
    fn relations(&mut self, support: &[Monomial]) -> Result<Relations, ReesError> {
        let base = self.ideals[0].ambient();
        let field = *base.coefficient_ring();
        while self.powers.len() < support.len() + SPARE_POINTS {
            let draw = |_| field.residue(self.random.below(field.modulus()));
            let point = Vec::from_iter((0..base.variable_count()).map(draw));
            let values = self.ideals.iter().flat_map(Ideal::generators).map(|f| f.evaluate(&point));
            let values = values.collect::<Result<Vec<_>, _>>()?;
            self.powers
                .push(values.into_iter().chain(point).map(|c| vec![field.one(), c]).collect());
        }
        let factors =
            Vec::from_iter(support.iter().map(|m| Vec::from_iter(m.support().map(|i| (i, m[i])))));
        let (mut span, mut idle) = (DenseEchelon::new(field, support.len()), 0);
        for powers in &mut self.powers {
            checkpoint(support.len());
            let mut value = |factors: &Vec<(usize, u32)>| {
                factors.iter().fold(field.one(), |product, &(i, e)| {
                    field.mul(&product, &power(field, &mut powers[i], e))
                })
            };
            let row = Vec::from_iter(factors.iter().map(&mut value));
            idle += usize::from(span.insert(&row).expect("it has the width of the span").is_none());
            if idle == SPARE_POINTS {
                break;
            }
        }
        let mut pivots = span.pivots().to_vec();
        pivots.sort_unstable();
        let matrix = span.into_matrix();
        let relation = |free: usize| {
            let tail = pivots
                .iter()
                .zip(matrix.rows())
                .map(|(&pivot, row)| (pivot, field.neg(&row[free])));
            tail.filter(|(_, c)| !field.is_zero(c)).chain([(free, field.one())]).collect()
        };
        Ok((0..support.len()).filter(|i| pivots.binary_search(i).is_err()).map(relation).collect())
    }
}

/// A power of `powers[1]`. The low ones are kept.
fn power(field: PrimeField, powers: &mut Vec<Residue>, exponent: u32) -> Residue {
    if exponent > u8::MAX.into() {
        return field.pow(&powers[1], exponent.into());
    }
    while powers.len() <= exponent as usize {
        powers.push(field.mul(&powers[powers.len() - 1], &powers[1]));
    }
    powers[exponent as usize]
}

impl Lifting<'_> {
    fn modulo(&self, prime: PrimeField) -> Option<Vec<Ideal<PrimeField>>> {
        let map = Specialization::new(prime, move |a| prime.rational(a));
        self.ideals.iter().map(|ideal| ideal.specialize(&map)).collect()
    }

    fn control(&self) -> &Control {
        &self.options.control
    }
}

impl Modular<1> for Lifting<'_> {
    type Pattern = Pattern;
    type Error = ReesError;

    fn start(&self, random: &mut Random) -> Result<Option<Start<Pattern>>, ReesError> {
        let prime = random.prime_field();
        let Some(ideals) = self.modulo(prime) else { return Ok(None) };
        self.control().record(|counts| counts.primes += 1);
        let kernel = compete(&ideals, self.options)?;
        let (mut points, mut solved) = (Points::new(&ideals), Vec::new());
        for support in supports(kernel.ideal.trim_with(&self.control().into())?) {
            let relations = points.relations(&support)?;
            solved.push((support, relations));
        }
        let rows = solved.iter().flat_map(|(_, relations)| relations);
        let witness =
            Witness::new(prime, rows.map(|row| row.iter().map(|term| term.1).collect()).collect());
        Ok(Some((Pattern { kernel, supports: solved }, Some(witness))))
    }

    fn images(
        &self,
        pattern: &Pattern,
        [prime]: [PrimeField; 1],
    ) -> Result<Option<Batch<1>>, ReesError> {
        let Some(ideals) = self.modulo(prime) else { return Ok(None) };
        let (mut points, mut batch) = (Points::new(&ideals), Vec::new());
        let positions = |row: &Vec<(usize, Residue)>| Vec::from_iter(row.iter().map(|term| term.0));
        for (support, expected) in &pattern.supports {
            let relations = points.relations(support)?;
            if !relations.iter().map(positions).eq(expected.iter().map(positions)) {
                return Ok(None);
            }
            let words =
                |row: &Vec<(usize, Residue)>| row.iter().map(|(_, c)| [c.value() as u32]).collect();
            batch.extend(relations.iter().map(words));
        }
        Ok(Some(batch))
    }
}
