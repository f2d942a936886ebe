//! Numbered tasks shared among threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use multirees_rings::Control;

use crate::PolytopeError;

/// Does tasks 0 to `count - 1`. Each thread works on a state of its own, and these are returned.
/// The first error ends all.
pub(crate) fn share<S: Send>(
    count: usize,
    control: &Control,
    start: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, usize) -> Result<(), PolytopeError> + Sync,
) -> Result<Vec<S>, PolytopeError> {
    let (next, threads) = (AtomicUsize::new(0), control.threads().min(count).max(1));
    // Tasks with close numbers have much in common, so a thread takes several.
    let batch = (count / (32 * threads)).clamp(1, 256);
    let worker = |()| {
        let mut state = start();
        loop {
            let first = next.fetch_add(batch, Ordering::Relaxed);
            if first >= count {
                return Ok(state);
            }
            control.check()?;
            let done =
                (first..count.min(first + batch)).try_for_each(|task| work(&mut state, task));
            done.inspect_err(|_| next.store(count, Ordering::Relaxed))?;
        }
    };
    control.map(vec![(); threads], worker).into_iter().collect()
}
