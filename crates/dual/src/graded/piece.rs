//! One degree of a graded dual space, from the degrees just below it.
//!
//! By the closedness condition a functional belongs to the dual space exactly when its derivatives
//! do and it vanishes on the generators of its degree. A piece holds its functionals' values on the
//! [layer](Layer) only, which are the normal forms of those monomials.

use std::sync::Arc;

use multirees_poly::Monomial;
use multirees_rings::{Control, Field};

use super::tower::{Definition, Evaluator, Form, Tower, terms_of};
use super::values::Values;
use crate::echelon::Paired;
use crate::layer::{Layer, Multiple, over};
use crate::row::{Accumulator, Row};
use crate::tuning::SHARE;
use crate::{Result, Terms};

#[derive(Debug)]
pub(super) struct Piece<K: Field> {
    pub(super) layer: Layer,
    pub(super) forms: Vec<Row<K::Element>>,
    /// In a sum of images, for each space and standard monomial b, its functionals' values on g b.
    images: Vec<Vec<Row<K::Element>>>,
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

pub(super) struct Builder<'a, K: Field> {
    tower: &'a Tower<K>,
    degree: &'a [i64],
    lower: Vec<Option<&'a Piece<K>>>,
    layer: Layer,
    control: &'a Control,
}

impl<'a, K: Field> Builder<'a, K> {
    pub(super) fn new(
        tower: &'a Tower<K>,
        degree: &'a [i64],
        lower: Vec<Option<&'a Piece<K>>>,
        control: &'a Control,
    ) -> Result<Self> {
        control.check()?;
        let layers = Vec::from_iter(lower.iter().map(|piece| Some(&(*piece)?.layer)));
        let one = lower.iter().all(Option::is_none).then(|| Monomial::one(lower.len()));
        Ok(Self { layer: Layer::new(&layers, one, control)?, tower, degree, lower, control })
    }

    pub(super) fn finish(mut self) -> Result<Piece<K>> {
        let (field, count) = (&self.tower.field, self.layer.candidates.len());
        let (mut unconditioned, mut images) = (None, Vec::new());
        let paired = match &self.tower.definition {
            _ if count == 0 => Paired::all(field, 0),
            Definition::Meet(forms, spaces) => {
                let all = unconditioned.insert(self.values(Paired::all(field, count))?);
                Paired::kernel(field, count, &self.conditions(forms, spaces, all)?, self.control)?
            }
            Definition::Join(parts) => {
                let mut functionals = Vec::new();
                for (index, (space, g)) in parts.iter().enumerate() {
                    let (dimension, values) = self.images(index, space, g)?;
                    let offset = functionals.len();
                    functionals.resize(offset + dimension, Vec::new());
                    for (j, row) in values.iter().enumerate() {
                        row.entries(field).for_each(|(i, c)| functionals[offset + i].push((j, c)));
                    }
                    images.push(values);
                }
                Paired::span(field, count, functionals, self.control)?
            }
        };
        let images = images
            .iter()
            .map(|values| paired.standard.iter().map(|&j| values[j].clone()).collect())
            .collect();
        let standard = paired.standard.clone();
        let forms = match unconditioned.filter(|_| standard.len() == count) {
            Some(all) => all.rows,
            None => self.values(paired)?.rows,
        };
        self.layer.settle(standard);
        Ok(Piece { layer: self.layer, forms, images })
    }

    fn form(&self, Multiple { variable, entry }: Multiple) -> &'a Row<K::Element> {
        &self.lower[variable].expect("an entry has a piece").forms[entry]
    }

    /// The values on all entries of the functionals that are given on the candidates.
    fn values(&self, paired: Paired<K::Element>) -> Result<Values<'_, K>> {
        Values::new(
            &self.tower.field,
            &self.layer,
            paired,
            |origin| self.form(origin),
            self.control,
        )
    }

    fn conditions(
        &self,
        forms: &[Form<K>],
        spaces: &[Arc<Tower<K>>],
        values: &Values<'_, K>,
    ) -> Result<Vec<Row<K::Element>>> {
        let (field, width) = (&self.tower.field, self.layer.candidates.len());
        let closedness = self.control.map(self.layer.syzygies.chunks(SHARE).collect(), |pairs| {
            let mut sum = Accumulator::new(field, width);
            let difference = |&[first, second]: &[Multiple; 2]| {
                self.control.check()?;
                values.add(&mut sum, self.form(first), first.variable, false);
                values.add(&mut sum, self.form(second), second.variable, true);
                Ok(sum.take())
            };
            pairs.iter().map(difference).collect::<Result<Vec<_>>>()
        });
        let mut rows = Vec::new();
        closedness.into_iter().try_for_each(|chunk| chunk.map(|chunk| rows.extend(chunk)))?;

        // With closedness, lying in another space is vanishing on the relations at its corners.
        let mut relations = Vec::from_iter(
            forms
                .iter()
                .filter(|form| form.degree == self.degree)
                .map(|form| terms_of(&form.polynomial)),
        );
        for piece in spaces.iter().filter_map(|space| space.piece(self.degree)) {
            relations.extend(piece.layer.corners().map(|entry| {
                piece.relation(field, &piece.layer.monomials[entry], &piece.forms[entry])
            }));
        }
        let (mut sum, mut evaluator) =
            (Accumulator::new(field, width), Evaluator::new(self.tower, self.control));
        for relation in relations {
            let (mut entries, mut cofactors) = (Vec::new(), vec![Vec::new(); self.lower.len()]);
            for (monomial, c) in relation {
                match self.layer.entry(&monomial) {
                    Some(entry) => entries.push((entry, c)),
                    None => {
                        _ = monomial
                            .support()
                            .last()
                            .map(|k| cofactors[k].push((over(&monomial, k), c)))
                    }
                }
            }
            sum.add(&Row::new(entries), false, |entry| &values.rows[entry]);
            for (k, cofactor) in cofactors.iter().enumerate() {
                values.add(&mut sum, &evaluator.polynomial(cofactor)?, k, false);
            }
            rows.push(sum.take());
        }
        Ok(rows)
    }

    /// The number of functionals of `space` in the degree of g higher, and their values on g times
    /// each candidate: the values of their images under Φ<sub>g</sub>.
    fn images(
        &self,
        index: usize,
        space: &Tower<K>,
        g: &Form<K>,
    ) -> Result<(usize, Vec<Row<K::Element>>)> {
        let above = space
            .piece(&self.tower.grading.shifted(self.degree, 1, &g.degree)?)
            .expect("the operands are built first");
        let (mut sum, mut values) =
            (Accumulator::new(&space.field, 0), vec![None; self.layer.monomials.len()]);
        for (k, below) in
            self.lower.iter().enumerate().rev().filter_map(|(k, piece)| Some((k, (*piece)?)))
        {
            for (j, &entry) in self.layer.products[k].iter().enumerate() {
                if self.layer.origins[entry as usize].is_none() && values[entry as usize].is_none()
                {
                    self.control.check()?;
                    values[entry as usize] =
                        Some(above.times(&mut sum, &below.images[index][j], k));
                }
            }
        }
        // Only the monomial 1 is no product.
        let value = |&entry: &usize| {
            values[entry].take().map_or_else(
                || Evaluator::new(space, self.control).polynomial(&terms_of(&g.polynomial)),
                Ok,
            )
        };
        Ok((
            above.layer.standard.len(),
            self.layer.candidates.iter().map(value).collect::<Result<_>>()?,
        ))
    }
}
