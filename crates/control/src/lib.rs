#![doc = include_str!("../README.md")]

mod competition;
mod control;
mod limits;
mod schedule;
mod scope;
mod statistics;
mod tuning;
mod workers;

pub use competition::{Competition, Meter, Share, Verdict};
pub use control::{Control, Progress, Seeded};
pub use limits::{Cancellation, Interrupted, Limit};
pub use scope::checkpoint;
pub use statistics::Statistics;
