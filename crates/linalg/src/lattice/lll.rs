//! Lattice reduction after Lenstra, Lenstra and Lovász, in de Weger's form without fractions.

use super::{Int, Vector, cross, divided, dot, nearest};

/// Reduces independent vectors with respect to their first `measured` coordinates. The others
/// ride along, and so can record the transformation.
pub fn lll(basis: &mut [Vector], measured: usize) {
    let n = basis.len();
    // `minors[i]` is the Gram determinant of the first i vectors, and `mu[k][j] / minors[j + 1]`
    // a Gram-Schmidt coefficient.
    let (mut minors, mut mu) = (vec![Int::ONE; n + 1], vec![vec![Int::ZERO; n]; n]);
    for k in 0..n {
        for j in 0..=k {
            let product = dot(&basis[k][..measured], &basis[j][..measured]);
            mu[k][j] = (0..j).fold(product, |u, i| {
                divided(&(&(&minors[i + 1] * &u) - &(&mu[k][i] * &mu[j][i])), &minors[i])
            });
        }
        minors[k + 1] = mu[k][k].clone();
    }
    let mut k = 1;
    while k < n {
        for j in (0..k).rev() {
            let quotient = nearest(&mu[k][j], &minors[j + 1]);
            if !quotient.is_zero() {
                basis[k] = cross(&Int::ONE, &basis[k], &quotient, &basis[j]);
                let (earlier, rest) = mu.split_at_mut(k);
                rest[0]
                    .iter_mut()
                    .zip(&earlier[j][..j])
                    .for_each(|(entry, above)| *entry -= &(&quotient * above));
                rest[0][j] -= &(&quotient * &minors[j + 1]);
            }
        }
        let lambda = mu[k][k - 1].clone();
        let swapped =
            divided(&(&(&minors[k - 1] * &minors[k + 1]) + &(&lambda * &lambda)), &minors[k]);
        if &swapped * &4.into() >= &minors[k] * &3.into() {
            k += 1;
            continue;
        }
        basis.swap(k - 1, k);
        let (earlier, rest) = mu.split_at_mut(k);
        earlier[k - 1][..k - 1].swap_with_slice(&mut rest[0][..k - 1]);
        for row in &mut rest[1..] {
            let old = row[k].clone();
            row[k] = divided(&(&(&minors[k + 1] * &row[k - 1]) - &(&lambda * &old)), &minors[k]);
            row[k - 1] = divided(&(&(&swapped * &old) + &(&lambda * &row[k])), &minors[k + 1]);
        }
        minors[k] = swapped;
        k = (k - 1).max(1);
    }
}
