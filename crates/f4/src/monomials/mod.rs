//! Monomials packed into words, and the collections of them that the engine needs.

mod leads;
mod packing;
mod sieve;
pub(crate) mod sorting;
mod support;
mod table;

pub(crate) use leads::Leads;
pub(crate) use packing::{Layout, Packed, quotient};
pub(crate) use support::Support;
pub(crate) use table::MonomialTable;

/// Seeded exponent vectors up to `largest`, half of whose entries are zero.
#[cfg(test)]
pub(crate) fn random_exponents(
    variables: usize,
    largest: u32,
    count: usize,
) -> Vec<multirees_poly::Monomial> {
    let mut random = multirees_rings::Random::new(variables as u64 + u64::from(largest));
    let mut exponent = |_| (random.below(2) * random.below(u64::from(largest) + 1)) as u32;
    (0..count).map(|_| (0..variables).map(&mut exponent).collect()).collect()
}
