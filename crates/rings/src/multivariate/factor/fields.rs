//! Where the points for a factorisation over a field come from.
//!
//! A finite field with too few of them is extended. The factors over the extension fall into orbits
//! of the Frobenius map, whose products are the factors over the small field.

use num_traits::ToPrimitive;

use super::finite::Finite;
use super::planes::{Problem, on_line};
use super::tuning::POINTS_TRIED;
use super::{Leading, in_variable, trager};
use crate::dynamic::{Variant, inner};
use crate::multivariate::Kind;
use crate::multivariate::dense::{self, Dense, List};
use crate::multivariate::element::Storage;
use crate::multivariate::gcd::fields::{Extension, points};
use crate::multivariate::sparse::{Poly, Sparse};
use crate::{
    DynElement, DynField, GaloisElement, Multivariate, MultivariateRing, Random, Ring, RingError,
};

/// A random element of an infinite field, from a set of about 2^`bits`.
pub(super) fn small_element(k: &DynField, bits: u32, random: &mut Random) -> DynElement {
    let size = k.characteristic().bits() as u32;
    if size == 0 || size > bits {
        return k.small_integer(1 + random.below(1 << bits.min(62)) as i64);
    }
    let generators = k.parameters();
    (0..bits.div_ceil(size - 1)).fold(k.zero(), |value, _| {
        let (_, generator) = &generators[random.below(generators.len() as u64) as usize];
        k.add(&k.mul(&value, generator), &k.small_integer(random.word() as i64))
    })
}

/// The irreducible factors of an `f` that is primitive and separable in the first of its `variables`.
pub(super) fn factors(
    ring: &MultivariateRing,
    f: &Multivariate,
    variables: &[usize],
) -> Result<Vec<Multivariate>, RingError> {
    let order = ring.base().cardinality().and_then(|order| order.to_u64());
    let random = &mut Random::new(0);
    for attempt in 0u32.. {
        // A plane needs one good point. Interpolation needs distinct values for all monomials.
        let bits = match variables.len() {
            1 => 0,
            2 => attempt,
            _ => 8 + 3 * attempt,
        };
        let degree = order.map_or(1.0, |q| (f64::from(bits.min(60)) / (q as f64).log2()).ceil());
        let found = match order {
            Some(order) if degree > 1.0 => {
                extended(ring, f, variables, order, degree as usize, random)?
            }
            _ => within(ring, f, variables, bits + 2, random)?,
        };
        if let Some(factors) = found {
            return Ok(factors);
        }
    }
    unreachable!("the chance of failure falls with each attempt")
}

/// One attempt in the extension of this degree.
fn extended(
    ring: &MultivariateRing,
    f: &Multivariate,
    variables: &[usize],
    order: u64,
    degree: usize,
    random: &mut Random,
) -> Result<Option<Vec<Multivariate>>, RingError> {
    type Factors = Result<Option<Vec<Multivariate>>, RingError>;

    fn over<K: Storage>(
        (k, extension): (&K, Option<Extension<K::Element>>),
        f: &Multivariate,
        work: &mut dyn FnMut(&DynField, Multivariate) -> Factors,
    ) -> Factors {
        let Some(Extension { field, image, preimage }) = extension else { return Ok(None) };
        let descend = |g: &Multivariate| {
            let g = field.view(g);
            let values = g.coefficients.iter().map(&preimage).collect::<Option<Vec<_>>>()?;
            Some(k.store(Sparse::new(g.support.clone(), values)))
        };
        let factors = work(&field, field.store(convert(k.view(f), image)))?;
        Ok(factors.and_then(|factors| factors.iter().map(descend).collect()))
    }
    let mut inner_random = Random::new(random.word());
    let work = &mut |field: &DynField, f: Multivariate| {
        let large = MultivariateRing::new(field.clone(), ring.names().to_vec());
        let Some(factors) = within(&large, &f, variables, 0, &mut inner_random)? else {
            return Ok(None);
        };
        let mut factors = Vec::from_iter(factors.iter().map(|g| large.canonical(g)));
        let frobenius = |g: &Multivariate| field.store(field.view(g).map(|c| field.pow(c, order)));
        let mut products = Vec::new();
        while let Some(mut product) = factors.pop() {
            let mut conjugate = frobenius(&product);
            while let Some(position) = factors.iter().position(|g| *g == conjugate) {
                product = large.mul(&product, &factors.swap_remove(position));
                conjugate = frobenius(&conjugate);
            }
            products.push(product);
        }
        Ok(Some(products))
    };
    match &ring.0.kind {
        Kind::Words(k) => over((k, Extension::of_prime(k, degree, random)), f, work),
        _ => over((ring.base(), Extension::of(ring.base(), degree, random)), f, work),
    }
}

fn convert<A, B: Clone>(f: &Sparse<A>, map: impl Fn(&A) -> B) -> Sparse<B> {
    Sparse::new(f.support.clone(), Vec::from_iter(f.coefficients.iter().map(map)))
}

/// One attempt in the field itself, with points of so many bits if it is infinite.
fn within(
    ring: &MultivariateRing,
    f: &Multivariate,
    variables: &[usize],
    bits: u32,
    random: &mut Random,
) -> Result<Option<Vec<Multivariate>>, RingError> {
    let (field, mut leading) = (ring.base(), Leading::new(ring, f, variables[0]));
    let order = field.cardinality();
    let found = match (&ring.0.kind, field.as_galois_field(), &order) {
        (Kind::Words(k), _, Some(order)) => {
            let attempt = Attempt { k, import: &|g| k.view(g).clone(), export: &|g| k.store(g) };
            let line = &|g: &[u64], draw: Draw<_>| Ok(Finite { k, order }.factors(g, draw));
            attempt.run(f, variables, &mut leading, line, &mut || random.below(k.modulus()))
        }
        (_, Some(galois), Some(order)) => {
            let k = galois.target();
            let import = &|g: &Multivariate| convert(field.view(g), |c| *inner::<GaloisElement>(c));
            let export = &|g: Sparse<GaloisElement>| field.store(convert(&g, |c| c.wrap()));
            let line =
                &|g: &[GaloisElement], draw: Draw<_>| Ok(Finite { k, order }.factors(g, draw));
            let draw = &mut || k.random_element(random);
            Attempt { k, import, export }.run(f, variables, &mut leading, line, draw)
        }
        _ => {
            let k = field;
            let attempt = Attempt { k, import: &|g| k.view(g).clone(), export: &|g| k.store(g) };
            let line = &|g: &[DynElement], draw: Draw<_>| match &order {
                Some(order) => Ok(Finite { k, order }.factors(g, draw)),
                None => trager::factors(k, g),
            };
            let mut draw = match order {
                Some(_) => points(k, random),
                None => Box::new(|| small_element(k, bits, random)),
            };
            attempt.run(f, variables, &mut leading, line, &mut draw)
        }
    };
    leading.check()?;
    found
}

type Draw<'a, E> = &'a mut dyn FnMut() -> E;
type Line<'a, E> = &'a dyn Fn(&[E], Draw<E>) -> Result<Vec<Vec<E>>, RingError>;

/// A field in the form that the dense arithmetic is compiled for.
struct Attempt<'a, K: Dense> {
    k: &'a K,
    import: &'a dyn Fn(&Multivariate) -> Poly<K>,
    export: &'a dyn Fn(Poly<K>) -> Multivariate,
}

impl<K: Dense> Attempt<'_, K> {
    fn run(
        &self,
        f: &Multivariate,
        variables: &[usize],
        leading: &mut Leading,
        factor_line: Line<K::Element>,
        draw: Draw<K::Element>,
    ) -> Result<Option<Vec<Multivariate>>, RingError> {
        let (k, x, f) = (self.k, variables[0], &(self.import)(f));
        for _ in 0..POINTS_TRIED {
            let point: &List<K> = &(0..f.support.variables()).map(|_| draw()).collect();
            let image = on_line(k, f, x, point);
            if variables.len() == 1 {
                let line = factor_line(&image, draw)?;
                return Ok(Some(
                    line.iter().map(|g| (self.export)(in_variable(k, g, x))).collect(),
                ));
            }
            if !k.is_zero(&image[image.len() - 1]) && dense::is_separable(k, &image) {
                let factors = Problem { k, f, variables, point }.factors(
                    factor_line(&image, draw)?,
                    &mut || {
                        Some(leading.get()?.iter().map(|(g, e)| ((self.import)(g), *e)).collect())
                    },
                    draw,
                );
                return Ok(factors.map(|factors| factors.into_iter().map(self.export).collect()));
            }
        }
        Ok(None)
    }
}
