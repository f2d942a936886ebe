//! The dimensions for exact input, from the exact method modulo random primes.
//!
//! No threshold tells a tiny singular value from zero, but a prime does. Only finitely many primes
//! change a dimension, and a result counts once two in a row have given it.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, PrimeField, Random, Residue, Ring};

use super::taylor::Term;
use crate::Result;

/// A prime field with a square root of -1.
fn field_with_unit(random: &mut Random) -> (PrimeField, Residue) {
    loop {
        let field = random.prime_field();
        let unit = field.pow(&field.residue(random.word()), field.modulus() / 4);
        if field.mul(&unit, &unit) == field.small_integer(-1) {
            return (field, unit);
        }
    }
}

/// What `compute` gives for the images of the generators.
pub(super) fn modulo_primes<T: PartialEq>(
    names: &[String],
    generators: &[Vec<&Term>],
    control: &Control,
    compute: impl Fn(&PolyRing<PrimeField>, &[Polynomial<PrimeField>]) -> Result<T>,
) -> Result<T> {
    let terms = generators.iter().flatten().map(|term| (&term.monomial, &term.coefficient));
    let (mut random, mut previous) = (control.random(&Vec::from_iter(terms)), None);
    loop {
        let (field, unit) = field_with_unit(&mut random);
        let ring = PolyRing::new(field, names)?;
        let field = ring.coefficient_ring();
        let mut images = Vec::new();
        for f in generators {
            control.check()?;
            images.push(ring.polynomial(f.iter().map(|term| {
                let mut c = field.integer(&term.coefficient.re);
                field.add_product(&mut c, &unit, &field.integer(&term.coefficient.im));
                (&term.monomial, c)
            }))?);
        }
        let result = compute(&ring, &images);
        if previous.as_ref() == Some(&result) {
            return result;
        }
        previous = Some(result);
    }
}
