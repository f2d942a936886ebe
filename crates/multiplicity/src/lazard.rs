//! Form rings of R\[I₁ t₁, ..., Iᵣ tᵣ\] along I₀, without T's for I₀.
//!
//! Give each generator g of I₀ a variable y = g. The form ring is then the tangent cone in the
//! y's, whose standard basis Lazard's method finds: homogenise, and among terms of one degree prefer
//! those of least degree in y. When I₀ is the maximal ideal, the variables themselves serve. With
//! no other ideals this is the tangent cone of R.

use std::ops::Range;

use multirees_groebner::{AffineRing, GroebnerOptions, GroebnerStrategy, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rees::multi_rees_with;
use multirees_rings::{Control, Field, Options};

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
    /// In the T's, the x's, perhaps a homogenising variable, and the y's.
    homogeneous: Ideal<K>,
    homogenizing: Range<usize>,
    /// By the powers of I₀, ..., Iᵣ, on the variables without the homogenising one.
    pub(crate) grading: Grading,
}

fn direct(control: &Control) -> GroebnerOptions {
    Options::new(GroebnerStrategy::F4).with_control(control.clone())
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
        let rows = [
            weights.collect::<Result<Vec<_>, _>>()?,
            degrees.iter().map(|degree| -degree[0]).collect(),
        ];
        let ties = MonomialOrder::block([
            (first_y, rees.preferred_order().clone()),
            (y_count, MonomialOrder::grevlex()),
        ]);
        let ring =
            PolyRing::new(old.coefficient_ring().clone(), old.names().iter().chain(&y_names))?;
        let ring = ring.with_order(MonomialOrder::refined(rows, ties))?;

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
        let homogenizing = first_x + n..first_y;
        degrees.drain(homogenizing.clone());
        Ok(Self {
            homogeneous: ring.ideal(generators?)?,
            homogenizing,
            grading: Grading::new(degrees)?,
        })
    }

    fn affine(&self, monomial: &[u32]) -> Vec<u32> {
        [&monomial[..self.homogenizing.start], &monomial[self.homogenizing.end..]].concat()
    }

    pub(crate) fn initial_ideal(&self, control: &Control) -> Result<MonomialIdeal> {
        let leads = self.homogeneous.initial_ideal_with(&direct(control))?;
        Ok(MonomialIdeal::new(
            self.grading.variable_count(),
            leads.generators().iter().map(|m| self.affine(m)),
        )?)
    }

    pub(crate) fn series(&self, control: &Control) -> Result<HilbertSeries> {
        Ok(HilbertSeries::of_monomial_ideal_with(
            &self.initial_ideal(control)?,
            &self.grading,
            control,
        )?)
    }

    /// The ring of the variables without the homogenising one, in grevlex.
    pub(crate) fn affine_ring(&self) -> Result<PolyRing<K>> {
        let ring = self
            .homogeneous
            .ambient()
            .without_variables(&Vec::from_iter(self.homogenizing.clone()))?;
        Ok(ring.with_order(MonomialOrder::grevlex())?)
    }

    /// A minimal standard basis in `ring`, which has the variables of the affine ring.
    pub(crate) fn standard_basis(
        &self,
        ring: &PolyRing<K>,
        control: &Control,
    ) -> Result<Vec<Polynomial<K>>> {
        let basis = self.homogeneous.groebner_basis_with(&direct(control))?;
        let lead = |f: &Polynomial<K>| self.affine(f.leading_monomial().unwrap_or_default());
        let minimal = MonomialIdeal::new(ring.variable_count(), basis.iter().map(lead))?;
        let elements =
            minimal.generators().iter().filter_map(|m| basis.iter().find(|f| lead(f) == **m));
        Ok(elements
            .map(|f| ring.polynomial(f.terms().map(|(m, c)| (self.affine(m), c.clone()))))
            .collect::<Result<_, _>>()?)
    }

    /// The defining ideal in `ring`: the forms of least order of the standard basis.
    pub(crate) fn defining_ideal(&self, ring: &PolyRing<K>, control: &Control) -> Result<Ideal<K>> {
        let order = Grading::weighted(self.grading.degrees().iter().map(|degree| degree[0]));
        let forms = self
            .standard_basis(ring, control)?
            .into_iter()
            .map(|f| Ok(order.components(&f)?.into_values().next()));
        Ok(ring.ideal(forms.collect::<Result<Vec<_>>>()?.into_iter().flatten())?)
    }
}
