//! Operations on ideals, done on their dual spaces (Cummings and Hauenstein, section 4).

use std::sync::Arc;

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use super::space::{GradedDual, forms};
use super::tower::{Definition, Tower};
use crate::modular::{Reduction, agreed};
use crate::{DualError, Result};

#[precompiled]
impl<K: Field> GradedDual<K> {
    fn derived(&self, definition: Definition<K>) -> Self {
        let tower = Tower::new(self.tower.field.clone(), self.tower.grading.clone(), definition);
        Self { ring: self.ring.clone(), tower, reductions: Arc::default() }
    }

    /// The sum of the images under Φ<sub>g</sub> of each space, for each g.
    fn images(&self, spaces: &[&Self], divisors: &[Polynomial<K>]) -> Result<Self> {
        let divisors = forms(divisors, self.grading())?;
        let parts = spaces
            .iter()
            .flat_map(|space| divisors.iter().map(|g| (space.tower.clone(), g.clone())));
        Ok(self.derived(Definition::Join(parts.collect())))
    }

    fn check_same(&self, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        if self.grading() == other.grading() { Ok(()) } else { Err(DualError::MixedGradings) }
    }

    /// The dual space of the sum of the ideals: the intersection of the two spaces.
    #[precompiled]
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same(other)?;
        Ok(self
            .derived(Definition::Meet(Vec::new(), vec![self.tower.clone(), other.tower.clone()])))
    }

    /// The dual space of the intersection of the ideals: the sum of the two spaces.
    #[precompiled]
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same(other)?;
        self.images(&[self, other], &[self.ring.ambient().one()])
    }

    /// The dual space of I : J, which is the sum of the images of this one under Φ<sub>g</sub> for
    /// the generators g of J.
    #[precompiled]
    pub fn quotient(&self, divisor: &Ideal<K>) -> Result<Self> {
        self.ring.check_same(divisor.ring())?;
        self.images(&[self], divisor.generators())
    }

    /// The dual space of I : J<sup>`exponent`</sup>, the quotient taken so many times.
    #[precompiled]
    pub fn iterated_quotient(&self, divisor: &Ideal<K>, exponent: u32) -> Result<Self> {
        forms(divisor.generators(), self.grading())?;
        self.quotient(&divisor.power(exponent)?)
    }

    /// [`iterated_quotient`](Self::iterated_quotient) under a control.
    ///
    /// # Errors
    /// As `iterated_quotient`, or if it is interrupted.
    pub fn iterated_quotient_with(
        &self,
        divisor: &Ideal<K>,
        exponent: u32,
        control: &Control,
    ) -> Result<Self> {
        control.run(|| self.iterated_quotient(divisor, exponent))?
    }

    with_default! {
        /// Whether this ideal contains the other in all degrees up to one, which is to say that its
        /// dual space lies in the other's there.
        contains_up_to contains_up_to_with(other: &Self, degree: &[i64]) -> bool
    }

    /// [`contains_up_to`](Self::contains_up_to) under a control.
    #[precompiled]
    #[interruptible]
    pub fn contains_up_to_with(
        &self,
        other: &Self,
        degree: &[i64],
        control: &Control,
    ) -> Result<bool> {
        Ok(self.sum(other)?.hilbert_function_with(degree, control)?
            == self.hilbert_function_with(degree, control)?)
    }

    with_default! {
        /// The dual space of I : J<sup>∞</sup>, right in every degree.
        ///
        /// A Gröbner computation supplies only the exponents: for each generator g of J, the least k
        /// with gᵏ (I : J<sup>∞</sup>) inside I. The pieces are the images of this space under Φ of
        /// the gᵏ.
        ///
        /// ```
        /// use multirees_dual::graded_dual;
        /// use multirees_groebner::AffineRing;
        /// use multirees_poly::{Grading, PolyRing};
        /// use multirees_rings::Rationals;
        ///
        /// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
        /// let (space, x) = (graded_dual(&r.parse_ideal("x^9*y, z^2")?, &Grading::standard(3).into())?, r.parse_ideal("x")?);
        /// assert_eq!(space.saturation(&x)?.dimension(&[2])?, 2);
        /// assert_eq!(space.quotient_until_stable_up_to(&x, &[2])?.dimension(&[2])?, 5);
        /// # Ok::<(), multirees_dual::DualError>(())
        /// ```
        saturation saturation_with(divisor: &Ideal<K>) -> Self
    }

    /// [`saturation`](Self::saturation) under a control.
    #[precompiled]
    #[interruptible]
    pub fn saturation_with(&self, divisor: &Ideal<K>, control: &Control) -> Result<Self> {
        self.quotient(divisor)?;
        let divisor =
            self.ring.ambient().ideal(divisor.generators().iter().filter(|g| !g.is_zero()))?;
        let input = (self.tower.fingerprint, divisor.generators());
        let agreed = agreed!(&self.tower.field, &input, control, |map| {
            Some(saturation_exponents(
                &*self.tower.specialize(map)?,
                &map.ideal(&divisor)?,
                control,
            ))
        })?;
        let exponents =
            agreed.map_or_else(|| saturation_exponents(&self.tower, &divisor, control), Ok)?;
        let powers = divisor.generators().iter().zip(exponents).map(|(g, k)| g.checked_pow(k));
        self.images(&[self], &powers.collect::<Result<Vec<_>, _>>()?)
    }

    with_default! {
        /// The first I : Jᵏ that equals the next in all degrees up to one. This is the paper's rule
        /// for a saturation, and it proves nothing: a later quotient can be larger in those degrees.
        quotient_until_stable_up_to quotient_until_stable_up_to_with(divisor: &Ideal<K>, degree: &[i64]) -> Self
    }

    /// [`quotient_until_stable_up_to`](Self::quotient_until_stable_up_to) under a control.
    #[precompiled]
    #[interruptible]
    pub fn quotient_until_stable_up_to_with(
        &self,
        divisor: &Ideal<K>,
        degree: &[i64],
        control: &Control,
    ) -> Result<Self> {
        let (mut current, mut exponent) = (self.clone(), 1);
        loop {
            let next = self.iterated_quotient(divisor, exponent)?;
            if next.hilbert_function_with(degree, control)?
                == current.hilbert_function_with(degree, control)?
            {
                return Ok(current);
            }
            (current, exponent) = (next, exponent + 1);
        }
    }
}

/// For each generator g of J, the least k with gᵏ (I : J<sup>∞</sup>) inside I.
fn saturation_exponents<K: Field>(
    tower: &Tower<K>,
    divisor: &Ideal<K>,
    control: &Control,
) -> Result<Vec<u32>> {
    let options = &control.into();
    let ideal = ideal_of(tower, divisor.ambient(), options)?;
    let (basis, saturation) =
        (ideal.groebner_basis_with(options)?, ideal.saturation_with(divisor, options)?);
    let exponent = |g: &Polynomial<K>| {
        let (mut rest, mut exponent) =
            (basis.normal_forms_with(saturation.generators(), control)?, 0);
        while rest.iter().any(|f| !f.is_zero()) {
            let products = rest.iter().map(|f| f.checked_mul(g)).collect::<Result<Vec<_>, _>>()?;
            (rest, exponent) = (basis.normal_forms_with(&products, control)?, exponent + 1);
        }
        Ok(exponent)
    };
    divisor.generators().iter().map(exponent).collect()
}

fn ideal_of<K: Field>(
    tower: &Tower<K>,
    ring: &PolyRing<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>> {
    match &tower.definition {
        Definition::Meet(forms, spaces) => {
            let start = ring.ideal(forms.iter().map(|form| &form.polynomial))?;
            spaces
                .iter()
                .try_fold(start, |sum, space| Ok(sum.sum(&ideal_of(space, ring, options)?)?))
        }
        Definition::Join(parts) => {
            parts.iter().try_fold(ring.ideal([ring.one()])?, |common, (space, g)| {
                let quotient = ideal_of(space, ring, options)?
                    .quotient_with(&ring.ideal([&g.polynomial])?, options)?;
                Ok(common.intersection_with(&quotient, options)?)
            })
        }
    }
}
