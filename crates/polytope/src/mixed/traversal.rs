//! Walking the homotopy's tree depth first, in machine words wherever they suffice.

use multirees_rings::{BigInt, Control};

use super::homotopy::{Cell, Configurations, Homotopy, Step};
use super::number::Number;
use crate::PolytopeError;
use crate::integer::Int;

/// The steps between two looks at the clock, and between two dealings of work to the threads.
pub(super) const STEPS_IN_A_ROUND: usize = 1 << 13;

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

    /// Takes one round of steps, and passes the bases, tips and volume of each final cell to `visit`.
    pub(super) fn advance(
        &mut self,
        frontier: &mut Frontier,
        mut visit: impl FnMut(&[u32], &[u32], Int),
    ) {
        for _ in 0..STEPS_IN_A_ROUND {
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
    let mut workers =
        vec![(Walker::new(configurations), Frontier::at_root(configurations), Int::ZERO)];
    for round in 1.. {
        control.check()?;
        control.map(workers.iter_mut().collect(), |(walker, frontier, sum)| {
            walker.advance(frontier, |_, _, volume| *sum += &volume)
        });
        if workers.iter().all(|(_, frontier, _)| frontier.is_empty()) {
            break;
        }
        control.report("mixed cells: steps", round * STEPS_IN_A_ROUND as u64);
        workers.resize_with(control.threads(), || {
            (Walker::new(configurations), Frontier::default(), Int::ZERO)
        });
        share(&mut Vec::from_iter(workers.iter_mut().map(|(_, frontier, _)| &mut frontier.words)));
        share(&mut Vec::from_iter(workers.iter_mut().map(|(_, frontier, _)| &mut frontier.wide)));
    }
    Ok(workers.into_iter().map(|(.., sum)| BigInt::from(sum)).sum())
}

/// Evens out the stacks. The cells at the bottom have the largest subtrees, so each gets some.
fn share<T>(stacks: &mut [&mut Vec<T>]) {
    let mut cells: Vec<_> =
        stacks.iter_mut().flat_map(|stack| stack.drain(..).enumerate()).collect();
    cells.sort_by_key(|(depth, _)| *depth);
    let count = stacks.len();
    cells.into_iter().enumerate().for_each(|(i, (_, cell))| stacks[i % count].push(cell));
}
