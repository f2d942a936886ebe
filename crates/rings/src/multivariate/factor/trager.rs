//! One variable over an algebraic extension L = K(a) of an infinite field, by Trager's norms.
//!
//! Each irreducible factor h over K of the norm of f(x + s a) has a gcd g with that polynomial. If
//! the conjugates of g have no common root, the Galois group of K permutes all their roots
//! transitively, and g is irreducible. That holds for all but finitely many s. It is checked by
//! counting distinct roots, so that L need not be separable.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::fields::small_element;
use crate::multivariate::dense;
use crate::{
    DynElement, DynField, FunctionField, Multivariate, PrincipalIdealRing, Random, Ring, RingError,
    UnivariateRing,
};

/// K\[x, a\], inside the polynomials over the constants of K.
pub(super) struct Flat<'a> {
    field: &'a DynField,
    pub(super) functions: FunctionField,
    /// The index of x, after which a follows.
    pub(super) x: usize,
}

impl<'a> Flat<'a> {
    pub(super) fn new(field: &'a DynField) -> Self {
        let functions = FunctionField::unchecked(field, &["_x".into(), "_a".into()]);
        Self { field, x: functions.names().len() - 2, functions }
    }

    /// A multiple by an element of K of the polynomial with these coefficients of xⁱ aʲ.
    pub(super) fn import(&self, rows: &[Vec<DynElement>]) -> Multivariate {
        let (functions, ring) = (&self.functions, self.functions.polynomials());
        let all = Vec::from_iter(rows.iter().flatten().map(|c| functions.embed(self.field, c)));
        let mut numerators = functions.clear_denominators(&all).numerators.into_iter();
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut columns = vec![vec![ring.zero(); rows.len()]; width];
        for (i, row) in rows.iter().enumerate() {
            columns[..row.len()]
                .iter_mut()
                .zip(&mut numerators)
                .for_each(|(column, c)| column[i] = c);
        }
        ring.join(
            &Vec::from_iter(columns.iter().map(|column| ring.join(column, self.x))),
            self.x + 1,
        )
    }

    /// The coefficients of a polynomial without a.
    fn export(&self, f: &Multivariate) -> Vec<DynElement> {
        let coefficients = self.functions.polynomials().split(f, self.x).into_iter();
        coefficients
            .map(|c| self.functions.restrict(self.field, self.functions.polynomial(c)))
            .collect()
    }
}

/// The number of distinct roots of an irreducible polynomial.
fn separable_degree(k: &DynField, f: &[DynElement]) -> usize {
    let mut stride =
        (0..f.len()).filter(|&i| !k.is_zero(&f[i])).fold(0, |stride, i| i.gcd(&stride));
    let mut degree = f.len() - 1;
    while let Some(p) = k.characteristic().to_usize().filter(|&p| p > 0 && stride % p == 0) {
        (stride, degree) = (stride / p, degree / p);
    }
    degree
}

/// The monic irreducible factors of a separable polynomial of positive degree.
pub(super) fn factors(
    field: &DynField,
    f: &[DynElement],
) -> Result<Vec<Vec<DynElement>>, RingError> {
    let (base, modulus) = field.algebraic().expect("no other infinite field is the base of a ring");
    let (flat, line) = (Flat::new(&base), UnivariateRing::anonymous(field.clone()));
    let (ring, embeddings) = (flat.functions.polynomials(), separable_degree(&base, &modulus));
    let minimal = flat.import(std::slice::from_ref(&modulus));
    let (mut unsplit, mut factors) = (vec![(dense::monic(field, f), 0)], Vec::new());
    let random = &mut Random::new(0);
    while let Some((mut f, attempt)) = unsplit.pop() {
        if f.len() == 2 {
            factors.push(f);
            continue;
        }
        let mut shift = field.zero();
        if attempt > 0 {
            shift = field.with_digits(vec![base.zero(), small_element(&base, attempt, random)]);
        }
        dense::translate(field, &mut f, &shift);
        let digits = Vec::from_iter(f.iter().map(|c| field.digits(c)));
        let norm = ring.resultant(&minimal, &flat.import(&digits), flat.x + 1)?;
        let mut parts = ring.factor(&norm)?;
        parts.retain(|(h, _)| h.degree_in(flat.x) > 0);
        parts.sort_by_key(|(h, _)| h.degree_in(flat.x));
        for (position, (h, _)) in parts.iter().enumerate() {
            let (h, mut g) = (flat.export(h), f.clone());
            if position + 1 < parts.len() {
                let above = h.iter().map(|c| field.with_digits(vec![c.clone()]));
                let above = line.with_coefficients(above);
                g = line.gcd(&line.with_coefficients(g), &above).into_coefficients();
                f = dense::div_rem(field, &f, &g).0;
            }
            dense::translate(field, &mut g, &field.neg(&shift));
            if embeddings * (g.len() - 1) == separable_degree(&base, &h) {
                factors.push(g);
            } else {
                unsplit.push((g, attempt + 1));
            }
        }
    }
    Ok(factors)
}
