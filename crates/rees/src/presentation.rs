//! The ring R\[T\] that presents a multi-Rees algebra.

use std::borrow::Borrow;

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{Grading, MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Ring};

use crate::ReesError;
use crate::tuning::PARALLEL_TERMS;

/// The most weights in the order of R\[T\], which has a row for each T.
const LARGEST_ORDER: usize = 1 << 24;

#[derive(Clone, Debug)]
pub(crate) struct Presentation<R: Ring> {
    pub(crate) ideals: Vec<Ideal<R>>,
    /// Whether the input is homogeneous for some positive weights.
    pub(crate) is_graded: bool,
    pub(crate) ties: Ties,
    /// The T's, then the variables of R, in the order to compute in and modulo the relations of R.
    pub(crate) ring: QuotientRing<R>,
    /// For each ideal, its generators in that ring, each with its T.
    pub(crate) blocks: Vec<Vec<Generator<R>>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Generator<R: Ring> {
    pub(crate) polynomial: Polynomial<R>,
    pub(crate) variable: Polynomial<R>,
}

/// How the order to compute in compares monomials of one weight: by their T's, and only then by the rest.
///
/// Looking at the variables of R first would eliminate them on the way, which takes a far larger basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    Revlex,
    Lex,
}

impl<R: Ring> Presentation<R> {
    pub(crate) fn new(ideals: &[Ideal<R>]) -> Result<Self, ReesError> {
        Self::with_ties(ideals, Ties::Revlex)
    }

    pub(crate) fn with_ties(ideals: &[Ideal<R>], ties: Ties) -> Result<Self, ReesError> {
        let base = ideals.first().ok_or(ReesError::NoIdeals)?.ring();
        ideals.iter().try_for_each(|ideal| base.check_same(ideal.ring()))?;
        let count: usize = ideals.iter().map(|ideal| ideal.generators().len()).sum();
        if count.saturating_mul(count + base.ambient().variable_count()) > LARGEST_ORDER {
            return Err(PolyError::TooLarge("the ring of the Rees algebra").into());
        }
        let names = ideals.iter().zip(1..).flat_map(|(ideal, i)| {
            (1..=ideal.generators().len()).map(move |j| format!("T{i}_{j}"))
        });
        let input: Vec<_> =
            ideals.iter().flat_map(Ideal::generators).chain(base.relations()).cloned().collect();
        let graded = Grading::positive_weights(base.ambient(), &input);
        let is_graded = graded.is_some();
        let weights = all_weights(
            ideals,
            graded.unwrap_or_else(|| vec![1; base.ambient().variable_count()]),
        )?;
        let ranked = ranked_ts(ideals, &weights).into_iter();
        let row = |index, sign| (0..weights.len()).map(|j| sign * i64::from(j == index)).collect();
        let rows: Vec<Vec<i64>> = match ties {
            Ties::Revlex => ranked.map(|index| row(index, -1)).collect(),
            Ties::Lex => ranked.rev().map(|index| row(index, 1)).collect(),
        };
        let degree = weights.iter().map(|&weight| weight.into()).collect();
        let order =
            MonomialOrder::refined([degree].into_iter().chain(rows), MonomialOrder::grevlex());
        let ambient = prepend(base.ambient(), names)?.with_order(order)?;
        let variables = ambient.names()[..count].iter().map(|name| ambient.variable(name));
        let mut variables = variables.collect::<Result<Vec<_>, _>>()?.into_iter();
        let mut block = |ideal: &Ideal<R>| -> Result<Vec<_>, PolyError> {
            let generators = embed(ideal.generators(), &ambient)?.into_iter().zip(&mut variables);
            Ok(generators
                .map(|(polynomial, variable)| Generator { polynomial, variable })
                .collect())
        };
        let blocks = ideals.iter().map(&mut block).collect::<Result<_, _>>()?;
        Ok(Self {
            ideals: ideals.to_vec(),
            is_graded,
            ties,
            ring: ambient.modulo(embed(base.relations(), &ambient)?)?,
            blocks,
        })
    }

    pub(crate) fn base(&self) -> &QuotientRing<R> {
        self.ideals[0].ring()
    }

    pub(crate) fn grading(&self) -> Grading {
        let sizes: Vec<_> = self.blocks.iter().map(Vec::len).collect();
        let base = vec![vec![0; sizes.len()]; self.base().ambient().variable_count()];
        Grading::new([Grading::blocks(&sizes).degrees(), &base].concat())
            .expect("all degrees lie in Z^r")
    }

    /// The ideal with these generators in R\[T\] as users see it, in grevlex.
    pub(crate) fn public_ideal(
        &self,
        generators: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Ideal<R>, ReesError> {
        let ring = self.ring.with_order(MonomialOrder::grevlex())?;
        let moved = convert(generators.iter().collect(), control, |f| f.to_ring(ring.ambient()))?;
        Ok(ring.ideal(moved)?)
    }

    pub(crate) fn t_count(&self) -> usize {
        self.blocks.iter().map(Vec::len).sum()
    }
}

/// The weights of the T's and of the variables of R.
fn all_weights<R: Ring>(ideals: &[Ideal<R>], base: Vec<u32>) -> Result<Vec<u32>, PolyError> {
    let grading = Grading::weighted(base.iter().map(|&weight| weight.into()));
    let weight = |f: &Polynomial<R>| {
        let degree = grading.components(f)?.keys().next_back().map_or(0, |degree| degree[0]);
        u32::try_from(degree)
            .ok()
            .and_then(|degree| degree.checked_add(1))
            .ok_or(PolyError::DegreeOverflow)
    };
    ideals.iter().flat_map(Ideal::generators).map(weight).chain(base.into_iter().map(Ok)).collect()
}

/// The positions of the T's from the smallest up: later ideals are larger, and in each the heavier and longer
/// generators. A relation then leads with the T of its most complicated generator.
fn ranked_ts<R: Ring>(ideals: &[Ideal<R>], weights: &[u32]) -> Vec<usize> {
    let numbered = ideals
        .iter()
        .enumerate()
        .flat_map(|(i, ideal)| ideal.generators().iter().map(move |f| (i, f)));
    let mut keys: Vec<_> = numbered
        .enumerate()
        .map(|(index, (i, f))| (i, weights[index], f.term_count(), index))
        .collect();
    keys.sort_unstable();
    keys.into_iter().map(|(.., index)| index).collect()
}

pub(crate) fn prepend<R: Ring>(
    ring: &PolyRing<R>,
    names: impl Iterator<Item = String>,
) -> Result<PolyRing<R>, PolyError> {
    PolyRing::new(
        ring.coefficient_ring().clone(),
        ring.fresh_names(names).iter().chain(ring.names()),
    )
}

pub(crate) fn embed<R: Ring>(
    polynomials: &[Polynomial<R>],
    ring: &PolyRing<R>,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    polynomials.iter().map(|f| f.to_ring(ring)).collect()
}

/// The image of each equation, on all threads if they are long. Sorting their terms anew can take
/// longer than finding them did.
pub(crate) fn convert<R: Ring, F: Borrow<Polynomial<R>> + Send>(
    equations: Vec<F>,
    control: &Control,
    image: impl Fn(F) -> Result<Polynomial<R>, PolyError> + Sync,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    let terms: usize = equations.iter().map(|f| f.borrow().term_count()).sum();
    control.parallel_if(terms > PARALLEL_TERMS).map(equations, image).into_iter().collect()
}
