//! How generic functions reach code that the library's crates have compiled already.
//!
//! Rust compiles a generic function again in every crate that uses it, which would make each rebuild
//! of a user's program take a minute. So an entry point only asks its ring, by [`Ring::choose`], for
//! a function pointer. Q, Z/p and the run-time field answer with a copy that the entry point's own
//! crate has compiled. Any other ring answers with the generic code.
//!
//! Neither users nor rings of their own need anything here.

#[cfg(doc)]
use crate::Ring;
use crate::{DynField, PrimeField, Rationals};

/// A generic function, for the ring `R`.
pub trait Function<R> {
    /// The type of a pointer to it.
    type Pointer;

    /// The function, compiled by whichever crate asks for it.
    fn generic() -> Self::Pointer;
}

/// A generic function whose crate has compiled it for the most common fields. These methods must not
/// be inlined.
pub trait Precompiled: Function<Rationals> + Function<PrimeField> + Function<DynField> {
    /// The copy for Q.
    fn for_rationals() -> <Self as Function<Rationals>>::Pointer;

    /// The copy for Z/p.
    fn for_prime_field() -> <Self as Function<PrimeField>>::Pointer;

    /// The copy for the field that is chosen at run time.
    fn for_dyn_field() -> <Self as Function<DynField>>::Pointer;
}
