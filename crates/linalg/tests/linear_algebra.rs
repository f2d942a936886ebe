//! Each algorithm against its defining property or a second algorithm.

use multirees_linalg::*;
use multirees_rings::*;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn integer_rows(most: usize) -> impl Strategy<Value = Vec<Vec<i64>>> {
    (1..=most, 1..=most).prop_flat_map(|(rows, columns)| {
        let entry = prop_oneof![Just(0), -9..10i64];
        prop::collection::vec(prop::collection::vec(entry, columns), rows)
    })
}

fn laplace(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    let minor = |j| rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect::<Vec<_>>();
    (0..first.len()).map(|j| [1, -1][j % 2] * first[j] * laplace(&minor(j))).sum()
}

fn check_field_algorithms<K: Field>(matrix: &Matrix<K>) {
    let (field, columns) = (matrix.ring(), matrix.column_count());
    let kernel = matrix.kernel();
    assert_eq!(kernel.rank() + matrix.rank(), columns);
    assert_eq!(matrix.rank(), matrix.transpose().rank());
    assert_eq!(matrix.product(&kernel.transpose()).unwrap().rank(), 0);

    let mut sparse = SparseEchelon::new(field.clone());
    for row in matrix.rows() {
        sparse.insert(row.iter().cloned().enumerate());
    }
    let nonzero = |matrix: Matrix<K>| -> Vec<Vec<_>> {
        let entries = |row: Vec<_>| row.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c));
        matrix.into_rows().into_iter().map(|row| entries(row).collect()).collect()
    };
    assert_eq!(sparse.clone().into_rows(), nonzero(matrix.echelon_form()));
    assert_eq!(sparse.into_kernel(columns), nonzero(kernel));

    let target = matrix.apply(&vec![field.one(); columns]).unwrap();
    assert_eq!(matrix.apply(&matrix.solve(&target).unwrap().unwrap()).unwrap(), target);
    match matrix.inverse() {
        Ok(inverse) => {
            assert_eq!(inverse.product(matrix).unwrap(), Matrix::identity(field.clone(), columns));
        }
        Err(_) => assert!(matrix.determinant().ok().is_none_or(|d| field.is_zero(&d))),
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn elimination_over_fields(rows in integer_rows(6)) {
        check_field_algorithms(&Matrix::from_integers(Rationals, &rows).unwrap());
        for p in [2, 3, (1 << 31) - 1, (1 << 61) - 1] {
            check_field_algorithms(&Matrix::from_integers(PrimeField::new(p).unwrap(), &rows).unwrap());
        }
    }

    #[test]
    fn hermite_form_is_canonical_and_unimodular(mut rows in integer_rows(6)) {
        let matrix = Matrix::from_integers(Integers, &rows).unwrap();
        let hermite = matrix.hermite_form();
        prop_assert_eq!(&hermite.transform().product(&matrix).unwrap(), hermite.form());
        prop_assert_eq!(hermite.transform().determinant().unwrap().abs(), 1.into());
        if let Ok(determinant) = matrix.determinant() {
            prop_assert_eq!(determinant, laplace(&rows).into());
        }
        let kernel = matrix.lattice_kernel();
        prop_assert_eq!(kernel.row_count() + hermite.rank(), matrix.column_count());
        prop_assert_eq!(matrix.product(&kernel.transpose()).unwrap().hermite_form().rank(), 0);
        rows.reverse();
        let reversed = Matrix::from_integers(Integers, &rows).unwrap().hermite_form();
        prop_assert_eq!(reversed.form(), hermite.form());
    }

    /// By Carathéodory's theorem a feasible system has a solution on independent columns.
    #[test]
    fn simplex_agrees_with_trying_every_basis(rows in integer_rows(5), seed: u64) {
        let mut random = Random::new(seed);
        let target: Vec<BigInt> = rows.iter().map(|_| (random.below(5) as i64 - 2).into()).collect();
        let rational_target: Vec<_> = target.iter().map(|b| Rationals.integer(b)).collect();
        let feasible = (0..1 << rows[0].len()).any(|subset| {
            let masked = rows.iter().map(|row| {
                row.iter().enumerate().map(|(j, a)| a * (subset >> j & 1)).collect::<Vec<_>>()
            });
            let solution = Matrix::from_integers(Rationals, masked).unwrap().solve(&rational_target);
            solution.unwrap().is_some_and(|x| !x.iter().any(Signed::is_negative))
        });
        let found = Matrix::from_integers(Integers, &rows).unwrap().nonnegative_solution(&target).unwrap();
        prop_assert_eq!(found.is_some(), feasible);
        if let Some(x) = found {
            prop_assert!(!x.iter().any(Signed::is_negative));
            let image = Matrix::from_integers(Rationals, &rows).unwrap().apply(&x).unwrap();
            prop_assert_eq!(image, rational_target);
        }
    }
}

#[test]
fn large_deficient_matrices_on_the_vector_kernels() {
    let mut random = Random::new(3);
    for p in [2, 32003, (1 << 31) - 1] {
        let field = PrimeField::new(p).unwrap();
        let mut draw = |rows, columns| {
            Matrix::from_fn(field, rows, columns, |_, _| field.residue(random.word()))
        };
        check_field_algorithms(&draw(90, 61).product(&draw(61, 107)).unwrap());
    }
}

#[test]
fn rational_reconstruction_finds_exactly_the_small_fractions() {
    for modulus in [101i64, 210, 1009] {
        let bound = ((modulus - 1) / 2).isqrt();
        for residue in 0..modulus {
            let expected = (1..=bound)
                .flat_map(|d| (-bound..=bound).map(move |n| (n, d)))
                .find(|&(n, d)| (n - d * residue) % modulus == 0 && num_integer::gcd(n, d) == 1)
                .and_then(|(n, d)| Rationals.fraction(n, d));
            assert_eq!(rational_reconstruction(&residue.into(), &modulus.into()), expected);
        }
    }
}

#[test]
fn vectors_are_lifted_once_there_are_enough_primes() {
    let mut random = Random::new(5);
    let primes: Vec<_> = (0..150).map(|_| random.prime_field()).collect();
    let mut fractions: Vec<_> = (0..30u32)
        .map(|k| {
            let denominator = BigInt::from(6).pow(k * 7 % 200) * BigInt::from(35).pow(k % 3 * 90);
            Rationals.fraction(BigInt::from(random.word() as i64).pow(k), denominator).unwrap()
        })
        .collect();
    fractions[4].set_zero();
    let image = |entry: usize, i: usize| primes[i].rational(&fractions[entry]).unwrap();
    let lift = |count| Reconstruction::new(&primes[..count]).unwrap().rationals(30, image);
    assert_eq!(lift(20), None);
    let raw =
        |fractions: Vec<BigRational>| Vec::from_iter(fractions.into_iter().map(|f| f.into_raw()));
    assert_eq!(lift(150).map(raw), Some(raw(fractions.clone())));
}

#[test]
fn bad_shapes_are_refused() {
    let ragged = Matrix::from_integers(Integers, [vec![1, 2], vec![3]]);
    assert_eq!(ragged, Err(LinalgError::Length { expected: 2, found: 1 }));
    let wide = Matrix::from_integers(Rationals, [[1, 2], [2, 4], [0, 0]]).unwrap();
    assert_eq!(wide.inverse(), Err(LinalgError::NotSquare { rows: 3, columns: 2 }));
    assert_eq!(wide.solve(&vec![Rationals.one(); 3]), Ok(None));
    let seven = PrimeField::new(7).unwrap();
    assert_eq!(Reconstruction::new(&[seven, seven]).err(), Some(LinalgError::UnusablePrime(7)));
    assert_eq!(chinese_remainder([(1.into(), 4.into()), (2.into(), 6.into())]), None);
}
