//! The routes to multiplicities.

use multirees_rings::Options;

pub use multirees_control::strategies::MultiplicityStrategy;

/// A [`MultiplicityStrategy`] and a [`Control`](multirees_rings::Control).
pub type MultiplicityOptions = Options<MultiplicityStrategy>;

pub use multirees_control::strategies::SequenceStrategy;

/// A [`SequenceStrategy`] and a [`Control`](multirees_rings::Control).
pub type SequenceOptions = Options<SequenceStrategy>;
