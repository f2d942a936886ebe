//! Mora's tangent cone algorithm, one polynomial at a time (Greuel and Pfister, "A Singular
//! introduction to commutative algebra", section 1.7).
//!
//! The ecart of a polynomial is by how much its degree exceeds that of its lead. A lead is cancelled by
//! the divisor of least ecart. If even that ecart is larger than the polynomial's own, the polynomial is
//! first kept as a divisor. Using it later multiplies by a unit, and so the reduction ends.

use std::cmp::Ordering;

use multirees_f4::ceiling_of;
use multirees_poly::{Monomial, MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Field, checkpoint};

use super::order::TermOrder;
use crate::GroebnerError;

/// A polynomial with its terms in the local order.
#[derive(Clone)]
struct Sorted<E> {
    terms: Vec<(Monomial, E)>,
    ecart: u64,
}

impl<E> Sorted<E> {
    fn lead(&self) -> &Monomial {
        &self.terms[0].0
    }
}

pub(super) struct Mora<'a, K: Field> {
    ring: &'a PolyRing<K>,
    order: &'a TermOrder,
    /// All monomials of this degree or more lie in the ideal.
    ceiling: Option<u64>,
    basis: Vec<Sorted<K::Element>>,
}

impl<'a, K: Field> Mora<'a, K> {
    /// Starts from these nonzero polynomials.
    pub(super) fn new(
        ring: &'a PolyRing<K>,
        order: &'a TermOrder,
        basis: &[Polynomial<K>],
    ) -> Self {
        let mut mora = Self { ring, order, ceiling: None, basis: Vec::new() };
        mora.basis = basis.iter().map(|f| mora.sorted(f)).collect();
        mora
    }

    fn with_ecart(&self, terms: Vec<(Monomial, K::Element)>) -> Sorted<K::Element> {
        let mut degrees = terms.iter().map(|(monomial, _)| self.order.degree(monomial));
        let lead = degrees.next().unwrap_or(0);
        Sorted { ecart: degrees.fold(lead, u64::max) - lead, terms }
    }

    fn sorted(&self, f: &Polynomial<K>) -> Sorted<K::Element> {
        let mut terms = Vec::from_iter(f.terms().map(|(m, c)| (Monomial::from(m), c.clone())));
        terms.sort_by(|a, b| self.order.order.compare(&b.0, &a.0));
        self.with_ecart(terms)
    }

    fn is_kept(&self, monomial: &[u32]) -> bool {
        self.ceiling.is_none_or(|ceiling| self.order.degree(monomial) < ceiling)
    }

    /// The terms of `monomial * f` below the ceiling.
    fn multiple(
        &self,
        monomial: &[u32],
        f: &Sorted<K::Element>,
    ) -> Result<Vec<(Monomial, K::Element)>, PolyError> {
        let mut terms = Vec::with_capacity(f.terms.len());
        for (own, coefficient) in &f.terms {
            checkpoint(own.len());
            let product = own.checked_mul(monomial)?;
            if self.is_kept(&product) {
                terms.push((product, coefficient.clone()));
            }
        }
        Ok(terms)
    }

    /// Cancels the lead of `f` by a multiple of `divisor`.
    fn cancel(
        &self,
        f: Sorted<K::Element>,
        divisor: &Sorted<K::Element>,
    ) -> Result<Sorted<K::Element>, GroebnerError> {
        let field = self.ring.coefficient_ring();
        let factor = field.divide(&field.neg(&f.terms[0].1), &divisor.terms[0].1);
        let factor = factor.ok_or(GroebnerError::NotAField)?;
        let multiple = self.multiple(&f.lead().colon(divisor.lead()), divisor)?;
        let mut own = f.terms.into_iter().filter(|(m, _)| self.is_kept(m)).peekable();
        let mut terms = Vec::new();
        for (monomial, coefficient) in multiple {
            let place = |term: &(Monomial, _)| self.order.order.compare(&term.0, &monomial);
            terms.extend(std::iter::from_fn(|| own.next_if(|term| place(term).is_gt())));
            let mut sum = field.mul(&factor, &coefficient);
            if let Some((_, same)) = own.next_if(|term| place(term) == Ordering::Equal) {
                sum = field.add(&sum, &same);
            }
            if !field.is_zero(&sum) {
                terms.push((monomial, sum));
            }
        }
        terms.extend(own);
        Ok(self.with_ecart(terms))
    }

    fn reduce(&self, mut f: Sorted<K::Element>) -> Result<Sorted<K::Element>, GroebnerError> {
        let mut earlier = Vec::new();
        while let Some((lead, _)) = f.terms.first() {
            checkpoint(self.basis.len() + earlier.len());
            let divisors = self.basis.iter().chain(&earlier).filter(|g| g.lead().divides(lead));
            let Some(divisor) = divisors.min_by_key(|g| g.ecart) else { break };
            let kept = (self.ceiling.is_none() && divisor.ecart > f.ecart).then(|| f.clone());
            f = self.cancel(f, divisor)?;
            earlier.extend(kept);
        }
        Ok(f)
    }

    /// The weak normal form: a unit times `f`, less an element of the ideal, whose lead no lead divides.
    pub(super) fn normal_form(&self, f: &Polynomial<K>) -> Result<Polynomial<K>, GroebnerError> {
        Ok(self.ring.polynomial(self.reduce(self.sorted(f))?.terms)?)
    }

    /// Completes the polynomials to a standard basis.
    pub(super) fn complete(
        mut self,
        control: &Control,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let (mut pairs, mut paired) = (Vec::<(u64, Monomial, usize, usize)>::new(), 0);
        loop {
            if paired < self.basis.len() && self.order.goes_by_degree {
                let leads = self.basis.iter().map(Sorted::lead);
                let leads = MonomialIdeal::new(self.ring.variable_count(), leads)?;
                self.ceiling = ceiling_of(&leads, &self.order.weights, control)?;
            }
            for (j, g) in self.basis.iter().enumerate().skip(paired) {
                for (i, f) in self.basis[..j].iter().enumerate() {
                    let lcm = f.lead().lcm(g.lead());
                    if f.lead().gcd(g.lead()).degree() > 0 {
                        let sugar = self.order.degree(&lcm).saturating_add(f.ecart.max(g.ecart));
                        pairs.push((sugar, lcm, i, j));
                    }
                }
            }
            paired = self.basis.len();
            checkpoint(pairs.len());
            let Some(next) = (0..pairs.len()).min_by_key(|&k| pairs[k].0) else { break };
            let (_, lcm, i, j) = pairs.swap_remove(next);
            let (f, g) = (&self.basis[i], &self.basis[j]);
            // The chain criterion: a third lead links the two by pairs with smaller lcms.
            let links = |h: &Sorted<_>| {
                h.lead().divides(&lcm) && [f, g].iter().all(|e| e.lead().lcm(h.lead()) != lcm)
            };
            if self.is_kept(&lcm) && !self.basis.iter().any(links) {
                let multiple = self.with_ecart(self.multiple(&lcm.colon(f.lead()), f)?);
                let remainder = self.reduce(self.cancel(multiple, g)?)?;
                if !remainder.terms.is_empty() {
                    self.basis.push(remainder);
                }
            }
        }
        self.basis.into_iter().map(|f| Ok(self.ring.polynomial(f.terms)?)).collect()
    }
}
