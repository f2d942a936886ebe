//! The vertices among a set of points. In high dimensions a few points can have a great many
//! facets. If the hull turns out so, each point is tested by linear programming instead.

use multirees_linalg::Matrix;
use multirees_rings::{Control, Integers};

use crate::PolytopeError;
use crate::geometry::Geometry;
use crate::integer::{Int, Vector, dot, widen};
use crate::tuning::{LARGEST_DIMENSION_FOR_HULLS, PAIRS_PER_FACET};

/// The vertices of the hull of sorted, distinct points of Zⁿ, and their geometry if it was found on
/// the way.
pub(crate) fn vertices(
    mut points: Vec<Vector>,
    n: usize,
    control: &Control,
) -> Result<(Vec<Vector>, Option<Geometry>), PolytopeError> {
    if points.len() <= 2 || are_on_a_sphere(&points, n) {
        return Ok((points, None));
    }
    let budget = if n <= LARGEST_DIMENSION_FOR_HULLS {
        usize::MAX
    } else {
        points.len().saturating_pow(2) / PAIRS_PER_FACET
    };
    // With a budget that no step fits into, the start alone would be wasted.
    if budget > n * n
        && let Some(mut geometry) = Geometry::within(budget, &points, n, control)?
    {
        let extreme = geometry.hull.extreme.iter();
        let vertices = Vec::from_iter(extreme.map(|&i| std::mem::take(&mut points[i as usize])));
        // The frame of a flat set depends on its points, and equal polytopes must have equal facets.
        let is_same = vertices.len() == points.len() || geometry.frame.equations.is_empty();
        geometry.hull.keep_extreme();
        return Ok((vertices, is_same.then_some(geometry)));
    }
    Ok((by_linear_programs(points, n, control)?, None))
}

/// Whether the points are equally far from the centre of their box, as are those of a cube or the
/// permutations of one point. Then all are vertices.
fn are_on_a_sphere(points: &[Vector], n: usize) -> bool {
    let twice_centre = |j: usize| {
        let column = || points.iter().map(|point| &point[j]);
        column().min().zip(column().max()).map_or(Int::ZERO, |(least, largest)| least + largest)
    };
    let centre = Vec::from_iter((0..n).map(twice_centre));
    let power = |point: &Vector| &dot(point, point) - &dot(point, &centre);
    let first = power(&points[0]);
    points.iter().all(|point| power(point) == first)
}

fn by_linear_programs(
    mut points: Vec<Vector>,
    n: usize,
    control: &Control,
) -> Result<Vec<Vector>, PolytopeError> {
    // Far points come first, so that most others are seen to be inside a small set.
    let count = Int::from(points.len() as i64);
    let sum: Vector =
        (0..n).map(|j| points.iter().fold(Int::ZERO, |sum, point| &sum + &point[j])).collect();
    let offset = |point: &Vector| -> Vector {
        point.iter().zip(&sum).map(|(x, s)| &(x * &count) - s).collect()
    };
    points.sort_by_cached_key(|point| -&dot(&offset(point), &offset(point)));
    let is_inside = |point: &Vector, others: &[Vector]| {
        let direction = offset(point);
        let reach = dot(&direction, point);
        control.check().map(|()| {
            others.iter().any(|other| dot(&direction, other) >= reach) && is_in_hull(point, others)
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
