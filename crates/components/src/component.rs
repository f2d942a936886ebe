//! Primes and primary ideals, with their numbers.

use std::fmt;
use std::ops::Deref;

use multirees_groebner::Ideal;
use multirees_rings::{BigInt, Control, Field};

use crate::point::Point;
use crate::size::Size;
use crate::{ComponentError, Result};

/// An associated prime P of an ideal I of R.
#[derive(Clone, Debug)]
pub struct Component<K: Field> {
    pub(crate) prime: Ideal<K>,
    pub(crate) size: Size,
    pub(crate) length: BigInt,
}

impl<K: Field> Component<K> {
    /// The prime.
    pub fn prime(&self) -> &Ideal<K> {
        &self.prime
    }

    /// The dimension of R/P.
    pub fn dimension(&self) -> usize {
        self.size.dimension
    }

    /// The degree of the zeros of P in affine space. In dimension 0 it is that of the residue field.
    pub fn degree(&self) -> &BigInt {
        &self.size.degree
    }

    /// The length of R/I at P. For an embedded prime, it is that of the largest submodule of finite
    /// length.
    pub fn length(&self) -> &BigInt {
        &self.length
    }

    /// One of the conjugate points of a maximal ideal, over its residue field.
    ///
    /// # Errors
    /// If the dimension is positive.
    pub fn point(&self) -> Result<Point<K>> {
        self.point_with(&Control::new())
    }

    /// [`point`](Self::point) under a control.
    pub fn point_with(&self, control: &Control) -> Result<Point<K>> {
        match self.dimension() {
            0 => control.run(|| Point::new(&self.prime, self.degree(), control))?,
            dimension => Err(ComponentError::NotZeroDimensional(dimension)),
        }
    }
}

impl<K: Field> fmt::Display for Component<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { prime, size: Size { dimension, degree }, length } = self;
        write!(f, "{prime}: dimension {dimension}, degree {degree}, length {length}")
    }
}

/// A primary ideal of a decomposition. It derefs to the [`Component`] of its prime.
#[derive(Clone, Debug)]
pub struct PrimaryComponent<K: Field> {
    pub(crate) component: Component<K>,
    pub(crate) primary: Ideal<K>,
    pub(crate) is_embedded: bool,
}

impl<K: Field> PrimaryComponent<K> {
    /// The primary ideal. An embedded one is not unique.
    pub fn primary(&self) -> &Ideal<K> {
        &self.primary
    }

    /// Whether the prime contains another associated prime.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

impl<K: Field> Deref for PrimaryComponent<K> {
    type Target = Component<K>;

    fn deref(&self) -> &Component<K> {
        &self.component
    }
}

impl<K: Field> fmt::Display for PrimaryComponent<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_embedded { "embedded" } else { "isolated" };
        write!(f, "{}, {kind} at {}", self.primary, self.component)
    }
}
