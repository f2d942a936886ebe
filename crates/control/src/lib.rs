#![doc = include_str!("../README.md")]

mod competition;
mod control;
mod limits;
mod options;
mod schedule;
mod scope;
mod statistics;
pub mod strategies;
mod tuning;
mod workers;

pub use competition::{Competition, Meter, Share, Verdict};
pub use control::{Control, Progress, Seeded};
pub use limits::{Cancellation, Interrupted, Limit};
pub use options::Options;
pub use scope::checkpoint;
pub use statistics::Statistics;
