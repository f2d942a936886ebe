//! Ring maps: substitution, translation and the renaming of variables.

use std::fmt;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use multirees_macros::precompiled;
use multirees_rings::{Control, Ring};

use crate::error::check_length;
use crate::limits::check_exponents;
use crate::{Monomial, PolyError, PolyRing, Polynomial, Variable};

/// A map of polynomial rings that fixes the coefficients.
///
/// ```
/// use multirees_poly::{PolyRing, RingMap};
/// use multirees_rings::Rationals;
///
/// let plane = PolyRing::new(Rationals, ["x", "y"])?;
/// let line = PolyRing::new(Rationals, ["t"])?;
/// let cusp = RingMap::new(&plane, &line, line.parse_list("t^2, t^3")?)?;
/// assert!(cusp.apply(&plane.parse("y^2 - x^3")?)?.is_zero());
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingMap<R: Ring> {
    source: PolyRing<R>,
    target: PolyRing<R>,
    images: Vec<Polynomial<R>>,
}

#[precompiled]
impl<R: Ring> RingMap<R> {
    /// The map that sends the variables of `source` to `images`.
    ///
    /// # Errors
    /// If the coefficient rings differ, or `images` is not one element of `target` for each
    /// variable.
    pub fn new(
        source: &PolyRing<R>,
        target: &PolyRing<R>,
        images: impl IntoIterator<Item = impl Into<Polynomial<R>>>,
    ) -> Result<Self, PolyError> {
        let images: Vec<_> = images.into_iter().map(Into::into).collect();
        source.check_same_coefficients(target)?;
        check_length("images", source.variable_count(), images.len())?;
        images.iter().try_for_each(|image| target.check_same(image.ring()))?;
        Ok(Self { source: source.clone(), target: target.clone(), images })
    }

    /// The source.
    pub fn source(&self) -> &PolyRing<R> {
        &self.source
    }

    /// The target.
    pub fn target(&self) -> &PolyRing<R> {
        &self.target
    }

    /// The images of the variables.
    pub fn images(&self) -> &[Polynomial<R>] {
        &self.images
    }

    /// The image of `f`.
    ///
    /// # Errors
    /// If `f` is not in the source, or the image is too large.
    #[precompiled]
    pub fn apply(&self, f: &Polynomial<R>) -> Result<Polynomial<R>, PolyError> {
        self.source.check_same(f.ring())?;
        self.image(&mut f.terms().collect::<Vec<_>>(), 0, &mut HashMap::new())
    }

    /// [`apply`](Self::apply) under a control.
    ///
    /// # Errors
    /// As `apply`, or if it is interrupted.
    pub fn apply_with(
        &self,
        f: &Polynomial<R>,
        control: &Control,
    ) -> Result<Polynomial<R>, PolyError> {
        control.run(|| self.apply(f))?
    }

    /// The image of `terms` with the variables before `start` set to 1. Terms with the same power
    /// of a variable share one multiplication.
    fn image(
        &self,
        terms: &mut [(&[u32], &R::Element)],
        start: usize,
        powers: &mut HashMap<(usize, u32), Polynomial<R>>,
    ) -> Result<Polynomial<R>, PolyError> {
        let next = |m: &[u32]| (start..m.len()).find(|&i| m[i] > 0).map(|i| (i, m[i]));
        terms.sort_by_cached_key(|(monomial, _)| next(monomial));
        let mut summands = Vec::new();
        for group in terms.chunk_by_mut(|a, b| next(a.0) == next(b.0)) {
            let Some((variable, exponent)) = next(group[0].0) else {
                summands.push(self.target.constant(group[0].1.clone()));
                continue;
            };
            let cofactor = self.image(group, variable + 1, powers)?;
            let power = match powers.entry((variable, exponent)) {
                Entry::Occupied(slot) => slot.into_mut(),
                Entry::Vacant(slot) => slot.insert(self.images[variable].bounded_pow(exponent)?),
            };
            summands.push(cofactor.bounded_mul(power)?);
        }
        self.target.sum(summands)
    }

    /// This map followed by `next`.
    ///
    /// # Errors
    /// If this map's target is not the source of `next`, or an image is too large.
    pub fn then(&self, next: &Self) -> Result<Self, PolyError> {
        next.source.check_same(&self.target)?;
        let images = self.images.iter().map(|f| next.apply(f)).collect::<Result<_, _>>()?;
        Ok(Self { source: self.source.clone(), target: next.target.clone(), images })
    }

    /// [`then`](Self::then) under a control.
    ///
    /// # Errors
    /// As `then`, or if it is interrupted.
    pub fn then_with(&self, next: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.then(next))?
    }
}

impl<R: Ring> fmt::Display for RingMap<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules = self.source.names().iter().zip(&self.images);
        let rules: Vec<_> = rules.map(|(name, image)| format!("{name} -> {image}")).collect();
        f.write_str(&rules.join(", "))
    }
}

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// Replaces a variable by `value`.
    ///
    /// # Errors
    /// If the ring has no such variable, the rings differ, or the result is too large.
    pub fn substitute(&self, variable: impl Variable<R>, value: &Self) -> Result<Self, PolyError> {
        self.substitute_at(variable.index_in(&self.ring)?, value)
    }

    #[precompiled]
    fn substitute_at(&self, index: usize, value: &Self) -> Result<Self, PolyError> {
        self.ring.check_same(&value.ring)?;
        let mut terms = Vec::from_iter(self.terms());
        terms.sort_by_key(|(monomial, _)| monomial[index]);
        let mut summands = Vec::new();
        for group in terms.chunk_by(|a, b| a.0[index] == b.0[index]) {
            let power = Monomial::power(self.ring.variable_count(), index, group[0].0[index]);
            let cofactor = group.iter().map(|&(m, c)| (Monomial::from(m).colon(&power), c.clone()));
            summands.push(
                self.ring.polynomial(cofactor)?.bounded_mul(&value.bounded_pow(power[index])?)?,
            );
        }
        self.ring.sum(summands)
    }

    /// [`substitute`](Self::substitute) under a control.
    ///
    /// # Errors
    /// As `substitute`, or if it is interrupted.
    pub fn substitute_with(
        &self,
        variable: impl Variable<R>,
        value: &Self,
        control: &Control,
    ) -> Result<Self, PolyError> {
        control.run(|| self.substitute(variable, value))?
    }

    /// `f(x + point)`, which looks at the origin as `f` does at `point`.
    ///
    /// # Errors
    /// If there is not one coordinate for each variable, or the result is too large.
    #[precompiled]
    pub fn translate(&self, point: &[R::Element]) -> Result<Self, PolyError> {
        let ring = &self.ring;
        check_length("coordinates", ring.variable_count(), point.len())?;
        if point.iter().all(|a| ring.coefficient_ring().is_zero(a)) {
            return Ok(self.clone());
        }
        let images =
            ring.variables().into_iter().zip(point).map(|(x, a)| x + ring.constant(a.clone()));
        RingMap::new(ring, ring, images)?.apply(self)
    }

    /// [`translate`](Self::translate) under a control.
    ///
    /// # Errors
    /// As `translate`, or if it is interrupted.
    pub fn translate_with(
        &self,
        point: &[R::Element],
        control: &Control,
    ) -> Result<Self, PolyError> {
        control.run(|| self.translate(point))?
    }

    /// The same polynomial in `target`, with variables matched by name.
    ///
    /// # Errors
    /// If the coefficient rings differ, or `target` lacks a variable that occurs.
    #[precompiled]
    pub fn to_ring(&self, target: &PolyRing<R>) -> Result<Self, PolyError> {
        if self.ring.names() == target.names() {
            target.check_same_coefficients(&self.ring)?;
            return Ok(Self::normalized(target, self.exponents.clone(), self.coefficients.clone()));
        }
        let occurring = self.monomial_lcm();
        let moves = occurring.support().map(|i| Ok((i, target.index_of(&self.ring.names()[i])?)));
        self.move_variables(target, &moves.collect::<Result<Vec<_>, PolyError>>()?)
    }

    /// The image in `target` when the variable at index `i` becomes the one at `positions[i]`.
    ///
    /// # Errors
    /// If the coefficient rings differ, `positions` is not one index of `target` for each
    /// variable, or an exponent overflows.
    #[precompiled]
    pub fn rename(&self, target: &PolyRing<R>, positions: &[usize]) -> Result<Self, PolyError> {
        check_length("positions", self.ring.variable_count(), positions.len())?;
        positions.iter().try_for_each(|&position| target.check_index(position))?;
        self.move_variables(target, &positions.iter().copied().enumerate().collect::<Vec<_>>())
    }

    fn move_variables(
        &self,
        target: &PolyRing<R>,
        moves: &[(usize, usize)],
    ) -> Result<Self, PolyError> {
        target.check_same_coefficients(&self.ring)?;
        let n = target.variable_count();
        if n > self.ring.variable_count() {
            check_exponents("the polynomial in the larger ring", self.term_count(), n)?;
        }
        let mut exponents = vec![0u32; n * self.term_count()];
        for (term, monomial) in self.monomials().enumerate() {
            for &(from, to) in moves {
                let e = &mut exponents[term * n + to];
                *e = e.checked_add(monomial[from]).ok_or(PolyError::ExponentOverflow)?;
            }
        }
        Ok(Self::normalized(target, exponents, self.coefficients.clone()))
    }
}
