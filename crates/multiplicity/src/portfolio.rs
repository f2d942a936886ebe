//! Running two routes in turn, or side by side, when nothing tells which is faster. Either can be
//! slower than the other by orders of magnitude, so a constant factor is a small price. The answer
//! is the same.

use std::time::{Duration, Instant};

use multirees_groebner::GroebnerError;
use multirees_rings::{Cancellation, Control};

use crate::{MultiplicityError, Result};

const FIRST_TURN: Duration = Duration::from_millis(100);
const GROWTH: u32 = 4;
/// Side by side, turns are so many times longer. They still end, as the spare thread may be gone.
const PATIENCE: u32 = 64;

pub(crate) type Route<'a, T> = &'a (dyn Fn(&Control) -> Result<T> + Sync);

/// `None` if the route was interrupted.
fn run_for<T>(turn: Duration, route: Route<'_, T>, control: &Control) -> Option<Result<T>> {
    let deadline = control.deadline().into_iter().chain(Instant::now().checked_add(turn)).min();
    match route(&deadline.into_iter().fold(control.clone(), Control::with_deadline)) {
        Err(MultiplicityError::Groebner(GroebnerError::Interrupted(_))) => None,
        result => Some(result),
    }
}

fn side_by_side<T: Send>(
    turn: Duration,
    routes: [Route<'_, T>; 2],
    control: &Control,
) -> Option<Result<T>> {
    let finished = Cancellation::new();
    let control = &control.clone().also_cancelled_by(&finished);
    let run = |route| run_for(turn, route, control).inspect(|_| finished.cancel());
    control.map(routes.into(), run).into_iter().flatten().min_by_key(Result::is_err)
}

pub(crate) fn first_to_finish<T: Send>(control: &Control, routes: [Route<'_, T>; 2]) -> Result<T> {
    let mut turn = FIRST_TURN;
    loop {
        let result = if control.idle_threads() == 0 {
            routes.iter().find_map(|route| run_for(turn, route, control))
        } else {
            // Easy input is over in the first turn, and must not pay for a rival.
            run_for(FIRST_TURN, routes[0], control)
                .or_else(|| side_by_side(turn.saturating_mul(PATIENCE), routes, control))
        };
        if let Some(result) = result {
            return result;
        }
        control.check()?;
        turn = turn.saturating_mul(GROWTH);
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Interrupted;

    use super::*;

    fn endless(control: &Control) -> Result<u8> {
        loop {
            control.check()?;
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    #[test]
    fn the_route_that_ends_decides() {
        for control in [1, 2].map(|threads| Control::new().with_threads(threads)) {
            assert_eq!(first_to_finish(&control, [&endless, &|_| Ok(7)]), Ok(7));
            assert_eq!(first_to_finish(&control, [&|_| Ok(7), &endless]), Ok(7));
            let hurried = control.with_timeout(Duration::from_millis(30));
            let stopped = first_to_finish(&hurried, [&endless, &endless]);
            assert_eq!(stopped, Err(Interrupted::Deadline.into()));
        }
    }
}
