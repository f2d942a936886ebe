//! A parametric basis over a finite field, from its values at points.
//!
//! An element is (N₀, N₁, ...)/N₀ with coprime polynomials Nⱼ in the parameters, and a point gives
//! only these quotients. Let Λ be a random combination of the Nⱼ. On a general line N₀/Λ is in lowest
//! terms, so its values there give Λ up to a constant. Lines along one axis after another carry that
//! constant from the origin to every point of a [`Grid`], where the Nⱼ are then known.

use multirees_rings::{Random, checkpoint};

use super::grid::{Grid, Newton};
use super::line::Line;
use super::points::{Evaluator, FiniteField, Rows, invert_all};
use crate::error::GroebnerError;
use crate::tuning::{MOST_GRID_VALUES, MOST_POINTS_ON_A_LINE};

/// So many lines are replayed together, which fills the lanes of a replay whatever their length.
const LINES_AT_ONCE: usize = 8;

/// What is the same over every field.
pub(super) struct Shape {
    /// The number of coefficients of each element.
    lengths: Vec<usize>,
    /// For each axis of the grid, its coordinate and each element's degree in it.
    pub(super) axes: Vec<(usize, Vec<usize>)>,
    pub(super) grid: Grid,
}

/// For each element, the factors of its combination Λ.
struct Combinations<F: FiniteField>(Rows<F::Element>);

impl<F: FiniteField> Combinations<F> {
    fn new(field: &F, lengths: &[usize], random: &mut Random) -> Self {
        Self(
            lengths
                .iter()
                .map(|&length| (0..length).map(|_| field.draw(random)).collect())
                .collect(),
        )
    }

    /// The values of N₀/Λ for one element.
    fn quotients(
        &self,
        field: &F,
        element: usize,
        bases: &[Rows<F::Element>],
    ) -> Option<Vec<F::Element>> {
        let mut values =
            Vec::from_iter(bases.iter().map(|rows| field.dot(&self.0[element], &rows[element])));
        invert_all(field, &mut values)?;
        Some(values)
    }
}

/// For each element and each point of a line that lies in the grid, the Nⱼ and last Λ, scaled so that
/// Λ is 1 at the first point.
type Scan<E> = Vec<Rows<E>>;

impl<F: FiniteField> Evaluator<'_, F> {
    /// The degrees of the result. `None` if a draw is unlucky or the grid would be too large.
    pub(super) fn shape(&self, random: &mut Random) -> Result<Option<Shape>, GroebnerError> {
        let (field, n) = (&self.field, self.parameters.len());
        let Some(bases) = self.bases_at(&[self.random_point(random)])? else { return Ok(None) };
        let lengths = Vec::from_iter(bases[0].iter().map(Vec::len));
        let mut axes = Vec::new();
        for coordinate in 0..n {
            let direction =
                Vec::from_iter((0..n).map(|i| field.small_integer((i == coordinate).into())));
            let Some(degrees) = self.degrees_along(&direction, &lengths, random)? else {
                return Ok(None);
            };
            axes.push((coordinate, degrees));
        }
        // Most lines follow the first axis, and a short axis wastes the fewest points.
        axes.sort_by_key(|(_, degrees)| largest(degrees));
        let bounds = Vec::from_iter(axes.iter().map(|(_, degrees)| largest(degrees)));
        let total = match bounds[..] {
            [only] => Some(only),
            _ => self
                .degrees_along(&self.random_point(random), &lengths, random)?
                .map(|d| largest(&d)),
        };
        let most =
            MOST_GRID_VALUES / (lengths.iter().sum::<usize>() + lengths.len() + 4 * n).max(1);
        Ok(total.and_then(|total| Grid::new(&bounds, total, most)).map(|grid| Shape {
            lengths,
            axes,
            grid,
        }))
    }

    /// The degree of each element on a random line in this direction.
    fn degrees_along(
        &self,
        direction: &[F::Element],
        lengths: &[usize],
        random: &mut Random,
    ) -> Result<Option<Vec<usize>>, GroebnerError> {
        let (field, start) = (&self.field, self.random_point(random));
        let combinations = Combinations::new(field, lengths, random);
        let (mut nodes, mut values) = (Vec::new(), vec![Vec::new(); lengths.len()]);
        let mut degrees = vec![None; lengths.len()];
        while degrees.contains(&None) && nodes.len() < MOST_POINTS_ON_A_LINE {
            let count = (1 + nodes.len() / 2).next_multiple_of(LINES_AT_ONCE);
            let count = count.min(MOST_POINTS_ON_A_LINE - nodes.len());
            let fresh = Vec::from_iter((0..count).map(|_| field.draw(random)));
            let point = |a| {
                start.iter().zip(direction).map(|(s, d)| field.add(s, &field.mul(a, d))).collect()
            };
            let Some(bases) = self.bases_at(&Vec::from_iter(fresh.iter().map(point)))? else {
                return Ok(None);
            };
            nodes.extend(fresh);
            let Some(line) = Line::new(field, nodes.clone()) else { return Ok(None) };
            for (element, degree) in
                degrees.iter_mut().enumerate().filter(|(_, degree)| degree.is_none())
            {
                let Some(quotients) = combinations.quotients(field, element, &bases) else {
                    return Ok(None);
                };
                values[element].extend(quotients);
                let order = line.denominator(field, &values[element], nodes.len() - 1).len() - 1;
                // Two terms to spare confirm the recurrence.
                *degree = Some(order).filter(|order| 2 * order + 2 < nodes.len());
            }
        }
        Ok(degrees.into_iter().collect())
    }

    /// For each Nⱼ of each element, its coefficients at the exponents of the grid. The last nonzero
    /// coefficient of N₀ is 1. `None` if a draw is unlucky.
    pub(super) fn interpolate(
        &self,
        shape: &Shape,
        random: &mut Random,
    ) -> Result<Option<Rows<Vec<F::Element>>>, GroebnerError> {
        let (field, grid) = (&self.field, &shape.grid);
        let (mut lines, mut newtons) = (Vec::new(), Vec::new());
        for (_, degrees) in &shape.axes {
            let nodes = Vec::from_iter((0..=2 * largest(degrees)).map(|_| field.draw(random)));
            newtons.extend(Newton::new(field, &nodes[..=largest(degrees)]));
            let Some(line) = Line::new(field, nodes) else { return Ok(None) };
            lines.push(line);
        }
        let Some(values) = self.values_on_grid(shape, &lines, random)? else { return Ok(None) };
        let coefficients = |mut element: Rows<F::Element>| {
            element.iter_mut().for_each(|values| grid.interpolate(field, &newtons, values));
            let scale = field.inverse(element[0].iter().rfind(|c| !field.is_zero(c))?)?;
            element.iter_mut().flatten().for_each(|c| *c = field.mul(c, &scale));
            Some(element)
        };
        let elements =
            self.family.control.map(values, coefficients).into_iter().collect::<Option<Vec<_>>>();
        let Some(elements) = elements else { return Ok(None) };
        Ok(self.holds_at_a_new_point(shape, &elements, random)?.then_some(elements))
    }

    fn values_on_grid(
        &self,
        shape: &Shape,
        lines: &[Line<F>],
        random: &mut Random,
    ) -> Result<Option<Rows<Vec<F::Element>>>, GroebnerError> {
        let (field, grid) = (&self.field, &shape.grid);
        let combinations = Combinations::new(field, &shape.lengths, random);
        let table = |length: &usize| vec![vec![field.one(); grid.exponents.len()]; length + 1];
        let mut values = Vec::from_iter(shape.lengths.iter().map(table));
        for axis in (0..lines.len()).rev() {
            // These lines start at points that the later axes have reached.
            let is_due = |line: &&Vec<usize>| {
                let start = &grid.exponents[line[0]];
                start[..axis].iter().all(|&e| e == 0) && (line.len() > 1 || line[0] == 0)
            };
            let due = Vec::from_iter(grid.lines[axis].iter().filter(is_due));
            let batches = Vec::from_iter(due.chunks(LINES_AT_ONCE));
            let scan = |(): &mut (), i: usize| {
                (i, self.scan(shape, lines, &combinations, axis, batches[i]))
            };
            let mut outcome = Ok(true);
            self.family.control.pipeline(batches.len(), scan, |(i, scans)| {
                outcome = scans.map(|scans| {
                    for (line, scan) in batches[i].iter().zip(scans.iter().flatten()) {
                        store(field, &mut values, line, scan);
                    }
                    scans.is_some()
                });
                matches!(outcome, Ok(true))
            });
            if !outcome? {
                return Ok(None);
            }
        }
        values.iter_mut().for_each(|element| drop(element.pop()));
        Ok(Some(values))
    }

    fn scan(
        &self,
        shape: &Shape,
        lines: &[Line<F>],
        combinations: &Combinations<F>,
        axis: usize,
        batch: &[&Vec<usize>],
    ) -> Result<Option<Vec<Scan<F::Element>>>, GroebnerError> {
        let (field, line, (coordinate, degrees)) = (&self.field, &lines[axis], &shape.axes[axis]);
        let mut points = Vec::new();
        for positions in batch {
            let mut point = vec![field.zero(); lines.len()];
            for ((line, (i, _)), &e) in
                lines.iter().zip(&shape.axes).zip(&shape.grid.exponents[positions[0]])
            {
                point[*i] = line.nodes[e as usize];
            }
            for &node in &line.nodes {
                point[*coordinate] = node;
                points.push(point.clone());
            }
        }
        let Some(bases) = self.bases_at(&points)? else { return Ok(None) };
        let element = |element: usize, bases: &[Rows<F::Element>], count: usize| {
            let (quotients, degree) =
                (combinations.quotients(field, element, bases)?, degrees[element]);
            let denominator = line.denominator(field, &quotients, 2 * degree);
            checkpoint(degree * (degree + count));
            let at =
                |a| denominator.iter().fold(field.zero(), |v, c| field.add(&field.mul(&v, a), c));
            let scale =
                field.inverse(&at(&line.nodes[0])).filter(|_| denominator.len() == degree + 1)?;
            let point = |k: usize| {
                let combination = field.mul(&at(&line.nodes[k]), &scale);
                let lead = field.mul(&combination, &quotients[k]);
                bases[k][element].iter().map(|c| field.mul(c, &lead)).chain([combination]).collect()
            };
            Some((0..count).map(point).collect())
        };
        let scan = |(positions, bases): (&&Vec<usize>, _)| {
            (0..degrees.len()).map(|i| element(i, bases, positions.len())).collect()
        };
        Ok(batch.iter().zip(bases.chunks(line.nodes.len())).map(scan).collect())
    }

    fn holds_at_a_new_point(
        &self,
        shape: &Shape,
        elements: &Rows<Vec<F::Element>>,
        random: &mut Random,
    ) -> Result<bool, GroebnerError> {
        let (field, point) = (&self.field, self.random_point(random));
        let Some(bases) = self.bases_at(std::slice::from_ref(&point))? else { return Ok(false) };
        let monomial = |exponents: &Vec<u32>| {
            checkpoint(8 * exponents.len());
            let powers = shape
                .axes
                .iter()
                .zip(exponents)
                .map(|((i, _), &e)| field.pow(&point[*i], e.into()));
            powers.fold(field.one(), |a, b| field.mul(&a, &b))
        };
        let monomials = Vec::from_iter(shape.grid.exponents.iter().map(monomial));
        Ok(elements.iter().zip(&bases[0]).all(|(element, values)| {
            let lead = field.dot(&element[0], &monomials);
            element.iter().zip(values).all(|(f, c)| field.dot(f, &monomials) == field.mul(c, &lead))
        }))
    }
}

fn largest(degrees: &[usize]) -> usize {
    degrees.iter().copied().max().unwrap_or(0)
}

/// Enters a scan into the tables, scaled to the value that Λ has at the start of its line.
fn store<F: FiniteField>(
    field: &F,
    values: &mut Rows<Vec<F::Element>>,
    line: &[usize],
    scan: &Scan<F::Element>,
) {
    for (tables, points) in values.iter_mut().zip(scan) {
        let scale = tables[tables.len() - 1][line[0]];
        for (&position, point) in line.iter().zip(points) {
            tables
                .iter_mut()
                .zip(point)
                .for_each(|(table, c)| table[position] = field.mul(c, &scale));
        }
    }
}
