//! The matrices of Mourrain's integration method (Mantzaflaris, Rahkooy and Zafeirakopoulos, 3.2
//! and 3.3.1).
//!
//! A new functional has derivatives dₖ = sum of λ(i, k) Λᵢ, and is the sum of the λ(i, k) times the
//! integral by xₖ of Λᵢ with the later variables set to zero. Since λ(i, k) is its value on xₖ
//! times the i-th primal monomial, vanishing on the primal basis just deletes columns.

use hashbrown::HashMap;
use multirees_poly::{Monomial, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Field, Ring};

use super::explicit::{Explicit, System};
use crate::Result;
use crate::functional::pairing;
use crate::layer::{over, times};
use crate::row::Budget;

/// The integral by `variable` of a functional without the `later` variables.
pub(super) fn partial_integral<R: Ring>(
    symbol: &Polynomial<R>,
    variable: usize,
    later: &[usize],
) -> Result<Polynomial<R>, PolyError> {
    let ring = symbol.ring();
    let kept = symbol.filter_terms(|m| later.iter().all(|&k| m[k] == 0));
    kept.mul_term(
        &Monomial::power(ring.variable_count(), variable, 1),
        &ring.coefficient_ring().one(),
    )
}

pub(super) fn system<K: Field>(
    ring: &PolyRing<K>,
    generators: &[Polynomial<K>],
    known: &Explicit<K>,
    is_modified: bool,
    control: &Control,
) -> Result<System<K>> {
    let (field, n, m) = (ring.coefficient_ring(), ring.variable_count(), known.symbols.len());
    let (mut order, mut is_deleted) = (Vec::from_iter(0..n), vec![vec![false; m]; n]);
    if is_modified {
        order.sort_by_cached_key(|&k| known.values.keys().map(|monomial| monomial[k]).max());
        let index: HashMap<_, _> = known.primal.iter().zip(0..).collect();
        for b in &known.primal {
            order
                .iter()
                .rfind(|&&k| b[k] > 0)
                .inspect(|&&k| is_deleted[k][index[&over(b, k)]] = true);
        }
    }
    let (mut columns, mut column_of, mut budget) =
        (Vec::new(), vec![vec![None; m]; n], Budget::default());
    for (position, &k) in order.iter().enumerate() {
        control.check()?;
        for i in (0..m).filter(|&i| !is_deleted[k][i]) {
            column_of[k][i] = Some(columns.len());
            columns.push(partial_integral(&known.symbols[i], k, &order[position + 1..])?);
        }
    }

    let mut rows = Vec::new();
    for (k, l) in (0..n).flat_map(|k| (0..k).map(move |l| (k, l))) {
        control.check()?;
        for b in &known.primal {
            // The coefficient in d_l Λ_i of the functional paired with b is Λ_i(x_l b).
            let side = |k: usize, l| {
                let (values, column_of) = (known.values.get(&times(b, l)), &column_of[k]);
                values
                    .into_iter()
                    .flat_map(|row| row.entries(field))
                    .filter_map(|(i, c)| Some((column_of[i]?, c)))
            };
            let row = Vec::from_iter(side(k, l).chain(side(l, k).map(|(j, c)| (j, field.neg(&c)))));
            budget.spend(8 * size_of_val(&*row) + 64)?;
            rows.push(row);
        }
    }
    let primal = known.primal[1..].iter().filter(|_| !is_modified).map(|b| ring.monomial(b));
    for f in generators.iter().chain(&primal.collect::<Result<Vec<_>, _>>()?) {
        control.check()?;
        rows.push(
            columns
                .iter()
                .map(|column| pairing(column, f))
                .enumerate()
                .filter(|(_, c)| !field.is_zero(c))
                .collect(),
        );
    }
    rows.retain(|row| !is_modified || !row.is_empty());
    Ok(System { columns, rows })
}
