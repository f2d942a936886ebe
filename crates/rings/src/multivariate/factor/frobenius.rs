//! p-th roots in a field of characteristic p.
//!
//! A root of c solves b^p = c. A system Σ bⱼ^p vⱼ = w over K(a) is a larger one over K, for the
//! coefficients of the bⱼ. Over F(t) with F finite, the monomials with exponents below p are a basis
//! over the p-th powers, and in that basis the system is linear.

use std::collections::BTreeMap;

use crate::{DynElement, DynField, Ring, RingError};

/// Equations, each with its right side last.
type System = Vec<Vec<DynElement>>;

/// The p-th root of `c`, if it has one.
pub(super) fn root(k: &DynField, c: &DynElement, p: u64) -> Result<Option<DynElement>, RingError> {
    if k.cardinality().is_none() {
        return Ok(solve(k, vec![vec![k.one(), c.clone()]], 1, p)?.and_then(|mut b| b.pop()));
    }
    // It is the last element of the orbit.
    let mut root = c.clone();
    loop {
        let power = k.pow(&root, p);
        if power == *c {
            return Ok(Some(root));
        }
        root = power;
    }
}

fn solve(
    k: &DynField,
    system: System,
    unknowns: usize,
    p: u64,
) -> Result<Option<Vec<DynElement>>, RingError> {
    let Some((base, modulus)) = k.algebraic() else {
        return Ok(solve_linear(k, linearize(k, system, p)?, unknowns));
    };
    let degree = modulus.len() - 1;
    let power = |i| k.pow(&k.with_digits([vec![base.zero(); i], vec![base.one()]].concat()), p);
    let (powers, mut below) = (Vec::from_iter((0..degree).map(power)), Vec::new());
    for equation in system {
        let left = equation[..unknowns].iter().flat_map(|v| powers.iter().map(|a| k.mul(v, a)));
        let columns =
            Vec::from_iter(left.chain([equation[unknowns].clone()]).map(|c| k.digits(&c)));
        let digit =
            |c: &Vec<DynElement>, i: usize| c.get(i).cloned().unwrap_or_else(|| base.zero());
        below.extend((0..degree).map(|i| columns.iter().map(|c| digit(c, i)).collect()));
    }
    let solution = solve(&base, below, unknowns * degree, p)?;
    Ok(solution.map(|b| b.chunks(degree).map(|digits| k.with_digits(digits.to_vec())).collect()))
}

/// The linear system with the same solutions, over rational functions.
fn linearize(k: &DynField, system: System, p: u64) -> Result<System, RingError> {
    let functions = k.function_field().filter(|functions| functions.base().cardinality().is_some());
    let functions = functions.ok_or(RingError::Inseparable)?;
    let (ring, mut linear) = (functions.polynomials(), Vec::new());
    for equation in system {
        let fractions = Vec::from_iter(equation.iter().map(|c| functions.embed(k, c)));
        let mut parts = BTreeMap::new();
        for (j, f) in functions.clear_denominators(&fractions).numerators.iter().enumerate() {
            for (exponents, c) in ring.terms(f) {
                let class = Vec::from_iter(exponents.iter().map(|e| e % p));
                let part = parts.entry(class).or_insert_with(|| vec![Vec::new(); equation.len()]);
                let c = root(functions.base(), &c, p)?.expect("a finite field is perfect");
                part[j].push((Vec::from_iter(exponents.iter().map(|e| e / p)), c));
            }
        }
        for part in parts.into_values() {
            let entry =
                |terms| Ok(functions.restrict(k, functions.polynomial(ring.with_terms(terms)?)));
            linear.push(part.into_iter().map(entry).collect::<Result<_, RingError>>()?);
        }
    }
    Ok(linear)
}

/// One solution, by Gauss's elimination.
fn solve_linear(k: &DynField, mut system: System, unknowns: usize) -> Option<Vec<DynElement>> {
    let mut pivots = Vec::new();
    while let Some(row) = system.pop() {
        let Some(column) = row.iter().position(|c| !k.is_zero(c)) else { continue };
        let factor = k.neg(&k.inverse(row[..unknowns].get(column)?)?);
        for other in &mut system {
            let multiple = k.mul(&other[column], &factor);
            other.iter_mut().zip(&row).for_each(|(a, b)| k.add_product(a, &multiple, b));
        }
        pivots.push((column, row));
    }
    let mut solution = vec![k.zero(); unknowns];
    for (column, row) in pivots.into_iter().rev() {
        solution[column] =
            k.divide(&k.sub(&row[unknowns], &k.dot(&row, &solution)), &row[column])?;
    }
    Some(solution)
}
