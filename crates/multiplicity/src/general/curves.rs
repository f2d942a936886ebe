//! Multiplicities as intersection numbers on general curves (Trung and Verma).
//!
//! Take aⱼ general elements of each Iⱼ, for |a| = d - 1, and remove the components on which some
//! Iⱼ vanishes. What is left is a curve without embedded points, and eₐ is the length of its
//! intersection with one more general element of I₀. The elements of I₀ are taken before the
//! saturation, because a length is a multiplicity only in a Cohen-Macaulay ring.
//!
//! When I₀ is the maximal ideal its elements are linear forms, and each removes a variable.
//!
//! When all elements are forms, a curve is a set of lines, and only their number e matters. A form g
//! that vanishes on none of them is 1 at e deg g points, so that equation replaces a saturation.
//!
//! Other curves need none either if I₀ is the maximal ideal. A general hyperplane meets the curve in as
//! many points as its degree. One through the origin has as many, of which the multiplicity is the
//! number that lie there. All others are off the zeros of g, so both counts are colengths with g inverted.

use hashbrown::HashMap;
use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::{Monomial, PolyRing, Polynomial};
use multirees_rings::{BigInt, Control, Field};
use num_traits::Zero;

use super::Sampler;
use super::sections::general_subspace;
use crate::local::{is_equigenerated, vanish_at_origin};
use crate::{MultiplicityError, Result};

/// The ideals cut by a₀ general elements of I₀, with the general elements of each that all
/// entries with this a₀ share.
pub(crate) struct Section<K: Field> {
    /// The ideal of the section; it is zero if the variables were removed instead.
    cut: Ideal<K>,
    /// For each ideal, enough elements for a curve, and one each to saturate and to intersect.
    elements: Vec<Vec<Polynomial<K>>>,
    /// Whether each ideal has zeros near the origin that a curve must be cleared of.
    has_base_locus: Vec<bool>,
    is_graded: bool,
    /// Whether the elements of I₀ are linear forms.
    is_maximal: bool,
    options: GroebnerOptions,
}

pub(crate) enum Curve<K: Field> {
    /// So many lines through the origin, counted with multiplicity.
    Lines(BigInt),
    Zeros(Ideal<K>),
}

fn degree<K: Field>(form: &Polynomial<K>) -> Result<BigInt> {
    form.degree().map(BigInt::from).ok_or(MultiplicityError::Degenerate)
}

impl<K: Field> Section<K> {
    /// `ideals` starts with I₀, which `is_maximal` at the origin or at least primary there.
    pub(crate) fn new(
        ideals: &[Ideal<K>],
        is_maximal: bool,
        a_0: usize,
        rest: usize,
        sampler: &mut Sampler<K>,
        control: &Control,
    ) -> Result<Self> {
        let options = control.into();
        let (ideals, cuts) =
            if is_maximal { (restrict(ideals, a_0, sampler)?, 0) } else { (ideals.to_vec(), a_0) };
        let mut draw = |ideal, count| {
            (0..count).map(|_| sampler.element_of(ideal)).collect::<Result<Vec<_>>>()
        };
        let cut = ideals[0].ring().ideal(draw(&ideals[0], cuts)?)?;
        let elements = ideals.iter().map(|ideal| draw(ideal, rest + 2)).collect::<Result<_>>()?;
        let mut has_base_locus = vec![false];
        for ideal in &ideals[1..] {
            has_base_locus.push(match ideal.ring().relations() {
                [] => rest > 0 && ideal.sum(&cut)?.local_colength_with(control)?.is_none(),
                _ => vanish_at_origin(ideal.generators()),
            });
        }
        // A complete intersection has no embedded point, but another ring's section may.
        has_base_locus[0] =
            !ideals[0].ring().relations().is_empty() && !has_base_locus.contains(&true);
        let is_graded = is_equigenerated(&ideals);
        Ok(Self { cut, elements, has_base_locus, is_graded, is_maximal, options })
    }

    /// The elements that cut out the curve for a = (a₁, ..., aᵣ).
    fn chosen(&self, a: &[u32]) -> impl Iterator<Item = &Polynomial<K>> {
        self.elements[1..].iter().zip(a).flat_map(|(all, &count)| &all[2..][..count as usize])
    }

    /// The ideals whose zeros near the origin that curve must be cleared of.
    fn base_loci(&self, a: &[u32]) -> Vec<usize> {
        // In a domain, no component lies in the zeros of an ideal that was not used.
        let matters = |j: usize| !self.cut.ring().relations().is_empty() || j > 0 && a[j - 1] > 0;
        (0..self.elements.len()).filter(|&j| self.has_base_locus[j] && matters(j)).collect()
    }

    /// The mixed multiplicity for a = (a₁, ..., aᵣ).
    fn entry(&self, a: &[u32]) -> Result<BigInt> {
        if self.is_maximal
            && !self.is_graded
            && !self.base_loci(a).is_empty()
            && let Some(multiplicity) = self.by_hyperplanes(a)?
        {
            return Ok(multiplicity);
        }
        self.meet(&self.curve(a)?, 0)
    }

    /// The multiplicity of the curve from its points on two hyperplanes. `None` if the ring has larger
    /// components away from the origin.
    fn by_hyperplanes(&self, a: &[u32]) -> Result<Option<BigInt>> {
        // The count is global, so zeros elsewhere must be cleared too.
        let near = self.base_loci(a);
        let is_cleared = |j: &usize| near.contains(j) || *j > 0 && a[j - 1] > 0;
        let to_clear = Vec::from_iter((0..self.elements.len()).filter(is_cleared));
        let source = self.cut.ambient();
        let inverses = source.fresh_names(to_clear.iter().map(|j| format!("t{j}")));
        let ring = PolyRing::new(
            source.coefficient_ring().clone(),
            source.names().iter().chain(&inverses),
        )?;
        let mut equations = Vec::new();
        for f in self.cut.ring().relations().iter().chain(self.chosen(a)) {
            equations.push(f.to_ring(&ring)?);
        }
        for (&j, inverse) in to_clear.iter().zip(&inverses) {
            let g = self.elements[j][1].to_ring(&ring)?;
            equations.push(g.checked_mul(&ring.variable(inverse)?)? - 1);
        }
        let points = |hyperplane: &Polynomial<K>| {
            ring.ideal(equations.iter().chain([hyperplane]))?.colength_with(&self.options)
        };
        let form = self.elements[0][0].to_ring(&ring)?;
        let Some(degree) = points(&(&form - 1))? else { return Ok(None) };
        if degree.is_zero() {
            return Ok(Some(degree));
        }
        let elsewhere = points(&form)?.filter(|elsewhere| *elsewhere <= degree);
        Ok(Some(&degree - elsewhere.ok_or(MultiplicityError::Degenerate)?))
    }

    /// The curve for a = (a₁, ..., aᵣ).
    pub(crate) fn curve(&self, a: &[u32]) -> Result<Curve<K>> {
        let (ring, chosen) = (self.cut.ring(), self.chosen(a));
        let to_clear = Vec::from_iter(self.base_loci(a).into_iter().map(|j| &self.elements[j][1]));
        if self.is_graded && to_clear.is_empty() {
            let bezout =
                self.cut.generators().iter().chain(chosen).map(degree).product::<Result<_>>();
            return bezout.map(Curve::Lines);
        }
        let mut curve = self.cut.sum(&ring.ideal(chosen)?)?;
        if self.is_graded {
            return self.count_lines(&curve, &to_clear).map(Curve::Lines);
        }
        for element in to_clear {
            curve = curve.saturation_with(&ring.ideal([element])?, &self.options)?;
        }
        Ok(Curve::Zeros(curve))
    }

    /// The number of lines in a cone on which none of the forms `to_clear` vanishes.
    fn count_lines(&self, cone: &Ideal<K>, to_clear: &[&Polynomial<K>]) -> Result<BigInt> {
        let product = (to_clear.iter()).try_fold(cone.ambient().one(), |product, form| {
            product.checked_mul_with(form, &self.options.control)
        })?;
        match cone.sum(&cone.ring().ideal([&product - 1])?)?.colength_with(&self.options)? {
            Some(points) if points.is_zero() => Ok(points),
            Some(points) => Ok(points / degree(&product)?),
            None => Err(MultiplicityError::Degenerate),
        }
    }

    /// The intersection number at the origin of a curve with a general element of Iⱼ.
    pub(crate) fn meet(&self, curve: &Curve<K>, j: usize) -> Result<BigInt> {
        let curve = match curve {
            Curve::Lines(count) if count.is_zero() => return Ok(BigInt::ZERO),
            Curve::Lines(count) => return Ok(count * degree(&self.elements[j][0])?),
            Curve::Zeros(ideal) => ideal,
        };
        let points = curve.sum(&curve.ring().ideal([&self.elements[j][0]])?)?;
        points.local_colength_with(&self.options.control)?.ok_or(MultiplicityError::Degenerate)
    }
}

/// The ideals on a general linear subspace of this codimension, with the maximal ideal first.
fn restrict<K: Field>(
    ideals: &[Ideal<K>],
    codimension: usize,
    sampler: &mut Sampler<K>,
) -> Result<Vec<Ideal<K>>> {
    let map = general_subspace(ideals[0].ambient(), codimension, sampler)?;
    let target = map.target();
    let images =
        |list: &[Polynomial<K>]| list.iter().map(|f| map.apply(f)).collect::<Result<Vec<_>, _>>();
    let ring = target.modulo(images(ideals[0].ring().relations())?)?;
    let others = ideals[1..].iter().map(|ideal| Ok(ring.ideal(images(ideal.generators())?)?));
    [Ok(ring.maximal_ideal())].into_iter().chain(others).collect()
}

/// The nonzero mixed multiplicities in dimension d, by (a₁, ..., aᵣ); or only the `wanted` one.
pub(crate) fn entries<K: Field>(
    ideals: &[Ideal<K>],
    is_maximal: bool,
    d: usize,
    wanted: Option<&[u32]>,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<HashMap<Monomial, BigInt>> {
    let (mut entries, mut empty) = (HashMap::new(), Vec::<Monomial>::new());
    for rest in 0..d {
        // More elements cannot bring a curve back to the origin.
        let mut level = Monomial::of_degree(ideals.len() - 1, rest as u32)?;
        level.retain(|a| {
            wanted.is_none_or(|wanted| **a == *wanted) && !empty.iter().any(|b| b.divides(a))
        });
        if level.is_empty() {
            continue;
        }
        control.report("general elements: curves", entries.len() as u64);
        let section = Section::new(ideals, is_maximal, d - 1 - rest, rest, sampler, control)?;
        let lengths = control.map(level.iter().collect(), |a| section.entry(a));
        for (a, length) in level.into_iter().zip(lengths) {
            match length? {
                length if length.is_zero() => empty.push(a),
                length => drop(entries.insert(a, length)),
            }
        }
    }
    Ok(entries)
}
