//! Elimination one row at a time, over any field. The pivots reduce rows on all threads, and the
//! new rows on one.

use multirees_rings::Random;

use super::arithmetic::Arithmetic;
use super::eliminator::Eliminator;
use super::reduction::{Demand, Echelon, Reduction};
use crate::error::EngineError;
use crate::matrix::NewRow;
use crate::tuning::{MOST_ROWS_IN_A_SHARE, PARALLEL_ROWS};

pub(super) fn eliminate<A: Arithmetic>(
    arithmetic: &A,
    reduction: &Reduction<'_, A::Coefficient>,
) -> Result<Echelon<A::Coefficient>, EngineError> {
    if reduction.demand == Demand::Tails {
        return Ok(Echelon { rows: tails(arithmetic, reduction)?, sources: Vec::new() });
    }
    let (own, mut sources, mut source) = (&reduction.matrix.rows, Vec::new(), 0);
    let load = |eliminator: &mut Eliminator<'_, A>, i: usize| eliminator.load(&own[i]);
    let rows = span(arithmetic, reduction, own.len(), share(reduction), load, |is_new| {
        if is_new {
            sources.push(source);
        }
        source += 1;
        sources.len() < reduction.rank
    })?;
    Ok(Echelon { rows, sources })
}

/// The span of the rows from random combinations of them, until `needed_zeros` in a row vanish.
pub(super) fn eliminate_combinations<A: Arithmetic>(
    arithmetic: &A,
    reduction: &Reduction<'_, A::Coefficient>,
    needed_zeros: usize,
    draw: impl Fn(&mut Random) -> A::Coefficient + Sync,
) -> Result<Echelon<A::Coefficient>, EngineError> {
    let load = |eliminator: &mut Eliminator<'_, A>, i: usize| {
        let mut random = reduction.random(i);
        for row in &reduction.matrix.rows {
            let (factor, (lead, tail)) =
                (draw(&mut random), reduction.coefficients(row).split_at(1));
            eliminator.add(0, &[row.lead], &[(factor.clone(), lead)]);
            eliminator.add(0, reduction.matrix.list(row.tail), &[(factor, tail)]);
        }
    };
    reduction.skip(reduction.matrix.rows.len());
    let (mut vanished, mut found) = (0, 0);
    let rows = span(arithmetic, reduction, usize::MAX, 1, load, |is_new| {
        vanished = if is_new { 0 } else { vanished + 1 };
        found += usize::from(is_new);
        vanished < needed_zeros && found < reduction.rank
    })?;
    Ok(Echelon { rows, sources: Vec::new() })
}

/// The rows that a thread takes at a time.
fn share<C>(reduction: &Reduction<'_, C>) -> usize {
    (reduction.matrix.rows.len() / 32).clamp(1, MOST_ROWS_IN_A_SHARE)
}

fn deserves_threads<C>(reduction: &Reduction<'_, C>) -> bool {
    reduction.matrix.weight() >= PARALLEL_ROWS && reduction.control.idle_threads() > 0
}

/// Makes rows 0 to `count - 1` on several threads, and consumes them in order until that says stop.
fn each_row<'a, A: Arithmetic>(
    arithmetic: &'a A,
    reduction: &'a Reduction<'a, A::Coefficient>,
    count: usize,
    share: usize,
    make: impl Fn(&mut Eliminator<'a, A>, usize) -> Result<NewRow<A::Coefficient>, EngineError> + Sync,
    mut consume: impl FnMut(NewRow<A::Coefficient>) -> Result<bool, EngineError> + Send,
) -> Result<(), EngineError> {
    let produce = |state: &mut Option<_>, index: usize| {
        let eliminator = state.get_or_insert_with(|| Eliminator::new(arithmetic, reduction));
        let rows = (index * share..count).take(share).map(|i| make(eliminator, i));
        // An error leaves the sums as they were at that moment.
        rows.collect::<Result<Vec<_>, _>>().inspect_err(|_| *state = None)
    };
    let mut outcome = Ok(true);
    reduction.control.pipeline(count.div_ceil(share), produce, |rows| {
        outcome = rows.and_then(|rows| {
            rows.into_iter().try_fold(true, |goes_on, row| Ok(goes_on && consume(row)?))
        });
        matches!(outcome, Ok(true))
    });
    outcome.map(drop)
}

/// Consumes the remainders of the rows by the pivots in order, until that says stop.
pub(super) fn each_remainder<A: Arithmetic>(
    arithmetic: &A,
    reduction: &Reduction<'_, A::Coefficient>,
    mut consume: impl FnMut(NewRow<A::Coefficient>) -> Result<bool, EngineError> + Send,
) -> Result<(), EngineError> {
    let own = &reduction.matrix.rows;
    let remainder = |eliminator: &mut Eliminator<'_, A>, i: usize| {
        eliminator.load(&own[i]);
        eliminator.reduce(0, Vec::new(), &[])
    };
    if deserves_threads(reduction) {
        return each_row(arithmetic, reduction, own.len(), share(reduction), remainder, consume);
    }
    let mut eliminator = Eliminator::new(arithmetic, reduction);
    for i in 0..own.len() {
        if !consume(remainder(&mut eliminator, i)?)? {
            break;
        }
    }
    Ok(())
}

fn tails<A: Arithmetic>(
    arithmetic: &A,
    reduction: &Reduction<'_, A::Coefficient>,
) -> Result<Vec<NewRow<A::Coefficient>>, EngineError> {
    let own = &reduction.matrix.rows;
    if !deserves_threads(reduction) {
        let mut eliminator = Eliminator::new(arithmetic, reduction);
        return own.iter().map(|row| eliminator.reduce_tail(row)).collect();
    }
    let mut rows = Vec::new();
    let make = |eliminator: &mut Eliminator<'_, A>, i: usize| eliminator.reduce_tail(&own[i]);
    each_row(arithmetic, reduction, own.len(), share(reduction), make, |row| {
        rows.push(row);
        Ok(true)
    })?;
    Ok(rows)
}

/// The reduced echelon form of the rows that `load` puts into the sums. `goes_on` is told for each
/// whether it was independent.
fn span<A: Arithmetic>(
    arithmetic: &A,
    reduction: &Reduction<'_, A::Coefficient>,
    count: usize,
    share: usize,
    load: impl Fn(&mut Eliminator<'_, A>, usize) + Sync,
    mut goes_on: impl FnMut(bool) -> bool + Send,
) -> Result<Vec<NewRow<A::Coefficient>>, EngineError> {
    let (mut eliminator, mut rows) = (Eliminator::new(arithmetic, reduction), Vec::new());
    if deserves_threads(reduction) {
        let by_pivots = |own: &mut Eliminator<'_, A>, i| {
            load(own, i);
            own.reduce(0, Vec::new(), &[])
        };
        let offset = reduction.matrix.pivots.len();
        each_row(arithmetic, reduction, count, share, by_pivots, |row| {
            eliminator.set(offset, &row.columns, &row.coefficients);
            let is_new = !row.columns.is_empty() && eliminator.insert(offset, &mut rows)?;
            Ok(goes_on(is_new))
        })?;
    } else {
        for i in 0..count {
            load(&mut eliminator, i);
            if !goes_on(eliminator.insert(0, &mut rows)?) {
                break;
            }
        }
    }
    eliminator.back_substitute(&mut rows)?;
    Ok(rows)
}
