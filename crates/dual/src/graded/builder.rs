//! Each piece of a graded dual space from the degrees just below it.
//!
//! By the closedness condition a functional belongs to the dual space exactly when its derivatives
//! do and it vanishes on the generators of its degree.

use std::sync::{Arc, PoisonError};

use multirees_poly::Monomial;
use multirees_rings::{Control, Field};

use super::evaluator::{Evaluator, terms_of};
use super::piece::Piece;
use super::tower::{Definition, Form, Tower};
use super::values::Values;
use crate::echelon::Paired;
use crate::layer::{Layer, Multiple, over};
use crate::row::{Accumulator, Budget, Row};
use crate::tuning::{PARALLEL_SIZE, SHARE};
use crate::{DualError, Result};

/// The tables of a piece of this dimension would be over budget, so they are not begun.
const LARGEST_PIECE: u128 = 20_000_000;

impl<K: Field> Tower<K> {
    /// Builds the pieces up to `top`, which must be reduced, and returns that one if it has monomials.
    pub(super) fn build(&self, top: &[i64], control: &Control) -> Result<Option<Arc<Piece<K>>>> {
        if let Some(piece) = self.piece(top) {
            return Ok(Some(piece));
        }
        let interval = self.grading.interval(top, control)?;
        match &self.definition {
            _ if interval.degrees.is_empty() => return Ok(None),
            Definition::Meet(forms, spaces) if spaces.is_empty() => {
                let degrees = Vec::from_iter(forms.iter().map(|form| &*form.degree));
                if interval.least_peak(&self.grading, &degrees)? > LARGEST_PIECE {
                    return Err(DualError::too_large("the dual space"));
                }
            }
            Definition::Meet(_, spaces) => {
                spaces.iter().try_for_each(|space| space.build(top, control).map(drop))?
            }
            Definition::Join(parts) => {
                for (space, g) in parts {
                    space.build(&self.grading.shifted(top, 1, &g.degree)?, control)?;
                }
            }
        }
        // A wave holds the missing degrees that need only earlier waves.
        let mut pieces = Vec::from_iter(interval.degrees.iter().map(|degree| self.piece(degree)));
        let (mut waves, mut depths) = (Vec::<Vec<usize>>::new(), vec![0; pieces.len()]);
        for i in (0..pieces.len()).filter(|&i| pieces[i].is_none()) {
            depths[i] =
                interval.lower[i].iter().flatten().fold(0, |depth, &j| depths[j].max(depth)) + 1;
            waves.resize(waves.len().max(depths[i]), Vec::new());
            waves[depths[i] - 1].push(i);
        }
        let mut budget = Budget::default();
        for mut wave in waves {
            let lower = |i: usize| {
                Vec::from_iter(interval.lower[i].iter().map(|j| pieces[(*j)?].as_deref()))
            };
            let size = |i: usize| {
                lower(i).iter().flatten().map(|piece| piece.layer.standard.len()).sum::<usize>()
            };
            wave.sort_by_cached_key(|&i| std::cmp::Reverse(size(i)));
            let control = &*control.parallel_if(size(wave[0]) >= PARALLEL_SIZE);
            let built = control.map(wave.clone(), |i| {
                Builder::new(self, &interval.degrees[i], lower(i), control)?.finish()
            });
            for (i, piece) in wave.into_iter().zip(built) {
                let (piece, mut cache) =
                    (Arc::new(piece?), self.pieces.write().unwrap_or_else(PoisonError::into_inner));
                budget.spend(piece.bytes())?;
                cache.insert(interval.degrees[i].clone(), piece.clone());
                pieces[i] = Some(piece);
            }
            control.report(
                "graded dual: degrees",
                self.pieces.read().map_or(0, |cache| cache.len() as u64),
            );
        }
        Ok(pieces.pop().flatten())
    }
}

struct Builder<'a, K: Field> {
    tower: &'a Tower<K>,
    degree: &'a [i64],
    lower: Vec<Option<&'a Piece<K>>>,
    layer: Layer,
    control: &'a Control,
}

impl<'a, K: Field> Builder<'a, K> {
    fn new(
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

    fn finish(mut self) -> Result<Piece<K>> {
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
                values.add(&mut sum, self.form(first), first.variable, false);
                values.add(&mut sum, self.form(second), second.variable, true);
                sum.take()
            };
            self.control.check().map(|()| Vec::from_iter(pairs.iter().map(difference)))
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
