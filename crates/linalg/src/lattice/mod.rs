//! Integer vectors and the lattices that they span.

mod elimination;
mod lll;

pub use elimination::{DualBasis, independent};
pub use lll::lll;
use multirees_rings::{HybridInt as Int, checkpoint};

type Vector = Vec<Int>;

/// The scalar product.
pub fn dot(a: &[Int], b: &[Int]) -> Int {
    checkpoint(a.len());
    let mut sum = Int::ZERO;
    a.iter().zip(b).for_each(|(a, b)| sum += &(a * b));
    sum
}

/// `x * a - y * b`.
pub fn cross(x: &Int, a: &[Int], y: &Int, b: &[Int]) -> Vector {
    checkpoint(a.len());
    a.iter().zip(b).map(|(a, b)| &(x * a) - &(y * b)).collect()
}

/// The vector divided by the gcd of its entries.
pub fn primitive(vector: Vector) -> Vector {
    let content = vector.iter().fold(Int::ZERO, |content, entry| content.gcd(entry));
    if content <= Int::ONE {
        vector
    } else {
        vector.iter().map(|entry| divided(entry, &content)).collect()
    }
}

/// The quotient of a division that is known to be exact.
fn divided(a: &Int, b: &Int) -> Int {
    a.exact_quotient(b).expect("the division is exact")
}

/// The floor of `a / b` for a positive `b`.
fn floor(a: &Int, b: &Int) -> Int {
    a.div_rem_euclid(b).expect("the divisor is positive").0
}

/// The integer nearest to `a / b` for a positive `b`.
fn nearest(a: &Int, b: &Int) -> Int {
    floor(&(&(a + a) + b), &(b + b))
}
