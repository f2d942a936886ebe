//! Form rings of R\[I₁ t₁, ..., Iᵣ tᵣ\] along I₀, without T's for I₀.
//!
//! Give each generator g of I₀ a variable y = g. The form ring is then the tangent cone in the
//! y's. When I₀ is the maximal ideal, the variables themselves serve.

use multirees_groebner::{AffineRing, Ideal, TangentCone};
use multirees_hilbert::HilbertSeries;
use multirees_poly::{Grading, MonomialOrder, PolyError, PolyRing};
use multirees_rees::multi_rees_with;
use multirees_rings::{Control, Field};

use crate::Result;

/// What to take the form ring along.
pub(crate) enum Along<'a, K: Field> {
    MaximalIdeal,
    /// The maximal ideal, after dividing by the other ideals: grₘ(gr<sub>I</sub> R).
    MaximalIdealOfNormalCone,
    /// An ideal whose only zero is the origin.
    Ideal(&'a Ideal<K>),
}

pub(crate) struct FormRing<K: Field> {
    /// In the T's, the x's and the y's.
    pub(crate) cone: TangentCone<K>,
    /// By the powers of I₀, ..., Iᵣ, on the variables without the homogenising one.
    pub(crate) grading: Grading,
}

impl<K: Field> FormRing<K> {
    pub(crate) fn new(
        base: &impl AffineRing<K>,
        along: Along<'_, K>,
        others: &[Ideal<K>],
        control: &Control,
    ) -> Result<Self> {
        let base = base.to_quotient();
        let n = base.ambient().variable_count();
        let first = if let Along::Ideal(first) = along { first.clone() } else { base.zero_ideal() };
        let mut ideals = [&[first], others].concat();
        let input: Vec<_> =
            ideals.iter().flat_map(Ideal::generators).chain(base.relations()).cloned().collect();
        let base_weights = match Grading::positive_weights(base.ambient(), &input) {
            Some(weights) => weights,
            None => {
                let closure = base.homogenization_with(&control.into())?;
                ideals = ideals
                    .iter()
                    .map(|ideal| closure.homogenize_generators(ideal))
                    .collect::<Result<_, _>>()?;
                vec![1; n + 1]
            }
        };
        // The place of I_0 is taken by an ideal without generators, so the grading has its rank.
        let zero = ideals[0].ring().zero_ideal();
        let first = std::mem::replace(&mut ideals[0], zero);
        let rees = multi_rees_with(&ideals, &control.into())?;

        let (old, y_count) = (rees.ring().ambient(), first.generators().len());
        let (first_x, first_y) = (old.variable_count() - base_weights.len(), old.variable_count());
        let y_names = old.fresh_names((0..y_count).map(|j| format!("y{j}")));
        let mut degrees = rees.grading().degrees().to_vec();
        degrees[first_x..first_x + n]
            .iter_mut()
            .for_each(|degree| degree[0] = (!matches!(along, Along::Ideal(_))).into());
        degrees
            .extend((0..y_count).map(|_| (0..ideals.len()).map(|i| i64::from(i == 0)).collect()));

        let base_grading = Grading::weighted(base_weights.iter().map(|&weight| weight.into()));
        let degree_of =
            |f| Ok::<_, PolyError>(base_grading.degree(f)?.map_or(1, |degree| degree[0]));
        let t_weights = ideals.iter().flat_map(Ideal::generators).map(|f| Ok(degree_of(f)? + 1));
        let weights = t_weights
            .chain(base_weights.iter().map(|&w| Ok(w.into())))
            .chain(first.generators().iter().map(degree_of));
        let weights = weights.collect::<Result<Vec<_>, _>>()?;
        let local = Vec::from_iter((0..degrees.len()).filter(|&i| degrees[i][0] == 1));
        let ties = MonomialOrder::block([
            (first_y, rees.preferred_order().clone()),
            (y_count, MonomialOrder::grevlex()),
        ]);
        let ring =
            PolyRing::new(old.coefficient_ring().clone(), old.names().iter().chain(&y_names))?;

        let lifted = rees.ideal().lift();
        let divisors = ideals
            .iter()
            .flat_map(Ideal::generators)
            .filter(|_| matches!(along, Along::MaximalIdealOfNormalCone));
        let definitions = first
            .generators()
            .iter()
            .zip(&y_names)
            .map(|(g, y)| Ok(ring.variable(y)? - g.to_ring(&ring)?));
        let generators: Result<Vec<_>, PolyError> = lifted
            .generators()
            .iter()
            .chain(divisors)
            .map(|f| f.to_ring(&ring))
            .chain(definitions)
            .collect();
        let homogenizer = (base_weights.len() > n).then_some(first_x + n);
        degrees.drain(first_x + n..first_y);
        let cone =
            TangentCone::along(&ring.ideal(generators?)?, weights, &local, homogenizer, ties)?;
        Ok(Self { cone, grading: Grading::new(degrees)? })
    }

    pub(crate) fn series(&self, control: &Control) -> Result<HilbertSeries> {
        Ok(HilbertSeries::of_monomial_ideal_with(
            &self.cone.initial_ideal(control)?,
            &self.grading,
            control,
        )?)
    }
}
