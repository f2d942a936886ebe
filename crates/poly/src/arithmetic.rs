//! Sums, products and powers.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Ring, checkpoint};

use crate::error::check_length;
use crate::limits::{MOST_COEFFICIENT_WORDS, check_exponents};
use crate::{PolyError, Polynomial};

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// The sum.
    ///
    /// # Errors
    /// If the rings differ.
    #[precompiled]
    pub fn checked_add(&self, other: &Self) -> Result<Self, PolyError> {
        self.merge(other, Clone::clone)
    }

    /// The difference.
    ///
    /// # Errors
    /// If the rings differ.
    #[precompiled]
    pub fn checked_sub(&self, other: &Self) -> Result<Self, PolyError> {
        self.merge(other, |c| self.ring.coefficient_ring().neg(c))
    }

    fn merge(
        &self,
        other: &Self,
        signed: impl Fn(&R::Element) -> R::Element,
    ) -> Result<Self, PolyError> {
        self.ring.check_same(&other.ring)?;
        let (base, order) = (self.ring.coefficient_ring(), self.ring.order());
        let (mut sum, mut left) = (self.ring.zero(), self.terms().peekable());
        for (monomial, c) in other.terms() {
            let mut c = signed(c);
            while let Some(&(larger, d)) = left.peek() {
                match order.compare(larger, monomial) {
                    Ordering::Greater => sum.push(larger, d.clone()),
                    Ordering::Equal => c = base.add(d, &c),
                    Ordering::Less => break,
                }
                left.next();
            }
            sum.push(monomial, c);
        }
        left.for_each(|(monomial, c)| sum.push(monomial, c.clone()));
        Ok(sum)
    }

    /// The product with a coefficient.
    #[must_use]
    #[precompiled]
    pub fn scale(&self, factor: &R::Element) -> Self {
        let (base, mut product) = (self.ring.coefficient_ring(), self.ring.zero());
        self.terms().for_each(|(monomial, c)| product.push(monomial, base.mul(c, factor)));
        product
    }

    /// This polynomial divided by its leading coefficient, if that is a unit.
    pub fn monic(&self) -> Option<Self> {
        Some(self.scale(&self.ring.coefficient_ring().inverse(self.leading_coefficient()?)?))
    }

    /// The product with one term.
    ///
    /// # Errors
    /// If there is not one exponent for each variable, or an exponent overflows.
    #[precompiled]
    pub fn mul_term(&self, exponents: &[u32], factor: &R::Element) -> Result<Self, PolyError> {
        check_length("exponents", self.ring.variable_count(), exponents.len())?;
        let mut product = self.scale(factor);
        for (e, shift) in product.exponents.iter_mut().zip(exponents.iter().cycle()) {
            *e = e.checked_add(*shift).ok_or(PolyError::ExponentOverflow)?;
        }
        Ok(product)
    }

    /// The product.
    ///
    /// # Errors
    /// If the rings differ, an exponent overflows, or the product exceeds the [limits](crate::limits).
    #[precompiled]
    pub fn checked_mul(&self, other: &Self) -> Result<Self, PolyError> {
        self.ring.check_same(&other.ring)?;
        let (short, long) =
            if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        if short.widest_coefficient() + long.widest_coefficient() > MOST_COEFFICIENT_WORDS {
            return Err(PolyError::TooLarge("a coefficient of the product"));
        }
        match &short.coefficients[..] {
            [] => return Ok(self.ring.zero()),
            [factor] => return long.mul_term(&short.exponents, factor),
            _ => {}
        }
        let mut monomial = short.monomial_lcm().checked_mul(&long.monomial_lcm())?;
        let (base, hasher) = (self.ring.coefficient_ring(), DefaultHashBuilder::default());
        let (mut terms, mut positions) = (self.ring.zero(), HashTable::<usize>::new());
        for (a, c) in short.terms() {
            for (b, d) in long.terms() {
                checkpoint(1 + b.len());
                monomial.iter_mut().zip(a.iter().zip(b)).for_each(|(e, (a, b))| *e = a + b);
                let product = base.mul(c, d);
                let is_same = |&i: &usize| *terms.monomial(i) == *monomial;
                let rehash = |&i: &usize| hasher.hash_one(terms.monomial(i));
                match positions.entry(hasher.hash_one(&*monomial), is_same, rehash) {
                    Entry::Occupied(slot) => {
                        let sum = &mut terms.coefficients[*slot.get()];
                        *sum = base.add(sum, &product);
                    }
                    Entry::Vacant(slot) => {
                        check_exponents(
                            "the expanded polynomial",
                            terms.term_count() + 1,
                            b.len(),
                        )?;
                        slot.insert(terms.term_count());
                        terms.exponents.extend_from_slice(&monomial);
                        terms.coefficients.push(product);
                    }
                }
            }
        }
        Ok(Self::normalized(&self.ring, terms.exponents, terms.coefficients))
    }

    /// [`checked_mul`](Self::checked_mul) under a control.
    ///
    /// # Errors
    /// As `checked_mul`, or if it is interrupted.
    pub fn checked_mul_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.checked_mul(other))?
    }

    fn widest_coefficient(&self) -> u64 {
        self.coefficients.iter().map(|c| self.ring.coefficient_ring().words(c)).max().unwrap_or(0)
    }

    /// This polynomial to the power `exponent`, with 0⁰ = 1.
    ///
    /// # Errors
    /// If an exponent overflows, or the power would have more than ten million terms or exceed
    /// the [limits](crate::limits).
    #[precompiled]
    pub fn checked_pow(&self, exponent: u32) -> Result<Self, PolyError> {
        self.power_by(exponent, Self::checked_mul)
    }

    /// [`checked_pow`](Self::checked_pow) under a control.
    ///
    /// # Errors
    /// As `checked_pow`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn checked_pow_with(&self, exponent: u32, control: &Control) -> Result<Self, PolyError> {
        self.checked_pow(exponent)
    }

    /// This polynomial to the power `exponent`, with 0⁰ = 1.
    ///
    /// # Panics
    /// If an exponent overflows or the power is too large; see [`checked_pow`](Self::checked_pow).
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        crate::operators::or_panic(self.checked_pow(exponent))
    }

    pub(crate) fn power_by(
        &self,
        exponent: u32,
        multiply: impl Fn(&Self, &Self) -> Result<Self, PolyError>,
    ) -> Result<Self, PolyError> {
        if self.exponents.iter().any(|e| e.checked_mul(exponent).is_none()) {
            return Err(PolyError::ExponentOverflow);
        }
        self.check_power(exponent)?;
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.ring.one()) };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            let square = multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 { multiply(&square, self) } else { Ok(square) }
        })
    }
}
