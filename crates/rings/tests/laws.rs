//! The law suite on every ring.

use multirees_rings::laws::*;
use multirees_rings::*;

fn extension<K: Field>(base: K, name: &str, modulus: &[i64]) -> SimpleExtension<K> {
    let ring = UnivariateRing::new(base, name).unwrap();
    SimpleExtension::new(&ring, ring.with_integers(modulus.iter().copied())).unwrap()
}

fn prime(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn is_field<K: Field>(field: K, count: usize) {
    for seed in 0..2 {
        check_field(&field, &samples(&field, count, seed)).unwrap();
    }
}

#[test]
fn prime_fields_and_rationals() {
    is_field(Rationals, 14);
    for p in [2, 3, 32003, (1 << 31) - 1, 4294967291, 4294967311, (1 << 63) - 25] {
        is_field(prime(p), 14);
    }
}

#[test]
fn function_fields() {
    is_field(RationalFunctions::new(Rationals, "t").unwrap(), 4);
    is_field(RationalFunctions::new(prime(2), "t").unwrap(), 8);
    is_field(RationalFunctions::new(prime((1 << 31) - 1), "t").unwrap(), 6);
    let inner = RationalFunctions::new(prime(5), "s").unwrap();
    is_field(RationalFunctions::new(inner, "t").unwrap(), 2);
}

#[test]
fn algebraic_extensions() {
    is_field(extension(Rationals, "a", &[-2, 0, 0, 1]), 5);
    is_field(extension(Rationals, "a", &[1, 2]), 5);
    is_field(extension(prime(2), "a", &[1, 1, 0, 1]), 8);
    is_field(extension(extension(Rationals, "a", &[-2, 0, 1]), "b", &[-3, 0, 1]), 3);
    is_field(extension(extension(prime(2), "a", &[1, 1, 1]), "b", &[1, 1, 0, 1]), 5);
}

#[test]
fn euclidean_domains() {
    check_euclidean_domain(&Integers, &samples(&Integers, 20, 0)).unwrap();
    let ring = UnivariateRing::new(Rationals, "t").unwrap();
    check_euclidean_domain(&ring, &samples(&ring, 6, 0)).unwrap();
    let ring = UnivariateRing::new(prime(3), "t").unwrap();
    check_euclidean_domain(&ring, &samples(&ring, 12, 0)).unwrap();
    let ring = UnivariateRing::new(Integers, "t").unwrap();
    check_ring(&ring, &samples(&ring, 8, 0)).unwrap();
}

#[test]
fn quotients_with_zero_divisors() {
    for n in [2, 8, 12, 30] {
        let ring = Quotient::new(Integers, n.into()).unwrap();
        let everything: Vec<_> = (0..n).map(|a| ring.small_integer(a)).collect();
        check_principal_ideal_ring(&ring, &everything).unwrap();
    }
    let ring = Quotient::new(Integers, BigInt::from(6).pow(40)).unwrap();
    check_principal_ideal_ring(&ring, &samples(&ring, 10, 0)).unwrap();
    let polynomials = UnivariateRing::new(prime(2), "t").unwrap();
    let ring = Quotient::new(polynomials.clone(), polynomials.with_integers([0, 0, 1, 0, 1]));
    let ring = ring.unwrap();
    check_principal_ideal_ring(&ring, &samples(&ring, 14, 0)).unwrap();
}

#[test]
fn gaussian_integers_and_their_quotients() {
    check_euclidean_domain(&GaussianIntegers, &samples(&GaussianIntegers, 16, 0)).unwrap();
    for (re, im, characteristic) in [(4, 0, 4), (3, 1, 10), (6, -2, 20)] {
        let ring = Quotient::new(GaussianIntegers, Gaussian::new(re, im)).unwrap();
        check_principal_ideal_ring(&ring, &samples(&ring, 16, 0)).unwrap();
        assert_eq!(ring.characteristic(), characteristic.into());
        assert_eq!(ring.cardinality(), Some((re * re + im * im).into()));
    }
}

#[test]
fn products() {
    let ring = Product::new(Integers, Quotient::new(Integers, 12.into()).unwrap(), "e").unwrap();
    let grid = [0, 1, -2, 6].into_iter().flat_map(|a| [0, 5, 4, 6].map(|b| (a.into(), b.into())));
    check_principal_ideal_ring(&ring, &Vec::from_iter(grid)).unwrap();
    let ring = Product::new(ring, UnivariateRing::new(prime(3), "t").unwrap(), "f").unwrap();
    check_principal_ideal_ring(&ring, &samples(&ring, 12, 0)).unwrap();
    assert_eq!(
        Product::new(ring, Rationals, "e").unwrap_err(),
        RingError::RepeatedName("e".into())
    );
}

#[test]
fn a_broken_ring_is_caught() {
    let ring = UnivariateRing::new(Rationals, "a").unwrap();
    let fake = SimpleExtension::assume_irreducible(&ring, ring.with_integers([-1, 0, 1])).unwrap();
    let zero_divisors = [ring.with_integers([1, 1]), ring.with_integers([-1, 1])];
    assert!(check_field(&fake, &zero_divisors).is_err());
}
