//! The Rees algebra of one ideal over a graded algebra A, as computations for the engine.
//!
//! A\[t, T\] modulo the T - f t is A\[t\], so its Hilbert series is known in every grading. The engine then
//! knows how many elements each multidegree lacks, and builds no matrix that would reduce to zero.

use multirees_f4::{Engine, Settings};
use multirees_poly::{Monomial, MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing};

/// An algebra over a field, and homogeneous generators of an ideal.
pub(crate) struct Extension<'a, K: PrincipalIdealRing> {
    /// R\[T\] with one t in front.
    pub(crate) ring: &'a PolyRing<K>,
    /// The reduced basis of the relations of A. It has neither t nor this ideal's T's.
    pub(crate) basis: &'a [Polynomial<K>],
    /// The T - f t.
    pub(crate) graph: &'a [Polynomial<K>],
    pub(crate) control: &'a Control,
}

/// The weights that the order of R\[T\] goes by first.
pub(crate) fn order_weights<K: PrincipalIdealRing>(ring: &PolyRing<K>) -> Vec<u32> {
    let degree = ring.order().weight_rows(ring.variable_count()).swap_remove(0);
    degree.into_iter().map(|(_, weight)| weight as u32).collect()
}

pub(crate) fn weighted_degree(monomial: &[u32], weights: &[u32]) -> u64 {
    let powers = monomial.iter().zip(weights);
    powers.map(|(&e, &weight)| u64::from(e) * u64::from(weight)).fold(0, u64::saturating_add)
}

impl<K: PrincipalIdealRing> Extension<'_, K> {
    /// Those in which t has weight 1.
    pub(crate) fn weights(&self) -> Vec<u32> {
        order_weights(self.ring)
    }

    /// The positions of the ideal's T's.
    pub(crate) fn ts(&self) -> impl Iterator<Item = usize> {
        let t = |f: &Polynomial<K>| f.monomials().find(|m| m[0] == 0)?.iter().position(|&e| e > 0);
        self.graph.iter().filter_map(t)
    }

    /// For a run by degree in these `weights`, with a matrix for each multidegree.
    pub(crate) fn graded(&self, weights: &[u32]) -> Settings {
        let mut settings = Settings::graded_as(self.ring, &[self.basis, self.graph].concat());
        settings.weights = weights.to_vec();
        settings
    }

    /// For an ideal with the Hilbert series of A\[t\], in the gradings of the relations and of these `forms`.
    fn settings(&self, weights: &[u32], forms: &[Polynomial<K>]) -> Result<Settings, PolyError> {
        let n = self.ring.variable_count();
        let leads = self.basis.iter().filter_map(Polynomial::leading_monomial).map(Monomial::from);
        let leads =
            MonomialIdeal::new(n, leads.chain(self.ts().map(|i| Monomial::power(n, i, 1))))?;
        Ok(self.graded(weights).with_known_leads(leads, self.ring, &[self.basis, forms].concat()))
    }

    fn engine(&self, settings: Settings, generators: &[Polynomial<K>]) -> Engine<K> {
        let mut engine = Engine::new(self.ring, settings, self.control.random(generators));
        engine.add_basis(self.basis);
        engine.add_generators(generators);
        engine
    }

    /// The elimination of t.
    pub(crate) fn elimination(&self, records_trace: bool) -> Result<Engine<K>, PolyError> {
        let mut settings = self.settings(&self.weights(), self.graph)?;
        (settings.eliminate, settings.records_trace) = (vec![0], records_trace);
        Ok(self.engine(settings, self.graph))
    }

    /// The basis of the f's and some `equations`. With all of them it presents gr_I(A), which has the series
    /// of A in the `weights`, where each T has the degree of its f.
    pub(crate) fn associated_graded(
        &self,
        weights: &[u32],
        equations: Vec<Polynomial<K>>,
    ) -> Result<Engine<K>, PolyError> {
        let (mut forms, mut generators) = (Vec::new(), equations);
        for f in self.graph {
            forms.push(f.dehomogenize(0)?);
            generators.push(f.filter_terms(|m| m[0] > 0).dehomogenize(0)?);
        }
        Ok(self.engine(self.settings(weights, &forms)?, &generators))
    }
}
