//! The division algorithm.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Ring};

use crate::limits::check_exponents;
use crate::monomial::divides;
use crate::{Monomial, MonomialOrder, PolyError, Polynomial};

/// The result of dividing by a list: `f = sum of quotient * divisor + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<R: Ring> {
    /// One quotient for each divisor.
    pub quotients: Vec<Polynomial<R>>,
    /// No term of it is a multiple of a divisor's leading term.
    pub remainder: Polynomial<R>,
}

#[derive(PartialEq, Eq)]
struct Ordered<'a>(Monomial, &'a MonomialOrder);

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// Divides by a list, taking at each step the first divisor whose leading term divides.
    ///
    /// # Errors
    /// If a divisor is zero or belongs to another ring, or an exponent overflows.
    pub fn div_rem(&self, divisors: &[Self]) -> Result<Division<R>, PolyError> {
        self.div_rem_with(divisors, &Control::new())
    }

    /// [`div_rem`](Self::div_rem) under a control.
    ///
    /// # Errors
    /// As `div_rem`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn div_rem_with(
        &self,
        divisors: &[Self],
        control: &Control,
    ) -> Result<Division<R>, PolyError> {
        self.divide(divisors, control, false)
    }

    /// The quotient by a polynomial that divides this one. Over a ring with zero divisors, a
    /// quotient can be missed if the divisor's leading coefficient is one.
    ///
    /// # Errors
    /// If the divisor is zero, belongs to another ring, or leaves a remainder.
    #[precompiled]
    pub fn exact_div(&self, divisor: &Self) -> Result<Self, PolyError> {
        let mut division = self.divide(std::slice::from_ref(divisor), &Control::new(), true)?;
        Ok(division.quotients.remove(0))
    }

    /// [`exact_div`](Self::exact_div) under a control.
    ///
    /// # Errors
    /// As `exact_div`, or if it is interrupted.
    pub fn exact_div_with(&self, divisor: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.exact_div(divisor))?
    }

    fn divide(
        &self,
        divisors: &[Self],
        control: &Control,
        exact: bool,
    ) -> Result<Division<R>, PolyError> {
        let (base, order) = (self.ring.coefficient_ring(), self.ring.order());
        divisors.iter().try_for_each(|g| self.ring.check_same(&g.ring))?;
        let leads: Option<Vec<_>> = divisors.iter().map(|g| g.terms().next()).collect();
        let leads = leads.ok_or(PolyError::DivisionByZero)?;
        let mut rest: BTreeMap<_, _> =
            self.terms().map(|(m, c)| (Ordered(m.into(), order), c.clone())).collect();
        let (mut quotients, mut remainder) =
            (vec![self.ring.zero(); divisors.len()], self.ring.zero());
        while let Some((Ordered(monomial, _), c)) = rest.pop_last() {
            if base.is_zero(&c) {
                continue;
            }
            let mut candidates =
                leads.iter().enumerate().filter(|(_, (m, _))| divides(m, &monomial));
            let Some((i, factor)) =
                candidates.find_map(|(i, (_, d))| Some((i, base.divide(&c, d)?)))
            else {
                if exact {
                    return Err(PolyError::NotDivisible);
                }
                remainder.push(&monomial, c);
                continue;
            };
            control.check()?;
            let shift = monomial.colon(leads[i].0);
            for (m, d) in divisors[i].terms().skip(1) {
                let sum = rest
                    .entry(Ordered(shift.checked_mul(m)?, order))
                    .or_insert_with(|| base.zero());
                *sum = base.sub(sum, &base.mul(&factor, d));
            }
            quotients[i].push(&shift, factor);
            let terms = quotients[i].term_count() + rest.len() + remainder.term_count();
            check_exponents("the division", terms.saturating_sub(self.term_count()), shift.len())?;
        }
        Ok(Division { quotients, remainder })
    }
}
