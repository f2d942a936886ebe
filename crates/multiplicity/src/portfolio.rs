//! Running two routes in turn when nothing tells which is faster. Either can be slower than the
//! other by orders of magnitude, so a constant factor is a small price. The answer is the same.

use std::time::{Duration, Instant};

use multirees_groebner::GroebnerError;
use multirees_rings::{Control, Interrupted};

use crate::{MultiplicityError, Result};

const FIRST_TURN: Duration = Duration::from_millis(100);
const GROWTH: u32 = 4;

pub(crate) type Route<'a, T> = &'a dyn Fn(&Control) -> Result<T>;

pub(crate) fn first_to_finish<T>(control: &Control, routes: [Route<'_, T>; 2]) -> Result<T> {
    let mut turn = FIRST_TURN;
    loop {
        for route in routes {
            let deadline =
                control.deadline().into_iter().chain(Instant::now().checked_add(turn)).min();
            match route(&deadline.into_iter().fold(control.clone(), Control::with_deadline)) {
                Err(MultiplicityError::Groebner(GroebnerError::Interrupted(
                    Interrupted::Deadline,
                ))) => control.check()?,
                result => return result,
            }
        }
        turn = turn.saturating_mul(GROWTH);
    }
}
