//! Two routes to the same number, when nothing tells which is faster.

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_rings::{Control, Limit};

use crate::tuning::{HEAD_START, IMMEDIATE};
use crate::{MultiplicityError, Result};

/// How the time is shared between an exact route, which starts, and general elements.
#[derive(Clone, Copy)]
pub(crate) enum Favourite {
    /// The exact route is often immediate. If it is not, general elements are much the faster.
    GeneralByFar,
    General,
    Exact,
}

/// A route that meets a size limit, or cannot find general elements, leaves the work to the other.
pub(crate) fn verdict<T>(result: Result<T>) -> Verdict<Result<T>> {
    match &result {
        Err(MultiplicityError::Degenerate | MultiplicityError::FieldTooSmall) => {
            Verdict::Withdrawn(result)
        }
        Err(error)
            if error.is_failure() && !matches!(error.limit(), Some(Limit::Interrupted(_))) =>
        {
            Verdict::Withdrawn(result)
        }
        _ => Verdict::Decided(result),
    }
}

pub(crate) fn exact_or_general<T: Send + 'static>(
    favourite: Favourite,
    control: &Control,
    exact: &dyn Fn() -> Result<T>,
    general: Box<dyn FnOnce() -> Result<T> + Send>,
) -> Result<T> {
    let favoured = Share::equal().with_head_start(HEAD_START);
    let (exact_share, general_share) = match favourite {
        Favourite::GeneralByFar => (Share::trial(IMMEDIATE), Share::equal()),
        Favourite::General => (Share::equal().with_head_start(IMMEDIATE), favoured),
        Favourite::Exact => (favoured, Share::equal()),
    };
    Competition::new(control, Meter::Time)
        .rival("multiplicities by general elements", general_share, move || verdict(general()))
        .run("multiplicities by Hilbert series", exact_share, || verdict(exact()))
}

#[cfg(test)]
mod tests {
    use multirees_groebner::GroebnerError;

    use super::*;

    fn endless() -> Result<u8> {
        loop {
            multirees_rings::checkpoint(1000);
        }
    }

    #[test]
    fn a_size_limit_ends_one_route_and_a_refusal_both() {
        let too_large = || Err(GroebnerError::TooLarge("a matrix").into());
        let refusal = || Err(MultiplicityError::NotPrimary);
        for favourite in [Favourite::GeneralByFar, Favourite::General, Favourite::Exact] {
            let run = |exact: &dyn Fn() -> _, general: fn() -> _| {
                exact_or_general(favourite, &Control::new(), exact, Box::new(general))
            };
            assert_eq!(run(&too_large, || Ok(7)), Ok(7));
            assert_eq!(run(&too_large, too_large), too_large());
            assert_eq!(run(&endless, refusal), refusal());
        }
    }
}
