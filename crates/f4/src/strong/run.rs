//! The main loop over a principal ideal ring.

use std::collections::BTreeMap;

use multirees_poly::{Monomial, MonomialIdeal};
use multirees_rings::{Control, PrincipalIdealRing};

use super::howell::Howell;
use super::pairs::{Pair, Terms};
use crate::f4::{
    Builder, FreeColumns, Goal, Job, Leads, Matrix, Outcome, Shape, Stop, columns, wanted_elements,
};
use crate::packing::{Layout, Packed};

/// What is due in one degree.
#[derive(Default)]
struct Due {
    pairs: Vec<Pair>,
    rows: Vec<u32>,
}

/// Multiples of polynomials, as `(leading monomial, polynomial)`.
type Multiples = Vec<(Packed, u32)>;

struct State<'a, R: PrincipalIdealRing> {
    job: &'a Job,
    ring: &'a R,
    control: &'a Control,
    layout: Layout,
    shapes: Vec<Shape>,
    coefficients: Vec<Vec<R::Element>>,
    /// By how much the sugar of each polynomial exceeds the degree of its lead.
    excess: Vec<u128>,
    active: Leads,
    history: Leads,
    queue: BTreeMap<u128, Due>,
    entries: usize,
}

/// Runs `job`. With `basis_length`, only reduces the tails of the later inputs by the first.
pub(super) fn run<R: PrincipalIdealRing>(
    job: &Job,
    ring: &R,
    layout: Layout,
    (shapes, coefficients): (Vec<Shape>, Vec<Vec<R::Element>>),
    basis_length: Option<usize>,
    control: &Control,
) -> Result<Outcome<R::Element>, Stop> {
    let (active, history, inputs) = (Leads::new(layout), Leads::new(layout), shapes.len() as u32);
    let (excess, queue) = (vec![0; shapes.len()], BTreeMap::new());
    let mut state = State {
        job,
        ring,
        control,
        layout,
        shapes,
        coefficients,
        excess,
        active,
        history,
        queue,
        entries: 0,
    };
    if let Some(length) = basis_length {
        state.shapes[..length]
            .iter()
            .zip(0..)
            .for_each(|(shape, i)| state.active.push(&shape.lead, i));
        return state.outcome((length as u32..inputs).collect(), Vec::new());
    }
    let needed = state.complete()?;
    let elements = std::mem::replace(&mut state.active, Leads::new(layout)).owners;
    for element in wanted_elements(job, &layout, &mut state.shapes, elements) {
        if !state.is_covered(element) {
            state.activate(element);
        }
    }
    let basis =
        if job.goal == Goal::ReducedBasis { state.active.owners.clone() } else { Vec::new() };
    state.outcome(basis, needed)
}

impl<R: PrincipalIdealRing> State<'_, R> {
    fn terms(&self) -> Terms<'_, R> {
        let Self { ring, layout, shapes, coefficients, active, .. } = self;
        Terms { ring, layout, shapes, coefficients, active }
    }

    fn is_covered(&self, polynomial: u32) -> bool {
        self.terms().covers(
            &self.shapes[polynomial as usize].lead,
            &self.coefficients[polynomial as usize][0],
        )
    }

    fn activate(&mut self, new: u32) {
        let (lead, coefficient) =
            (&self.shapes[new as usize].lead, |i: u32| &self.coefficients[i as usize][0]);
        self.active
            .remove_multiples(lead, |old| self.ring.divides(coefficient(new), coefficient(old)));
        self.active.push(lead, new);
    }

    /// Works off the queue. Returns the inputs that are needed to generate, if that is the goal.
    fn complete(&mut self) -> Result<Vec<usize>, Stop> {
        let (mut candidates, mut needed) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (input, shape) in (0..).zip(&self.shapes) {
            let degree = shape.degree(&self.layout, &self.job.weights);
            match self.job.goal {
                Goal::MinimalGenerators { relations } if input as usize >= relations => {
                    candidates.entry(degree).or_default().push(input)
                }
                _ => self.queue.entry(degree).or_default().rows.push(input),
            }
        }
        for (degree, rows) in candidates {
            self.complete_through(degree)?;
            let rows = self.irredundant(rows)?;
            needed.extend(rows.iter().map(|&input| input as usize));
            self.queue.entry(degree).or_default().rows.extend(rows);
        }
        if !matches!(self.job.goal, Goal::MinimalGenerators { .. }) {
            self.complete_through(u128::MAX)?;
        }
        needed.sort_unstable();
        Ok(needed)
    }

    fn complete_through(&mut self, last_degree: u128) -> Result<(), Stop> {
        while let Some(next) = self.queue.first_entry().filter(|next| *next.key() <= last_degree) {
            let (degree, due) = next.remove_entry();
            self.control.check()?;
            self.control.report("strong basis: degree", degree.try_into().unwrap_or(u64::MAX));
            let (terms, mut multiples) = (self.terms(), self.whole(&due.rows));
            for pair in due.pairs.iter().filter(|pair| terms.is_needed(pair, &self.history)) {
                multiples.extend(
                    [pair.old, pair.new].map(|half| (terms.lcm_monomial(pair.old, pair.new), half)),
                );
            }
            multiples.sort_unstable();
            multiples.dedup();
            let first = self.shapes.len();
            self.by_class(multiples).into_iter().try_for_each(|class| self.eliminate(&class))?;
            self.admit(first, degree)?;
            // Finer leading coefficients make old tails smaller, and those feed every later row.
            if self.shapes.len() > first && self.ring.cardinality().is_none() {
                self.reduce_tails(&self.active.owners.clone())?;
            }
        }
        Ok(())
    }

    fn whole(&self, polynomials: &[u32]) -> Multiples {
        polynomials.iter().map(|&i| (self.shapes[i as usize].lead.clone(), i)).collect()
    }

    fn by_class(&self, multiples: Multiples) -> Vec<Multiples> {
        let mut classes = BTreeMap::<_, Multiples>::new();
        multiples
            .into_iter()
            .for_each(|m| classes.entry(self.job.class(&self.layout, &m.0)).or_default().push(m));
        classes.into_values().collect()
    }

    fn finish(&self, builder: Builder<'_>) -> Result<(Matrix, FreeColumns), Stop> {
        let terms = self.terms();
        builder.finish_in_order(|monomial| terms.finest_reducer(monomial))
    }

    fn matrix(&self, multiples: &Multiples) -> Result<(Matrix, FreeColumns), Stop> {
        let mut builder = Builder::new(self.job, self.layout, &self.shapes, self.control);
        multiples.iter().try_for_each(|(lead, polynomial)| builder.add_row(*polynomial, lead))?;
        self.finish(builder)
    }

    fn eliminate(&mut self, multiples: &Multiples) -> Result<(), Stop> {
        let (mut matrix, columns) = self.matrix(multiples)?;
        self.entries += matrix.stored();
        if self.entries > self.job.budget {
            return Err(Stop::OverBudget);
        }
        // Small leads first: they then reduce the tails of the rest.
        matrix.rows.sort_by_key(|row| std::cmp::Reverse(row.lead));
        let mut howell = Howell::new(self.ring, &matrix, &self.coefficients, self.control);
        matrix.rows.iter().try_for_each(|row| howell.insert(row).map(drop))?;
        let rows = howell.into_new_rows()?;
        self.shapes.extend(columns.shapes(&rows, self.control));
        self.coefficients.extend(rows.into_iter().map(|row| row.coefficients));
        Ok(())
    }

    /// Leaves out, from the last, each form that the basis and the other forms generate.
    fn irredundant(&self, forms: Vec<u32>) -> Result<Vec<u32>, Stop> {
        let mut kept = Vec::new();
        for class in self.by_class(self.whole(&forms)) {
            let (matrix, _) = self.matrix(&class)?;
            let mut rows = matrix.rows.clone();
            for tested in (0..rows.len()).rev() {
                let mut howell = Howell::new(self.ring, &matrix, &self.coefficients, self.control);
                rows[..tested]
                    .iter()
                    .chain(&rows[tested + 1..])
                    .try_for_each(|row| howell.insert(row).map(drop))?;
                if !howell.insert(&rows[tested])? {
                    rows.remove(tested);
                }
            }
            kept.extend(rows.iter().map(|row| row.polynomial));
        }
        Ok(kept)
    }

    /// Makes the polynomials from `first` on elements of the basis, the smallest first. One whose
    /// leading term has become reducible goes back to the queue.
    fn admit(&mut self, first: usize, sugar: u128) -> Result<(), Stop> {
        let (job, layout, saturated) =
            (self.job, self.layout, self.layout.fields(&self.job.saturate));
        let degree = |monomial: &[u64]| layout.weight(monomial, &job.weights);
        let mut divided = Vec::new();
        for (shape, i) in self.shapes[first..].iter_mut().zip(first as u32..) {
            let before = shape.lead.clone();
            shape.divide_out(&layout, &saturated);
            divided.extend((shape.lead != before).then_some(i));
            self.excess.push(if job.sugar { sugar.saturating_sub(degree(&shape.lead)) } else { 0 });
        }
        for new in columns::by_increasing_lead(
            job,
            &layout,
            &self.shapes,
            (first as u32..self.shapes.len() as u32).collect(),
        ) {
            self.control.check()?;
            let (lead, excess) = (&self.shapes[new as usize].lead, self.excess[new as usize]);
            // The annihilator row of a divided element has not been seen by any matrix.
            if self.is_covered(new) || divided.contains(&new) {
                self.queue.entry(degree(lead) + excess).or_default().rows.push(new);
                continue;
            }
            self.history.push(lead, new);
            for pair in self.terms().pairs(new, self.history.owners.len()) {
                let lcm = self.terms().lcm_monomial(pair.old, new);
                if job.needs_pair(&layout, &lcm) {
                    let degree = degree(&lcm) + excess.max(self.excess[pair.old as usize]);
                    self.queue.entry(degree).or_default().pairs.push(pair);
                }
            }
            self.activate(new);
        }
        Ok(())
    }

    fn reduce_tails(&mut self, polynomials: &[u32]) -> Result<(), Stop> {
        let mut builder = Builder::new(self.job, self.layout, &self.shapes, self.control);
        polynomials.iter().for_each(|&polynomial| builder.add_tail(polynomial));
        let (matrix, columns) = self.finish(builder)?;
        let mut howell = Howell::new(self.ring, &matrix, &self.coefficients, self.control);
        let rows =
            matrix.rows.iter().map(|row| howell.reduce_tail(row)).collect::<Result<Vec<_>, _>>()?;
        let tails = columns.tails(rows.iter().map(|row| &row.columns[..]), self.control);
        for ((&i, tail), row) in polynomials.iter().zip(tails).zip(rows) {
            (self.shapes[i as usize].tail, self.coefficients[i as usize]) =
                (tail, row.coefficients);
        }
        Ok(())
    }

    fn outcome(
        mut self,
        wanted: Vec<u32>,
        needed: Vec<usize>,
    ) -> Result<Outcome<R::Element>, Stop> {
        self.reduce_tails(&wanted)?;
        let layout = self.layout;
        let take = |&i: &u32| {
            (self.shapes[i as usize].clone(), std::mem::take(&mut self.coefficients[i as usize]))
        };
        let (shapes, coefficients) = wanted.iter().map(take).unzip();
        let leads = self.active.all_words().chunks_exact(layout.words);
        let leads = MonomialIdeal::new(
            layout.variables,
            leads.map(|lead| layout.exponents(lead).collect::<Monomial>()),
        )?;
        Ok(Outcome { layout, shapes, coefficients, leads, needed, trace: None })
    }
}
