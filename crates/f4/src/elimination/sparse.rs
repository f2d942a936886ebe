//! Elimination one row at a time, over any field. The pivots reduce rows on all threads, and the
//! new rows on one.

use multirees_rings::Random;

use super::eliminator::Eliminator;
use super::{Arithmetic, Demand, Echelon, Task};
use crate::f4::{NewRow, Stop};

/// From so many entries on, several threads reduce rows by the pivots.
const PARALLEL_WEIGHT: usize = 1 << 14;
const LARGEST_SHARE: usize = 16;

pub(super) fn eliminate<A: Arithmetic>(
    arithmetic: &A,
    task: &Task<'_, A::Coefficient>,
) -> Result<Echelon<A::Coefficient>, Stop> {
    if task.demand == Demand::Tails {
        return Ok(Echelon { rows: tails(arithmetic, task)?, sources: Vec::new() });
    }
    let (own, mut sources, mut source) = (&task.matrix.rows, Vec::new(), 0);
    let load = |eliminator: &mut Eliminator<'_, A>, i: usize| eliminator.load(&own[i]);
    let rows = span(arithmetic, task, own.len(), share(task), load, |is_new| {
        sources.extend(is_new.then_some(source));
        source += 1;
        true
    })?;
    Ok(Echelon { rows, sources })
}

/// The span of the rows from random combinations of them, until `patience` in a row vanish.
pub(super) fn eliminate_combinations<A: Arithmetic>(
    arithmetic: &A,
    task: &Task<'_, A::Coefficient>,
    patience: usize,
    draw: impl Fn(&mut Random) -> A::Coefficient + Sync,
) -> Result<Echelon<A::Coefficient>, Stop> {
    let load = |eliminator: &mut Eliminator<'_, A>, i: usize| {
        let mut random = task.random(i);
        for row in &task.matrix.rows {
            let (factor, (lead, tail)) = (draw(&mut random), task.coefficients(row).split_at(1));
            eliminator.add(0, &[row.lead], &[(factor.clone(), lead)]);
            eliminator.add(0, task.matrix.list(row.tail), &[(factor, tail)]);
        }
    };
    task.skip(task.matrix.rows.len());
    let mut vanished = 0;
    let rows = span(arithmetic, task, usize::MAX, 1, load, |is_new| {
        vanished = if is_new { 0 } else { vanished + 1 };
        vanished < patience
    })?;
    Ok(Echelon { rows, sources: Vec::new() })
}

/// The rows that a thread takes at a time.
fn share<C>(task: &Task<'_, C>) -> usize {
    (task.matrix.rows.len() / 32).clamp(1, LARGEST_SHARE)
}

fn deserves_threads<C>(task: &Task<'_, C>) -> bool {
    task.matrix.weight() >= PARALLEL_WEIGHT && task.control.idle_threads() > 0
}

/// Makes rows 0 to `count - 1` on several threads, and consumes them in order until that says stop.
fn each_row<'a, A: Arithmetic>(
    arithmetic: &'a A,
    task: &'a Task<'a, A::Coefficient>,
    count: usize,
    share: usize,
    make: impl Fn(&mut Eliminator<'a, A>, usize) -> Result<NewRow<A::Coefficient>, Stop> + Sync,
    mut consume: impl FnMut(NewRow<A::Coefficient>) -> Result<bool, Stop> + Send,
) -> Result<(), Stop> {
    let produce = |state: &mut Option<_>, index: usize| {
        let eliminator = state.get_or_insert_with(|| Eliminator::new(arithmetic, task));
        let rows = (index * share..count).take(share).map(|i| make(eliminator, i));
        // An error leaves the sums as they were at that moment.
        rows.collect::<Result<Vec<_>, _>>().inspect_err(|_| *state = None)
    };
    let mut outcome = Ok(true);
    task.control.pipeline(count.div_ceil(share), produce, |rows| {
        outcome = rows.and_then(|rows| {
            rows.into_iter().try_fold(true, |goes_on, row| Ok(goes_on && consume(row)?))
        });
        matches!(outcome, Ok(true))
    });
    outcome.map(drop)
}

fn tails<A: Arithmetic>(
    arithmetic: &A,
    task: &Task<'_, A::Coefficient>,
) -> Result<Vec<NewRow<A::Coefficient>>, Stop> {
    let own = &task.matrix.rows;
    if !deserves_threads(task) {
        let mut eliminator = Eliminator::new(arithmetic, task);
        return own.iter().map(|row| eliminator.reduce_tail(row)).collect();
    }
    let mut rows = Vec::new();
    let make = |eliminator: &mut Eliminator<'_, A>, i: usize| eliminator.reduce_tail(&own[i]);
    each_row(arithmetic, task, own.len(), share(task), make, |row| {
        rows.push(row);
        Ok(true)
    })?;
    Ok(rows)
}

/// The reduced echelon form of the rows that `load` puts into the sums. `goes_on` is told for each
/// whether it was independent.
fn span<A: Arithmetic>(
    arithmetic: &A,
    task: &Task<'_, A::Coefficient>,
    count: usize,
    share: usize,
    load: impl Fn(&mut Eliminator<'_, A>, usize) + Sync,
    mut goes_on: impl FnMut(bool) -> bool + Send,
) -> Result<Vec<NewRow<A::Coefficient>>, Stop> {
    let (mut eliminator, mut rows) = (Eliminator::new(arithmetic, task), Vec::new());
    if deserves_threads(task) {
        let by_pivots = |own: &mut Eliminator<'_, A>, i| {
            load(own, i);
            own.reduce(0, Vec::new(), &[])
        };
        let offset = task.matrix.pivots.len();
        each_row(arithmetic, task, count, share, by_pivots, |row| {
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
