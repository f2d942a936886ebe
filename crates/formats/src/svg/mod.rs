//! Pictures in the plane.

mod canvas;
mod subdivision;

use std::fmt;

use canvas::{Canvas, Point};
use multirees_dual::DualSpace;
use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_polytope::{NewtonPolyhedron, Polytope};
use multirees_rings::{BigInt, Field, Ring};
use num_traits::Signed;

use crate::{FormatError, Result};

const MOST_DOTS: usize = 50_000;
const BLUE: &str = "#9ecae9";
const ORANGE: &str = "#ffbf79";
const GREEN: &str = "#a1d99b";
const RED: &str = "#d62728";

/// A picture. It prints as a complete SVG document.
///
/// ```
/// use multirees_formats::Svg;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let f = PolyRing::new(Rationals, ["x", "y"])?.parse("y^4 + x^2*y^2 + x^7 + x^4*y^3")?;
/// let picture = Svg::newton_polygon(&f)?;
/// assert_eq!(picture.to_string().matches("<circle").count(), 4);
/// # Ok::<(), multirees_formats::FormatError>(())
/// ```
///
/// # Errors
/// A constructor fails if its input is not in two variables or coordinates, or the picture would have
/// more than 50 000 dots, 200 vertices to subdivide, or a side beyond 10¹⁵.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Svg(String);

fn minus(a: &Point, b: &Point) -> Point {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

fn cross(a: &Point, b: &Point) -> BigInt {
    &a[0] * &b[1] - &a[1] * &b[0]
}

/// The vertices of a convex polygon, anticlockwise from the first.
fn around(mut vertices: Vec<Point>) -> Vec<Point> {
    let first = vertices[0].clone();
    vertices[1..].sort_by(|a, b| cross(&minus(b, &first), &minus(a, &first)).cmp(&BigInt::ZERO));
    vertices
}

fn planar(polytope: &Polytope) -> Result<Vec<Point>> {
    polytope
        .vertices()
        .iter()
        .map(|vertex| vertex.clone().try_into().or(Err(FormatError::NotPlanar(vertex.len()))))
        .collect()
}

fn axes(names: &[String]) -> Result<[&str; 2]> {
    let [x, y] = names else { return Err(FormatError::NotPlanar(names.len())) };
    Ok([x, y])
}

fn points<'a>(monomials: impl ExactSizeIterator<Item = &'a [u32]>) -> Result<Vec<Point>> {
    (monomials.len() <= MOST_DOTS)
        .then(|| monomials.map(|m| [m[0].into(), m[1].into()]).collect())
        .ok_or(FormatError::TooLarge)
}

impl Svg {
    /// The staircase of a point in the plane with its extended Buchberger diagram: black dots for the
    /// primal basis, white ones for the other monomials outside the primary component, and the
    /// component's own monomials shaded.
    pub fn staircase<K: Field>(space: &DualSpace<K>) -> Result<Self> {
        let (names, primal) =
            (axes(space.ring().names())?, points(space.primal_basis().iter().map(|m| &**m))?);
        let diagram = points(space.extended_diagram()?.iter().map(|m| &**m))?;
        let corner = [0, 1].map(|k| BigInt::from(space.directional_multiplicities()[k] + 1));
        let mut canvas = Canvas::new(diagram.iter().chain([&corner]), names)?;
        // The steps that bound a set of monomials from above, through the first monomials outside it.
        let steps = |dots: &[Point]| {
            let mut heights = vec![0usize; space.directional_multiplicities()[0] + 1];
            dots.iter()
                .filter_map(|dot| usize::try_from(&dot[0]).ok())
                .for_each(|x| heights[x] += 1);
            let step =
                |x: usize| [heights[x.saturating_sub(1)], heights[x]].map(|y| [x.into(), y.into()]);
            Vec::from_iter(
                (0..heights.len()).take_while(|&x| x == 0 || heights[x - 1] > 0).flat_map(step),
            )
        };
        let frame =
            [[corner[0].clone(), BigInt::ZERO], corner.clone(), [BigInt::ZERO, corner[1].clone()]];
        canvas.polygon(&[steps(&diagram), frame.to_vec()].concat(), BLUE, "none");
        canvas.line(&steps(&primal), RED);
        diagram.iter().for_each(|dot| canvas.dot(dot, "white"));
        primal.iter().for_each(|dot| canvas.dot(dot, "black"));
        Ok(canvas.finish(
            &format!(
                "multiplicity {}, directional {:?}",
                space.multiplicity(),
                space.directional_multiplicities()
            ),
            names[0].len(),
        ))
    }

    /// The Newton polygon of a nonzero polynomial: its exponents, their convex hull, and in red the
    /// edges that face the origin.
    pub fn newton_polygon<R: Ring>(f: &Polynomial<R>) -> Result<Self> {
        let (names, dots, hull) =
            (axes(f.ring().names())?, points(f.monomials())?, Polytope::newton(f)?);
        let mut boundary = points(
            NewtonPolyhedron::new(&MonomialIdeal::new(2, f.monomials())?)?
                .vertices()
                .iter()
                .map(|m| &**m),
        )?;
        boundary.sort();
        let origin = Point::default();
        let mut canvas = Canvas::new(dots.iter().chain([&origin]), names)?;
        canvas.polygon(&around(planar(&hull)?), BLUE, "black");
        canvas.line(&boundary, RED);
        dots.iter().for_each(|dot| canvas.dot(dot, "black"));
        Ok(canvas.finish(
            &format!("Newton polygon with {} vertices", hull.vertices().len()),
            names[0].len(),
        ))
    }

    /// The subdivision of the sum of two polygons that [`mixed_cells`](multirees_polytope::mixed_cells)
    /// uses. Triangles of the first are blue and of the second green. Mixed cells are orange and show
    /// their areas, whose sum is the mixed volume.
    pub fn mixed_subdivision(first: &Polytope, second: &Polytope) -> Result<Self> {
        let (cells, outline) = (
            subdivision::cells(&[first.clone(), second.clone()])?,
            around(planar(&first.minkowski_sum(second)?)?),
        );
        let (mut canvas, mut volume) = (Canvas::new(outline.iter(), ["", ""])?, BigInt::ZERO);
        canvas.polygon(&outline, "none", "black");
        for subdivision::Cell { corners, source } in cells {
            canvas.polygon(&corners, source.map_or(ORANGE, |k| [BLUE, GREEN][k]), "black");
            if source.is_none() {
                let area =
                    cross(&minus(&corners[1], &corners[0]), &minus(&corners[3], &corners[0])).abs();
                canvas.label(&corners, &area.to_string());
                volume += area;
            }
        }
        Ok(canvas.finish(&format!("mixed volume {volume}"), 0))
    }

    /// Shows the picture in an evcxr notebook, which calls this by itself.
    pub fn evcxr_display(&self) {
        crate::show("image/svg+xml", &self.0);
    }
}

impl fmt::Display for Svg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
