//! Values that are worked out when they are first asked for, and then kept.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A value that follows from the other fields of its owner, so comparisons ignore it. Clones share it.
#[derive(Clone)]
pub(crate) struct Memo<T>(Arc<OnceLock<T>>);

impl<T> Memo<T> {
    pub(crate) fn new() -> Self {
        Self(Arc::new(OnceLock::new()))
    }

    pub(crate) fn get(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(compute)
    }
}

impl<T> PartialEq for Memo<T> {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl<T> Eq for Memo<T> {}

impl<T> fmt::Debug for Memo<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The entries of a [`Recent`] list.
const MOST_KEPT: usize = 32;

/// The latest values of a function that takes milliseconds, shared by all threads.
pub(crate) type Recent<K, V> = Mutex<Vec<(K, V)>>;

/// The value for `key`. A failure to build it is not remembered.
pub(crate) fn recall<K: PartialEq, V: Clone>(
    recent: &Recent<K, V>,
    key: K,
    build: impl FnOnce() -> Option<V>,
) -> Option<V> {
    let lock = || recent.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, value)) = lock().iter().find(|(known, _)| *known == key) {
        return Some(value.clone());
    }
    // Without the lock, so that a deadline can end it and other threads need not wait.
    let value = build()?;
    let mut entries = lock();
    entries.truncate(MOST_KEPT - 1);
    entries.insert(0, (key, value.clone()));
    Some(value)
}
