//! Invariants that the higher layers store with an ideal, one of each type.

use std::any::Any;
use std::sync::{Mutex, MutexGuard, PoisonError};

use multirees_rings::{Control, Ring};

use crate::Ideal;

/// A value, and whether it is proved.
type Entry = (Box<dyn Any + Send>, bool);

#[derive(Default)]
pub(super) struct Memo(Mutex<Vec<Entry>>);

impl Memo {
    fn entries(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<R: Ring> Ideal<R> {
    /// The invariant of type `T` that was [remembered](Self::remembered), unless `control` asks for a
    /// proof that it lacks.
    pub fn recalled<T: Any + Clone>(&self, control: &Control) -> Option<T> {
        let entries = self.memo.entries();
        entries
            .iter()
            .filter(|(_, proved)| *proved || !control.certify())
            .find_map(|(value, _)| value.downcast_ref().cloned())
    }

    /// An invariant that is computed once and then kept with the ideal and its clones. There is one for
    /// each type `T`, so use a type of your own.
    ///
    /// # Errors
    /// Those of `compute`.
    pub fn remembered<T: Any + Clone + Send, E>(
        &self,
        control: &Control,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        if let Some(value) = self.recalled(control) {
            return Ok(value);
        }
        let value = compute()?;
        self.memo.entries().push((Box::new(value.clone()), control.certify()));
        Ok(value)
    }
}
