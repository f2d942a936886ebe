//! Products over a number field Q\[a\]/(m), as products over Z with a as one more variable.
//!
//! Fractions and the reduction modulo m are then needed once for each term of the result, and not
//! once for each pair of terms.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::coefficients::HybridIntegers;
use super::product::product as integer_product;
use super::sparse::Sparse;
use super::support::Support;
use crate::dynamic::{Variant, inner};
use crate::{DynElement, HybridInt, Rationals, Ring, SimpleExtension, Univariate};

/// `f` times its common denominator, with a as the variable `count`, and that denominator.
fn integral(f: &Sparse<DynElement>, count: usize) -> (Sparse<HybridInt>, BigInt) {
    let (mut exponents, mut digits) = (Vec::new(), Vec::new());
    let mut row = vec![0; count + 1];
    for (term, c) in f.coefficients.iter().enumerate() {
        f.support.unpack(term, &mut row);
        for (power, digit) in inner::<Univariate<BigRational>>(c).coefficients().iter().enumerate()
        {
            row[count] = power as u64;
            exponents.extend_from_slice(&row);
            digits.push(digit.clone());
        }
    }
    let (numerators, denominator) = Rationals.clear_denominators(&digits);
    let numerators = Vec::from_iter(numerators.into_iter().map(HybridInt::from));
    (Sparse::with_terms(&HybridIntegers, &exponents, &numerators), denominator)
}

pub(super) fn product(
    field: &SimpleExtension<Rationals>,
    f: &Sparse<DynElement>,
    g: &Sparse<DynElement>,
) -> Sparse<DynElement> {
    let count = f.support.variables().max(g.support.variables());
    let ((f, d), (g, e)) = (integral(f, count), integral(g, count));
    let (product, denominator) = (integer_product(&HybridIntegers, &f, &g), d * e);
    let [monomials, _] = product.support.separate(&Vec::from_iter(0..count));
    let mut support = Support::new(monomials.layout());
    let mut coefficients = Vec::new();
    let terms = Vec::from_iter(0..product.len());
    for run in terms.chunk_by(|&i, &j| monomials.monomial(i) == monomials.monomial(j)) {
        let power = |term| product.support.exponent(term, count) as usize;
        let mut digits = vec![Rationals.zero(); power(run[0]) + 1];
        for &term in run {
            let digit = Rationals.fraction(product.coefficients[term].clone(), denominator.clone());
            digits[power(term)] = digit.expect("a denominator is not zero");
        }
        let c = field.reduce(&Univariate::trimmed(&Rationals, digits));
        if !field.is_zero(&c) {
            support.push_packed(monomials.monomial(run[0]));
            coefficients.push(c.wrap());
        }
    }
    Sparse::new(support, coefficients)
}
