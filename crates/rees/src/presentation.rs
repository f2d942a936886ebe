//! The ring R\[T\] that presents a multi-Rees algebra.

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_rings::Ring;

use crate::ReesError;

#[derive(Clone, Debug)]
pub(crate) struct Presentation<R: Ring> {
    pub(crate) ideals: Vec<Ideal<R>>,
    /// The T's, then the variables of R, in grevlex and modulo the relations of R.
    pub(crate) ring: QuotientRing<R>,
    /// For each ideal, its generators in that ring, each with its T.
    pub(crate) blocks: Vec<Vec<Generator<R>>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Generator<R: Ring> {
    pub(crate) polynomial: Polynomial<R>,
    pub(crate) variable: Polynomial<R>,
}

impl<R: Ring> Presentation<R> {
    pub(crate) fn new(ideals: &[Ideal<R>]) -> Result<Self, ReesError> {
        let base = ideals.first().ok_or(ReesError::NoIdeals)?.ring();
        ideals.iter().try_for_each(|ideal| base.check_same(ideal.ring()))?;
        let names = ideals.iter().zip(1..).flat_map(|(ideal, i)| {
            (1..=ideal.generators().len()).map(move |j| format!("T{i}_{j}"))
        });
        let ambient = prepend(base.ambient(), names)?;
        let mut variables = ambient.variables().into_iter();
        let mut block = |ideal: &Ideal<R>| -> Result<Vec<_>, PolyError> {
            let generators = embed(ideal.generators(), &ambient)?.into_iter().zip(&mut variables);
            Ok(generators
                .map(|(polynomial, variable)| Generator { polynomial, variable })
                .collect())
        };
        let blocks = ideals.iter().map(&mut block).collect::<Result<_, _>>()?;
        Ok(Self {
            ideals: ideals.to_vec(),
            ring: ambient.modulo(embed(base.relations(), &ambient)?)?,
            blocks,
        })
    }

    pub(crate) fn base(&self) -> &QuotientRing<R> {
        self.ideals[0].ring()
    }

    pub(crate) fn t_count(&self) -> usize {
        self.blocks.iter().map(Vec::len).sum()
    }

    /// R\[T\] without its relations and with one more variable for each ideal, which come first.
    pub(crate) fn with_markers(&self, letter: char) -> Result<PolyRing<R>, PolyError> {
        prepend(self.ring.ambient(), (1..=self.blocks.len()).map(|i| format!("{letter}{i}")))
    }
}

fn prepend<R: Ring>(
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
