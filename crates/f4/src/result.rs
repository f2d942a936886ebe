//! From a complete basis to the result: reduced tails, and normal forms.

use multirees_poly::{Monomial, MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Random, Ring};

use super::basis::{Leads, Shape};
use super::run::State;
use super::symbolic::Builder;
use super::trace::{Step, Trace};
use super::{Goal, Job, Stop, columns};
use crate::elimination::{Arithmetic, Demand, Task};
use crate::packing::Layout;

const PARALLEL_WORDS: usize = 1 << 15;
const ROWS_IN_A_SHARE: usize = 32;
/// The exponents of a result then take 8 GB.
const MOST_EXPONENTS: usize = 1 << 31;

pub(crate) struct Outcome<C> {
    pub(crate) layout: Layout,
    /// The reduced basis by increasing lead, if that is the goal.
    pub(crate) shapes: Vec<Shape>,
    pub(crate) coefficients: Vec<Vec<C>>,
    pub(crate) leads: MonomialIdeal,
    /// The inputs that are minimal generators, if that is the goal.
    pub(crate) needed: Vec<usize>,
    pub(crate) trace: Option<Trace>,
}

impl<C> Outcome<C> {
    pub(crate) fn has_shapes_of(&self, other: &Self) -> bool {
        self.layout == other.layout && self.shapes == other.shapes
    }

    /// The polynomials with these shapes and other coefficients. With `skip_lead`, their tails.
    pub(crate) fn polynomials<R: Ring, Row: Send>(
        &self,
        ring: &PolyRing<R>,
        rows: Vec<Row>,
        export: impl Fn(Row) -> Vec<R::Element> + Sync,
        skip_lead: bool,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        let (layout, n) = (self.layout, self.layout.variables);
        let words: usize = self.shapes.iter().map(|shape| shape.tail.len()).sum();
        if (words / layout.words + self.shapes.len()).saturating_mul(n) > MOST_EXPONENTS {
            return Err(PolyError::TooLarge("the Gröbner basis"));
        }
        let mut rows = self.shapes.iter().zip(rows);
        let share = || {
            Some(Vec::from_iter(rows.by_ref().take(ROWS_IN_A_SHARE)))
                .filter(|share| !share.is_empty())
        };
        let convert = |share: Vec<(&Shape, Row)>| {
            let (mut exponents, mut unpacked) = (Vec::new(), None);
            let polynomial = |(shape, row): (&Shape, Row)| {
                if unpacked.replace(shape.tail.as_ptr()) != Some(shape.tail.as_ptr()) {
                    exponents.clear();
                    exponents.resize(n, 0);
                    shape
                        .tail
                        .chunks_exact(layout.words)
                        .for_each(|m| exponents.extend(layout.exponents(m)));
                }
                exponents[..n]
                    .copy_from_slice(&layout.exponents(&shape.lead).collect::<Monomial>());
                let monomial = |(term, c)| (&exponents[term * n..][..n], c);
                ring.polynomial(
                    export(row).into_iter().enumerate().skip(skip_lead.into()).map(monomial),
                )
            };
            Vec::from_iter(share.into_iter().map(polynomial))
        };
        let shares = control
            .parallel_if(words > PARALLEL_WORDS)
            .map(std::iter::from_fn(share).collect(), convert);
        shares.into_iter().flatten().collect()
    }
}

/// The elements without eliminated variables, dehomogenised if the job says so, by increasing lead.
pub(crate) fn wanted_elements(
    job: &Job,
    layout: &Layout,
    shapes: &mut [Shape],
    mut elements: Vec<u32>,
) -> Vec<u32> {
    let eliminated = layout.fields(&job.eliminate);
    elements.retain(|&i| shapes[i as usize].lead.iter().zip(&eliminated).all(|(a, b)| a & b == 0));
    if let Some(variable) = job.dehomogenize {
        let field = layout.fields(&[variable]);
        for &i in &elements {
            shapes[i as usize] = shapes[i as usize].map_words(|word, i| word & !field[i]);
        }
    }
    columns::by_increasing_lead(job, layout, shapes, elements)
}

/// Reduces the tails of the inputs after the first `basis` ones by those.
pub(crate) fn normal_forms<A: Arithmetic>(
    job: &Job,
    arithmetic: &A,
    layout: Layout,
    inputs: (Vec<Shape>, Vec<Vec<A::Coefficient>>),
    basis: usize,
    control: &Control,
) -> Result<Outcome<A::Coefficient>, Stop> {
    let mut state = State::new(job, arithmetic, layout, inputs, Random::new(0), control);
    state.shapes[..basis].iter().zip(0..).for_each(|(shape, i)| state.active.push(&shape.lead, i));
    let rest: Vec<_> = (basis as u32..state.shapes.len() as u32).collect();
    state.reduce_tails(&rest, MonomialIdeal::new(layout.variables, [[]; 0])?, Vec::new())
}

impl<A: Arithmetic> State<'_, A> {
    pub(super) fn finish(mut self, needed: Vec<usize>) -> Result<Outcome<A::Coefficient>, Stop> {
        let layout = self.layout;
        let kept = std::mem::replace(&mut self.active, Leads::new(layout)).owners;
        for i in wanted_elements(self.job, &layout, &mut self.shapes, kept) {
            let lead = &self.shapes[i as usize].lead;
            if self.job.dehomogenize.is_none() || self.active.reducer(lead).is_none() {
                self.active.push(lead, i);
            }
        }
        let leads = self.lead_ideal()?;
        let wanted = if self.job.goal == Goal::ReducedBasis {
            self.active.owners.clone()
        } else {
            Vec::new()
        };
        self.reduce_tails(&wanted, leads, needed)
    }

    fn reduce_tails(
        mut self,
        wanted: &[u32],
        leads: MonomialIdeal,
        needed: Vec<usize>,
    ) -> Result<Outcome<A::Coefficient>, Stop> {
        let mut builder = Builder::new(self.job, self.layout, &self.shapes, self.control);
        wanted.iter().for_each(|&polynomial| builder.add_tail(polynomial));
        let (matrix, free) = builder.finish(&self.active)?;
        let (demand, control) = (Demand::Tails, self.control);
        let task =
            Task { matrix: &matrix, polynomials: &self.coefficients, control, demand, seed: 0 };
        let rows = self.arithmetic.eliminate(&task)?.rows;
        let tails = free.tails(rows.iter().map(|row| &row.columns[..]), control);
        let shape =
            |(&i, tail): (&u32, _)| Shape { lead: self.shapes[i as usize].lead.clone(), tail };
        let shapes = wanted.iter().zip(tails).map(shape).collect();
        if let Some(trace) = &mut self.trace {
            trace.last = Step::new(matrix, &rows);
        }
        let coefficients = rows.into_iter().map(|row| row.coefficients).collect();
        Ok(Outcome { layout: self.layout, shapes, coefficients, leads, needed, trace: self.trace })
    }
}
