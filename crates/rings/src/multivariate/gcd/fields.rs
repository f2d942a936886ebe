//! Where the points for a gcd over a field come from.
//!
//! A finite field with too few of them is extended. A gcd does not change with the field, so the
//! monic result has its coefficients in the small one.

use std::sync::Mutex;

use num_bigint::BigInt;

use super::bounds::Shapes;
use super::interpolation::{Inputs, Problem, interpolate};
use super::trie::Trie;
use super::{Attempt, GcdDomain, numbers};
use crate::dynamic::{Variant, inner};
use crate::galois::{Embedding, shared_field};
use crate::memo::{Recent, recall};
use crate::multivariate::coefficients::{Coefficients, WordField};
use crate::multivariate::sparse::Poly;
use crate::multivariate::support::Exponents;
use crate::{DynElement, DynField, Field, GaloisElement, Random, Ring, Specialization, Univariate};

impl Attempt {
    /// The degree of the extension to take of a field with `order` elements. The first attempts
    /// stay with fields that are fast: the field itself, or one with tables of logarithms.
    fn extension_degree(&self, order: &BigInt) -> usize {
        let bits = u32::try_from(order).map_or(order.bits() as f64, |q| f64::from(q).log2());
        let degree = match self.number {
            0..=1 if bits >= 9.0 => 1.0,
            0..=1 => (16.0 / bits).floor().max(2.0),
            2..=5 => (29.0 / bits).ceil(),
            _ => (60.0 / bits).ceil(),
        };
        degree as usize
    }
}

type Map<A, B> = Box<dyn Fn(&A) -> B>;

/// A finite field with elements `C` inside a larger one.
pub(in crate::multivariate) struct Extension<C> {
    pub(in crate::multivariate) field: DynField,
    pub(in crate::multivariate) image: Map<C, DynElement>,
    pub(in crate::multivariate) preimage: Map<DynElement, Option<C>>,
}

impl Extension<u64> {
    pub(in crate::multivariate) fn of_prime(
        k: &WordField,
        degree: usize,
        random: &mut Random,
    ) -> Option<Self> {
        let Some(large) = shared_field(k.modulus(), degree) else {
            let Extension { field, image, preimage } =
                Extension::of(&k.prime.into(), degree, random)?;
            let prime = k.prime;
            return Some(Self {
                field,
                image: Box::new(move |&c| image(&prime.residue(c).wrap())),
                preimage: Box::new(move |c| Some(inner::<crate::Residue>(&preimage(c)?).value())),
            });
        };
        let (up, down) = (large.clone(), large.clone());
        Some(Self {
            field: large.into(),
            image: Box::new(move |&c| up.residue(c).wrap()),
            preimage: Box::new(move |c| down.to_residue(*inner(c))),
        })
    }
}

impl Extension<DynElement> {
    pub(in crate::multivariate) fn of(
        k: &DynField,
        degree: usize,
        random: &mut Random,
    ) -> Option<Self> {
        if let Some(small) = k.as_galois_field()
            && let Some(up) = Embedding::shared(small.target(), degree)
        {
            let down = up.clone();
            return Some(Self {
                field: up.target().clone().into(),
                image: Box::new(move |c| up.image(*inner(c)).wrap()),
                preimage: Box::new(move |c| Some(down.preimage(*inner(c))?.wrap())),
            });
        }
        // About one monic polynomial in `degree` is irreducible.
        let mut draw = points(k, random);
        let mut candidates = (0..64 * degree).map(|_| {
            Vec::from_iter((0..=degree).map(|power| if power < degree { draw() } else { k.one() }))
        });
        let modulus = candidates.find(|f| k.is_irreducible(f) == Some(true))?;
        let (up, zero) = (k.clone(), k.zero());
        Some(Self {
            field: k.unchecked_extension("_", modulus)?,
            image: Box::new(move |c| Univariate::trimmed(&up, vec![c.clone()]).wrap()),
            preimage: Box::new(move |c| match inner::<Univariate<DynElement>>(c).coefficients() {
                [] => Some(zero.clone()),
                [constant] => Some(constant.clone()),
                _ => None,
            }),
        })
    }
}

impl<C> Extension<C> {
    fn images(&self, values: &[C]) -> Vec<DynElement> {
        values.iter().map(&self.image).collect()
    }

    fn bounds(&self, shapes: &Shapes, pair: [&[C]; 2], random: &mut Random) -> Exponents {
        shapes.bounds(&self.field, pair.map(|f| self.images(f)), &mut points(&self.field, random))
    }

    fn guess<K: Coefficients<Element = C>>(
        &self,
        k: &K,
        problem: &Problem,
        inputs: &Inputs<C>,
        random: &mut Random,
    ) -> Option<Poly<K>> {
        let (field, mut skeleton) = (&self.field, Trie::default());
        let inputs = inputs.each_ref().map(|f| self.images(f));
        let image =
            interpolate(field, problem, &mut skeleton, &inputs, &mut points(field, random))?;
        let values = image.iter().map(&self.preimage).collect::<Option<Vec<_>>>()?;
        Some(problem.polynomial(k, &skeleton, &values))
    }
}

fn guess_within<K: Coefficients>(
    k: &K,
    problem: &Problem,
    inputs: &Inputs<K::Element>,
    draw: &mut dyn FnMut() -> K::Element,
) -> Option<Poly<K>> {
    let mut skeleton = Trie::default();
    let values = interpolate(k, problem, &mut skeleton, inputs, draw)?;
    Some(problem.polynomial(k, &skeleton, &values))
}

/// Random elements: polynomials in the generators of a finite field, or else integers.
pub(in crate::multivariate) fn points<'a>(
    k: &'a DynField,
    random: &'a mut Random,
) -> Box<dyn FnMut() -> DynElement + 'a> {
    if let Some(galois) = k.as_galois_field() {
        return Box::new(move || galois.preimage(galois.target().random_element(random)));
    }
    let Some(order) = k.cardinality() else {
        return Box::new(|| k.small_integer(1 + random.below(1 << 20) as i64));
    };
    let (generators, steps) = (k.parameters(), 2 * order.bits() / (k.characteristic().bits() - 1));
    Box::new(move || {
        let mut value = k.zero();
        for _ in 0..steps {
            if let Some((_, a)) = generators.get(random.below(generators.len() as u64) as usize) {
                value = k.mul(&value, a);
            }
            value = k.add(&value, &k.small_integer(random.word() as i64));
        }
        value
    })
}

impl WordField {
    fn extension(&self, attempt: &mut Attempt) -> Option<Extension<u64>> {
        let degree = attempt.extension_degree(&self.characteristic());
        if degree > 1 { Extension::of_prime(self, degree, &mut attempt.random) } else { None }
    }
}

impl GcdDomain for WordField {
    fn suits_euclid(&self) -> bool {
        true
    }

    fn bounds(&self, shapes: &Shapes, pair: [&[u64]; 2], attempt: &mut Attempt) -> Exponents {
        match self.extension(attempt) {
            Some(extension) => extension.bounds(shapes, pair, &mut attempt.random),
            None => {
                let draw = &mut || attempt.random.below(self.modulus());
                shapes.bounds(self, pair.map(<[u64]>::to_vec), draw)
            }
        }
    }

    fn guess(
        &self,
        problem: &Problem,
        inputs: &Inputs<u64>,
        attempt: &mut Attempt,
        accept: &mut dyn FnMut(Poly<Self>) -> bool,
    ) {
        let guess = match self.extension(attempt) {
            Some(extension) => extension.guess(self, problem, inputs, &mut attempt.random),
            None => {
                guess_within(self, problem, inputs, &mut || attempt.random.below(self.modulus()))
            }
        };
        guess.map(accept);
    }
}

fn finite_extension(k: &DynField, attempt: &mut Attempt) -> Option<Extension<DynElement>> {
    let degree = attempt.extension_degree(&k.cardinality()?);
    if degree > 1 { Extension::of(k, degree, &mut attempt.random) } else { None }
}

/// The bounds after a specialization of an infinite field, if it has one without poles here.
fn specialized_bounds(
    k: &DynField,
    shapes: &Shapes,
    pair: [&[DynElement]; 2],
    attempt: &mut Attempt,
) -> Option<Exponents> {
    // Finding a root modulo a prime takes longer than a small gcd, so first attempts share theirs.
    static RECENT: Recent<DynField, Specialization<DynElement>> = Mutex::new(Vec::new());
    let random = &mut attempt.random;
    let map = match attempt.number {
        0 => recall(&RECENT, k.clone(), || k.specialization(&mut Random::new(u64::MAX))),
        _ => k.specialization(random),
    };
    if let Some(map) = map {
        let [f, g] =
            pair.map(|f| f.iter().map(|c| Some(map.apply(c)?.value())).collect::<Option<_>>());
        let words = WordField::new(map.target());
        return Some(shapes.bounds(&words, [f?, g?], &mut || random.below(words.modulus())));
    }
    let map = k.galois_specialization(1, random)?;
    let [f, g] = pair
        .map(|f| f.iter().map(|c| map.apply(c).map(GaloisElement::wrap)).collect::<Option<_>>());
    let large = DynField::from(map.target().clone());
    Some(shapes.bounds(&large, [f?, g?], &mut points(&large, random)))
}

impl GcdDomain for DynField {
    fn suits_euclid(&self) -> bool {
        self.cardinality().is_some()
    }

    fn bounds(
        &self,
        shapes: &Shapes,
        pair: [&[DynElement]; 2],
        attempt: &mut Attempt,
    ) -> Exponents {
        if let Some(extension) = finite_extension(self, attempt) {
            return extension.bounds(shapes, pair, &mut attempt.random);
        }
        if self.cardinality().is_none()
            && let Some(bounds) = specialized_bounds(self, shapes, pair, attempt)
        {
            return bounds;
        }
        shapes.bounds(
            self,
            pair.map(<[DynElement]>::to_vec),
            &mut points(self, &mut attempt.random),
        )
    }

    fn guess(
        &self,
        problem: &Problem,
        inputs: &Inputs<DynElement>,
        attempt: &mut Attempt,
        accept: &mut dyn FnMut(Poly<Self>) -> bool,
    ) {
        if let Some(field) = self.number_field() {
            numbers::guess(self, field.modulus(), problem, inputs, attempt, accept);
            return;
        }
        let guess = match finite_extension(self, attempt) {
            Some(extension) => extension.guess(self, problem, inputs, &mut attempt.random),
            None => guess_within(self, problem, inputs, &mut points(self, &mut attempt.random)),
        };
        guess.map(accept);
    }
}
