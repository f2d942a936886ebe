//! The pieces of a graded dual space over one field, built from below and kept.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, PoisonError, RwLock};

use hashbrown::HashMap;
use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Control, Field, PrimeField, Specialization};

use super::piece::{Builder, Piece};
use crate::layer::{over, times};
use crate::row::{Accumulator, Budget, Row};
use crate::tuning::PARALLEL_SIZE;
use crate::{AbelianGrading, DualError, Result, Terms};

/// The tables of a piece of this dimension would be over budget, so they are not begun.
const LARGEST_PIECE: u128 = 20_000_000;

/// A nonzero homogeneous polynomial.
#[derive(Clone, Debug, Hash)]
pub(super) struct Form<K: Field> {
    pub(super) polynomial: Polynomial<K>,
    pub(super) degree: Vec<i64>,
}

#[derive(Debug)]
pub(super) enum Definition<K: Field> {
    /// The functionals that vanish on some polynomials and lie in some spaces.
    Meet(Vec<Form<K>>, Vec<Arc<Tower<K>>>),
    /// The sum of the images of spaces under Φ<sub>g</sub>.
    Join(Vec<(Arc<Tower<K>>, Form<K>)>),
}

#[derive(Debug)]
pub(super) struct Tower<K: Field> {
    pub(super) field: K,
    pub(super) grading: Arc<AbelianGrading>,
    pub(super) definition: Definition<K>,
    pub(super) fingerprint: u64,
    pieces: RwLock<HashMap<Vec<i64>, Arc<Piece<K>>>>,
}

impl<K: Field> Tower<K> {
    pub(super) fn new(
        field: K,
        grading: Arc<AbelianGrading>,
        definition: Definition<K>,
    ) -> Arc<Self> {
        let hasher = &mut DefaultHasher::new();
        match &definition {
            Definition::Meet(forms, spaces) => {
                forms.iter().for_each(|form| form.polynomial.hash(hasher));
                spaces.iter().for_each(|space| space.fingerprint.hash(hasher));
            }
            Definition::Join(parts) => {
                parts.iter().for_each(|(space, g)| (space.fingerprint, &g.polynomial).hash(hasher))
            }
        }
        Arc::new(Self {
            field,
            grading,
            definition,
            fingerprint: hasher.finish(),
            pieces: RwLock::default(),
        })
    }

    pub(super) fn specialize(
        &self,
        map: &Specialization<K::Element>,
    ) -> Option<Arc<Tower<PrimeField>>> {
        self.image(map, &mut HashMap::new())
    }

    /// A space that occurs several times gets one image, so that its pieces are shared.
    fn image(
        &self,
        map: &Specialization<K::Element>,
        seen: &mut HashMap<*const Self, Arc<Tower<PrimeField>>>,
    ) -> Option<Arc<Tower<PrimeField>>> {
        if let Some(image) = seen.get(&std::ptr::from_ref(self)) {
            return Some(image.clone());
        }
        let form = |Form { polynomial, degree }: &Form<K>| {
            let ring = polynomial.ring().with_coefficients(map.target()).ok()?;
            Some(Form { polynomial: polynomial.specialize(map, &ring)?, degree: degree.clone() })
        };
        let definition = match &self.definition {
            Definition::Meet(forms, spaces) => Definition::Meet(
                forms.iter().map(form).collect::<Option<_>>()?,
                spaces.iter().map(|space| space.image(map, seen)).collect::<Option<_>>()?,
            ),
            Definition::Join(parts) => Definition::Join(
                parts
                    .iter()
                    .map(|(space, g)| space.image(map, seen).zip(form(g)))
                    .collect::<Option<_>>()?,
            ),
        };
        Some(
            seen.entry(self)
                .or_insert(Tower::new(map.target(), self.grading.clone(), definition))
                .clone(),
        )
    }

    /// A piece that has been built.
    pub(super) fn piece(&self, degree: &[i64]) -> Option<Arc<Piece<K>>> {
        self.pieces.read().unwrap_or_else(PoisonError::into_inner).get(degree).cloned()
    }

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

    /// The basis of the piece of a degree, written out.
    pub(super) fn functionals(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Terms<K::Element>>> {
        let monomials = self.grading.monomials_with(degree, control)?;
        let mut functionals = vec![
            Vec::new();
            self.build(degree, control)?
                .map_or(0, |piece| piece.layer.standard.len())
        ];
        let (mut evaluator, mut budget) = (Evaluator::new(self, control), Budget::default());
        for monomial in monomials {
            for (i, c) in evaluator.monomial(&monomial)?.entries(&self.field) {
                budget.spend(128 + size_of_val(&*monomial))?;
                functionals[i].push((monomial.clone(), c));
            }
        }
        Ok(functionals)
    }

    /// The reduced echelon basis of the ideal in a degree: each monomial that is not standard, minus
    /// its normal form.
    pub(super) fn elements(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Terms<K::Element>>> {
        let monomials = self.grading.monomials_with(degree, control)?;
        let Some(piece) = self.build(degree, control)? else { return Ok(Vec::new()) };
        let (mut evaluator, mut budget, mut elements) =
            (Evaluator::new(self, control), Budget::default(), Vec::new());
        for monomial in monomials.into_iter().filter(|m| !piece.layer.is_standard(m)) {
            elements.push(piece.relation(&self.field, &monomial, evaluator.monomial(&monomial)?));
            budget.spend(
                elements.last().map_or(0, |f: &Terms<_>| f.len() * (128 + size_of_val(&*monomial))),
            )?;
        }
        Ok(elements)
    }
}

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
