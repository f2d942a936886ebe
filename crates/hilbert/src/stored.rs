//! The stored forms of series and polynomials.

use multirees_poly::stored::{Damage, Decimal};
use multirees_poly::{Grading, stored};
use multirees_rings::BigInt;
use num_traits::Zero;

use crate::error::check_degree;
use crate::{HilbertPolynomial, HilbertSeries, LaurentPolynomial, RationalSeries};

type Terms<I> = Vec<(Vec<I>, Decimal)>;

fn listed<'a, I: Clone + 'a>(terms: impl Iterator<Item = (&'a [I], &'a BigInt)>) -> Terms<I> {
    terms.map(|(index, c)| (index.to_vec(), Decimal(c.clone()))).collect()
}

fn checked<I: Ord>(
    terms: Terms<I>,
    rank: usize,
) -> Result<impl Iterator<Item = (Vec<I>, BigInt)>, Damage> {
    if terms.iter().any(|(index, c)| index.len() != rank || c.0.is_zero())
        || !terms.is_sorted_by(|a, b| a.0 < b.0)
    {
        return Err(format!(
            "the terms must be nonzero and in increasing order, with {rank} exponents each"
        )
        .into());
    }
    Ok(terms.into_iter().map(|(index, c)| (index, c.0)))
}

stored!(LaurentPolynomial as |f| { terms: Terms<i64> = listed(f.terms()) } {
    let rank = terms.first().map_or(0, |(exponents, _)| exponents.len());
    Ok(Self::from_terms(checked(terms, rank)?))
});

stored!(HilbertPolynomial as |f| { rank: usize = f.rank, binomial_terms: Terms<usize> = listed(f.binomial_terms()) } {
    Ok(Self { rank, coefficients: checked(binomial_terms, rank)?.collect() })
});

stored!(HilbertSeries as |series| {
    rank: usize = series.rank,
    numerator: LaurentPolynomial = series.numerator().clone(),
    denominator: Vec<Vec<i64>> = series.denominator().to_vec(),
} {
    numerator.terms().map(|(exponents, _)| exponents).chain(denominator.iter().map(Vec::as_slice)).try_for_each(|degree| check_degree(rank, degree))?;
    let height = Grading::new(denominator.clone())?.positive_form().ok_or(crate::HilbertError::InfinitePiece)?;
    Ok(Self { rank, series: RationalSeries { numerator, denominator }, height })
});
