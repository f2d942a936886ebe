//! The whole mixed subdivision of two polygons, of which `mixed_cells` gives the parallelograms.

use multirees_polytope::{Polytope, mixed_cells};
use multirees_rings::BigInt;
use num_traits::Signed;

use super::canvas::Point;
use super::{around, cross, minus, planar};
use crate::{FormatError, Result};

const MOST_VERTICES: usize = 200;

pub(super) struct Cell {
    pub(super) corners: Vec<Point>,
    /// The polygon that a triangle comes from, or `None` for a mixed cell.
    pub(super) source: Option<usize>,
}

fn plus(a: &Point, b: &Point) -> Point {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

pub(super) fn cells(polygons: &[Polytope; 2]) -> Result<Vec<Cell>> {
    let vertices = [planar(&polygons[0])?, planar(&polygons[1])?];
    let count = vertices[0].len() + vertices[1].len();
    if count > MOST_VERTICES {
        return Err(FormatError::TooLarge);
    }
    let mut cells = Vec::new();
    for cell in mixed_cells(polygons)? {
        let edges = cell?.edges;
        let corner =
            |[i, j]: [usize; 2]| plus(&vertices[0][edges[0][i]], &vertices[1][edges[1][j]]);
        cells.push(Cell {
            corners: [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner).to_vec(),
            source: None,
        });
    }
    // The heights fall by a factor that no determinant of the vertices makes up for.
    let bits = vertices.iter().flatten().flatten().map(BigInt::bits).max().unwrap_or(0) as usize;
    let height = |k: usize, point: &Point| {
        let position = k * vertices[0].len()
            + vertices[k].iter().position(|vertex| vertex == point).unwrap_or(0);
        BigInt::from(1) << ((count - position) * (2 * bits + 8))
    };
    for k in 0..2 {
        // The first vertex is highest, so the triangles fan out from it.
        let (ring, apex) = (around(vertices[k].clone()), &vertices[k][0]);
        for pair in ring[1..].windows(2) {
            let ([u, v], [a, b]) = (
                [0, 1].map(|i| minus(&pair[i], apex)),
                [0, 1].map(|i| height(k, &pair[i]) - height(k, apex)),
            );
            let above_plane = |q: &&Point| {
                height(1 - k, q) * cross(&u, &v).abs() - cross(q, &v) * &a - cross(&u, q) * &b
            };
            let shift = vertices[1 - k].iter().max_by_key(above_plane).unwrap_or(apex);
            cells.push(Cell {
                corners: [apex, &pair[0], &pair[1]].map(|corner| plus(corner, shift)).to_vec(),
                source: Some(k),
            });
        }
    }
    Ok(cells)
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::*;

    #[test]
    fn the_cells_tile_the_sum() {
        let polytope = |corners: &[Point]| Polytope::new(corners.iter().cloned()).unwrap();
        for seed in 0..60 {
            let mut random = Random::new(seed);
            let mut polygon = || {
                Polytope::new(Vec::from_iter((0..6).map(|_| [random.below(7), random.below(7)])))
                    .unwrap()
            };
            let polygons = [polygon(), polygon()];
            let (cells, sum) = (
                cells(&polygons).unwrap(),
                polygons[0].minkowski_sum(&polygons[1]).unwrap().dilate(97),
            );
            let cells = Vec::from_iter(cells.iter().map(|cell| polytope(&cell.corners).dilate(97)));
            // These points lie on no line through two vertices.
            for point in (0..169).map(|k| [k / 13 * 97 + 1, k % 13 * 97 + 29].map(BigInt::from)) {
                let covering =
                    cells.iter().filter(|cell| cell.contains(point.clone()).unwrap()).count();
                assert_eq!(covering, sum.contains(point).unwrap().into(), "{polygons:?}");
            }
        }
    }
}
