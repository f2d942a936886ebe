//! Minimal generators of the defining ideal over a field, degree by degree.
//!
//! The ideals are taken one at a time, each as an [extension](crate::extension) of the algebra before it.
//! The last elimination stops as soon as the [end test](crate::end_test) shows that no equation is missing.

use multirees_f4::{Engine, Goal, Pause, Trace};
use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_macros::precompiled;
use multirees_poly::{MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::elimination::{graph, with_parameters};
use crate::end_test::advance_until_complete;
use crate::extension::{Extension, weighted_degree};
use crate::presentation::{Presentation, convert, embed};

/// Homogeneous ideals over a field.
pub(crate) struct Graphs<K: Ring> {
    /// R\[T\] with one t in front.
    pub(crate) ring: PolyRing<K>,
    /// The reduced basis of the relations of R.
    pub(crate) relations: Vec<Polynomial<K>>,
    /// For each ideal, the T - f t.
    pub(crate) graphs: Vec<Vec<Polynomial<K>>>,
}

/// What the eliminations have found.
pub(crate) struct Equations<K: Ring> {
    /// Minimal generators modulo the relations, in the ring with t.
    pub(crate) minimal: Vec<Polynomial<K>>,
    /// The initial ideal of the preimage, without t, if a whole basis was found on the way.
    pub(crate) leads: Option<MonomialIdeal>,
    /// If they were asked for, one for each ideal. The last gives `minimal`, and the others a Gröbner basis.
    pub(crate) traces: Vec<Trace>,
}

/// The defining ideal by its minimal generators, and its initial ideal if that has been found too.
#[precompiled]
pub(crate) fn defining_ideal<K: PrincipalIdealRing>(
    presentation: &Presentation<K>,
    control: &Control,
) -> Result<(Ideal<K>, Option<MonomialIdeal>), GroebnerError> {
    let Equations { minimal, leads, .. } =
        Graphs::new(presentation, control)?.equations(false, control)?;
    let minimal = convert(minimal, control, |f| f.to_ring(presentation.ring.ambient()))?;
    Ok((presentation.ring.ideal(minimal)?, leads))
}

#[precompiled]
impl<K: PrincipalIdealRing> Graphs<K> {
    pub(crate) fn new(
        presentation: &Presentation<K>,
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let ring = with_parameters(presentation.ring.ambient(), 1)?;
        let relations = presentation.ring.zero_ideal().groebner_basis_with(&control.into())?;
        let graphs = presentation.blocks.iter().map(|block| graph(&ring, 0, block));
        let graphs = graphs.collect::<Result<_, PolyError>>()?;
        Ok(Self { relations: embed(&relations, &ring)?, graphs, ring })
    }

    pub(crate) fn equations(
        &self,
        records_traces: bool,
        control: &Control,
    ) -> Result<Equations<K>, GroebnerError> {
        let (ring, mut basis) = (&self.ring, self.relations.clone());
        let (mut traces, mut inputs, mut is_whole) = (Vec::new(), 0, true);
        let mut needed = Vec::new();
        for (graph, count) in self.graphs.iter().zip(1..) {
            let extension = Extension { ring, basis: &basis, graph, control };
            let (mut elimination, is_last) =
                (extension.elimination(records_traces)?, count == self.graphs.len());
            is_whole = if is_last {
                advance_until_complete(&extension, &mut elimination, control)?
            } else {
                elimination.advance(Pause::Never, control)?
            };
            let mut result = elimination.finish_now(control)?;
            let rows = std::mem::take(&mut result.coefficients);
            let found = result.polynomials(ring, rows, control)?;
            if is_last {
                needed = self.needed(&extension, &found)?;
            }
            (inputs, basis) = (basis.len() + graph.len(), found);
            traces.extend(result.trace);
        }
        if let Some(last) = traces.last_mut() {
            last.restrict(&needed, inputs);
        }
        let leads = basis.iter().filter_map(|f| Some(&f.leading_monomial()?[1..]));
        let leads = is_whole.then(|| MonomialIdeal::new(ring.variable_count() - 1, leads));
        let leads = leads.transpose()?;
        let minimal =
            basis.into_iter().enumerate().filter(|(i, _)| needed.binary_search(i).is_ok());
        Ok(Equations { minimal: minimal.map(|(_, f)| f).collect(), leads, traces })
    }

    /// The positions of minimal generators, in order, among what the `last` elimination has `found`.
    ///
    /// If that stopped early, it left a Gröbner basis only up to some degree. Above it lie only equations of the
    /// earlier ideals, whose basis is whole. Those have none of the last T's, so no later equation replaces them.
    fn needed(
        &self,
        last: &Extension<K>,
        found: &[Polynomial<K>],
    ) -> Result<Vec<usize>, GroebnerError> {
        let (weights, ts) = (last.weights(), Vec::from_iter(last.ts()));
        let lead = |i: usize| found[i].leading_monomial().unwrap_or_default();
        let degree = |i: usize| weighted_degree(lead(i), &weights);
        let (later, earlier): (Vec<_>, Vec<_>) =
            (0..found.len()).partition(|&i| ts.iter().any(|&t| lead(i)[t] > 0));
        let reached = later.into_iter().map(degree).max().unwrap_or(0);
        let complete = Vec::from_iter((0..found.len()).filter(|&i| degree(i) <= reached));
        let mut needed = self.needed_among(last, found, &complete)?;
        if complete.len() < found.len() {
            let of_earlier = self.needed_among(last, found, &earlier)?;
            needed.extend(of_earlier.into_iter().filter(|&i| degree(i) > reached));
        }
        needed.sort_unstable();
        Ok(needed)
    }

    /// The same among these `positions`, which hold a Gröbner basis up to their highest degree.
    fn needed_among(
        &self,
        last: &Extension<K>,
        found: &[Polynomial<K>],
        positions: &[usize],
    ) -> Result<Vec<usize>, GroebnerError> {
        let (relations, mut settings) = (self.relations.len(), last.graded(&last.weights()));
        (settings.goal, settings.holds_basis) = (Goal::MinimalGenerators { relations }, true);
        let mut engine = Engine::new(&self.ring, settings, last.control.random(last.graph));
        engine.add_generators(&self.relations);
        for run in positions.chunk_by(|a, b| a + 1 == *b) {
            engine.add_generators(&found[run[0]..][..run.len()]);
        }
        let needed = engine.finish(last.control)?.needed;
        Ok(needed.into_iter().map(|input| positions[input - relations]).collect())
    }
}

#[cfg(test)]
mod tests {
    use multirees_poly::{Grading, Monomial};
    use multirees_rings::{PrimeField, Random};

    use super::*;
    use crate::elimination;
    use crate::extension::order_weights;

    fn sparse_form(
        ring: &PolyRing<PrimeField>,
        degree: u32,
        random: &mut Random,
    ) -> Polynomial<PrimeField> {
        let all = Monomial::of_degree(ring.variable_count(), degree).unwrap();
        let term = |_| {
            let coefficient = ring.coefficient_ring().residue(random.below(100));
            (all[random.below(all.len() as u64) as usize].clone(), coefficient)
        };
        ring.polynomial((0..3).map(term)).unwrap()
    }

    /// The basis for the first two ideals goes beyond the degree at which the last elimination stops.
    #[test]
    fn equations_of_earlier_ideals_are_minimal_too() -> Result<(), crate::ReesError> {
        let ring = PolyRing::new(PrimeField::new(32003).unwrap(), ["x", "y"])?;
        let ideals = ["2*x*y - y^2, x^2, y^2", "x*y, x*y - y^2", "x*y, 2*x*y, 5*x*y - y^2"];
        let ideals = ideals.map(|text| ring.parse_ideal(text).unwrap());
        let (found, leads) = defining_ideal(&Presentation::new(&ideals)?, &Control::new())?;
        assert!(leads.is_none());
        assert_eq!(found.generators().len(), 11);
        Ok(())
    }

    /// Zero and constant generators, mixed degrees and zero divisors all occur.
    #[test]
    fn an_elimination_that_stops_early_misses_no_equation() -> Result<(), crate::ReesError> {
        let (control, mut stopped_early) = (&Control::new(), 0);
        for seed in 0..180 {
            let (random, prime) = (&mut Random::new(seed), [2, 5, 32003][seed as usize % 3]);
            let (variables, sizes) = match seed {
                ..120 => (
                    3 + usize::from(seed % 4 == 0),
                    [&[3][..], &[4], &[2, 3], &[2, 2]][seed as usize / 4 % 4],
                ),
                _ => (2, &[3, 2, 3][..]),
            };
            let names = &["x", "y", "z", "w"][..variables];
            let ambient = PolyRing::new(PrimeField::new(prime).unwrap(), names)?;
            let ring = ambient.modulo((seed % 5 == 0).then(|| sparse_form(&ambient, 3, random)))?;
            let mut form = |_| {
                let degree = [2, 2, 2, 2, 2, 2, 2, 1, 1, 3, 3, 0][random.below(12) as usize];
                sparse_form(&ambient, degree, random)
            };
            let ideals =
                sizes.iter().map(|&size| ring.ideal(Vec::from_iter((0..size).map(&mut form))));
            let presentation = Presentation::new(&ideals.collect::<Result<Vec<_>, _>>()?)?;

            let (found, leads) = defining_ideal(&presentation, control)?;
            let whole = elimination::defining_ideal(&presentation, &control.into())?;
            let expected = presentation.ring.ideal(embed(whole.generators(), found.ambient())?)?;
            assert_eq!(found.groebner_basis()?, expected.groebner_basis()?, "{seed}");
            let grading =
                Grading::weighted(order_weights(found.ambient()).into_iter().map(i64::from));
            let degrees = |list: &[Polynomial<_>]| {
                let mut degrees = Vec::from_iter(list.iter().map(|f| grading.degree(f).unwrap()));
                degrees.sort();
                degrees
            };
            assert_eq!(
                degrees(found.generators()),
                degrees(&expected.minimal_generators()?),
                "{seed}"
            );
            match leads {
                Some(leads) => assert_eq!(leads, expected.initial_ideal()?, "{seed}"),
                None => stopped_early += 1,
            }
        }
        assert!(stopped_early > 20, "{stopped_early}");
        Ok(())
    }
}
