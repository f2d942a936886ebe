//! How a ring tells the algorithms that it is one of those that they have kernels for.

use std::fmt;

use crate::Ring;

/// An identification of a ring `R` with one of the library's own rings `S`.
///
/// A ring returns one from a hook such as [`Ring::as_prime_field`]. Algorithms then convert their
/// input once, run the kernels for `S`, and convert the result back.
pub struct Isomorphism<'a, R: Ring, S: Ring> {
    source: &'a R,
    target: S,
    forward: fn(&R, &S, &R::Element) -> S::Element,
    backward: fn(&R, &S, S::Element) -> R::Element,
}

impl<'a, R: Ring, S: Ring> Isomorphism<'a, R, S> {
    /// The isomorphism given by two ring maps that are inverse to each other. Each gets both rings.
    #[inline]
    pub fn new(
        source: &'a R,
        target: S,
        forward: fn(&R, &S, &R::Element) -> S::Element,
        backward: fn(&R, &S, S::Element) -> R::Element,
    ) -> Self {
        Self { source, target, forward, backward }
    }

    /// The library's ring.
    #[inline]
    pub fn target(&self) -> &S {
        &self.target
    }

    /// The image of `a` in the library's ring.
    #[inline]
    pub fn image(&self, a: &R::Element) -> S::Element {
        (self.forward)(self.source, &self.target, a)
    }

    /// The element whose image is `b`.
    #[inline]
    pub fn preimage(&self, b: S::Element) -> R::Element {
        (self.backward)(self.source, &self.target, b)
    }
}

impl<'a, R: Ring> Isomorphism<'a, R, R> {
    #[inline]
    pub(crate) fn identity(ring: &'a R) -> Self {
        Self::new(ring, ring.clone(), |_, _, a| a.clone(), |_, _, a| a)
    }
}

impl<R: Ring, S: Ring> fmt::Debug for Isomorphism<'_, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Isomorphism({} -> {})", self.source, self.target)
    }
}
