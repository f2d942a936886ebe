//! Tangent cones, at the origin and along the zeros of some variables.
//!
//! At the origin the cone comes from a [standard basis](crate::StandardBasis). Along a subspace it comes
//! from Lazard's method: homogenise, and among the terms of one degree prefer those of least order in the local variables.
//! A Gröbner basis for that order is a standard basis once the homogenising variable is 1, and the
//! forms of least order of its elements generate the ideal of the tangent cone.

use multirees_macros::{interruptible, precompiled};
use multirees_poly::{
    Grading, Monomial, MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial,
};
use multirees_rings::{Control, Field, Options};

use crate::{AffineRing, GroebnerError, GroebnerOptions, GroebnerStrategy, Ideal, LocalOrder};

/// An ideal seen along the zeros of some variables: its standard basis, and its tangent cone there.
///
/// Terms are ordered by their lowest degree in those variables first.
///
/// ```
/// use multirees_groebner::{AffineRing, TangentCone};
/// use multirees_poly::PolyRing;
/// use multirees_rings::{Control, Rationals};
///
/// let (r, control) = (PolyRing::new(Rationals, ["x", "y"])?, &Control::new());
/// let cone = TangentCone::at_origin(&r.parse_ideal("y^2 - x^2 - x^3")?, control)?;
/// assert_eq!(cone.ideal(control)?.to_string(), "ideal(x^2 - y^2)");
/// # Ok::<(), multirees_groebner::GroebnerError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TangentCone<K: Field>(Source<K>);

#[derive(Clone, Debug)]
enum Source<K: Field> {
    Origin(Ideal<K>),
    Subspace(Homogenized<K>),
}

#[derive(Clone, Debug)]
struct Homogenized<K: Field> {
    /// The ring of the results.
    ring: PolyRing<K>,
    /// The homogenised ideal, in Lazard's order.
    forms: Ideal<K>,
    homogenizer: Option<usize>,
    /// The degree in the local variables, on `ring`.
    local_degree: Grading,
}

/// The forms are homogeneous and the order goes by their degree first, so F4 needs no change of order.
fn direct(control: &Control) -> GroebnerOptions {
    Options::new(GroebnerStrategy::F4).with_control(control.clone())
}

#[precompiled]
impl<K: Field> TangentCone<K> {
    /// The cone of the preimage of `ideal` at the origin, in the [default order](LocalOrder::degree).
    /// Results are in its ambient ring.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn at_origin(ideal: &Ideal<K>, control: &Control) -> Result<Self, GroebnerError> {
        control.check()?;
        Ok(Self(Source::Origin(ideal.clone())))
    }

    /// The cone along the variables at the indices `local`, of the ideal that `forms` gives when the
    /// variable `homogenizer` is 1. The generators must be homogeneous for the positive `weights`. Results
    /// are in the other variables, in grevlex.
    ///
    /// # Errors
    /// If the weights, the indices or the order `ties` do not fit the ring, or a generator is not homogeneous.
    #[precompiled]
    pub fn along(
        forms: &Ideal<K>,
        weights: Vec<i64>,
        local: &[usize],
        homogenizer: Option<usize>,
        ties: MonomialOrder,
    ) -> Result<Self, GroebnerError> {
        let (forms, count) = (forms.lift(), forms.ambient().variable_count());
        let grading = Grading::weighted(weights.iter().copied());
        forms.generators().iter().try_for_each(|f| grading.degree(f).map(drop))?;
        let mut degrees = vec![0; count];
        for &index in local {
            *degrees.get_mut(index).ok_or(PolyError::VariableIndex { index, count })? = 1;
        }
        let order =
            MonomialOrder::refined([weights, degrees.iter().map(|degree| -degree).collect()], ties);
        let ring = forms
            .ambient()
            .without_variables(homogenizer.as_slice())?
            .with_order(MonomialOrder::grevlex())?;
        if let Some(homogenizer) = homogenizer {
            degrees.remove(homogenizer);
        }
        Ok(Self(Source::Subspace(Homogenized {
            ring,
            forms: forms.with_order(order)?,
            homogenizer,
            local_degree: Grading::weighted(degrees),
        })))
    }

    /// The ideal of the leading monomials of the standard basis.
    ///
    /// # Errors
    /// As every operation on an [`Ideal`].
    #[precompiled]
    #[interruptible]
    pub fn initial_ideal(&self, control: &Control) -> Result<MonomialIdeal, GroebnerError> {
        match &self.0 {
            Source::Origin(ideal) => {
                ideal.local_initial_ideal_with(&LocalOrder::degree(), &control.into())
            }
            Source::Subspace(source) => {
                let leads = source.forms.initial_ideal_with(&direct(control))?;
                let leads = leads.generators().iter().map(|m| source.affine(m));
                Ok(MonomialIdeal::new(source.ring.variable_count(), leads)?)
            }
        }
    }

    /// A minimal standard basis.
    ///
    /// # Errors
    /// As every operation on an [`Ideal`].
    #[precompiled]
    #[interruptible]
    pub fn standard_basis(&self, control: &Control) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        match &self.0 {
            Source::Origin(ideal) => ideal.standard_elements(control),
            Source::Subspace(source) => source.standard_basis(control),
        }
    }

    /// The ideal of the cone: the forms of least order of all elements.
    ///
    /// # Errors
    /// As every operation on an [`Ideal`].
    #[precompiled]
    #[interruptible]
    pub fn ideal(&self, control: &Control) -> Result<Ideal<K>, GroebnerError> {
        match &self.0 {
            Source::Origin(ideal) => ideal.ambient().ideal(ideal.lowest_forms(control)?),
            Source::Subspace(source) => {
                let mut forms = Vec::new();
                for f in source.standard_basis(control)? {
                    forms.extend(source.local_degree.components(&f)?.into_values().next());
                }
                source.ring.ideal(forms)
            }
        }
    }
}

impl<K: Field> Homogenized<K> {
    fn affine(&self, monomial: &[u32]) -> Monomial {
        let kept = monomial.iter().enumerate().filter(|&(i, _)| Some(i) != self.homogenizer);
        kept.map(|(_, &exponent)| exponent).collect()
    }

    fn standard_basis(&self, control: &Control) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let basis = self.forms.groebner_basis_with(&direct(control))?;
        let leads = Vec::from_iter(
            basis.iter().map(|f| self.affine(f.leading_monomial().unwrap_or_default())),
        );
        let mut elements = Vec::new();
        for minimal in MonomialIdeal::new(self.ring.variable_count(), &leads)?.generators() {
            let position =
                leads.iter().position(|lead| lead == minimal).expect("it is one of the leads");
            elements.push(
                self.ring.polynomial(
                    basis[position].terms().map(|(m, c)| (self.affine(m), c.clone())),
                )?,
            );
        }
        Ok(elements)
    }
}
