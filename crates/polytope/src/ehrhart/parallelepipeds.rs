//! The h*-vector from a triangulation.
//!
//! Removing from each simplex the facets that face one generic point makes the simplices
//! disjoint. Then h*_i counts the lattice points of height i in their half-open parallelepipeds,
//! and the Ehrhart polynomial is the sum of h*_i C(t + d - i, d).

use multirees_rings::{BigInt, Control};
use num_traits::{One, ToPrimitive};

use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{DualBasis, Int, Vector, dot, dual_basis, matrix};

pub(super) fn scaled_coefficients(
    hull: &Hull,
    control: &Control,
) -> Result<Vec<BigInt>, PolytopeError> {
    let (mut counts, mut first) = (vec![0u64; hull.rank + 1], None::<Vec<Vector>>);
    hull.each_simplex(control, |simplex| {
        let vertices = hull.select(simplex);
        let basis = dual_basis(&vertices);
        // The generic point is v_0 + ε v_1 + ε² v_2 + ... in the first simplex.
        let reference = first.get_or_insert_with(|| vertices.clone());
        let is_open = |dual: &Vector| {
            reference.iter().map(|v| dot(dual, v)).find(|value| !value.is_zero()) < Some(Int::ZERO)
        };
        count_points(
            &vertices,
            &basis,
            &Vec::from_iter(basis.forms().iter().map(is_open)),
            &mut counts,
            control,
        )
    })?;
    let d = hull.rank as i64 - 1;
    let mut coefficients = vec![BigInt::ZERO; hull.rank];
    for (i, &count) in (0..).zip(&counts).filter(|(_, count)| **count > 0) {
        let mut product = vec![BigInt::from(count)];
        for shift in (1..=d).map(|k| k - i) {
            product.insert(0, BigInt::ZERO);
            (1..product.len()).for_each(|k| product[k - 1] = &product[k - 1] + &product[k] * shift);
        }
        coefficients.iter_mut().zip(product).for_each(|(sum, c)| *sum += c);
    }
    Ok(coefficients)
}

/// Walks through the lattice modulo the vertices, in barycentric coordinates times the index.
fn count_points(
    vertices: &[Vector],
    basis: &DualBasis,
    is_open: &[bool],
    counts: &mut [u64],
    control: &Control,
) -> Result<(), PolytopeError> {
    let word = |n: BigInt| n.to_u64().ok_or(PolytopeError::TooLarge("a simplex"));
    let index = word(basis.index().clone().into())?;
    // The diagonal of the Hermite form says how far to go along each axis.
    let mut axes = Vec::new();
    if index > 1 {
        let hermite = matrix(vertices, vertices.len()).hermite_form();
        for (j, row) in
            hermite.form().rows().iter().enumerate().filter(|(j, row)| !row[*j].is_one())
        {
            let residue = |dual: &Vector| {
                word(dual[j].div_rem_euclid(basis.index()).unwrap_or_default().1.into())
            };
            axes.push((
                word(row[j].clone())?,
                basis.forms().iter().map(residue).collect::<Result<Vec<_>, _>>()?,
            ));
        }
    }
    let mut digits = vec![0; axes.len()];
    let mut points = vec![vec![0u64; vertices.len()]; axes.len() + 1];
    for step in 1..=index {
        let weights = points[0]
            .iter()
            .zip(is_open)
            .map(|(&weight, &open)| if open && weight == 0 { index } else { weight });
        counts[(weights.sum::<u64>() / index) as usize] += 1;
        // An odometer; `points[k]` is the point with the digits below k at zero.
        let Some(k) = (0..axes.len()).find(|&k| digits[k] + 1 < axes[k].0) else { break };
        digits[..k].fill(0);
        digits[k] += 1;
        let (lower, rest) = points.split_at_mut(k);
        rest[0].iter_mut().zip(&axes[k].1).for_each(|(weight, step)| {
            *weight = (*weight + step).min((*weight + step).wrapping_sub(index))
        });
        lower.iter_mut().for_each(|point| point.copy_from_slice(&rest[0]));
        if step.is_multiple_of(1 << 16) {
            control.check()?;
        }
    }
    Ok(())
}
