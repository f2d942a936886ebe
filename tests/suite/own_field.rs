//! The whole pipeline on a field that the workspace does not know.

use std::fmt;

use multirees::prelude::*;
use multirees::rings::laws;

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
