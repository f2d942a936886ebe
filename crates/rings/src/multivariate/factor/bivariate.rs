//! Two variables over a field: lift the factors at y = 0, and recombine them by linear algebra.
//!
//! For a true factor g, f gₓ/g is a polynomial of no higher degree in y than f. It adds when the g
//! multiply, so its higher terms are linear equations for the 0-1 vectors of the true factors, and
//! enough of them leave no other solutions, in any characteristic (Belabas, van Hoeij, Klüners and
//! Steel, Factoring polynomials over global fields).

use super::classes;
use super::series::{Lifting, Table};
use crate::multivariate::dense::{self, Dense, List};

/// An irreducible factor by powers of x, with the positions of its factors at y = 0.
pub(super) struct Factor<K: Dense> {
    pub(super) class: Vec<usize>,
    pub(super) table: Table<K>,
}

pub(super) fn degree_in_y<E>(f: &[Vec<E>]) -> usize {
    f.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
}

/// The gcd of the coefficients of the powers of x.
fn content<K: Dense>(k: &K, f: &[List<K>]) -> List<K> {
    let mut content = f[f.len() - 1].clone();
    for c in f.iter().rev().skip(1) {
        if content.len() > 1 {
            content = dense::gcd(k, &content, c);
        }
    }
    content
}

/// The irreducible factors of `f`, which is by powers of x, from its monic `factors` at y = 0.
/// `None` if `f` is not primitive in x, or the point does not suit.
///
/// `factors` need not be irreducible. No result then divides one of them.
pub(super) fn factors<K: Dense>(
    k: &K,
    f: &[List<K>],
    factors: &[List<K>],
) -> Option<Vec<Factor<K>>> {
    let (count, degree) = (factors.len(), degree_in_y(f));
    let mut lifting = Lifting::new(k, f, factors)?;
    if content(k, f).len() > 1 {
        return None;
    }
    let unit = |i| (0..count).map(|j| if i == j { k.one() } else { k.zero() }).collect();
    let mut solutions: Table<K> = (0..count).map(unit).collect();
    let (mut excess, mut tried) = (1, 0);
    lifting.lift(degree + 1);
    loop {
        let classes = classes(&solutions, count);
        if let [class] = &classes[..] {
            return Some(vec![Factor { class: class.clone(), table: f.to_vec() }]);
        }
        if classes.len() == solutions.len() && classes.len() != tried {
            tried = classes.len();
            if let Some(factors) = true_factors(k, f, &lifting, classes) {
                return Some(factors);
            }
        }
        if excess > 4 * f.len() * (degree + 1) {
            return None;
        }
        excess *= 2;
        let (precision, depth) = (degree + 1 + excess, excess.min(f.len() - 2));
        lifting.lift(precision);
        let derivative =
            |i| logarithmic_derivative(k, f, &lifting.product(&[i], precision), depth, precision);
        let derivatives = Vec::from_iter((0..count).map(derivative));
        for (row, power) in (0..depth).flat_map(|i| (degree + 1..precision).map(move |j| (i, j))) {
            let entry = |g: &Table<K>| g[row].get(power).cloned().unwrap_or_else(|| k.zero());
            impose(k, &mut solutions, &Vec::from_iter(derivatives.iter().map(entry)));
        }
    }
}

/// `depth` coefficients of f gₓ/g in x, from the second highest down, for a monic `g`.
fn logarithmic_derivative<K: Dense>(
    k: &K,
    f: &[List<K>],
    g: &[List<K>],
    depth: usize,
    precision: usize,
) -> Table<K> {
    let (mut cofactor, mut result) = (vec![f[f.len() - 1].clone()], Vec::new());
    for c in f.iter().rev().skip(1).take(depth) {
        let mut next = c.clone();
        let mut value = dense::scale(k, c, &k.small_integer(g.len() as i64 - 1));
        for ((a, b), i) in g.iter().rev().skip(1).zip(cofactor.iter().rev()).zip(1..) {
            let product = dense::mul_low(k, a, b, precision);
            value = dense::sub(k, &value, &dense::scale(k, &product, &k.small_integer(i)));
            next = dense::sub(k, &next, &product);
        }
        cofactor.push(next);
        result.push(value);
    }
    result
}

/// Reduces a basis to one of the vectors that satisfy `equation` too.
fn impose<K: Dense>(k: &K, basis: &mut Table<K>, equation: &[K::Element]) {
    crate::checkpoint(basis.len() * equation.len());
    let mut values = Vec::from_iter(basis.iter().map(|vector| k.dot(vector, equation)));
    let Some(position) = values.iter().position(|c| !k.is_zero(c)) else { return };
    let (pivot, value) = (basis.swap_remove(position), values.swap_remove(position));
    let factor = k.neg(&k.inverse(&value).expect("the coefficients are a field"));
    for (vector, value) in basis.iter_mut().zip(values) {
        let multiple = k.mul(&value, &factor);
        vector.iter_mut().zip(&pivot).for_each(|(a, b)| k.add_product(a, &multiple, b));
    }
}

/// The primitive polynomial of each class, if these multiply to `f`. They do so as series once
/// their leading coefficients do, and so as polynomials if their degrees in y add up.
fn true_factors<K: Dense>(
    k: &K,
    f: &[List<K>],
    lifting: &Lifting<K>,
    classes: Vec<Vec<usize>>,
) -> Option<Vec<Factor<K>>> {
    let (leading, precision) = (f.last()?, degree_in_y(f) + 1);
    let (mut room, mut product, mut factors) = (precision - 1, vec![k.one()], Vec::new());
    for class in classes {
        let monic = lifting.product(&class, precision);
        let multiple =
            Vec::from_iter(monic.iter().map(|c| dense::mul_low(k, c, leading, precision)));
        let content = content(k, &multiple);
        let table = Vec::from_iter(multiple.iter().map(|c| dense::div_rem(k, c, &content).0));
        room = room.checked_sub(degree_in_y(&table))?;
        product = dense::mul(k, &product, table.last()?);
        factors.push(Factor { class, table });
    }
    (dense::monic(k, &product) == dense::monic(k, leading)).then_some(factors)
}
