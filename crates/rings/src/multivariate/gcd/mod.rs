//! Greatest common divisors of sparse polynomials.
//!
//! Most pairs are settled early: by their terms' common factor, by [`bounds`] on the degrees of the
//! gcd that are all zero, by one division, or by a variable that the gcd cannot have. The rest are
//! made primitive in a main variable and go to [`interpolation`].
//!
//! Points are drawn at random, but no answer depends on them. A candidate is accepted only if it
//! divides both polynomials and attains the proved bound in the main variable. The gcd is then the
//! candidate times a polynomial without that variable, which is a unit because they are primitive.

mod bounds;
pub(super) mod euclid;
pub(super) mod fields;
mod interpolation;
mod lifting;
mod numbers;
mod remainders;
pub(super) mod solve;
mod trie;

use std::borrow::Cow;
use std::cmp::Reverse;

use bounds::Shapes;
use interpolation::{Inputs, Problem};
use num_integer::Integer;
use trie::Trie;

use super::coefficients::Coefficients;
use super::product::product;
use super::quotient::quotient;
use super::sparse::{Poly, Sparse};
use super::support::Exponents;
use crate::Random;

/// Later attempts have larger fields or other primes, and fail with a negligible chance.
const ATTEMPTS: u32 = 8;
/// Beyond this degree a dense univariate image takes too much memory.
const HIGHEST_DENSE_DEGREE: u64 = 1 << 24;

/// The gcd, and the two polynomials divided by it.
pub(super) type Triple<K> = [Poly<K>; 3];

/// One try of the modular methods.
pub(super) struct Attempt {
    number: u32,
    random: Random,
}

/// Coefficients over which gcds are computed. The defaults are those of a field.
pub(super) trait GcdDomain: Coefficients {
    /// The canonical gcd of nonzero elements.
    fn common_factor(&self, _values: &[Self::Element]) -> Self::Element {
        self.one()
    }

    /// The unit that makes a polynomial with this leading coefficient canonical.
    fn normalizer(&self, leading: &Self::Element) -> Self::Element {
        self.inverse(leading).unwrap_or_else(|| self.one())
    }

    /// Whether this is a field in which Euclid's algorithm is the best that we have.
    fn suits_euclid(&self) -> bool;

    /// Proved bounds on the degrees of the gcd.
    fn bounds(
        &self,
        shapes: &Shapes,
        coefficients: [&[Self::Element]; 2],
        attempt: &mut Attempt,
    ) -> Exponents;

    /// Offers guesses at a constant multiple of the unknown until one is accepted, or gives up.
    fn guess(
        &self,
        problem: &Problem,
        inputs: &Inputs<Self::Element>,
        attempt: &mut Attempt,
        accept: &mut dyn FnMut(Poly<Self>) -> bool,
    );
}

/// The quotient by a known divisor.
pub(super) fn exact<K: Coefficients>(k: &K, f: &Poly<K>, divisor: &Poly<K>) -> Poly<K> {
    quotient(k, f, divisor).expect("a common divisor divides")
}

fn without<'a, K: Coefficients>(k: &K, f: &'a Poly<K>, divisor: &Poly<K>) -> Cow<'a, Poly<K>> {
    if divisor.is_one(k) { Cow::Borrowed(f) } else { Cow::Owned(exact(k, f, divisor)) }
}

fn times<K: Coefficients>(k: &K, f: Poly<K>, factor: &Poly<K>) -> Poly<K> {
    if factor.is_one(k) { f } else { product(k, &f, factor) }
}

/// The canonical gcd of nonzero polynomials with its cofactors, or `None` if it is 1.
pub(super) fn cofactors<K: GcdDomain>(k: &K, f: &Poly<K>, g: &Poly<K>) -> Option<Triple<K>> {
    debug_assert!(!f.is_zero() && !g.is_zero());
    if f.is_one(k) || g.is_one(k) {
        return None;
    }
    let scalars = [f, g].map(|f| k.common_factor(&f.coefficients));
    let orders = [f, g].map(|f| f.support.orders());
    let least = Exponents::from_iter(orders[0].iter().zip(&orders[1]).map(|(&d, &e)| d.min(e)));
    let common = Sparse::term(&least, k.common_factor(&scalars));
    if f.len() > 1 && g.len() > 1 {
        let [s, t] = [0, 1].map(|i| Sparse::term(&orders[i], scalars[i].clone()));
        if let Some([gcd, a, b]) = without_terms(k, &without(k, f, &s), &without(k, g, &t)) {
            let unit = Sparse::constant(k, k.normalizer(&gcd.coefficients[0]));
            let common = times(k, common, &unit);
            let (s, t) = (exact(k, &s, &common), exact(k, &t, &common));
            return Some([times(k, gcd, &common), times(k, a, &s), times(k, b, &t)]);
        }
    }
    if common.is_one(k) {
        return None;
    }
    let (a, b) = (exact(k, f, &common), exact(k, g, &common));
    Some([common, a, b])
}

/// The canonical gcd of a list.
pub(super) fn content<K: GcdDomain>(k: &K, mut list: Vec<&Poly<K>>) -> Poly<K> {
    list.retain(|f| !f.is_zero());
    list.sort_by_key(|f| f.len());
    let Some((first, rest)) = list.split_first() else { return Sparse::zero() };
    let mut gcd = first.scale(k, &k.normalizer(&first.coefficients[0]));
    for (seen, f) in rest.iter().enumerate() {
        // After two polynomials the gcd is usually final.
        if seen > 0 && gcd.len() > 1 && quotient(k, f, &gcd).is_some() {
            continue;
        }
        match cofactors(k, &gcd, f) {
            Some([smaller, ..]) => gcd = smaller,
            None => return Sparse::constant(k, k.one()),
        }
    }
    gcd
}

/// `list` divided by its content, or `None` if that is 1. No quotient is found twice.
pub(super) fn primitive_parts<K: GcdDomain>(k: &K, list: &[&Poly<K>]) -> Option<Vec<Poly<K>>> {
    let mut order = Vec::from_iter((0..list.len()).filter(|&i| !list[i].is_zero()));
    order.sort_by_key(|&i| list[i].len());
    let first = list[*order.first()?];
    let mut gcd = first.scale(k, &k.normalizer(&first.coefficients[0]));
    let mut parts = Vec::from_iter(list.iter().map(|_| Sparse::zero()));
    parts[order[0]] = exact(k, first, &gcd);
    for (seen, &i) in order.iter().enumerate().skip(1) {
        // After two polynomials the gcd is usually final.
        if let Some(part) = (seen > 1).then(|| quotient(k, list[i], &gcd)).flatten() {
            parts[i] = part;
            continue;
        }
        let [smaller, lost, part] = cofactors(k, &gcd, list[i])?;
        if !lost.is_one(k) {
            order[..seen].iter().for_each(|&j| parts[j] = product(k, &parts[j], &lost));
        }
        (gcd, parts[i]) = (smaller, part);
    }
    Some(parts)
}

/// The gcd of all coefficients of `list` as polynomials in `variables`.
fn content_in<K: GcdDomain>(k: &K, list: &[&Poly<K>], variables: &[usize]) -> Poly<K> {
    let parts = Vec::from_iter(list.iter().flat_map(|f| f.coefficients_in(variables)));
    content(k, parts.iter().map(|(_, part)| part).collect())
}

fn with_cofactors<K: GcdDomain>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    gcd: Poly<K>,
) -> Option<Triple<K>> {
    if gcd.is_constant() {
        return None;
    }
    let (a, b) = (exact(k, f, &gcd), exact(k, g, &gcd));
    Some([gcd, a, b])
}

/// A gcd of polynomials that no term other than a unit divides, or `None` if it is a unit.
fn without_terms<K: GcdDomain>(k: &K, f: &Poly<K>, g: &Poly<K>) -> Option<Triple<K>> {
    let one = || Sparse::constant(k, k.one());
    if f == g {
        return Some([f.clone(), one(), one()]);
    }
    let count = f.support.variables().max(g.support.variables());
    let supports = [&f.support, &g.support];
    let shapes = Shapes { supports, degrees: supports.map(|support| support.degrees(count)) };
    let mut bounds = shapes.least_degrees();
    let shared = bounds.iter().position(|&bound| bound > 0)?;
    let occurring = (0..count).filter(|&v| shapes.degrees.iter().any(|degrees| degrees[v] > 0));
    let occurring = Vec::from_iter(occurring);

    let strides = Exponents::from_iter((0..count).map(|variable| stride(&shapes, variable)));
    if strides.iter().any(|&stride| stride > 1) {
        let deflate = |row: &mut [u64]| row.iter_mut().zip(&strides).for_each(|(e, s)| *e /= s);
        let inflate = |row: &mut [u64]| row.iter_mut().zip(&strides).for_each(|(e, s)| *e *= s);
        let [f, g] = [f, g].map(|f| f.map_exponents(k, count, &deflate));
        return Some(without_terms(k, &f, &g)?.map(|f| f.map_exponents(k, count, &inflate)));
    }
    if shapes.degrees.iter().flatten().any(|&degree| degree > HIGHEST_DENSE_DEGREE) {
        return with_cofactors(k, f, g, remainders::gcd(k, f, g, shared));
    }
    if occurring.len() == 1 && k.suits_euclid() {
        return with_cofactors(k, f, g, univariate(k, f, g, shared));
    }

    for number in 0..ATTEMPTS {
        let attempt = &mut Attempt { number, random: Random::new(number.into()) };
        let found = k.bounds(&shapes, [&f.coefficients, &g.coefficients], attempt);
        bounds.iter_mut().zip(found).for_each(|(bound, found)| *bound = found.min(*bound));
        if bounds.iter().all(|&bound| bound == 0) {
            return None;
        }
        if bounds == shapes.degrees[1]
            && let Some(a) = quotient(k, f, g)
        {
            return Some([g.clone(), a, one()]);
        }
        if bounds == shapes.degrees[0]
            && let Some(b) = quotient(k, g, f)
        {
            return Some([f.clone(), one(), b]);
        }
        let absent = Vec::from_iter(occurring.iter().copied().filter(|&v| bounds[v] == 0));
        if !absent.is_empty() {
            return with_cofactors(k, f, g, content_in(k, &[f, g], &absent));
        }
        if number == 0 && is_homogeneous(f) && is_homogeneous(g) {
            return dehomogenized(k, f, g, count, shared);
        }
        let main = main_variable(&shapes, &bounds, &occurring);
        let [s, t] = [f, g].map(|f| content_in(k, &[f], &[main]));
        if !s.is_constant() || !t.is_constant() {
            return with_contents(k, [f, g], [s, t]);
        }
        if let Some(triple) = interpolated(k, [f, g], &shapes, &bounds, main, attempt) {
            return Some(triple);
        }
    }
    with_cofactors(k, f, g, remainders::gcd(k, f, g, shared))
}

/// The gcd of the exponents of a variable, or 1 if they are all 0.
fn stride(shapes: &Shapes, variable: usize) -> u64 {
    let mut stride = shapes.degrees[0][variable].gcd(&shapes.degrees[1][variable]);
    for exponent in shapes.supports.iter().flat_map(|support| support.column(variable)) {
        if stride <= 1 {
            break;
        }
        stride = stride.gcd(&exponent);
    }
    stride.max(1)
}

fn univariate<K: GcdDomain>(k: &K, f: &Poly<K>, g: &Poly<K>, variable: usize) -> Poly<K> {
    let dense = |f: &Poly<K>| {
        let mut dense = vec![k.zero(); f.support.exponent(0, variable) as usize + 1];
        for (exponent, c) in f.support.column(variable).zip(&f.coefficients) {
            dense[exponent as usize] = c.clone();
        }
        dense
    };
    let Some(gcd) = euclid::gcd(k, dense(f), dense(g)) else {
        return remainders::gcd(k, f, g, variable);
    };
    let mut exponents = vec![0; gcd.len() * (variable + 1)];
    for (exponent, row) in exponents.chunks_exact_mut(variable + 1).enumerate() {
        row[variable] = exponent as u64;
    }
    Sparse::with_terms(k, &exponents, &gcd)
}

pub(super) fn total_degrees<C>(f: &Sparse<C>) -> impl Iterator<Item = u64> {
    let support = &f.support;
    (0..support.len()).map(|term| (0..support.variables()).map(|v| support.exponent(term, v)).sum())
}

pub(super) fn is_homogeneous<C>(f: &Sparse<C>) -> bool {
    let mut degrees = total_degrees(f);
    let first = degrees.next();
    degrees.all(|degree| Some(degree) == first)
}

/// Forms that `variable` does not divide factor as they do with 1 in its place.
fn dehomogenized<K: GcdDomain>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    count: usize,
    variable: usize,
) -> Option<Triple<K>> {
    let [f, g] = [f, g].map(|f| f.map_exponents(k, count, &|row| row[variable] = 0));
    Some(without_terms(k, &f, &g)?.map(|f| {
        let degree = total_degrees(&f).max().unwrap_or(0);
        f.map_exponents(k, count, &|row| row[variable] = degree - row.iter().sum::<u64>())
    }))
}

/// A short leading coefficient adds little to the unknown, and a high degree splits it into many
/// small linear systems.
fn main_variable(shapes: &Shapes, bounds: &[u64], occurring: &[usize]) -> usize {
    let rank = |&variable: &usize| {
        let leading_terms = |i: usize| {
            let degree = shapes.degrees[i][variable];
            shapes.supports[i].column(variable).filter(|&e| e == degree).count()
        };
        (leading_terms(0).min(leading_terms(1)), Reverse(bounds[variable]))
    };
    occurring.iter().copied().min_by_key(rank).unwrap_or(0)
}

/// The gcd of the contents times the gcd of the primitive parts.
fn with_contents<K: GcdDomain>(
    k: &K,
    [f, g]: [&Poly<K>; 2],
    [s, t]: [Poly<K>; 2],
) -> Option<Triple<K>> {
    let one = || Sparse::constant(k, k.one());
    let (f, g) = (exact(k, f, &s), exact(k, g, &t));
    let outer = cofactors(k, &s, &t).unwrap_or_else(|| [one(), s, t]);
    let inner = cofactors(k, &f, &g).unwrap_or_else(|| [one(), f, g]);
    if outer[0].is_constant() && inner[0].is_constant() {
        return None;
    }
    Some([0, 1, 2].map(|i| product(k, &outer[i], &inner[i])))
}

/// One attempt on polynomials that are primitive in `main`.
fn interpolated<K: GcdDomain>(
    k: &K,
    pair: [&Poly<K>; 2],
    shapes: &Shapes,
    bounds: &[u64],
    main: usize,
    attempt: &mut Attempt,
) -> Option<Triple<K>> {
    let count = bounds.len();
    let mut variables = Vec::from_iter((0..count).filter(|&v| bounds[v] > 0));
    variables.sort_by_key(|&v| (v != main, Reverse(bounds[v])));

    // The unknown is whichever of the gcd and the two cofactors has room for the fewest terms.
    let room = |degrees: &Exponents| degrees.iter().map(|&d| (d as f64).ln_1p()).sum::<f64>();
    let rest =
        |i: usize| Exponents::from_iter((0..count).map(|v| shapes.degrees[i][v] - bounds[v]));
    let first = usize::from(room(&rest(1)) < room(&rest(0)));
    let (f, g) = (pair[first], pair[1 - first]);
    let seeks_cofactor = room(&rest(first)) < room(&bounds.into());
    let degrees = if seeks_cofactor { rest(first) } else { bounds.into() };

    let leading = [f, g].map(|f| f.coefficients_in(&[main]).swap_remove(0).1);
    let gamma = content(k, leading.iter().collect());
    let excess = gamma.support.degrees(count);
    let [(a, i), (b, j), (c, l)] = [f, g, &gamma].map(|f| {
        let (trie, leaves) = Trie::new(&f.support, &variables);
        (trie, Vec::from_iter(leaves.into_iter().map(|term| f.coefficients[term].clone())))
    });
    let problem = Problem {
        tries: [a, b, c],
        degree: bounds[main] as usize,
        bounds: variables.iter().map(|&v| (degrees[v] + excess[v]) as usize).collect(),
        seeks_cofactor,
        variables,
        count,
    };

    let verify = |guess: Poly<K>| {
        let factor = quotient(k, &guess, &content_in(k, &[&guess], &[main]))?;
        let other = quotient(k, f, &factor)?;
        let (gcd, a) = if seeks_cofactor { (other, factor) } else { (factor, other) };
        if gcd.support.column(main).max() != Some(bounds[main]) {
            return None;
        }
        let b = quotient(k, g, &gcd)?;
        Some(if first == 0 { [gcd, a, b] } else { [gcd, b, a] })
    };
    let mut triple = None;
    k.guess(&problem, &[i, j, l], attempt, &mut |guess| {
        triple = verify(guess);
        triple.is_some()
    });
    triple
}

impl Problem {
    /// The polynomial with these coefficients on the leaves of `skeleton`.
    fn polynomial<K: Coefficients>(
        &self,
        k: &K,
        skeleton: &Trie,
        values: &[K::Element],
    ) -> Poly<K> {
        Sparse::with_terms(k, &skeleton.exponents(&self.variables, self.count), values)
    }
}
