//! Standard families of polynomial systems.

use multirees::prelude::*;

pub(crate) fn ring<R: Ring>(coefficients: R, variables: usize) -> PolyRing<R> {
    PolyRing::new(coefficients, (1..=variables).map(|i| format!("x{i}"))).unwrap()
}

pub(crate) fn cyclic<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    let (x, n) = (ring.variables(), ring.variable_count());
    let run = |start: usize, length: usize| {
        (0..length).fold(ring.one(), |product, k| product * &x[(start + k) % n])
    };
    let sums = (1..n).map(|length| ring.sum((0..n).map(|start| run(start, length))).unwrap());
    sums.chain([run(0, n) - 1]).collect()
}

pub(crate) fn katsura<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    let (x, n) = (ring.variables(), ring.variable_count() as isize);
    let u = |i: isize| x.get(i.unsigned_abs()).cloned().unwrap_or_else(|| ring.zero());
    let quadrics =
        (0..n - 1).map(|m| ring.sum((1 - n..n).map(|i| u(i) * u(m - i))).unwrap() - u(m));
    quadrics.chain([ring.sum((1 - n..n).map(u)).unwrap() - 1]).collect()
}

/// Morgan's model of an economy.
pub(crate) fn eco<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    let variables = ring.variables();
    let (last, x) = variables.split_last().unwrap();
    let shifted = |k: usize| ring.sum(x.iter().zip(&x[k..]).map(|(a, b)| a * b)).unwrap();
    let cubics = (1..=x.len()).map(|k| (shifted(k) + &x[k - 1]) * last - k as u64);
    cubics.chain([ring.sum(x.to_vec()).unwrap() + 1]).collect()
}

/// Noonburg's neural network.
pub(crate) fn noon<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    let squares = ring.sum(ring.variables().iter().map(|x| x.pow(2))).unwrap();
    ring.variables().iter().map(|x| x * (&squares - x.pow(2)) * 10 - x * 11 + 10).collect()
}

pub(crate) fn rational_normal_curve<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    PolyMatrix::new(ring, ring.variables().windows(ring.variable_count() - 1))
        .unwrap()
        .minors(2)
        .unwrap()
}

/// The system of Kobayashi, Suzuki and Sakai, with its multiple root moved to the origin.
pub(crate) fn kss<R: Ring>(ring: &PolyRing<R>) -> Vec<Polynomial<R>> {
    let sum = ring.sum(ring.variables()).unwrap();
    ring.variables().iter().map(|x| x.pow(2) + &sum).collect()
}
