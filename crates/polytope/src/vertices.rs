//! The vertices among a set of points. In high dimensions a few points can have a great many
//! facets, so there each point is tested by linear programming instead.

use multirees_linalg::Matrix;
use multirees_rings::{Control, Integers};

use crate::PolytopeError;
use crate::geometry::Geometry;
use crate::integer::{Int, Vector, dot, widen};

const LARGEST_DIMENSION_FOR_HULLS: usize = 5;

/// The vertices of the hull of distinct points of Zⁿ.
pub(crate) fn vertices(
    mut points: Vec<Vector>,
    n: usize,
    control: &Control,
) -> Result<Vec<Vector>, PolytopeError> {
    if points.len() <= 2 {
        return Ok(points);
    }
    if n <= LARGEST_DIMENSION_FOR_HULLS {
        let extreme = Geometry::of(&points, n, control)?.hull.extreme;
        return Ok(extreme.into_iter().map(|i| std::mem::take(&mut points[i as usize])).collect());
    }
    // Far points come first, so that most others are seen to be inside a small set.
    let count = Int::from(points.len() as i64);
    let sum: Vector =
        (0..n).map(|j| points.iter().fold(Int::ZERO, |sum, point| &sum + &point[j])).collect();
    let offset = |point: &Vector| -> Vector {
        point.iter().zip(&sum).map(|(x, s)| &(x * &count) - s).collect()
    };
    points.sort_by_cached_key(|point| -&dot(&offset(point), &offset(point)));
    let is_inside = |point: &Vector, others: &[Vector]| {
        let reach = dot(&offset(point), point);
        control.check().map(|()| {
            others.iter().any(|other| dot(&offset(point), other) >= reach)
                && is_in_hull(point, others)
        })
    };
    let mut kept = Vec::new();
    for point in points {
        if !is_inside(&point, &kept)? {
            kept.push(point);
        }
    }
    for i in (0..kept.len()).rev() {
        let point = kept.swap_remove(i);
        if !is_inside(&point, &kept)? {
            kept.push(point);
        }
    }
    Ok(kept)
}

fn is_in_hull(point: &[Int], others: &[Vector]) -> bool {
    let entry = |i: usize, j: usize| others[j].get(i).map_or(1.into(), |x| x.clone().into());
    let target = [widen(point), vec![1.into()]].concat();
    matches!(
        Matrix::from_fn(Integers, target.len(), others.len(), entry).nonnegative_solution(&target),
        Ok(Some(_))
    )
}
