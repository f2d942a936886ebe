//! The routes to the defining ideal.

use multirees_rings::Options;

pub use multirees_control::strategies::ReesStrategy;

/// A [`ReesStrategy`] and a [`Control`](multirees_rings::Control).
pub type ReesOptions = Options<ReesStrategy>;
