//! What an ideal has learnt about its preimage in the polynomial ring.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_rings::Ring;

use crate::basis::GroebnerBasis;
use crate::options::{GroebnerOptions, GroebnerStrategy};

/// A value that is computed once, or twice if the first time was without proof.
pub(super) struct Cache<T>(Mutex<Option<(T, bool)>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T: Clone> Cache<T> {
    fn entry(&self) -> Option<(T, bool)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The value, unless the options name a strategy, or ask for a proof that it lacks.
    pub(super) fn get(&self, options: &GroebnerOptions) -> Option<T> {
        let (value, is_proved) = self.entry()?;
        let serves = options.strategy == GroebnerStrategy::Automatic
            && (is_proved || !options.control.certify());
        serves.then_some(value)
    }

    /// Keeps a value that was computed with these options, and returns it.
    pub(super) fn set(&self, value: T, options: &GroebnerOptions) -> T {
        let mut entry = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if entry.is_none() || options.control.certify() {
            *entry = Some((value.clone(), options.control.certify()));
        }
        value
    }
}

/// The basis of a part of an ideal, and generators for the rest.
#[derive(Clone)]
pub(super) struct PartialBasis<R: Ring> {
    pub(super) basis: GroebnerBasis<R>,
    pub(super) rest: Arc<[Polynomial<R>]>,
}

pub(super) struct Knowledge<R: Ring> {
    pub(super) basis: Cache<GroebnerBasis<R>>,
    /// For a sum, what a summand knew.
    pub(super) partial: Cache<PartialBasis<R>>,
    /// The leading monomials in the ring's order, and in the order that is cheapest.
    pub(super) leads: Cache<MonomialIdeal>,
    pub(super) cheapest_leads: Cache<MonomialIdeal>,
    /// Whether it is known to be a lattice ideal.
    pub(super) is_lattice: AtomicBool,
}

impl<R: Ring> Knowledge<R> {
    pub(super) fn none() -> Self {
        Self {
            basis: Cache::default(),
            partial: Cache::default(),
            leads: Cache::default(),
            cheapest_leads: Cache::default(),
            is_lattice: AtomicBool::new(false),
        }
    }

    /// What is known of the sum with the ideal of `generators`, or `None` if nothing is.
    pub(super) fn of_sum(&self, generators: &[Polynomial<R>]) -> Option<Self> {
        let whole = self
            .basis
            .entry()
            .map(|(basis, is_proved)| (PartialBasis { basis, rest: [].into() }, is_proved));
        let (PartialBasis { basis, rest }, is_proved) = whole.or_else(|| self.partial.entry())?;
        let partial = PartialBasis { basis, rest: [&rest, generators].concat().into() };
        Some(Self { partial: Cache(Mutex::new(Some((partial, is_proved)))), ..Self::none() })
    }
}
