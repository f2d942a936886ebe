//! Greatest common divisors, least common multiples and square-free parts over a field.
//!
//! A field of ours goes to the modular methods of [`MultivariateRing`](multirees_rings::MultivariateRing),
//! with its parameters as further variables. Any other field gets a remainder sequence.

pub mod flat;
mod remainders;
mod square_free;

use multirees_macros::precompiled;
use multirees_rings::{Control, DynElement, DynField, Field, Isomorphism};

use crate::{PolyError, Polynomial};
use flat::{Flat, Terms};
use remainders::Remainders;

#[precompiled]
impl<K: Field> Polynomial<K> {
    /// The monic greatest common divisor, which is 0 for two zeros. The result is proved.
    ///
    /// ```
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::Rationals;
    ///
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let (f, g) = (r.parse("4x^2 - y^2")?, r.parse("(2x + y)^2")?);
    /// assert_eq!(f.gcd(&g)?.to_string(), "x + 1/2*y");
    /// assert_eq!(f.lcm(&g)?.square_free_part()?.to_string(), "x^2 - 1/4*y^2");
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    ///
    /// # Errors
    /// If the rings differ.
    #[precompiled]
    pub fn gcd(&self, other: &Self) -> Result<Self, PolyError> {
        self.ring.check_same(&other.ring)?;
        match self.ring.coefficient_ring().as_dyn_field() {
            Some(map) => {
                let flat = Flat::new(map.target(), self.ring.variable_count())?;
                Ok(self.with_images(&map, flat.gcd(self.images(&map), other.images(&map))?))
            }
            None => Ok(remainders::gcd(self, other)?.monic_or_zero()),
        }
    }

    /// [`gcd`](Self::gcd) under a control.
    ///
    /// # Errors
    /// As `gcd`, or if it is interrupted.
    pub fn gcd_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.gcd(other))?
    }

    /// The monic least common multiple, which is 0 if either polynomial is.
    ///
    /// # Errors
    /// If the rings differ, or an exponent overflows.
    #[precompiled]
    pub fn lcm(&self, other: &Self) -> Result<Self, PolyError> {
        self.ring.check_same(&other.ring)?;
        if self.is_zero() || other.is_zero() {
            return Ok(self.ring.zero());
        }
        match self.ring.coefficient_ring().as_dyn_field() {
            Some(map) => {
                let flat = Flat::new(map.target(), self.ring.variable_count())?;
                Ok(self.with_images(&map, flat.lcm(self.images(&map), other.images(&map))?))
            }
            None => Ok(self.exact_div(&self.gcd(other)?)?.checked_mul(other)?.monic_or_zero()),
        }
    }

    /// [`lcm`](Self::lcm) under a control.
    ///
    /// # Errors
    /// As `lcm`, or if it is interrupted.
    pub fn lcm_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.lcm(other))?
    }

    /// The monic product of the distinct irreducible factors, in any characteristic; 0 for 0.
    ///
    /// # Errors
    /// [`PolyError::Inseparable`] if that takes a p-th root which the field cannot give. This can
    /// happen only in characteristic p, over an algebraic extension of a function field or over an
    /// infinite field of your own.
    #[precompiled]
    pub fn square_free_part(&self) -> Result<Self, PolyError> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        match self.ring.coefficient_ring().as_dyn_field() {
            Some(map) => {
                let flat = Flat::new(map.target(), self.ring.variable_count())?;
                Ok(self.with_images(&map, flat.square_free_part(self.images(&map))?))
            }
            None => Ok(square_free::part(&Remainders(&self.ring), self.clone())?.monic_or_zero()),
        }
    }

    /// [`square_free_part`](Self::square_free_part) under a control.
    ///
    /// # Errors
    /// As `square_free_part`, or if it is interrupted.
    pub fn square_free_part_with(&self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.square_free_part())?
    }

    fn monic_or_zero(self) -> Self {
        self.monic().unwrap_or(self)
    }

    fn images(&self, map: &Isomorphism<K, DynField>) -> Terms {
        let coefficients: Vec<DynElement> =
            self.coefficients.iter().map(|c| map.image(c)).collect();
        Terms { exponents: self.exponents.clone(), coefficients }
    }

    /// The monic polynomial of this ring with these terms.
    fn with_images(&self, map: &Isomorphism<K, DynField>, terms: Terms) -> Self {
        let coefficients = terms.coefficients.into_iter().map(|c| map.preimage(c)).collect();
        Self::normalized(&self.ring, terms.exponents, coefficients).monic_or_zero()
    }
}
