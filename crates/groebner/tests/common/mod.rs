//! Seeded random polynomials.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Random, Ring};

/// A polynomial of up to `terms` terms whose degrees lie in `degrees`.
pub(crate) fn polynomial<R: Ring>(
    ring: &PolyRing<R>,
    random: &mut Random,
    terms: u64,
    degrees: std::ops::RangeInclusive<u64>,
) -> Polynomial<R> {
    let (base, n) = (ring.coefficient_ring(), ring.variable_count());
    let parameters = base.parameters();
    let term = |_| {
        let mut exponents = vec![0; n];
        for _ in 0..degrees.start() + random.below(degrees.end() - degrees.start() + 1) {
            exponents[random.below(n as u64) as usize] += 1;
        }
        let integer = base.small_integer(random.below(11) as i64 - 5);
        let parameter = parameters.get(random.below(4) as usize);
        (exponents, parameter.map_or(integer.clone(), |(_, t)| base.add(&integer, t)))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}
