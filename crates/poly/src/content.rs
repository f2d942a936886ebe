//! Content and reduced part over a principal ideal ring (Jabbar Nezhad, Definition 3.4).

use multirees_rings::PrincipalIdealRing;

use crate::Polynomial;

impl<R: PrincipalIdealRing> Polynomial<R> {
    /// The canonical generator of the ideal of the coefficients.
    pub fn content(&self) -> R::Element {
        let ring = self.ring.coefficient_ring();
        self.coefficients.iter().fold(ring.zero(), |content, c| ring.gcd(&content, c))
    }

    /// A polynomial with the same monomials and content 1 that gives this one when multiplied by
    /// its [content](Self::content); 0 for 0. It is never a zero divisor. Over a domain it is the
    /// primitive part, and otherwise one of several choices.
    ///
    /// ```
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::{Integers, Quotient};
    ///
    /// let f = PolyRing::new(Quotient::new(Integers, 8.into())?, ["x", "y"])?.parse("6*x + 4*y")?;
    /// assert_eq!((f.content(), f.reduced_part().to_string()), (2.into(), "3*x + 2*y".into()));
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    #[must_use]
    pub fn reduced_part(&self) -> Self {
        let (ring, content) = (self.ring.coefficient_ring(), self.content());
        let mut reduced = self.divide_coefficients(&content);
        if ring.is_one(&reduced.content()) {
            return reduced;
        }
        // A quotient is fixed only up to the annihilator of the content. Those of canonical
        // coefficients have no common factor, except where a factor of a product ring is zero.
        for (quotient, c) in reduced.coefficients.iter_mut().zip(&self.coefficients) {
            let unit = ring.inverse(&ring.normalizing_unit(c)).unwrap_or_else(|| ring.one());
            *quotient = ring.mul(&unit, &ring.div_rem(&ring.normalize(c), &content).0);
        }
        let missing = ring.annihilator(&reduced.content());
        reduced.coefficients.iter_mut().take(1).for_each(|lead| *lead = ring.add(lead, &missing));
        reduced
    }

    /// The quotient by a common divisor of the coefficients.
    pub(crate) fn divide_coefficients(&self, divisor: &R::Element) -> Self {
        let mut quotient = self.clone();
        quotient
            .coefficients
            .iter_mut()
            .for_each(|c| *c = self.ring.coefficient_ring().div_rem(c, divisor).0);
        quotient
    }

    /// Whether a nonzero polynomial annihilates this one. By McCoy's theorem a constant then does.
    pub fn is_zero_divisor(&self) -> bool {
        let ring = self.ring.coefficient_ring();
        !ring.is_zero(&ring.annihilator(&self.content()))
    }
}
