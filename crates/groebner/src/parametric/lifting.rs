//! From interpolation in finite fields back to the base field, which is Q or Z/p.

use std::sync::OnceLock;

use multirees_linalg::lifting::{Batch, Modular, Witness, lift};
use multirees_rings::{DynElement, Multivariate, PrimeField, Random, Rationals, Residue, Ring};

use super::interpolation::Shape;
use super::points::{Evaluator, Family, FiniteField, Rows};
use crate::error::GroebnerError;

/// The result as rows of polynomials in the parameters. `None` if the base is another field, the
/// result may have too many terms, or the draws are unlucky.
pub(super) fn interpolate(
    family: &Family,
    random: &mut Random,
) -> Result<Option<Rows<Multivariate>>, GroebnerError> {
    let base = family.ring.base();
    if base.as_rationals().is_some() {
        return over_rationals(family, random);
    }
    let Some(prime) = base.as_prime_field() else { return Ok(None) };
    if base.specialization(random).is_some() {
        let evaluator = Evaluator::new(family, *prime.target(), &|c| Some(prime.image(c)));
        return in_one_field(evaluator, &|c| Some(prime.preimage(c)), random);
    }
    let Some(map) = base.galois_specialization(1, random) else { return Ok(None) };
    let restrict = |c| match map.target().lift(c).coefficients() {
        &[constant] => Some(prime.preimage(constant)),
        _ => None,
    };
    in_one_field(Evaluator::new(family, map.target().clone(), &|c| map.apply(c)), &restrict, random)
}

/// `restrict` takes a nonzero element back to the base.
fn in_one_field<F: FiniteField>(
    evaluator: Option<Evaluator<'_, F>>,
    restrict: &dyn Fn(F::Element) -> Option<DynElement>,
    random: &mut Random,
) -> Result<Option<Rows<Multivariate>>, GroebnerError> {
    let Some(evaluator) = evaluator else { return Ok(None) };
    let Some(shape) = evaluator.shape(random)? else { return Ok(None) };
    let Some(elements) = evaluator.interpolate(&shape, random)? else { return Ok(None) };
    let (supports, coefficients) = without_zeros(&evaluator.field, elements);
    let element = |(supports, row): (&Vec<_>, Vec<_>)| {
        let row = row.into_iter().map(restrict).collect::<Option<_>>()?;
        polynomials(evaluator.family, &evaluator.parameters, &shape, supports, row)
    };
    Ok(supports.iter().zip(coefficients).map(element).collect())
}

/// For each polynomial of each element, the positions of its terms in the grid.
type Supports = Rows<Vec<usize>>;

/// The supports, and for each element the coefficients of its polynomials one after another.
fn without_zeros<F: FiniteField>(
    field: &F,
    elements: Rows<Vec<F::Element>>,
) -> (Supports, Rows<F::Element>) {
    let support = |f: &Vec<F::Element>| (0..f.len()).filter(|&i| !field.is_zero(&f[i])).collect();
    let supports = elements.iter().map(|element| element.iter().map(support).collect()).collect();
    let nonzero =
        |element: Rows<_>| element.into_iter().flatten().filter(|c| !field.is_zero(c)).collect();
    (supports, elements.into_iter().map(nonzero).collect())
}

/// The inverse of [`without_zeros`] for one element.
fn polynomials(
    family: &Family,
    parameters: &[usize],
    shape: &Shape,
    supports: &[Vec<usize>],
    coefficients: Vec<DynElement>,
) -> Option<Vec<Multivariate>> {
    let exponents = |&position: &usize| {
        let mut exponents = vec![0; family.ring.names().len()];
        for ((coordinate, _), &e) in shape.axes.iter().zip(&shape.grid.exponents[position]) {
            exponents[parameters[*coordinate]] = u64::from(e);
        }
        exponents
    };
    let mut coefficients = coefficients.into_iter();
    let polynomial = |support: &Vec<usize>| {
        family.ring.with_terms(support.iter().map(exponents).zip(&mut coefficients)).ok()
    };
    supports.iter().map(polynomial).collect()
}

fn over_rationals(
    family: &Family,
    random: &mut Random,
) -> Result<Option<Rows<Multivariate>>, GroebnerError> {
    let Some(evaluator) = modulo(family, random.prime_field()) else { return Ok(None) };
    let Some(shape) = evaluator.shape(random)? else { return Ok(None) };
    let images = Images { family, shape: &shape, seed: random.word() };
    let Some((supports, rows)) = lift(&images, random, &family.control)? else { return Ok(None) };
    let element = |(supports, row): (&Vec<_>, Vec<_>)| {
        let base = family.ring.base();
        let integers = Rationals.clear_denominators(&row).0;
        let row = integers.iter().map(|n| base.integer(n)).collect();
        polynomials(family, &evaluator.parameters, &shape, supports, row)
    };
    Ok(supports.get().into_iter().flatten().zip(rows).map(element).collect())
}

fn modulo(family: &Family, prime: PrimeField) -> Option<Evaluator<'_, PrimeField>> {
    let rationals = family.ring.base().as_rationals()?;
    Evaluator::new(family, prime, &|c| prime.rational(&rationals.image(c)))
}

/// The result modulo primes. The caller has the witness.
struct Images<'a> {
    family: &'a Family,
    shape: &'a Shape,
    seed: u64,
}

impl Modular<1> for Images<'_> {
    /// Those of the first image. No prime is spent on them alone.
    type Pattern = OnceLock<Supports>;
    type Error = GroebnerError;

    fn start(
        &self,
        _: &mut Random,
    ) -> Result<Option<(Self::Pattern, Option<Witness>)>, GroebnerError> {
        Ok(Some((OnceLock::new(), None)))
    }

    fn images(
        &self,
        known: &Self::Pattern,
        [prime]: [PrimeField; 1],
    ) -> Result<Option<Batch<1>>, GroebnerError> {
        let Some(evaluator) = modulo(self.family, prime) else { return Ok(None) };
        let random = &mut Random::new(self.seed ^ prime.modulus());
        let Some(elements) = evaluator.interpolate(self.shape, random)? else { return Ok(None) };
        let (supports, rows) = without_zeros(&prime, elements);
        let words = |row: &Vec<Residue>| row.iter().map(|c| [c.value() as u32]).collect();
        Ok((*known.get_or_init(|| supports.clone()) == supports)
            .then(|| rows.iter().map(words).collect()))
    }
}
