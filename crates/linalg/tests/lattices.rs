//! Fraction-free elimination and LLL, against determinants, Hermite forms and their definitions.

use multirees_linalg::lattice::{DualBasis, dot, independent, lll};
use multirees_linalg::{LinalgError, Matrix};
use multirees_rings::{BigInt, BigRational, HybridInt, Integers, Random, Rationals, Ring};
use num_traits::Signed;

/// Entries of up to `bits` bits, a third of them zero.
fn vectors(random: &mut Random, count: usize, length: usize, bits: u32) -> Vec<Vec<HybridInt>> {
    let mut entry =
        || (((random.word() as i64) >> (64 - bits)) * random.below(3).min(1) as i64).into();
    (0..count).map(|_| (0..length).map(|_| entry()).collect()).collect()
}

fn matrix(rows: &[Vec<HybridInt>]) -> Matrix<Integers> {
    Matrix::from_fn(Integers, rows.len(), rows[0].len(), |i, j| rows[i][j].clone().into())
}

#[test]
fn a_dual_basis_stays_dual_through_exchanges() -> Result<(), LinalgError> {
    let mut random = Random::new(1);
    for round in 0..200 {
        let (n, bits) = (1 + round % 6, [2, 5, 20, 33, 64][round % 5]);
        let mut rows = vectors(&mut random, n, n, bits);
        let Ok(mut basis) = DualBasis::of(&rows) else {
            assert_eq!(matrix(&rows).determinant()?, BigInt::ZERO);
            assert!(independent(&rows).len() < n);
            continue;
        };
        let extra = vectors(&mut random, 4, n, bits);
        basis.track(&extra[0])?;
        for vector in &extra[1..] {
            let mut changed = rows.clone();
            changed[round % n] = vector.clone();
            let is_done = basis.exchange(round % n, vector).is_ok();
            assert_eq!(is_done, independent(&changed).len() == n);
            if is_done {
                rows = changed;
            }
            assert_eq!(BigInt::from(basis.index().clone()), matrix(&rows).determinant()?.abs());
            for (i, form) in basis.forms().iter().enumerate() {
                assert_eq!(dot(form, &extra[0]), basis.tracked()[0][i]);
                for (j, row) in rows.iter().enumerate() {
                    assert_eq!(dot(form, row), basis.index() * &i64::from(i == j).into());
                }
            }
        }
    }
    Ok(())
}

#[test]
fn lll_keeps_the_lattice_and_meets_its_conditions() -> Result<(), LinalgError> {
    let mut random = Random::new(2);
    for round in 0..100 {
        let (n, bits) = (1 + round % 5, [2, 9, 31, 64][round % 4]);
        let given = vectors(&mut random, n, n + round % 3, bits);
        let mut reduced = given.clone();
        let Ok(minors) = lll(&mut reduced, given[0].len()) else {
            assert!(independent(&given).len() < n);
            continue;
        };
        assert_eq!(matrix(&given).hermite_form().form(), matrix(&reduced).hermite_form().form());
        let ratio =
            |a: &HybridInt, b: &HybridInt| BigRational::new(a.clone().into(), b.clone().into());
        let mut orthogonal = Vec::<Vec<BigRational>>::new();
        for (k, vector) in reduced.iter().enumerate() {
            let mut rest = Vec::from_iter(vector.iter().map(|x| ratio(x, &HybridInt::ONE)));
            let mut least = Rationals.zero();
            for earlier in &orthogonal {
                let square = Rationals.dot(earlier, earlier);
                let mu = Rationals.dot(&rest, earlier) / &square;
                assert!(mu.abs() <= ratio(&1.into(), &2.into()));
                rest.iter_mut().zip(earlier).for_each(|(x, y)| *x -= &mu * y);
                least = (ratio(&3.into(), &4.into()) - &mu * &mu) * square;
            }
            assert_eq!(Rationals.dot(&rest, &rest), ratio(&minors[k + 1], &minors[k]));
            assert!(Rationals.dot(&rest, &rest) >= least);
            orthogonal.push(rest);
        }
    }
    let ragged = &mut [vec![HybridInt::ONE], vec![]];
    assert_eq!(lll(ragged, 1), Err(LinalgError::Length { expected: 1, found: 0 }));
    Ok(())
}
