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
    /// The polynomials with these shapes and other coefficients. With `skip_lead`, the
    /// coefficients are those of the tails alone.
    pub(crate) fn polynomials<R: Ring>(
        &self,
        ring: &PolyRing<R>,
        coefficients: impl IntoIterator<Item = Vec<R::Element>>,
        skip_lead: bool,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        let (layout, n) = (&self.layout, self.layout.variables);
        let (mut exponents, mut unpacked) = (Vec::new(), None);
        let polynomial = |(shape, coefficients): (&Shape, Vec<R::Element>)| {
            if unpacked.replace(shape.tail.as_ptr()) != Some(shape.tail.as_ptr()) {
                exponents.clear();
                exponents.resize(n, 0);
                shape
                    .tail
                    .chunks_exact(layout.words)
                    .for_each(|m| exponents.extend(layout.exponents(m)));
            }
            exponents[..n].copy_from_slice(&layout.exponents(&shape.lead).collect::<Monomial>());
            let monomial = |term: usize| &exponents[(term + usize::from(skip_lead)) * n..][..n];
            ring.polynomial(
                coefficients.into_iter().enumerate().map(|(term, c)| (monomial(term), c)),
            )
        };
        self.shapes.iter().zip(coefficients).map(polynomial).collect()
    }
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
        let eliminated = layout.fields(&self.job.eliminate);
        let mut kept = self.active.owners.clone();
        kept.retain(|&i| {
            self.shapes[i as usize].lead.iter().zip(&eliminated).all(|(a, b)| a & b == 0)
        });
        if let Some(variable) = self.job.dehomogenize {
            let field = layout.fields(&[variable]);
            for &i in &kept {
                self.shapes[i as usize] =
                    self.shapes[i as usize].map_words(|word, i| word & !field[i]);
            }
        }
        let leads: Vec<_> =
            kept.iter().flat_map(|&i| &self.shapes[i as usize].lead).copied().collect();
        self.active = Leads::new(layout);
        for i in columns::descending(self.job, &layout, &leads)
            .into_iter()
            .rev()
            .map(|i| kept[i as usize])
        {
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
        let mut builder = Builder::new(self.job, self.layout, &self.shapes);
        wanted.iter().try_for_each(|&polynomial| builder.add_tail(polynomial))?;
        let (matrix, free) = builder.finish(&self.active, self.control)?;
        let (demand, control) = (Demand::Tails, self.control);
        let task =
            Task { matrix: &matrix, polynomials: &self.coefficients, control, demand, seed: 0 };
        let rows = self.arithmetic.eliminate(&task)?.rows;
        let tails = free.tails(rows.iter().map(|row| &row.columns[..]));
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
