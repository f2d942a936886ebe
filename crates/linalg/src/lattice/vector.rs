//! Arithmetic on integer vectors.

use multirees_rings::{HybridInt as Int, checkpoint};

/// The scalar product, over the coordinates that both vectors have.
#[inline]
pub fn dot(a: &[Int], b: &[Int]) -> Int {
    checkpoint(a.len());
    let add =
        |sum: i64, (a, b): (&Int, &Int)| sum.checked_add(a.to_i64()?.checked_mul(b.to_i64()?)?);
    a.iter().zip(b).try_fold(0, add).map_or_else(|| long_dot(a, b), Int::from)
}

#[cold]
fn long_dot(a: &[Int], b: &[Int]) -> Int {
    let mut sum = Int::ZERO;
    a.iter().zip(b).for_each(|(a, b)| sum += &(a * b));
    sum
}

/// `x * a - y * b`, over the coordinates that both vectors have.
pub fn cross(x: &Int, a: &[Int], y: &Int, b: &[Int]) -> Vec<Int> {
    checkpoint(a.len());
    a.iter().zip(b).map(|(a, b)| &(x * a) - &(y * b)).collect()
}

/// The vector divided by the nonnegative gcd of its entries. The zero vector stays.
pub fn primitive(mut vector: Vec<Int>) -> Vec<Int> {
    let mut content = Int::ZERO;
    for entry in &vector {
        // One division is much cheaper than a gcd, and soon shows that most entries change nothing.
        if entry.exact_quotient(&content).is_none() {
            content = content.gcd(entry);
        }
        if content == Int::ONE {
            return vector;
        }
    }
    if !content.is_zero() {
        vector.iter_mut().for_each(|entry| *entry = divided(entry, &content));
    }
    vector
}

/// The quotient of a division that is known to be exact.
pub(super) fn divided(a: &Int, b: &Int) -> Int {
    a.exact_quotient(b).expect("the division is exact")
}
