//! Standard bases: Gröbner bases for orders in which variables may be less than 1, and so for ideals of
//! local rings (Greuel and Pfister, "A Singular introduction to commutative algebra", chapter 1).
//!
//! The leading monomials are found first, through finite fields where the coefficients would swell. With
//! them known, the elements cost little: terms beyond the highest corner are dropped from the start, and
//! no pair is reduced to zero after the last lead has appeared.

mod artin_rees;
mod basis;
mod generators;
mod mora;
mod order;
mod routes;
#[cfg(feature = "serde")]
mod stored;
mod system;

pub use basis::StandardBasis;
use generators::{has_evident_curve, without_linear_variables, without_units};
use mora::Mora;
use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_f4::Goal;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_rings::{BigInt, Control, Field, Options};
pub use order::LocalOrder;
use system::LocalSystem;

use crate::error::verdict;
use crate::tuning::{GLOBAL_TEST_PARTS, LOCAL_HEAD_START};
use crate::{AffineRing, GroebnerError, Ideal, invariant_of_images};

type Result<T> = std::result::Result<T, GroebnerError>;

pub use multirees_control::strategies::StandardStrategy;

/// A [`StandardStrategy`] and a [`Control`].
pub type StandardOptions = Options<StandardStrategy>;

/// The leading ideal in the default order, as an ideal remembers it.
#[derive(Clone)]
struct LocalLeads(MonomialIdeal);

#[precompiled]
impl<K: Field> Ideal<K> {
    fn local_system(&self, order: &LocalOrder, control: &Control) -> Result<LocalSystem<K>> {
        let (ring, generators) = (self.ambient().clone(), self.preimage_generators().into());
        Ok(LocalSystem { order: order.on(&ring)?, ring, generators, control: control.clone() })
    }

    /// A standard basis of the [preimage](Self::lift) in a local or mixed order. The ideal remembers the
    /// one for the default order.
    ///
    /// Over an infinite field the default finds the leading monomials from two random images over large
    /// finite fields that agree. `certify` proves them.
    ///
    /// ```
    /// use multirees_groebner::{AffineRing, LocalOrder};
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::Rationals;
    ///
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let basis = r.parse_ideal("x^2 - y^3, x*y - x^2*y")?.standard_basis(&LocalOrder::degree())?;
    /// assert_eq!(basis.to_string(), "[x*y, -y^3 + x^2, y^4]");
    /// assert_eq!(basis.normal_form(&r.parse("x^2 + x^3")?)?, r.parse("y^3")?);
    /// # Ok::<(), multirees_groebner::GroebnerError>(())
    /// ```
    ///
    /// # Errors
    /// If the order does not fit the variables.
    pub fn standard_basis(&self, order: &LocalOrder) -> Result<StandardBasis<K>> {
        self.standard_basis_with(order, &StandardOptions::default())
    }

    /// [`standard_basis`](Self::standard_basis) with options.
    #[precompiled]
    #[interruptible]
    pub fn standard_basis_with(
        &self,
        order: &LocalOrder,
        options: &StandardOptions,
    ) -> Result<StandardBasis<K>> {
        let system = self.local_system(order, &options.control)?;
        let automatic = || {
            let (system, leads) =
                (system.simplified()?, self.local_initial_ideal_with(order, options)?);
            let elements = match system.ceiling(&leads)? {
                Some(ceiling) => system.elements_under(ceiling)?,
                None => system.elements_with(&leads)?,
            };
            StandardBasis::new(&system, &elements, leads)
        };
        let elements = match options.strategy {
            StandardStrategy::Mora => Mora::new(&system.ring, &system.order, &system.generators)
                .complete(&options.control)?,
            StandardStrategy::Lazard => system.by_lazard(Goal::ReducedBasis)?.polynomials,
            _ if *order == LocalOrder::degree() => {
                return self.remembered(&options.control, automatic);
            }
            _ => return automatic(),
        };
        StandardBasis::new(&system, &elements, system.leads_of(&elements)?)?.reduced(&system)
    }

    /// The leading monomials of a [standard basis](Self::standard_basis), without its coefficients.
    ///
    /// # Errors
    /// If the order does not fit the variables.
    pub fn local_initial_ideal(&self, order: &LocalOrder) -> Result<MonomialIdeal> {
        self.local_initial_ideal_with(order, &StandardOptions::default())
    }

    /// [`local_initial_ideal`](Self::local_initial_ideal) with options.
    #[precompiled]
    #[interruptible]
    pub fn local_initial_ideal_with(
        &self,
        order: &LocalOrder,
        options: &StandardOptions,
    ) -> Result<MonomialIdeal> {
        fn exact<K: Field>(
            ideal: &Ideal<K>,
            order: &LocalOrder,
            control: &Control,
        ) -> Result<MonomialIdeal> {
            ideal.local_system(order, control)?.simplified()?.leads()
        }
        let control = &options.control;
        let automatic = || {
            let agreed = invariant_of_images(
                std::slice::from_ref(self),
                control,
                &|images| exact(&images[0], order, control),
                &|images| exact(&images[0], order, control),
            )?;
            agreed.map_or_else(|| exact(self, order, control), Ok)
        };
        match options.strategy {
            StandardStrategy::Automatic if *order == LocalOrder::degree() => {
                Ok(self.remembered(control, || automatic().map(LocalLeads))?.0)
            }
            StandardStrategy::Automatic => automatic(),
            _ => Ok(self.standard_basis_with(order, options)?.initial_ideal().clone()),
        }
    }

    /// The [local colength](Self::local_colength), if the terms of degree below `ceiling` show that all
    /// monomials of that degree lie in the local ideal. Higher terms play no part, so a caller need not
    /// compute them. It works in the field itself.
    #[precompiled]
    #[interruptible]
    pub fn local_colength_below(&self, ceiling: u64, control: &Control) -> Result<Option<BigInt>> {
        let system = self.local_system(&LocalOrder::degree(), control)?.simplified()?;
        if system.ring.variable_count() == 0 {
            return Ok(system.leads()?.colength_with(control)?);
        }
        let (leads, _) = system.leads_under(Some(ceiling))?;
        match system.ceiling(&leads)? {
            Some(found) if found <= ceiling => Ok(leads.colength_with(control)?),
            _ => Ok(None),
        }
    }

    /// The length of the local ring at the origin modulo the ideal, or `None` if it is infinite. Zeros
    /// elsewhere do not count. It is randomised as a [standard basis](Self::standard_basis) is.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// assert_eq!(r.parse_ideal("x^2 - x^3, y - x^2")?.local_colength()?, Some(2.into()));
    /// # Ok::<(), multirees_groebner::GroebnerError>(())
    /// ```
    pub fn local_colength(&self) -> Result<Option<BigInt>> {
        self.local_colength_with(&Control::new())
    }

    /// [`local_colength`](Self::local_colength) under a control.
    #[precompiled]
    #[interruptible]
    pub fn local_colength_with(&self, control: &Control) -> Result<Option<BigInt>> {
        if let Some(LocalLeads(leads)) = self.recalled(control) {
            return Ok(leads.colength_with(control)?);
        }
        let agreed = invariant_of_images(
            std::slice::from_ref(self),
            control,
            &|images| colength(&images[0], control),
            &|images| colength(&images[0], control),
        )?;
        agreed.map_or_else(|| colength(self, control), Ok)
    }

    /// An ideal that equals this one near the origin, with generators that are no more and no longer. A
    /// monomial times a unit becomes that monomial, whose multiples then leave the other generators.
    #[precompiled]
    pub fn simplified_at_origin(&self) -> Result<Self> {
        self.ring().ideal(without_units(self.ambient(), self.generators())?)
    }

    /// A minimal standard basis in the default order whose elements lie in the preimage itself.
    #[precompiled]
    pub(crate) fn standard_elements(&self, control: &Control) -> Result<Vec<Polynomial<K>>> {
        let order = &LocalOrder::degree();
        let system = self.local_system(order, control)?;
        let elements =
            system.elements_with(&self.local_initial_ideal_with(order, &control.into())?)?;
        basis::minimal(&system, &elements, &system.leads_of(&elements)?)
    }

    /// The lowest forms of a standard basis in the default order. They need no term of higher degree than
    /// the leads have.
    #[precompiled]
    pub(crate) fn lowest_forms(&self, control: &Control) -> Result<Vec<Polynomial<K>>> {
        let order = &LocalOrder::degree();
        let leads = self.local_initial_ideal_with(order, &control.into())?;
        let system = self.local_system(order, control)?.simplified()?;
        let elements = if system.leads_of(&system.generators)? == leads {
            system.generators.to_vec()
        } else if system.homogeneous_weights().is_some() {
            system.elements_with(&leads)?
        } else {
            system.elements_under(system.above(&leads))?
        };
        let forms = Vec::from_iter(elements.iter().map(|f| system.order.lowest_form(f)));
        basis::minimal(&system, &forms, &leads)
    }
}

/// The local colength, in the field itself.
#[precompiled]
fn colength<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Option<BigInt>> {
    let generators = ideal.preimage_generators();
    if generators.iter().any(|f| f.lowest_degree() == Some(0)) {
        return Ok(Some(BigInt::ZERO));
    }
    let (ring, generators) = without_linear_variables(ideal.ambient(), &generators)?;
    if has_evident_curve(&ring, &generators) {
        return Ok(None);
    }
    let ideal = ring.ideal(generators)?;
    let system = ideal.local_system(&LocalOrder::degree(), control)?;
    if system.is_evident_basis() {
        return Ok(system.leads()?.colength_with(control)?);
    } else if system.homogeneous_weights().is_some() {
        // The zeros form a cone, so the global answer is the local one.
        return ideal.colength_with(&control.into());
    }
    // On a curve the standard basis can be far dearer than the proof that there is one.
    let own = control.clone();
    let global_test = move || match ideal.is_isolated_at_origin_with(&own.into()) {
        Ok(true) => Verdict::Withdrawn(Ok(None)),
        answer => verdict(answer.map(|_| None)),
    };
    Competition::new(control, Meter::Time)
        .rival("a curve by saturation", Share::one_in(GLOBAL_TEST_PARTS), global_test)
        .run("length by a standard basis", Share::equal().with_head_start(LOCAL_HEAD_START), || {
            verdict(system.leads().and_then(|leads| Ok(leads.colength_with(control)?)))
        })
}
