//! The square-free part in any characteristic p, after Musser.
//!
//! Let g be the gcd of f and its partial derivatives. Over a perfect field f / g is the product of
//! the irreducible factors whose multiplicity is no multiple of p. Once these are removed from g,
//! what is left is a p-th power, and its root is treated in the same way.

use multirees_rings::Ring;
use num_traits::ToPrimitive;

use crate::PolyError;

/// A polynomial ring over a field.
pub(super) trait Factorial {
    type Element: Clone;

    fn variable_count(&self) -> usize;

    /// `None` if it is 0, or so large that no exponent reaches it.
    fn characteristic(&self) -> Option<u64>;

    fn is_constant(&self, f: &Self::Element) -> bool;

    fn derivative(&self, f: &Self::Element, variable: usize) -> Result<Self::Element, PolyError>;

    fn product(&self, f: &Self::Element, g: &Self::Element) -> Result<Self::Element, PolyError>;

    /// The gcd, and `f` divided by it.
    fn split(&self, f: &Self::Element, g: &Self::Element) -> Result<[Self::Element; 2], PolyError>;

    /// Up to a constant, the p-th root of a polynomial whose derivatives are all zero.
    fn root(&self, f: &Self::Element, p: u64) -> Result<Self::Element, PolyError>;
}

pub(super) fn small_characteristic<R: Ring>(ring: &R) -> Option<u64> {
    ring.characteristic().to_u64().filter(|&p| p != 0)
}

/// The square-free part of a nonzero `f`, up to a unit.
pub(super) fn part<R: Factorial>(ring: &R, f: R::Element) -> Result<R::Element, PolyError> {
    let mut repeated = f.clone();
    for variable in 0..ring.variable_count() {
        if ring.is_constant(&repeated) {
            return Ok(f);
        }
        [repeated, _] = ring.split(&repeated, &ring.derivative(&f, variable)?)?;
    }
    let [_, simple] = ring.split(&f, &repeated)?;
    let Some(p) = ring.characteristic() else { return Ok(simple) };
    let mut factors = simple.clone();
    while !ring.is_constant(&repeated) {
        let [common, rest] = ring.split(&repeated, &factors)?;
        repeated = rest;
        if ring.is_constant(&common) {
            return ring.product(&simple, &part(ring, ring.root(&repeated, p)?)?);
        }
        // Squaring removes a high power in few steps.
        factors = ring.product(&common, &common)?;
    }
    Ok(simple)
}

/// The p-th root of `c`. In a finite field it is the last element of the Frobenius orbit.
pub(super) fn frobenius_root<K: Ring>(
    k: &K,
    c: &K::Element,
    p: u64,
) -> Result<K::Element, PolyError> {
    let mut root = c.clone();
    for _ in 0..k.cardinality().map_or(1, |order| order.bits()) {
        let power = k.pow(&root, p);
        if power == *c {
            return Ok(root);
        }
        root = power;
    }
    Err(PolyError::Inseparable)
}
