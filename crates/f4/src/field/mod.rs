//! The main loop.

use std::collections::BTreeMap;

use multirees_poly::{Monomial, MonomialIdeal};
use multirees_rings::{Control, Random};

use super::basis::{Leads, Shape};
use super::hilbert_driven::{self, Missing};
use super::pairs::Pairs;
use super::symbolic::Builder;
use super::trace::{Step, Trace};
use super::{Goal, Job, Outcome, Stop, columns};
use crate::elimination::{Arithmetic, Demand, Task};
use crate::packing::{Layout, Packed};

/// Matrices go to other threads once a round has had so many entries.
const PARALLEL_ENTRIES: usize = 1 << 15;

pub(super) struct State<'a, A: Arithmetic> {
    pub(super) job: &'a Job,
    pub(super) arithmetic: &'a A,
    pub(super) control: &'a Control,
    pub(super) layout: Layout,
    /// The inputs, and then every row found.
    pub(super) shapes: Vec<Shape>,
    pub(super) coefficients: Vec<Vec<A::Coefficient>>,
    /// The elements whose leading monomials are minimal.
    pub(super) active: Leads,
    pub(super) trace: Option<Trace>,
    /// By how much the sugar of each polynomial exceeds the degree of its lead.
    excess: Vec<u128>,
    pairs: Pairs,
    random: Random,
    entries: usize,
}

/// The work of one matrix.
#[derive(Default)]
struct Class {
    halves: Vec<(Packed, u32)>,
    rows: Vec<u32>,
}

struct Found<C> {
    shapes: Vec<Shape>,
    coefficients: Vec<Vec<C>>,
    /// The polynomials whose rows were independent, if that was asked.
    sources: Vec<u32>,
    step: Option<Step>,
    entries: usize,
}

/// Runs `job` on nonzero inputs. With `learn`, the outcome has a trace.
pub(crate) fn run<A: Arithmetic>(
    job: &Job,
    arithmetic: &A,
    layout: Layout,
    inputs: (Vec<Shape>, Vec<Vec<A::Coefficient>>),
    learn: bool,
    random: Random,
    control: &Control,
) -> Result<Outcome<A::Coefficient>, Stop> {
    let mut state = State::new(job, arithmetic, layout, inputs, random, control);
    state.trace = learn.then(Trace::default);
    let needed = state.complete()?;
    state.finish(needed)
}

impl<'a, A: Arithmetic> State<'a, A> {
    pub(super) fn new(
        job: &'a Job,
        arithmetic: &'a A,
        layout: Layout,
        (shapes, coefficients): (Vec<Shape>, Vec<Vec<A::Coefficient>>),
        random: Random,
        control: &'a Control,
    ) -> Self {
        let (active, pairs, excess) =
            (Leads::new(layout), Pairs::new(layout), vec![0; shapes.len()]);
        let (trace, entries) = (None, 0);
        Self {
            job,
            arithmetic,
            control,
            layout,
            shapes,
            coefficients,
            active,
            trace,
            excess,
            pairs,
            random,
            entries,
        }
    }

    /// Works off the queue. Returns the inputs that are minimal generators, if that is the goal.
    fn complete(&mut self) -> Result<Vec<usize>, Stop> {
        let mut candidates = self.queue_inputs();
        let seeks_generators = matches!(self.job.goal, Goal::MinimalGenerators { .. });
        let (mut needed, mut numerator) = (Vec::new(), self.job.numerator.as_ref());
        let (mut first_useful, mut entries_at_count) = (0, 0);
        loop {
            self.control.check()?;
            let degree = self.pairs.least_degree();
            if let Some(entry) =
                candidates.first_entry().filter(|next| degree.is_none_or(|d| d > *next.key()))
            {
                let (degree, rows) = entry.remove_entry();
                needed.extend(self.round(degree, Vec::new(), rows, Demand::Sources)?);
                continue;
            }
            let Some(degree) = degree.filter(|_| !(seeks_generators && candidates.is_empty()))
            else {
                break;
            };
            // A Hilbert series is worth computing only after matrices that cost more than it does.
            let worthwhile = self.entries - entries_at_count > 40 * self.active.all_words().len();
            if let Some(known) = numerator.filter(|_| degree > first_useful && worthwhile) {
                entries_at_count = self.entries;
                match hilbert_driven::missing(
                    &self.lead_ideal()?,
                    &self.job.weights,
                    known,
                    self.control,
                )? {
                    Missing::Nothing => break,
                    Missing::FromDegree(useful) if useful >= degree => first_useful = useful,
                    _ => numerator = None,
                }
            }
            let due = self.pairs.pop();
            if degree >= first_useful {
                self.control.report("F4: degree", degree.try_into().unwrap_or(u64::MAX));
                let demand = if self.trace.is_some() { Demand::Sources } else { Demand::Span };
                self.round(degree, self.pairs.halves(&due, &self.shapes), due.rows, demand)?;
            }
        }
        needed.sort_unstable();
        Ok(needed.into_iter().map(|input| input as usize).collect())
    }

    /// Queues the inputs, except for candidate generators, which it returns by degree.
    fn queue_inputs(&mut self) -> BTreeMap<u128, Vec<u32>> {
        let mut candidates = BTreeMap::<_, Vec<_>>::new();
        for (input, shape) in self.shapes.iter().enumerate() {
            let degree = shape.degree(&self.layout, &self.job.weights);
            match self.job.goal {
                Goal::MinimalGenerators { relations } if input >= relations => {
                    candidates.entry(degree).or_default().push(input as u32);
                }
                _ => self.pairs.push_row(degree, input as u32),
            }
        }
        candidates
    }

    pub(super) fn lead_ideal(&self) -> Result<MonomialIdeal, Stop> {
        let leads = self.active.all_words().chunks_exact(self.layout.words);
        let unpacked = leads.map(|lead| self.layout.exponents(lead).collect::<Monomial>());
        Ok(MonomialIdeal::new(self.layout.variables, unpacked)?)
    }

    /// Reduces pairs and rows of one degree, and adds what remains to the basis.
    fn round(
        &mut self,
        degree: u128,
        halves: Vec<(Packed, u32)>,
        rows: Vec<u32>,
        demand: Demand,
    ) -> Result<Vec<u32>, Stop> {
        let mut classes = BTreeMap::<u32, Class>::new();
        let class_of = |monomial: &[u64]| self.job.class(&self.layout, monomial);
        for half in halves {
            classes.entry(class_of(&half.0)).or_default().halves.push(half);
        }
        for row in rows {
            classes.entry(class_of(&self.shapes[row as usize].lead)).or_default().rows.push(row);
        }
        let classes: Vec<_> =
            classes.into_values().map(|class| (class, self.random.word())).collect();
        let reduce = |(class, seed)| self.reduce(class, demand, seed);
        let found: Vec<_> = if self.entries > PARALLEL_ENTRIES {
            self.control.map(classes, reduce)
        } else {
            classes.into_iter().map(reduce).collect()
        };
        let (first, mut sources) = (self.shapes.len(), Vec::new());
        for found in found {
            let found = found?;
            self.entries += found.entries;
            self.shapes.extend(found.shapes);
            self.coefficients.extend(found.coefficients);
            sources.extend(found.sources);
            if let Some(trace) = &mut self.trace {
                trace.steps.extend(found.step);
            }
        }
        if self.entries > self.job.budget {
            return Err(Stop::OverBudget);
        }
        self.admit(first, degree)?;
        Ok(sources)
    }

    fn reduce(
        &self,
        mut class: Class,
        demand: Demand,
        seed: u64,
    ) -> Result<Found<A::Coefficient>, Stop> {
        let mut builder = Builder::new(self.job, self.layout, &self.shapes, self.control);
        class.halves.sort_unstable();
        class.halves.dedup();
        for same_lcm in class.halves.chunk_by(|a, b| a.0 == b.0) {
            builder.add_pivot(same_lcm[0].1, &same_lcm[0].0)?;
            same_lcm[1..]
                .iter()
                .try_for_each(|(lcm, polynomial)| builder.add_row(*polynomial, lcm))?;
        }
        class
            .rows
            .iter()
            .try_for_each(|&row| builder.add_row(row, &self.shapes[row as usize].lead))?;
        let (matrix, free) = builder.finish(&self.active)?;
        let task = Task {
            matrix: &matrix,
            polynomials: &self.coefficients,
            control: self.control,
            demand,
            seed,
        };
        let echelon = self.arithmetic.eliminate(&task)?;
        let useful: Vec<_> = echelon.sources.iter().map(|&row| matrix.rows[row]).collect();
        Ok(Found {
            shapes: free.shapes(&echelon.rows, self.control),
            sources: useful.iter().map(|row| row.polynomial).collect(),
            step: (self.trace.is_some() && !useful.is_empty())
                .then(|| Step::new(matrix.restricted(useful), &echelon.rows)),
            coefficients: echelon.rows.into_iter().map(|row| row.coefficients).collect(),
            entries: matrix.stored() + matrix.columns,
        })
    }

    /// Makes the polynomials from `first` on elements of the basis, the smallest first. One whose
    /// lead has become reducible goes back to the queue.
    fn admit(&mut self, first: usize, sugar: u128) -> Result<(), Stop> {
        let (job, layout) = (self.job, self.layout);
        if !job.saturate.is_empty() {
            let fields = layout.fields(&job.saturate);
            self.shapes[first..].iter_mut().for_each(|shape| shape.divide_out(&layout, &fields));
        }
        let excess = |shape: &Shape| sugar.saturating_sub(layout.weight(&shape.lead, &job.weights));
        self.excess.extend(
            self.shapes[first..].iter().map(|shape| if job.sugar { excess(shape) } else { 0 }),
        );
        for new in columns::by_increasing_lead(
            job,
            &layout,
            &self.shapes,
            (first as u32..self.shapes.len() as u32).collect(),
        ) {
            self.control.check()?;
            let lead = &self.shapes[new as usize].lead;
            let degree = |other: u32, lcm: &[u64]| {
                layout.weight(lcm, &job.weights)
                    + self.excess[new as usize].max(self.excess[other as usize])
            };
            if self.active.reducer(lead).is_some() {
                self.pairs.push_row(degree(new, lead), new);
                continue;
            }
            self.pairs.update(new, lead, &self.active, |old, lcm| {
                job.needs_pair(&layout, lcm).then(|| degree(old, lcm))
            });
            self.active.remove_multiples(lead, |_| true);
            self.active.push(lead, new);
            if lead.iter().all(|&word| word == 0) {
                self.pairs.clear();
                break;
            }
        }
        Ok(())
    }
}
