//! Running two routes in turn, or side by side, when nothing tells which is faster. Either can be
//! slower than the other by orders of magnitude, so a constant factor is a small price. The answer
//! is the same.

use std::time::{Duration, Instant};

use multirees_groebner::GroebnerError;
use multirees_rings::{Cancellation, Control};

use crate::{MultiplicityError, Result};

const GLANCE: Duration = Duration::from_millis(2);
const FIRST_TURN: Duration = Duration::from_millis(100);
const GROWTH: u32 = 4;
/// Side by side, turns are so many times longer. They still end, as the spare thread may be gone.
const PATIENCE: u32 = 64;

pub(crate) type Route<'a, T> = &'a (dyn Fn(&Control) -> Result<T> + Sync);

/// `None` if the route was interrupted.
fn run_for<T>(turn: Duration, route: Route<'_, T>, control: &Control) -> Option<Result<T>> {
    let deadline = control.deadline().into_iter().chain(Instant::now().checked_add(turn)).min();
    let control = &deadline.into_iter().fold(control.clone(), Control::with_deadline);
    match control.run(|| route(control)).unwrap_or_else(|cause| Err(cause.into())) {
        Err(MultiplicityError::Groebner(GroebnerError::Interrupted(_))) => None,
        result => Some(result),
    }
}

/// The answer of a route that is either immediate or slow, if it is immediate.
pub(crate) fn at_a_glance<T>(control: &Control, route: Route<'_, T>) -> Option<T> {
    run_for(GLANCE, route, &control.parallel_if(false))?.ok()
}

/// The result, unless its route met a limit that the `other` may not have.
pub(crate) fn or_by<T>(result: Result<T>, other: Route<'_, T>, control: &Control) -> Result<T> {
    match result {
        Err(error)
            if error.is_failure()
                || matches!(
                    error,
                    MultiplicityError::Degenerate | MultiplicityError::FieldTooSmall
                ) =>
        {
            control.check()?;
            other(control)
        }
        result => result,
    }
}

pub(crate) fn first_to_finish<T: Send>(control: &Control, routes: [Route<'_, T>; 2]) -> Result<T> {
    let run = |index: usize, turn, control: &Control| {
        run_for(turn, routes[index], control).map(|result| (index, result))
    };
    let side_by_side = |turn| {
        let finished = Cancellation::new();
        let control = &control.clone().also_cancelled_by(&finished);
        let run = |index| run(index, turn, control).inspect(|_| finished.cancel());
        control.map(vec![0, 1], run).into_iter().flatten().min_by_key(|(_, result)| result.is_err())
    };
    let mut turn = FIRST_TURN;
    loop {
        let ended = if control.idle_threads() == 0 {
            (0..2).find_map(|index| run(index, turn, control))
        } else {
            // Easy input is over in the first turn, and must not pay for a rival.
            run(0, FIRST_TURN, control).or_else(|| side_by_side(turn.saturating_mul(PATIENCE)))
        };
        if let Some((index, result)) = ended {
            return or_by(result, routes[1 - index], control);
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
    fn a_glance_gives_an_answer_or_nothing() {
        let control = &Control::new();
        assert_eq!(at_a_glance(control, &|_| Ok(7)), Some(7));
        assert_eq!(at_a_glance(control, &endless), None);
        assert_eq!(at_a_glance::<u8>(control, &|_| Err(MultiplicityError::DimensionZero)), None);
    }

    #[test]
    fn a_size_limit_ends_one_route_and_a_refusal_both() {
        let too_large = |_: &Control| Err(GroebnerError::TooLarge("a matrix").into());
        let refusal = |_: &Control| Err(MultiplicityError::NotPrimary);
        for control in &[1, 2].map(|threads| Control::new().with_threads(threads)) {
            assert_eq!(first_to_finish(control, [&too_large, &|_| Ok(7)]), Ok(7));
            assert_eq!(first_to_finish(control, [&too_large, &too_large]), too_large(control));
            assert_eq!(first_to_finish(control, [&endless, &refusal]), refusal(control));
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
