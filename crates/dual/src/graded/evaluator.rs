//! Normal forms of any monomials, from those of the layers' entries.

use std::sync::Arc;

use hashbrown::HashMap;
use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Control, Field};

use super::piece::Piece;
use super::tower::Tower;
use crate::layer::{over, times};
use crate::row::{Accumulator, Row};
use crate::{Result, Terms};

/// The values of a tower's functionals on monomials, in degrees that have been built.
pub(super) struct Evaluator<'a, K: Field> {
    tower: &'a Tower<K>,
    control: &'a Control,
    sum: Accumulator<'a, K>,
    known: HashMap<Monomial, Row<K::Element>>,
}

impl<'a, K: Field> Evaluator<'a, K> {
    pub(super) fn new(tower: &'a Tower<K>, control: &'a Control) -> Self {
        Self { tower, control, sum: Accumulator::new(&tower.field, 0), known: HashMap::new() }
    }

    fn piece_of(&self, monomial: &[u32]) -> Result<Arc<Piece<K>>> {
        Ok(self
            .tower
            .piece(&self.tower.grading.monomial_degree(monomial)?)
            .expect("the pieces are built from below"))
    }

    pub(super) fn monomial(&mut self, monomial: &Monomial) -> Result<&Row<K::Element>> {
        let (mut current, mut removed) = (monomial.clone(), Vec::new());
        while !self.known.contains_key(&current) {
            let piece = self.piece_of(&current)?;
            match (piece.layer.entry(&current), current.support().last()) {
                (None, Some(k)) => {
                    removed.push((k, piece));
                    current = over(&current, k);
                }
                (entry, _) => {
                    _ = self.known.insert(
                        current.clone(),
                        entry.map_or(Row::ZERO, |entry| piece.forms[entry].clone()),
                    )
                }
            }
        }
        for (k, piece) in removed.into_iter().rev() {
            self.control.check()?;
            let form = piece.times(&mut self.sum, &self.known[&current], k);
            current = times(&current, k);
            self.known.insert(current.clone(), form);
        }
        Ok(&self.known[monomial])
    }

    /// The values on a homogeneous polynomial.
    pub(super) fn polynomial(
        &mut self,
        terms: &[(Monomial, K::Element)],
    ) -> Result<Row<K::Element>> {
        let Some((first, _)) = terms.first() else { return Ok(Row::ZERO) };
        terms.iter().try_for_each(|(monomial, _)| self.monomial(monomial).map(drop))?;
        self.sum.set_width(self.piece_of(first)?.layer.standard.len());
        let known = &self.known;
        Ok(self.sum.product(&Row::new(terms.iter().map(|(_, c)| c.clone()).enumerate()), |j| {
            &known[&terms[j].0]
        }))
    }
}

pub(super) fn terms_of<K: Field>(f: &Polynomial<K>) -> Terms<K::Element> {
    f.terms().map(|(monomial, c)| (monomial.into(), c.clone())).collect()
}
