//! The whole pipeline on a field that the workspace does not know.

use std::fmt;

use multirees::prelude::*;
use multirees::rings::{Isomorphism, laws};

/// The field with 49 elements, as pairs a + b i.
#[derive(Clone, Debug, PartialEq)]
struct Gaussian;

impl fmt::Display for Gaussian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("GF(49)")
    }
}

impl Ring for Gaussian {
    type Element = (u8, u8);

    fn integer(&self, n: &BigInt) -> (u8, u8) {
        (u8::try_from(Integers.div_rem(n, &7.into()).1).unwrap(), 0)
    }

    fn add(&self, a: &(u8, u8), b: &(u8, u8)) -> (u8, u8) {
        ((a.0 + b.0) % 7, (a.1 + b.1) % 7)
    }

    fn neg(&self, a: &(u8, u8)) -> (u8, u8) {
        self.mul(a, &(6, 0))
    }

    fn mul(&self, a: &(u8, u8), b: &(u8, u8)) -> (u8, u8) {
        ((a.0 * b.0 + 49 - a.1 * b.1) % 7, (a.0 * b.1 + a.1 * b.0) % 7)
    }

    fn divide(&self, a: &(u8, u8), b: &(u8, u8)) -> Option<(u8, u8)> {
        (*b != (0, 0)).then(|| self.mul(a, &self.pow(b, 47)))
    }

    fn characteristic(&self) -> BigInt {
        7.into()
    }

    fn write(&self, a: &(u8, u8), out: &mut String) {
        out.push_str(&format!("{}+{}*i", a.0, a.1));
    }

    fn parameters(&self) -> Vec<(String, (u8, u8))> {
        vec![("i".into(), (0, 1))]
    }
}

impl Field for Gaussian {}

#[test]
fn milnor_numbers_over_a_field_of_ones_own() -> multirees::Result<()> {
    laws::check_field(&Gaussian, &laws::samples(&Gaussian, 10, 0)).unwrap();
    let r = PolyRing::new(Gaussian, ["x", "y"])?;
    let f = r.parse("(x + i*y)^2 + y^5")?;
    assert_eq!(r.parse(&f.to_string())?, f);
    assert_eq!(milnor_numbers(&f)?.to_string(), "(1, 1, 4)");
    Ok(())
}

/// Z/65537 in a type of its own, which says what it is and cannot divide.
#[derive(Clone, Debug, PartialEq)]
struct Fermat;

const P: u64 = 65537;

impl fmt::Display for Fermat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("GF(65537)")
    }
}

impl Ring for Fermat {
    type Element = u64;

    fn integer(&self, n: &BigInt) -> u64 {
        u64::try_from(Integers.div_rem(n, &P.into()).1).unwrap()
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % P
    }

    fn neg(&self, a: &u64) -> u64 {
        (P - a) % P
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % P
    }

    fn divide(&self, _: &u64, _: &u64) -> Option<u64> {
        panic!("the kernels divide for this field")
    }

    fn characteristic(&self) -> BigInt {
        P.into()
    }

    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(&a.to_string());
    }

    fn as_prime_field(&self) -> Option<Isomorphism<'_, Self, PrimeField>> {
        let field = PrimeField::new(P).ok()?;
        Some(Isomorphism::new(self, field, |_, field, &a| field.residue(a), |_, _, a| a.value()))
    }
}

impl Field for Fermat {}

#[test]
fn a_word_sized_field_of_ones_own_reaches_the_kernels() -> multirees::Result<()> {
    let text = "3*x^2 + 5*y + 1, 7*x*y + 2*y^2 + x";
    let own = PolyRing::new(Fermat, ["x", "y"])?.parse_ideal(text)?.groebner_basis()?;
    let ring = PolyRing::new(PrimeField::new(P)?, ["x", "y"])?;
    assert_eq!(
        ring.parse_list(&own.to_string())?,
        ring.parse_ideal(text)?.groebner_basis()?.polynomials()
    );
    Ok(())
}
