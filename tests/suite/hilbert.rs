//! Hilbert functions against counting: monomials of a degree minus the rank of the ideal there.

use multirees::Result;
use multirees::hilbert::HilbertError;
use multirees::linalg::Matrix;
use multirees::prelude::*;

use crate::random::{Draw, prime};

/// Every grading below gives each monomial of the degrees tested exponents under this.
const SIDE: u32 = 10;

fn monomials(grading: &Grading, degree: &[i64]) -> Vec<Monomial> {
    let all =
        (0..SIDE.pow(4)).map(|n| (0..4).map(|i| n / SIDE.pow(i) % SIDE).collect::<Monomial>());
    all.filter(|m| grading.monomial_degree(m).unwrap() == degree).collect()
}

fn count<K: Field>(ideal: &Ideal<K>, grading: &Grading, degree: &[i64]) -> Result<BigInt> {
    let (columns, field, mut rows) =
        (monomials(grading, degree), ideal.ambient().coefficient_ring(), Vec::new());
    for f in ideal.generators() {
        for monomial in &columns {
            if let Some(lead) =
                f.leading_monomial().filter(|&lead| Monomial::from(lead).divides(monomial))
            {
                let multiple = f.mul_term(&monomial.colon(lead), &field.one())?;
                rows.push(columns.iter().map(|m| multiple.coefficient(m)).collect());
            }
        }
    }
    Ok((columns.len() - Matrix::new(field.clone(), columns.len(), rows)?.rank()).into())
}

#[test]
fn functions_equal_counts_in_every_kind_of_grading() -> Result<()> {
    let gradings = [
        (Grading::standard(4), vec![vec![0], vec![2], vec![5], vec![-1]]),
        (Grading::weighted([2, 3, 5, 3]), vec![vec![1], vec![7], vec![15]]),
        (Grading::blocks(&[2, 2]), vec![vec![0, 3], vec![2, 2], vec![4, 3]]),
        (
            Grading::new([[1, -2], [0, 1], [1, 0], [0, 1]])?,
            vec![vec![2, -3], vec![2, 2], vec![1, -3]],
        ),
        (Grading::weighted([-1, -1, -2, -3]), vec![vec![-6], vec![2]]),
    ];
    for (seed, (grading, degrees)) in
        (0..8).flat_map(|seed| gradings.iter().map(move |case| (seed, case)))
    {
        let mut draw = Draw::new(prime([2, 32003][seed as usize % 2]), 4, seed);
        let components = grading.components(&draw.polynomial(30, 2..=3))?.into_values();
        let ideal = draw.ring.ideal(components.skip(seed as usize % 2).take(3))?;
        let series = hilbert_series(&ideal, grading)?;
        assert_eq!(series.dimension(), ideal.dimension()?);
        for degree in degrees {
            assert_eq!(
                series.function(degree)?,
                count(&ideal, grading, degree)?,
                "{ideal:?} {grading} {degree:?}"
            );
        }
        if let Ok(polynomial) = series.polynomial() {
            let far = &[40, 31][..grading.rank()];
            let point: Vec<_> = far.iter().map(|&d| Rationals.small_integer(d)).collect();
            assert_eq!(polynomial.evaluate(far)?, series.function(far)?);
            assert_eq!(polynomial.expanded().evaluate(&point)?, series.function(far)?.into());
        }
    }
    Ok(())
}

#[test]
fn series_print_and_reduce() -> Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "x"])?;
    let series = hilbert_series(&r.parse_ideal("a^2*x - b^2*x, x^3")?, &Grading::blocks(&[2, 1]))?;
    assert_eq!(series.reduced().to_string(), "(1 + t2 + t2^2 - t1^2*t2 - t1^2*t2^2)/(1 - t1)^2");
    let weighted = hilbert_series(&r.parse_ideal("a^3 - b^2, x")?, &Grading::weighted([2, 3, 1]))?;
    assert_eq!(weighted.to_string(), "(1 - t - t^6 + t^7)/((1 - t^3)*(1 - t^2)*(1 - t))");
    assert_eq!(weighted.reduced().to_string(), "(1 - t + t^2)/(1 - t)");
    assert_eq!(weighted.polynomial(), Err(HilbertError::NotStandard));
    Ok(())
}

#[test]
fn homogeneity_is_that_of_the_ideal_and_pieces_must_be_finite() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let standard = Grading::standard(2);
    assert_eq!(hilbert_series(&r.parse_ideal("x + y^2, x")?, &standard)?.degree()?, 2.into());
    let error = hilbert_series(&r.parse_ideal("x + y^2")?, &standard).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the ideal is not homogeneous: y^2 + x has terms of degrees [2] and [1]"
    );
    for weights in [[1, -1], [1, 0]] {
        assert_eq!(
            hilbert_series(&r.parse_ideal("x*y")?, &Grading::weighted(weights)),
            Err(HilbertError::InfinitePiece)
        );
    }
    let over_artinian_base =
        hilbert_series(&r.parse_ideal("x*y^2, y^3")?, &Grading::weighted([1, 0]))?;
    assert_eq!(over_artinian_base.to_string(), "(3 - t)/(1 - t)");
    assert!(hilbert_series(&r.zero_ideal(), &Grading::standard(3)).is_err());
    Ok(())
}
