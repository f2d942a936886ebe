//! One degree of a graded dual space.
//!
//! A piece holds its functionals' values on the [layer](Layer) only, which are the normal forms of
//! those monomials.

use multirees_poly::Monomial;
use multirees_rings::Field;

use crate::Terms;
use crate::layer::Layer;
use crate::row::{Accumulator, Row};

#[derive(Debug)]
pub(super) struct Piece<K: Field> {
    pub(super) layer: Layer,
    pub(super) forms: Vec<Row<K::Element>>,
    /// In a sum of images, for each space and standard monomial b, its functionals' values on g b.
    pub(super) images: Vec<Vec<Row<K::Element>>>,
}

impl<K: Field> Piece<K> {
    /// The product of a variable with a normal form of the degree below.
    pub(super) fn times(
        &self,
        sum: &mut Accumulator<'_, K>,
        form: &Row<K::Element>,
        variable: usize,
    ) -> Row<K::Element> {
        sum.set_width(self.layer.standard.len());
        sum.product(form, |j| &self.forms[self.layer.products[variable][j] as usize])
    }

    /// A monomial minus its normal form.
    pub(super) fn relation(
        &self,
        field: &K,
        monomial: &Monomial,
        form: &Row<K::Element>,
    ) -> Terms<K::Element> {
        let mut tail = Vec::from_iter(form.entries(field));
        tail.sort_unstable_by_key(|(i, _)| *i);
        let tail = tail
            .into_iter()
            .map(|(i, c)| (self.layer.monomials[self.layer.standard[i]].clone(), field.neg(&c)));
        [(monomial.clone(), field.one())].into_iter().chain(tail).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        self.forms.iter().chain(self.images.iter().flatten()).map(|row| row.bytes() + 256).sum()
    }
}
