#![doc = include_str!("../README.md")]

mod control;
mod interruption;
mod seats;
mod statistics;
mod workers;

pub use control::{Control, Progress, Seeded};
pub use interruption::{Cancellation, Interrupted, checkpoint};
pub use statistics::Statistics;
