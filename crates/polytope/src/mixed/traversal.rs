//! Walking the homotopy's tree depth first, in machine words wherever they suffice.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use multirees_rings::{BigInt, Control};

use super::homotopy::{Cell, Configurations, Homotopy, Step};
use super::number::Number;
use crate::PolytopeError;
use crate::integer::Int;

/// The steps between two looks at the clock and at the other threads.
const STEPS_IN_A_ROUND: usize = 1 << 8;
/// A walk of so many rounds is over before another thread could join.
const SHORT_WALK: usize = 8;
const ROUNDS_IN_A_REPORT: u64 = 32;

/// The cells that wait to be continued.
#[derive(Default)]
pub(super) struct Frontier {
    words: Vec<Cell<i64>>,
    wide: Vec<Cell<Int>>,
}

impl Frontier {
    pub(super) fn at_root(configurations: &Configurations) -> Self {
        Self { words: Vec::new(), wide: vec![configurations.root()] }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty() && self.wide.is_empty()
    }

    /// Gives up every other cell. Those at the bottom have the largest subtrees, so both get some.
    fn split(&mut self) -> Self {
        fn every_other<T>(stack: &mut Vec<T>) -> Vec<T> {
            let mut parity = [false, true].into_iter().cycle();
            stack.extract_if(.., |_| parity.next() == Some(true)).collect()
        }
        Self { words: every_other(&mut self.words), wide: every_other(&mut self.wide) }
    }
}

pub(super) struct Walker<'a> {
    limit: i64,
    words: Option<Homotopy<'a, i64>>,
    wide: Homotopy<'a, Int>,
}

impl<'a> Walker<'a> {
    pub(super) fn new(configurations: &'a Configurations) -> Self {
        let wide = Homotopy::new(configurations).expect("unbounded integers hold every point");
        Self { limit: configurations.limit, words: Homotopy::new(configurations), wide }
    }

    /// Takes up to so many steps, and passes the bases, tips and volume of each final cell to `visit`.
    pub(super) fn advance(
        &mut self,
        frontier: &mut Frontier,
        steps: usize,
        mut visit: impl FnMut(&[u32], &[u32], Int),
    ) {
        for _ in 0..steps {
            let wide = match (frontier.words.pop(), &mut self.words) {
                (Some(cell), Some(homotopy)) => {
                    let step = homotopy.step(&cell, &mut frontier.words);
                    if let Step::Final = step {
                        visit(&cell.bases, &cell.tips, cell.volume.to_int());
                    }
                    let promoted = matches!(step, Step::Overflow).then(|| cell.convert(self.limit));
                    homotopy.spare.push(cell);
                    let Some(promoted) = promoted else { continue };
                    promoted
                }
                _ => frontier.wide.pop(),
            };
            let (Some(cell), mut successors) = (wide, Vec::new()) else { return };
            if let Step::Final = self.wide.step(&cell, &mut successors) {
                visit(&cell.bases, &cell.tips, cell.volume);
            }
            for next in successors {
                match next.convert(self.limit).filter(|_| self.words.is_some()) {
                    Some(small) => frontier.words.push(small),
                    None => frontier.wide.push(next),
                }
            }
        }
    }
}

/// The sum of the volumes of all mixed cells.
pub(super) fn total_volume(
    configurations: &Configurations,
    control: &Control,
) -> Result<BigInt, PolytopeError> {
    let (mut walker, mut frontier) =
        (Walker::new(configurations), Frontier::at_root(configurations));
    let mut sum = Int::ZERO;
    for _ in 0..SHORT_WALK {
        control.check()?;
        walker.advance(&mut frontier, STEPS_IN_A_ROUND, |_, _, volume| sum += &volume);
        if frontier.is_empty() {
            return Ok(sum.into());
        }
    }
    let (team, first) = (Team::new(configurations, frontier, control), Ok(BigInt::from(sum)));
    control.map(vec![(); control.threads()], |()| team.work()).into_iter().chain([first]).sum()
}

/// Threads that split their frontiers whenever there are fewer of those than of them.
struct Team<'a> {
    configurations: &'a Configurations,
    control: &'a Control,
    offers: Mutex<Vec<(Frontier, Arc<()>)>>,
    /// Each unfinished frontier goes with a clone, so the count stays right after a panic.
    ticket: Arc<()>,
    rounds: AtomicU64,
}

impl<'a> Team<'a> {
    fn new(configurations: &'a Configurations, frontier: Frontier, control: &'a Control) -> Self {
        let (ticket, rounds) = (Arc::new(()), AtomicU64::new(SHORT_WALK as u64));
        let offers = Mutex::new(vec![(frontier, ticket.clone())]);
        Self { configurations, control, offers, ticket, rounds }
    }

    fn offers(&self) -> MutexGuard<'_, Vec<(Frontier, Arc<()>)>> {
        self.offers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn unfinished(&self) -> usize {
        Arc::strong_count(&self.ticket) - 1
    }

    /// One thread's part of the sum.
    fn work(&self) -> Result<BigInt, PolytopeError> {
        let (mut walker, mut sum) = (None, Int::ZERO);
        while self.unfinished() > 0 {
            let Some((mut frontier, _ticket)) = self.offers().pop() else {
                // The next offer is a round away, which is less than waking up takes.
                std::thread::yield_now();
                continue;
            };
            let walker = walker.get_or_insert_with(|| Walker::new(self.configurations));
            while !frontier.is_empty() {
                self.control.check()?;
                self.share(&mut frontier);
                walker.advance(&mut frontier, STEPS_IN_A_ROUND, |_, _, volume| sum += &volume);
                let rounds = self.rounds.fetch_add(1, Ordering::Relaxed);
                if rounds.is_multiple_of(ROUNDS_IN_A_REPORT) {
                    self.control.report("mixed cells: steps", rounds * STEPS_IN_A_ROUND as u64);
                }
            }
        }
        Ok(sum.into())
    }

    fn share(&self, frontier: &mut Frontier) {
        if self.unfinished() < self.control.threads() {
            let half = Some(frontier.split()).filter(|half| !half.is_empty());
            self.offers().extend(half.map(|half| (half, self.ticket.clone())));
        }
    }
}
