//! The stored form of a factorisation, for serde.

use multirees_poly::{Polynomial, stored};

use crate::Factorization;

stored!(Factorization<R> as |own| {
    constant: Polynomial<R> = own.constant.clone(),
    factors: Vec<(String, u32)> = own.factors.iter().map(|(f, exponent)| (format!("{f:#}"), *exponent)).collect(),
} {
    let parse = |(text, exponent): (String, u32)| constant.ring().parse(&text).map(|f| (f, exponent));
    let factors = factors.into_iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    if constant.degree() != Some(0) || factors.iter().any(|(f, exponent)| f.is_constant() || *exponent == 0) {
        return Err("there must be one nonzero constant, and powers of polynomials that are not constant".into());
    }
    Ok(Self { constant, factors })
});
