//! Whether a generic fibre A = K(U)\[X\]/I is a field, and if not how it splits.
//!
//! It is one if the minimal polynomial of an element is irreducible and of the degree of A. If a
//! minimal polynomial is reducible, its factors split the ideal. In characteristic 0 a general linear
//! form does one or the other.

use multirees_factor::factor;
use multirees_groebner::AffineRing;
use multirees_poly::PolyRing;
use multirees_rings::{BigInt, Control, Random, Ring};
use num_traits::{ToPrimitive, Zero};

use crate::basis::Basis;
use crate::fibre::{Fibre, Projection, lead, moved};
use crate::tuning::{
    FIBRES_IN_CHARACTERISTIC_P, FIBRES_IN_CHARACTERISTIC_ZERO, LINEAR_FORMS_TRIED,
};
use crate::{Ambient, Poly, Result, tower};

/// What is known about a fibre, and stays true for every larger proper ideal.
#[derive(Clone)]
pub(crate) struct Subfields {
    pub(crate) projection: Projection,
    /// The degree over K(U) of a field inside the fibre.
    degree: u32,
    /// So many last variables of X have an irreducible minimal polynomial.
    settled: usize,
}

impl Subfields {
    pub(crate) fn new(projection: Projection) -> Self {
        Self { projection, degree: 1, settled: 0 }
    }

    pub(crate) fn fill(&self, fibre: &Fibre) -> bool {
        fibre.degree == self.degree.into()
    }
}

pub(crate) enum Verdict {
    Prime,
    /// Each prime contains one of these polynomials, none of which lies in the ideal.
    Split(Vec<(Poly, Subfields)>),
    /// Generators over K(U) of each prime.
    Primes(Vec<Vec<Poly>>),
}

/// `ideal` is the contraction of `fibre`.
pub(crate) fn decide(
    ideal: &Basis,
    fibre: &Fibre,
    mut known: Subfields,
    random: &mut Random,
) -> Result<Verdict> {
    let (ring, projection) = (ideal.ring(), &fibre.projection);
    if !projection.independent().is_empty()
        && has_irreducible_fibres(fibre, ideal.control(), random)?
    {
        return Ok(Verdict::Prime);
    }
    let is_characteristic_zero = ring.coefficient_ring().characteristic().is_zero();
    let mut attempt = 0;
    while !known.fill(fibre) {
        let form;
        if let Some(i) = projection.dependent.checked_sub(known.settled + 1) {
            known.settled += 1;
            let is_solved = |f: &Poly| {
                let monomial = &lead(f)[..projection.dependent];
                monomial.iter().enumerate().all(|(j, &e)| e == u32::from(i == j))
            };
            if fibre.basis.iter().any(is_solved) {
                continue;
            }
            form = ring.variable(&projection.dependent()[i])?;
        } else if is_characteristic_zero || attempt < LINEAR_FORMS_TRIED {
            attempt += 1;
            form = linear_form(ring, projection.dependent(), attempt, random)?;
        } else {
            return Ok(Verdict::Primes(tower::primes(fibre, ring, ideal.control())?));
        }
        let (minimal, variable) =
            minimal_polynomial(ideal.elements(), projection.dependent(), &form, ideal.control())?;
        let found = factor(&minimal)?;
        let with = |g: &Poly| Subfields {
            degree: known.degree.max(g.monomial_lcm()[variable]),
            ..known.clone()
        };
        if !found.is_irreducible() {
            let part = |(g, _): &(Poly, u32)| Ok((evaluate(g, variable, &form, ideal)?, with(g)));
            return Ok(Verdict::Split(found.factors().iter().map(part).collect::<Result<_>>()?));
        }
        known = with(&minimal);
    }
    Ok(Verdict::Prime)
}

/// The coefficients are small, and grow with each attempt.
pub(crate) fn linear_form(
    ring: &Ambient,
    names: &[String],
    attempt: u32,
    random: &mut Random,
) -> Result<Poly> {
    let mut form = ring.zero();
    for name in names {
        let c = 1 + random.below(16 << (2 * attempt).min(40)) as i64;
        form += ring.variable(name)?.scale(&ring.coefficient_ring().small_integer(c));
    }
    Ok(form)
}

/// The primitive minimal polynomial over K(U) of a linear form in X, and the index of its variable.
/// The generators are those of a contraction.
fn minimal_polynomial(
    generators: &[Poly],
    dependent: &[String],
    form: &Poly,
    control: &Control,
) -> Result<(Poly, usize)> {
    let (mut ring, mut generators) = (form.ring().clone(), generators.to_vec());
    let name;
    if let (1, Some(i)) = (form.term_count(), form.monomial_lcm().support().next())
        && form.monic().as_ref() == Some(form)
    {
        name = ring.names()[i].clone();
    } else {
        name = ring.fresh_names(["w"]).remove(0);
        ring = PolyRing::new(ring.coefficient_ring().clone(), ring.names().iter().chain([&name]))?;
        generators = moved(&generators, &ring)?;
        generators.push(ring.variable(&name)? - form.to_ring(&ring)?);
    }
    let others = Vec::from_iter(dependent.iter().filter(|other| **other != name));
    let image = ring.ideal(generators)?.eliminate_with(&others, &control.into())?;
    debug_assert_eq!(image.generators().len(), 1);
    Ok((image.generators()[0].clone(), image.ambient().index_of(&name)?))
}

/// `g` with `form` for one variable, modulo the ideal, by Horner's rule.
fn evaluate(g: &Poly, variable: usize, form: &Poly, ideal: &Basis) -> Result<Poly> {
    let mut powers = Vec::from_iter(g.monomials().map(|m| m[variable]).chain([0]));
    powers.sort_unstable();
    powers.dedup();
    let mut value = ideal.ring().zero();
    let mut above = powers[powers.len() - 1];
    for power in powers.into_iter().rev() {
        let coefficient = g.filter_terms(|m| m[variable] == power).dehomogenize(variable)?;
        let shifted = value.checked_mul(&ideal.power(form, above - power)?)?;
        value = ideal.normal_form(shifted + coefficient.to_ring(ideal.ring())?)?;
        above = power;
    }
    Ok(value)
}

/// Tries to prove the fibre a field from fibres over points of K.
///
/// Where no leading coefficient vanishes, the quotient is a free module over a normal ring. So a
/// residue field of degree d gives each characteristic polynomial there a factor of degree d.
fn has_irreducible_fibres(fibre: &Fibre, control: &Control, random: &mut Random) -> Result<bool> {
    let Fibre { projection, basis, degree } = fibre;
    let (k, dependent) = (projection.ring.coefficient_ring(), projection.dependent);
    let Some(degree) = degree.to_u16().map(usize::from) else { return Ok(false) };
    let ring = PolyRing::new(k.clone(), projection.dependent())?;
    let mut possible = Vec::from_iter(1..degree);
    let is_characteristic_zero = k.characteristic().is_zero();
    for attempt in 1..=if is_characteristic_zero {
        FIBRES_IN_CHARACTERISTIC_ZERO
    } else {
        FIBRES_IN_CHARACTERISTIC_P
    } {
        let draw = |_| k.integer(&BigInt::from(2 + random.below(16 << (2 * attempt))));
        let point = Vec::from_iter(projection.independent().iter().map(draw));
        let at_point = |f: &Poly| {
            ring.polynomial(f.terms().map(|(m, c)| {
                let powers = point.iter().zip(&m[dependent..]).map(|(a, &e)| k.pow(a, e.into()));
                (&m[..dependent], powers.fold(c.clone(), |c, power| k.mul(&c, &power)))
            }))
        };
        let special = basis.iter().map(at_point).collect::<Result<Vec<_>, _>>()?;
        if special
            .iter()
            .zip(basis)
            .any(|(g, f)| g.leading_monomial() != Some(&lead(f)[..dependent]))
        {
            continue;
        }
        let form = linear_form(&ring, ring.names(), attempt, random)?;
        let (minimal, _) = minimal_polynomial(&special, ring.names(), &form, control)?;
        if minimal.degree() != Some(degree as u64) {
            continue;
        }
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for (g, exponent) in factor(&minimal)?.factors() {
            let part = lead(g)[0] as usize;
            for _ in 0..*exponent {
                (part..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - part]);
            }
        }
        possible.retain(|&sum| is_sum[sum]);
        if possible.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
