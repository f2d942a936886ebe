//! The defining ideal over Q, from its minimal generators modulo one prime.
//!
//! A Gröbner basis has more elements than are needed, and longer coefficients. So the eliminations run once,
//! and their traces are cut down to what the minimal generators depend on. Only that is replayed modulo
//! further primes, and only those generators are lifted.
//!
//! In each degree the kernel modulo a prime is at least as large as that over Q, and the ideal of the lifted
//! generators is at least as large as that of their images. So if they lie in the kernel, they generate it.
//! That they do is tested at random points modulo another prime, and with `certify` shown by substitution.

use multirees_f4::{Engine, Goal, PRIMES_AT_ONCE, Settings, Trace};
use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_linalg::lifting::{Batch, Modular, Start, Witness, lift, residues};
use multirees_poly::{MonomialIdeal, PolyRing, Polynomial, RingMap};
use multirees_rings::{BigRational, Control, PrimeField, Random, Rationals, Ring, Specialization};

use crate::ReesError;
use crate::elimination::{graph, with_parameters};
use crate::presentation::{Presentation, Ties};
use crate::tuning::TEST_POINTS;

/// What the first prime shows.
struct Pattern {
    /// One for each ideal. The last gives the minimal generators, and the others a Gröbner basis.
    traces: Vec<Trace>,
    generators: Vec<Polynomial<PrimeField>>,
    leads: MonomialIdeal,
}

struct Lifting<'a> {
    /// R\[T\] with one t in front.
    ring: PolyRing<Rationals>,
    /// The graph of each ideal's generators.
    graphs: Vec<Vec<Polynomial<Rationals>>>,
    control: &'a Control,
}

/// The defining ideal by its minimal generators, and an initial ideal modulo a prime.
pub(crate) type Lifted = (Ideal<Rationals>, MonomialIdeal);

/// For homogeneous ideals of a polynomial ring. It is `None` if the primes were unlucky.
pub(crate) fn defining_ideal(
    ideals: &[Ideal<Rationals>],
    ties: Ties,
    control: &Control,
) -> Result<Option<Lifted>, ReesError> {
    let presentation = Presentation::with_ties(ideals, ties)?;
    let ambient = presentation.ring.ambient();
    let ring = with_parameters(ambient, 1)?;
    let graphs = presentation.blocks.iter().map(|block| graph(&ring, 0, block));
    let lifting = Lifting { graphs: graphs.collect::<Result<_, _>>()?, ring, control };
    let mut random = control.random(&lifting.graphs);
    let Some((pattern, rows)) = lift(&lifting, &mut random, control)? else { return Ok(None) };
    let mut generators = Vec::new();
    for (image, row) in pattern.generators.iter().zip(rows) {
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
    let leads = pattern.leads.generators().iter().map(|m| &m[1..]);
    Ok(Some((ambient.ideal(generators)?, MonomialIdeal::new(ambient.variable_count(), leads)?)))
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

impl Lifting<'_> {
    fn settings(ring: &PolyRing<PrimeField>, inputs: &[Polynomial<PrimeField>]) -> Settings {
        let mut settings = Settings::graded_as(ring, inputs);
        let degree = ring.order().weight_rows(ring.variable_count()).swap_remove(0);
        settings.weights = degree.into_iter().map(|(_, weight)| weight as u32).collect();
        settings
    }

    /// The eliminations modulo a prime.
    fn pattern(
        &self,
        prime: PrimeField,
        random: &mut Random,
    ) -> Result<Option<Pattern>, GroebnerError> {
        let (ring, control) = (self.ring.with_coefficients(prime)?, self.control);
        let (mut basis, mut traces, mut inputs) = (Vec::new(), Vec::new(), 0);
        for graph in &self.graphs {
            let Some(graph) = modulo(prime, graph) else { return Ok(None) };
            let mut settings = Self::settings(&ring, &[&basis[..], &graph].concat());
            (settings.eliminate, settings.records_trace) = (vec![0], true);
            let mut engine = Engine::new(&ring, settings, Random::new(random.word()));
            engine.add_basis(&basis);
            engine.add_generators(&graph);
            inputs = basis.len() + graph.len();
            let mut result = engine.finish(control)?;
            let rows = std::mem::take(&mut result.coefficients);
            basis = result.polynomials(&ring, rows, control)?;
            traces.push(result.trace.expect("it was asked for"));
        }
        let mut settings = Self::settings(&ring, &basis);
        (settings.goal, settings.holds_basis) = (Goal::MinimalGenerators { relations: 0 }, true);
        let mut engine = Engine::new(&ring, settings, Random::new(random.word()));
        engine.add_generators(&basis);
        let needed = engine.finish(control)?.needed;
        traces.last_mut().expect("there is an ideal").restrict(&needed, inputs);
        let leads = basis.iter().filter_map(Polynomial::leading_monomial);
        let leads = MonomialIdeal::new(ring.variable_count(), leads)?;
        let generators = needed.into_iter().map(|i| basis[i].clone()).collect();
        Ok(Some(Pattern { traces, generators, leads }))
    }
}

impl Modular<PRIMES_AT_ONCE> for Lifting<'_> {
    type Pattern = Pattern;
    type Error = GroebnerError;

    fn start(&self, random: &mut Random) -> Result<Option<Start<Pattern>>, GroebnerError> {
        let prime = random.prime_field();
        self.control.record(|counts| counts.primes += 1);
        let Some(pattern) = self.pattern(prime, random)? else { return Ok(None) };
        let rows = pattern.generators.iter().map(|f| f.coefficients().to_vec()).collect();
        Ok(Some((pattern, Some(Witness::new(prime, rows)))))
    }

    fn images(
        &self,
        pattern: &Pattern,
        primes: [PrimeField; PRIMES_AT_ONCE],
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>, GroebnerError> {
        let mut rows = Vec::new();
        for (graph, trace) in self.graphs.iter().zip(&pattern.traces) {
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

    fn is_large(&self, pattern: &Pattern) -> bool {
        pattern.traces.iter().any(Trace::is_large)
    }
}
