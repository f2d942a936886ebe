//! A facet of a cone.

use crate::integer::Vector;

#[derive(Clone, Debug, Default)]
pub(crate) struct Facet {
    /// Primitive, and nonnegative on the cone.
    pub(crate) normal: Vector,
    /// The generators on it, in increasing order.
    pub(crate) generators: Vec<u32>,
    /// The facets that meet it in a ridge.
    pub(crate) neighbours: Vec<u32>,
}
