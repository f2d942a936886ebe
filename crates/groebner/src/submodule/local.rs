//! Submodules over local rings, from standard bases of their linear forms.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_rings::{Control, Field};

use super::Submodule;
use crate::error::Result;
use crate::module_basis::Encoding;
use crate::{AffineRing, Ideal, LocalOrder, StandardBasis};

/// A minimal standard basis of a submodule of a free module, over the ring that a [`LocalOrder`] stands
/// for. Terms are compared by their monomials, and of equal ones that in the earlier component is larger.
///
/// # Errors
/// Every method that returns a result fails if a vector has the wrong length or another ring, if a
/// limit is exceeded, or if it is interrupted.
#[derive(Clone, Debug)]
pub struct ModuleStandardBasis<K: Field> {
    pub(crate) encoding: Encoding<K>,
    pub(crate) basis: StandardBasis<K>,
}

#[precompiled]
impl<K: Field> Submodule<K> {
    fn linear_forms(&self) -> Result<(Encoding<K>, Ideal<K>)> {
        let encoding = Encoding::new(self.ring.ambient(), self.ambient_rank())?;
        let forms = encoding.ring.ideal(encoding.encode_all(&self.lifted_columns())?)?;
        Ok((encoding, forms))
    }

    with_default! {
        /// A standard basis of the [preimage](Self::lift) in a local or mixed order. It is randomised as
        /// [that of an ideal](Ideal::standard_basis) is.
        ///
        /// ```
        /// use multirees_groebner::{LocalOrder, Submodule};
        /// use multirees_poly::PolyRing;
        /// use multirees_rings::Rationals;
        ///
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// let module = Submodule::parse(&r, "{{x - x^2, y, 0}, {0, x, y}}")?;
        /// let vector = r.parse_list("x, 0")?;
        /// assert!(module.standard_basis(&LocalOrder::degree())?.contains(&vector)?);
        /// assert!(!module.contains(&vector)?);
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        standard_basis standard_basis_with(order: &LocalOrder) -> ModuleStandardBasis<K>
    }

    /// [`standard_basis`](Self::standard_basis) under a control.
    #[precompiled]
    #[interruptible]
    pub fn standard_basis_with(
        &self,
        order: &LocalOrder,
        control: &Control,
    ) -> Result<ModuleStandardBasis<K>> {
        let (encoding, forms) = self.linear_forms()?;
        let order = order.with_components(encoding.components().len());
        Ok(ModuleStandardBasis {
            basis: forms.standard_basis_with(&order, &control.into())?,
            encoding,
        })
    }

    with_default! {
        /// For each component, the leading monomials of a [standard basis](Self::standard_basis), found without
        /// its coefficients.
        local_initial_ideals local_initial_ideals_with(order: &LocalOrder) -> Vec<MonomialIdeal>
    }

    /// [`local_initial_ideals`](Self::local_initial_ideals) under a control.
    #[precompiled]
    #[interruptible]
    pub fn local_initial_ideals_with(
        &self,
        order: &LocalOrder,
        control: &Control,
    ) -> Result<Vec<MonomialIdeal>> {
        let (encoding, forms) = self.linear_forms()?;
        let order = order.with_components(encoding.components().len());
        let leads = forms.local_initial_ideal_with(&order, &control.into())?;
        encoding.by_component(leads.generators().iter().map(|lead| &lead[..]))
    }
}

#[precompiled]
impl<K: Field> ModuleStandardBasis<K> {
    /// The elements. They lie in the module after localising, and generate it there.
    pub fn vectors(&self) -> Result<Vec<Vec<Polynomial<K>>>> {
        self.basis.iter().map(|f| self.encoding.decode(f)).collect()
    }

    /// For each component, the ideal of the leading monomials in it.
    pub fn initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        self.encoding
            .by_component(self.basis.initial_ideal().generators().iter().map(|lead| &lead[..]))
    }

    with_default! {
        /// A [normal form](StandardBasis::normal_form) of a vector. It is unique if the cokernel has finite
        /// length and the order goes by degree.
        normal_form normal_form_with(vector: &[Polynomial<K>]) -> Vec<Polynomial<K>>
    }

    /// [`normal_form`](Self::normal_form) under a control.
    #[precompiled]
    pub fn normal_form_with(
        &self,
        vector: &[Polynomial<K>],
        control: &Control,
    ) -> Result<Vec<Polynomial<K>>> {
        self.encoding.decode(&self.basis.normal_form_with(&self.encoding.encode(vector)?, control)?)
    }

    with_default! {
        /// Whether a vector lies in the localised module.
        contains contains_with(vector: &[Polynomial<K>]) -> bool
    }

    /// [`contains`](Self::contains) under a control.
    pub fn contains_with(&self, vector: &[Polynomial<K>], control: &Control) -> Result<bool> {
        self.basis.contains_with(&self.encoding.encode(vector)?, control)
    }
}
