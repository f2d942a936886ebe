//! Division in some of the variables, with polynomials in the others as coefficients (Jabbar
//! Nezhad, "Multi-Rees algebras on principal ideal rings", Theorems 3.5 and 4.1).
//!
//! Leading coefficients cannot be inverted, so each step multiplies the dividend by one instead.

use multirees_macros::precompiled;
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::{Monomial, PolyError, Polynomial};

/// `multiplier * f = sum of quotient * divisor + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PseudoDivision<R: Ring> {
    /// A product of leading coefficients of divisors, or of their reduced parts.
    pub multiplier: Polynomial<R>,
    /// One quotient for each divisor.
    pub quotients: Vec<Polynomial<R>>,
    /// What no divisor reduces.
    pub remainder: Polynomial<R>,
}

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// Pseudo-division in the variables at the indices `main`, which are ordered lexicographically
    /// with the first largest (Theorem 4.1). No monomial of the remainder is a multiple of a
    /// divisor's leading monomial in them.
    ///
    /// ```
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::Integers;
    ///
    /// let r = PolyRing::new(Integers, ["T", "x"])?;
    /// let division = r.parse("T^2")?.pseudo_div_rem(&[r.parse("2*x*T - 1")?], &[0])?;
    /// assert_eq!((division.multiplier, division.remainder), (r.parse("4*x^2")?, r.one()));
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    ///
    /// # Errors
    /// If a divisor is zero or belongs to another ring, an index is out of range, or an exponent
    /// overflows.
    #[precompiled]
    pub fn pseudo_div_rem(
        &self,
        divisors: &[Self],
        main: &[usize],
    ) -> Result<PseudoDivision<R>, PolyError> {
        self.pseudo_divide(divisors, main, |coefficient, leading| {
            Some((leading.clone(), coefficient.clone()))
        })
    }

    /// [`pseudo_div_rem`](Self::pseudo_div_rem) under a control.
    ///
    /// # Errors
    /// As `pseudo_div_rem`, or if it is interrupted.
    pub fn pseudo_div_rem_with(
        &self,
        divisors: &[Self],
        main: &[usize],
        control: &Control,
    ) -> Result<PseudoDivision<R>, PolyError> {
        control.run(|| self.pseudo_div_rem(divisors, main))?
    }

    /// The leading monomial in the main variables and its coefficient, unless this is zero.
    fn main_term(&self, main: &[usize]) -> Option<(Monomial, Self)> {
        let key = |monomial: &[u32]| main.iter().map(|&i| monomial[i]).collect::<Monomial>();
        let largest = self.monomials().map(key).max()?;
        let mut lead = Monomial::one(self.ring.variable_count());
        main.iter().zip(&*largest).for_each(|(&i, &e)| lead[i] = e);
        let mut coefficient = self.ring.zero();
        for (monomial, c) in self.terms().filter(|(monomial, _)| key(monomial) == largest) {
            coefficient.push(&Monomial::from(monomial).colon(&lead), c.clone());
        }
        Some((lead, coefficient))
    }

    /// `cancel(a, b)` gives `(u, v)` with `u * a = v * b`, if a divisor with the leading
    /// coefficient b may reduce the coefficient a.
    fn pseudo_divide(
        &self,
        divisors: &[Self],
        main: &[usize],
        cancel: impl Fn(&Self, &Self) -> Option<(Self, Self)>,
    ) -> Result<PseudoDivision<R>, PolyError> {
        let (ring, one) = (&self.ring, self.ring.coefficient_ring().one());
        main.iter().try_for_each(|&index| ring.check_index(index))?;
        divisors.iter().try_for_each(|divisor| ring.check_same(&divisor.ring))?;
        let leads: Option<Vec<_>> =
            divisors.iter().map(|divisor| divisor.main_term(main)).collect();
        let leads = leads.ok_or(PolyError::DivisionByZero)?;
        let mut result = PseudoDivision {
            multiplier: ring.one(),
            quotients: vec![ring.zero(); divisors.len()],
            remainder: ring.zero(),
        };
        let mut rest = self.clone();
        while let Some((monomial, coefficient)) = rest.main_term(main) {
            let mut candidates =
                leads.iter().enumerate().filter(|(_, (lead, _))| lead.divides(&monomial));
            let Some((j, (scale, factor))) =
                candidates.find_map(|(j, (_, leading))| Some((j, cancel(&coefficient, leading)?)))
            else {
                let term = coefficient.mul_term(&monomial, &one)?;
                rest -= &term;
                result.remainder += term;
                continue;
            };
            let step = factor.mul_term(&monomial.colon(&leads[j].0), &one)?;
            for f in result.quotients.iter_mut().chain([
                &mut result.multiplier,
                &mut result.remainder,
                &mut rest,
            ]) {
                *f = f.checked_mul(&scale)?;
            }
            rest -= step.checked_mul(&divisors[j])?;
            result.quotients[j] += step;
        }
        Ok(result)
    }
}

impl<R: PrincipalIdealRing> Polynomial<R> {
    /// As [`pseudo_div_rem`](Self::pseudo_div_rem), but multiplying only by the
    /// [reduced parts](Self::reduced_part) of leading coefficients, so that the multiplier is not a
    /// zero divisor (Theorem 3.5). A divisor reduces a term only if the content of its leading
    /// coefficient divides the content of the term's coefficient.
    ///
    /// # Errors
    /// As `pseudo_div_rem`.
    pub fn reduced_pseudo_div_rem(
        &self,
        divisors: &[Self],
        main: &[usize],
    ) -> Result<PseudoDivision<R>, PolyError> {
        self.pseudo_divide(divisors, main, |coefficient, leading| {
            let content = leading.content();
            let divides = self.ring.coefficient_ring().divides(&content, &coefficient.content());
            divides.then(|| (leading.reduced_part(), coefficient.divide_coefficients(&content)))
        })
    }

    /// [`reduced_pseudo_div_rem`](Self::reduced_pseudo_div_rem) under a control.
    ///
    /// # Errors
    /// As `reduced_pseudo_div_rem`, or if it is interrupted.
    pub fn reduced_pseudo_div_rem_with(
        &self,
        divisors: &[Self],
        main: &[usize],
        control: &Control,
    ) -> Result<PseudoDivision<R>, PolyError> {
        control.run(|| self.reduced_pseudo_div_rem(divisors, main))?
    }
}
