//! The relations whose saturation is the defining ideal (Jabbar Nezhad, sections 3 and 4).
//!
//! Choose a generator fₖ of an ideal whose content c divides those of the others. Once its reduced
//! part is invertible, the relations (fₖ Tⱼ - fⱼ Tₖ) / c express every Tⱼ by Tₖ. What is left
//! is the annihilator of each product of powers of the c's, times that monomial in the Tₖ's. Over
//! D/pᵐ these are the pⁿ Tᵃ with n + sum aᵢ vᵢ = m, for contents of valuations vᵢ. The paper
//! omits the vᵢ, which is wrong when one exceeds 1.
//!
//! Over Z/6 no content of (2x, 3y) divides the other. Choosing every generator whose content is
//! minimal makes the argument work in each local factor of the ring, without finding the factors.

use std::fmt;

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal, QuotientRing};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{PolyError, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::ReesError;
use crate::presentation::{Generator, Presentation, embed};

/// An ideal of R\[T\], and the polynomials to saturate it by to get the defining ideal.
#[derive(Clone, Debug)]
pub struct UnsaturatedRelations<R: Ring> {
    ideal: Ideal<R>,
    saturate_by: Vec<Polynomial<R>>,
}

impl<R: Ring> UnsaturatedRelations<R> {
    /// The relations, in the [ring](crate::MultiRees::ring) of the multi-Rees algebra.
    pub fn ideal(&self) -> &Ideal<R> {
        &self.ideal
    }

    /// The factors of the polynomial to saturate by. None is a zero divisor.
    pub fn saturate_by(&self) -> &[Polynomial<R>] {
        &self.saturate_by
    }
}

impl<R: Ring> fmt::Display for UnsaturatedRelations<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors: Vec<_> = self.saturate_by.iter().map(|f| format!(" : ({f})^∞")).collect();
        write!(f, "{}{}", self.ideal, factors.concat())
    }
}

/// The relations of the saturation theorem, before the saturation.
///
/// For an ideal with a generator fₖ that is not a zero divisor they are the fₖ Tⱼ - fⱼ Tₖ.
/// Otherwise they are divided by the least content, and joined by the terms in the T's that vanish
/// because contents are zero divisors.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::{Integers, Quotient};
///
/// let r = PolyRing::new(Quotient::new(Integers, 8.into())?, ["x", "y"])?;
/// let relations = multirees_rees::unsaturated_relations(&[r.parse_ideal("4*x, 4*y")?])?;
/// assert_eq!(relations.to_string(), "ideal(T1_2*x + 7*T1_1*y, 2*T1_1, T1_1^2) : (x)^∞");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the list is empty or mixes rings; or if, in a quotient of a polynomial ring, all generators
/// of an ideal are zero divisors.
pub fn unsaturated_relations<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
) -> Result<UnsaturatedRelations<R>, ReesError> {
    unsaturated_relations_with(ideals, &Control::new())
}

/// [`unsaturated_relations`] under a control.
///
/// # Errors
/// As `unsaturated_relations`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn unsaturated_relations_with<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    control: &Control,
) -> Result<UnsaturatedRelations<R>, ReesError> {
    let presentation = Presentation::new(ideals)?;
    let Relations { generators, saturate_by } =
        Relations::of(&presentation, false, &control.into())?;
    let ideal = presentation.public_ideal(&generators, control)?;
    Ok(UnsaturatedRelations { saturate_by: embed(&saturate_by, ideal.ambient())?, ideal })
}

pub(crate) struct Relations<R: Ring> {
    pub(crate) generators: Vec<Polynomial<R>>,
    pub(crate) saturate_by: Vec<Polynomial<R>>,
}

/// A chosen generator's T, and the constant that was divided out of the generator.
type Choice<'a, R> = (&'a Polynomial<R>, <R as Ring>::Element);

impl<R: PrincipalIdealRing> Relations<R> {
    /// With `all_pairs`, generators that were not chosen are related to each other too, which
    /// leaves the saturation less to find.
    pub(crate) fn of(
        presentation: &Presentation<R>,
        all_pairs: bool,
        options: &GroebnerOptions,
    ) -> Result<Self, ReesError> {
        let ring = presentation.ring.ambient().coefficient_ring();
        let (mut relations, mut choices) =
            (Self { generators: Vec::new(), saturate_by: Vec::new() }, Vec::new());
        for (position, (ideal, block)) in
            presentation.ideals.iter().zip(&presentation.blocks).enumerate()
        {
            let regular = regular_generator(ideal, options)?.map(|(k, _)| k);
            let chosen = regular.map_or_else(|| least_contents(ring, block), |k| vec![k]);
            if regular.is_none() && !chosen.is_empty() && !ideal.ring().relations().is_empty() {
                return Err(ReesError::OnlyZeroDivisors(position));
            }
            for (j, b) in block.iter().enumerate() {
                for k in (0..j).filter(|k| all_pairs || chosen.contains(k) || chosen.contains(&j)) {
                    if !block[k].polynomial.is_zero() && !b.polynomial.is_zero() {
                        relations.generators.push(relation(&block[k], b, regular.is_none())?);
                    }
                }
                if b.polynomial.is_zero() || chosen.len() > 1 {
                    relations
                        .generators
                        .push(b.variable.scale(&ring.annihilator(&b.polynomial.content())));
                }
            }
            if let Some(k) = regular {
                relations.saturate_by.push(block[k].polynomial.clone());
                continue;
            }
            for f in chosen.iter().map(|&k| &block[k].polynomial) {
                relations.saturate_by.extend([
                    f.reduced_part(),
                    f.ring().constant(regular_part(ring, &f.content())),
                ]);
            }
            choices.push(
                chosen
                    .iter()
                    .map(|&k| (&block[k].variable, block[k].polynomial.content()))
                    .collect(),
            );
        }
        vanishing_terms(
            &choices,
            &presentation.ring.ambient().one(),
            &ring.one(),
            &mut relations.generators,
            &options.control,
        )?;
        relations.generators.retain(|f| !f.is_zero());
        let mut factors = std::mem::take(&mut relations.saturate_by).into_iter();
        while let Some(f) = factors.find(|f| {
            !(f.is_constant() && f.monic().is_some() || relations.saturate_by.contains(f))
        }) {
            relations.saturate_by.push(f);
        }
        Ok(relations)
    }
}

/// `a T_b - b T_a`, or with `reduce` that divided by the gcd of the two contents.
fn relation<R: PrincipalIdealRing>(
    a: &Generator<R>,
    b: &Generator<R>,
    reduce: bool,
) -> Result<Polynomial<R>, PolyError> {
    let ring = a.polynomial.ring().coefficient_ring();
    let gcd = ring.gcd(&a.polynomial.content(), &b.polynomial.content());
    let part = |f: &Polynomial<R>| match f.content() {
        _ if !reduce => f.clone(),
        content if content == gcd => f.reduced_part(),
        content => f.reduced_part().scale(&ring.div_rem(&content, &gcd).0),
    };
    part(&a.polynomial)
        .checked_mul(&b.variable)?
        .checked_sub(&part(&b.polynomial).checked_mul(&a.variable)?)
}

/// For each content that no other properly divides, the simplest nonzero generator that has it.
fn least_contents<R: PrincipalIdealRing>(ring: &R, block: &[Generator<R>]) -> Vec<usize> {
    let contents: Vec<_> = block.iter().map(|g| g.polynomial.content()).collect();
    let rank = |k: usize| (simplicity(&block[k].polynomial), k);
    let beats = |j: usize, k: usize| {
        if contents[j] == contents[k] {
            rank(j) < rank(k)
        } else {
            ring.divides(&contents[j], &contents[k])
        }
    };
    (0..block.len())
        .filter(|&k| !ring.is_zero(&contents[k]) && !(0..block.len()).any(|j| beats(j, k)))
        .collect()
}

/// An element that is not a zero divisor and has the prime factors of `c` in those factors of the
/// ring that are domains. It is a unit unless the ring is a product with such a factor.
fn regular_part<R: PrincipalIdealRing>(ring: &R, c: &R::Element) -> R::Element {
    let mut power = c.clone();
    while ring.annihilator(&power) != ring.annihilator(&ring.mul(&power, &power)) {
        power = ring.mul(&power, &power);
    }
    ring.add(&power, &ring.annihilator(&power))
}

/// Extends `monomial`, whose contents multiply to `product`, by a power of a chosen T of each
/// remaining ideal, for as long as that enlarges the annihilator.
fn vanishing_terms<R: PrincipalIdealRing>(
    choices: &[Vec<Choice<'_, R>>],
    monomial: &Polynomial<R>,
    product: &R::Element,
    terms: &mut Vec<Polynomial<R>>,
    control: &Control,
) -> Result<(), PolyError> {
    let ring = monomial.ring().coefficient_ring();
    for (position, ideal) in choices.iter().enumerate() {
        for (variable, content) in ideal {
            let (mut monomial, mut product) = (monomial.clone(), product.clone());
            while ring.annihilator(&ring.mul(&product, content)) != ring.annihilator(&product) {
                control.check()?;
                (monomial, product) = (monomial * *variable, ring.mul(&product, content));
                terms.push(monomial.scale(&ring.annihilator(&product)));
                vanishing_terms(&choices[position + 1..], &monomial, &product, terms, control)?;
            }
        }
    }
    Ok(())
}

/// Short polynomials of low degree with a unit content are the cheapest to saturate by.
pub(crate) fn simplicity<R: PrincipalIdealRing>(f: &Polynomial<R>) -> (usize, bool, Option<u64>) {
    (f.term_count(), !f.ring().coefficient_ring().is_one(&f.content()), f.degree())
}

/// Whether a polynomial is not a zero divisor of the ring.
pub(crate) fn is_regular<R: PrincipalIdealRing>(
    ring: &QuotientRing<R>,
    f: &Polynomial<R>,
    options: &GroebnerOptions,
) -> Result<bool, ReesError> {
    if ring.relations().is_empty() || f.is_zero() {
        return Ok(!f.is_zero_divisor());
    }
    let zero = ring.zero_ideal();
    Ok(zero.contains_ideal_with(&zero.saturation_with(&ring.ideal([f])?, options)?, options)?)
}

/// The simplest generator that is not a zero divisor, with its position.
pub(crate) fn regular_generator<'a, R: PrincipalIdealRing>(
    ideal: &'a Ideal<R>,
    options: &GroebnerOptions,
) -> Result<Option<(usize, &'a Polynomial<R>)>, ReesError> {
    let mut candidates: Vec<_> = ideal.generators().iter().enumerate().collect();
    candidates.sort_by_cached_key(|(_, f)| simplicity(f));
    for (position, f) in candidates {
        if is_regular(ideal.ring(), f, options)? {
            return Ok(Some((position, f)));
        }
    }
    Ok(None)
}
