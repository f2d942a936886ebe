//! The result of a run, and the way back from packed monomials to polynomials.

use multirees_macros::precompiled;
use multirees_poly::{Monomial, MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Ring};

use crate::monomials::{Layout, Support};
use crate::trace::Trace;
use crate::tuning::{MOST_EXPONENTS, PARALLEL_WORDS, WORDS_IN_A_SHARE};

/// The result of a run. Its monomials are still packed, so that other coefficients can take the
/// place of its own.
#[derive(Debug)]
pub struct PackedBasis<C> {
    pub(crate) layout: Layout,
    pub(crate) supports: Vec<Support>,
    /// For each element of the reduced basis, by increasing lead, its coefficients from the leading one
    /// down. Empty unless that basis is the goal.
    pub coefficients: Vec<Vec<C>>,
    /// The ideal of the leading monomials.
    pub leads: MonomialIdeal,
    /// The positions of the inputs that are minimal generators, if those are the goal.
    pub needed: Vec<usize>,
    /// The trace, if one was recorded.
    pub trace: Option<Trace>,
}

impl<C> PackedBasis<C> {
    /// Whether two runs with the same settings have found elements with the same monomials.
    pub fn has_monomials_of(&self, other: &Self) -> bool {
        self.layout == other.layout && self.supports == other.supports
    }

    /// The polynomials with these monomials and the coefficients `rows`.
    ///
    /// # Errors
    /// If they would not fit in memory.
    pub fn polynomials<R: Ring>(
        &self,
        ring: &PolyRing<R>,
        rows: Vec<Vec<R::Element>>,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        unpack(ring, self.layout, &self.supports, rows, false, control)
    }

    pub(crate) fn with_coefficients<D>(
        self,
        convert: impl FnOnce(Vec<Vec<C>>) -> Vec<Vec<D>>,
    ) -> PackedBasis<D> {
        let Self { layout, supports, coefficients, leads, needed, trace } = self;
        PackedBasis { layout, supports, coefficients: convert(coefficients), leads, needed, trace }
    }
}

/// The polynomials with these supports and coefficients. With `skip_lead`, their tails.
#[precompiled]
pub(crate) fn unpack<R: Ring>(
    ring: &PolyRing<R>,
    layout: Layout,
    supports: &[Support],
    rows: Vec<Vec<R::Element>>,
    skip_lead: bool,
    control: &Control,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    debug_assert_eq!(supports.len(), rows.len());
    let (n, words) =
        (layout.variables, supports.iter().map(|support| support.tail.len()).sum::<usize>());
    if (words / layout.words + supports.len()).saturating_mul(n) > MOST_EXPONENTS {
        return Err(PolyError::TooLarge("the Gröbner basis"));
    }
    let (mut rows, mut own_words) = (rows.into_iter(), 0);
    let stays = |support: &Support, _: &Support| {
        own_words = if own_words > WORDS_IN_A_SHARE { 0 } else { own_words } + support.tail.len();
        own_words <= WORDS_IN_A_SHARE
    };
    let shares = supports
        .chunk_by(stays)
        .map(|own| (own, Vec::from_iter(rows.by_ref().take(own.len()))))
        .collect();
    let convert = |(supports, rows): (&[Support], Vec<Vec<R::Element>>)| {
        // The lead and then the tail, which is unpacked again only if it is another than before.
        let (mut exponents, mut unpacked) = (vec![0; n], None);
        let mut polynomials = Vec::new();
        for (support, row) in supports.iter().zip(rows) {
            if unpacked.replace(support.tail.as_ptr()) != Some(support.tail.as_ptr()) {
                exponents.truncate(n);
                support
                    .tail
                    .chunks_exact(layout.words)
                    .for_each(|m| exponents.extend(layout.exponents(m)));
            }
            exponents[..n].copy_from_slice(&layout.exponents(&support.lead).collect::<Monomial>());
            let terms = row.into_iter().enumerate().skip(skip_lead.into());
            polynomials
                .push(ring.polynomial(terms.map(|(term, c)| (&exponents[term * n..][..n], c))));
        }
        polynomials
    };
    control.parallel_if(words > PARALLEL_WORDS).map(shares, convert).into_iter().flatten().collect()
}
