//! The defining ideal over Q, from its minimal generators modulo one prime.
//!
//! A Gröbner basis has more elements than are needed, and longer coefficients. So the eliminations run once,
//! and their traces are cut down to what the minimal generators depend on. Only that is replayed modulo
//! further primes, and only those generators are lifted.
//!
//! In each degree the kernel modulo a prime is at least as large as that over Q, and the ideal of the lifted
//! generators is at least as large as that of their images. So if they lie in the kernel, they generate it.
//! That they do is tested at random points modulo another prime, and with `certify` shown by substitution.

use multirees_f4::{PRIMES_AT_ONCE, Trace};
use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_linalg::lifting::{Batch, Modular, Start, Witness, lift, residues};
use multirees_poly::{Polynomial, RingMap};
use multirees_rings::{BigRational, Control, PrimeField, Random, Rationals, Ring, Specialization};

use crate::ReesError;
use crate::by_degrees::{Equations, Graphs};
use crate::presentation::{Presentation, Ties, convert};
use crate::routes::Leads;
use crate::tuning::TEST_POINTS;

struct Lifting<'a> {
    graphs: Graphs<Rationals>,
    control: &'a Control,
}

/// The defining ideal by its minimal generators, and the way to an initial ideal modulo a prime.
pub(crate) type Lifted = (Ideal<Rationals>, Leads);

/// For homogeneous ideals of a polynomial ring. It is `None` if the primes were unlucky.
pub(crate) fn defining_ideal(
    ideals: &[Ideal<Rationals>],
    ties: Ties,
    control: &Control,
) -> Result<Option<Lifted>, ReesError> {
    let presentation = Presentation::with_ties(ideals, ties)?;
    let ambient = presentation.ring.ambient();
    let lifting = Lifting { graphs: Graphs::new(&presentation, control)?, control };
    let mut random = control.random(&lifting.graphs.graphs);
    let Some((pattern, rows)) = lift(&lifting, &mut random, control)? else { return Ok(None) };
    let mut generators = Vec::new();
    for (image, row) in pattern.minimal.iter().zip(rows) {
        generators.push(ambient.polynomial(image.monomials().map(|m| &m[1..]).zip(row))?);
    }
    let values = ideals.iter().flat_map(Ideal::generators).cloned();
    let values = Vec::from_iter(values.chain(ideals[0].ambient().variables()));
    let holds = if control.certify() {
        vanish(&generators, &RingMap::new(ambient, ideals[0].ambient(), values)?)?
    } else {
        vanish_at_points(&generators, &values, &mut random)?
    };
    if !holds {
        return Ok(None);
    }
    let leads = match (pattern.leads, pattern.minimal.first()) {
        (Some(leads), _) => Leads::Known(leads),
        (None, None) => Leads::OfIdeal,
        (None, Some(first)) => {
            let ring = ambient.with_coefficients(*first.ring().coefficient_ring())?;
            let moved = convert(pattern.minimal.iter().collect(), control, |f| f.to_ring(&ring))?;
            Leads::OfImage(ring.ideal(moved)?)
        }
    };
    Ok(Some((ambient.ideal(generators)?, leads)))
}

/// Whether they become zero when each T is replaced by its generator. They are homogeneous in the T's of each
/// ideal, so the t's can be left out.
fn vanish(
    generators: &[Polynomial<Rationals>],
    map: &RingMap<Rationals>,
) -> Result<bool, ReesError> {
    for f in generators {
        let (_, denominator) = Rationals.clear_denominators(f.coefficients());
        if !map.apply(&f.scale(&BigRational::from(denominator)))?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The same modulo a new prime and at random points, if the variables are replaced by `values`.
fn vanish_at_points(
    generators: &[Polynomial<Rationals>],
    values: &[Polynomial<Rationals>],
    random: &mut Random,
) -> Result<bool, ReesError> {
    let prime = random.prime_field();
    let (Some(generators), Some(values)) = (modulo(prime, generators), modulo(prime, values))
    else {
        return Ok(false);
    };
    for _ in 0..TEST_POINTS {
        let count = values.first().map_or(0, |f| f.ring().variable_count());
        let x = Vec::from_iter((0..count).map(|_| prime.residue(random.below(prime.modulus()))));
        let point = values.iter().map(|f| f.evaluate(&x)).collect::<Result<Vec<_>, _>>()?;
        for f in &generators {
            if !prime.is_zero(&f.evaluate(&point)?) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The images of polynomials of one ring, or `None` if the prime divides a numerator or a denominator.
fn modulo(
    prime: PrimeField,
    polynomials: &[Polynomial<Rationals>],
) -> Option<Vec<Polynomial<PrimeField>>> {
    let Some(first) = polynomials.first() else { return Some(Vec::new()) };
    let ring = first.ring().with_coefficients(prime).ok()?;
    let map = Specialization::new(prime, move |a| prime.rational(a));
    polynomials.iter().map(|f| f.specialize(&map, &ring)).collect()
}

impl Modular<PRIMES_AT_ONCE> for Lifting<'_> {
    type Pattern = Equations<PrimeField>;
    type Error = GroebnerError;

    fn start(&self, random: &mut Random) -> Result<Option<Start<Self::Pattern>>, GroebnerError> {
        let prime = random.prime_field();
        self.control.record(|counts| counts.primes += 1);
        let images = self.graphs.graphs.iter().map(|graph| modulo(prime, graph));
        let Some(graphs) = images.collect() else { return Ok(None) };
        let ring = self.graphs.ring.with_coefficients(prime)?;
        let pattern =
            Graphs { ring, relations: Vec::new(), graphs }.equations(true, self.control)?;
        let rows = pattern.minimal.iter().map(|f| f.coefficients().to_vec()).collect();
        Ok(Some((pattern, Some(Witness::new(prime, rows)))))
    }

    fn images(
        &self,
        pattern: &Self::Pattern,
        primes: [PrimeField; PRIMES_AT_ONCE],
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>, GroebnerError> {
        let mut rows = Vec::new();
        for (graph, trace) in self.graphs.graphs.iter().zip(&pattern.traces) {
            let Some(images) = residues(graph.iter().map(Polynomial::coefficients), &primes) else {
                return Ok(None);
            };
            rows.extend(images);
            let Some(result) = trace.replay_modulo(primes, rows, self.control)? else {
                return Ok(None);
            };
            rows = result;
        }
        Ok(Some(rows))
    }

    fn is_large(&self, pattern: &Self::Pattern) -> bool {
        pattern.traces.iter().any(Trace::is_large)
    }
}
