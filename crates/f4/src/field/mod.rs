//! F4 over a field.
//!
//! A round takes the pairs of least degree. Of the multiples that meet in one lcm, one becomes a pivot
//! and the others are reduced. The rows of the reduced echelon form then have new leading monomials,
//! and join the basis.

mod hilbert_driven;
mod local;
mod pairs;

use std::borrow::Cow;
use std::collections::BTreeMap;

use hilbert_driven::{KnownSeries, Missing, Ranks};
use local::LocalState;
pub use local::ceiling_of;
use multirees_poly::MonomialIdeal;
use multirees_rings::{Control, Random};
use pairs::Pairs;

use crate::completion::{Completion, Elements, Role, Rows};
use crate::elimination::{Demand, Elimination, Reduction};
use crate::error::EngineError;
use crate::matrix::Coefficients;
use crate::monomials::{Layout, Packed, Support};
use crate::result::PackedBasis;
use crate::settings::Settings;
use crate::trace::{Step, Trace};
use crate::tuning::{ENTRIES_PER_SERIES_WORD, PARALLEL_ROUND, ROWS_IN_A_BATCH};

pub(crate) struct FieldF4<A: Elimination> {
    arithmetic: A,
    elements: Elements<A::Coefficient>,
    pairs: Pairs,
    random: Random,
    trace: Option<Trace>,
    /// The entries of all matrices so far: the measure of work, which is 0 until the first round.
    entries: usize,
    /// It is given up if the leads contradict it, as they can modulo an unlucky prime.
    series: Option<KnownSeries>,
    /// By the known Hilbert series, pairs below this degree reduce to zero.
    first_useful_degree: u128,
    /// The elements that are missing in that degree, until its round.
    missing: Option<usize>,
    /// The entries at the time when the series was last compared with the known one.
    entries_at_comparison: usize,
    /// Present unless the order is global.
    local: Option<LocalState>,
}

/// What goes into one matrix: all that is due in one multidegree.
#[derive(Default)]
struct MatrixRows {
    /// The two sides of each pair, as `(lcm, element)`.
    halves: Vec<(Packed, u32)>,
    /// Polynomials to reduce as they are.
    whole: Vec<u32>,
    /// A bound on the new rows.
    rank: usize,
    seed: u64,
}

/// What comes out of some matrices.
struct NewElements<C> {
    rows: Rows<C>,
    /// The polynomials whose rows were independent, if that was asked.
    sources: Vec<u32>,
    steps: Vec<Step>,
    entries: usize,
}

impl<A: Elimination> FieldF4<A> {
    pub(crate) fn new(arithmetic: A, settings: Settings, layout: Layout, random: Random) -> Self {
        Self {
            trace: settings.records_trace.then(Trace::default),
            local: settings.is_local.then(|| LocalState::new(layout)),
            series: settings.known_leads.clone().map(KnownSeries::new),
            missing: None,
            elements: Elements::new(settings, layout),
            pairs: Pairs::new(layout),
            arithmetic,
            random,
            entries: 0,
            first_useful_degree: 0,
            entries_at_comparison: 0,
        }
    }

    /// Uses a known Hilbert series to drop the pairs that must reduce to zero.
    fn compare_series(&mut self, degree: u128, control: &Control) -> Result<(), EngineError> {
        let Elements { settings, active, .. } = &self.elements;
        let Some(known) = &mut self.series else { return Ok(()) };
        let price = ENTRIES_PER_SERIES_WORD * active.all_words().len();
        if degree <= self.first_useful_degree || self.entries - self.entries_at_comparison <= price
        {
            return Ok(());
        }
        self.entries_at_comparison = self.entries;
        match known.missing(&active.ideal(), settings, control)? {
            Missing::Nothing => self.pairs.clear(),
            Missing::FromDegree(useful, count) if useful >= degree => {
                (self.first_useful_degree, self.missing) = (useful, Some(count));
            }
            _ => self.series = None,
        }
        Ok(())
    }

    /// What is known of the new elements of the round that is due.
    fn ranks(&mut self, degree: u128) -> Ranks {
        let elements = &self.elements;
        if elements.settings.holds_basis {
            // The inputs hold a Gröbner basis, so every new lead is that of a candidate.
            let mut counts = BTreeMap::new();
            for &candidate in elements.candidates.get(&degree).into_iter().flatten() {
                *counts.entry(elements.multidegree(elements.lead(candidate))).or_default() += 1;
            }
            return Ranks::Each(counts);
        }
        let total = self.missing.take().filter(|_| degree == self.first_useful_degree);
        total.map_or(Ranks::Unknown, Ranks::Total)
    }

    /// Reduces pairs and polynomials of one degree, and adds what remains to the basis. Returns the
    /// polynomials whose rows were independent, if `demand` asks for them.
    fn reduce_and_admit(
        &mut self,
        degree: u128,
        halves: Vec<(Packed, u32)>,
        whole: &[u32],
        demand: Demand,
        control: &Control,
    ) -> Result<Vec<u32>, EngineError> {
        if let Some(local) = &mut self.local {
            local.sugar = degree;
        }
        let mut matrices = BTreeMap::<u32, MatrixRows>::new();
        for half in halves.into_iter().filter(|(lcm, _)| self.is_below_ceiling(lcm)) {
            matrices.entry(self.elements.multidegree(&half.0)).or_default().halves.push(half);
        }
        for &row in whole.iter().filter(|&&row| self.is_below_ceiling(self.elements.lead(row))) {
            matrices
                .entry(self.elements.multidegree(self.elements.lead(row)))
                .or_default()
                .whole
                .push(row);
        }
        let ranks = self.ranks(degree);
        matrices.retain(|&multidegree, matrix| {
            (matrix.rank, matrix.seed) = (ranks.of(multidegree), self.random.word());
            matrix.rank > 0
        });
        let new = self.eliminate_all(matrices.into_values(), demand, control)?;
        self.entries += new.entries;
        if let Some(trace) = &mut self.trace {
            trace.steps.extend(new.steps);
        }
        match self.local {
            Some(_) => self.admit_locally(new.rows, control)?,
            None => self.admit(new.rows, degree, control)?,
        }
        Ok(new.sources)
    }

    fn eliminate_all(
        &self,
        mut matrices: impl Iterator<Item = MatrixRows>,
        demand: Demand,
        control: &Control,
    ) -> Result<NewElements<A::Coefficient>, EngineError> {
        let mut all = NewElements {
            rows: Rows::default(),
            sources: Vec::new(),
            steps: Vec::new(),
            entries: 0,
        };
        // Only a run that has grown long is worth the threads.
        let most_rows = if self.entries > PARALLEL_ROUND { ROWS_IN_A_BATCH } else { 1 };
        loop {
            let (mut batch, mut rows) = (Vec::new(), 0);
            while rows < most_rows
                && let Some(matrix) = matrices.next()
            {
                rows += matrix.halves.len() + matrix.whole.len();
                batch.push(matrix);
            }
            if batch.is_empty() {
                return Ok(all);
            }
            // Which thread gets which matrix is chance, so a batch of several is paid for afterwards.
            let (is_metered, is_alone) = (self.elements.settings.is_metered, batch.len() == 1);
            for new in control
                .map(batch, |rows| self.eliminate(rows, demand, is_metered && is_alone, control))
            {
                let new = new?;
                control.spend(if is_metered && !is_alone { new.entries as u64 } else { 0 })?;
                all.rows.append(new.rows);
                all.sources.extend(new.sources);
                all.steps.extend(new.steps);
                all.entries += new.entries;
            }
        }
    }

    fn eliminate(
        &self,
        mut rows: MatrixRows,
        demand: Demand,
        is_metered: bool,
        control: &Control,
    ) -> Result<NewElements<A::Coefficient>, EngineError> {
        let mut builder = self.elements.builder(control);
        builder.is_metered = is_metered;
        let pairs = rows.halves.len() as u64 / 2;
        rows.halves.sort_unstable();
        rows.halves.dedup();
        for same_lcm in rows.halves.chunk_by(|a, b| a.0.iter().eq(&b.0)) {
            builder.add_pivot(same_lcm[0].1, &same_lcm[0].0)?;
            same_lcm[1..].iter().try_for_each(|(lcm, element)| builder.add_row(*element, lcm))?;
        }
        rows.whole.iter().try_for_each(|&row| builder.add_row(row, self.elements.lead(row)))?;
        let (matrix, free) = builder.finish(|monomial| self.reducer(monomial))?;
        let polynomials = Coefficients::of(&self.elements.coefficients);
        let echelon = self.arithmetic.eliminate(&Reduction {
            matrix: &matrix,
            polynomials,
            control,
            demand,
            rank: rows.rank,
            seed: rows.seed,
        })?;
        debug_assert!(echelon.rows.is_sorted_by(|a, b| a.columns[0] < b.columns[0]));
        matrix.record(pairs, echelon.rows.len(), control);

        let useful = Vec::from_iter(echelon.sources.iter().map(|&row| matrix.rows[row]));
        let sources = useful.iter().map(|row| row.polynomial).collect();
        let mut steps = Vec::new();
        if self.trace.is_some() && !useful.is_empty() {
            steps.push(Step::new(matrix.restricted(useful), &echelon.rows));
        }
        let supports = free.supports(&echelon.rows, control);
        let coefficients = echelon.rows.into_iter().map(|row| row.coefficients).collect();
        Ok(NewElements {
            rows: Rows { supports, coefficients },
            sources,
            steps,
            entries: matrix.stored() + matrix.columns,
        })
    }

    /// Makes new rows elements of the basis, the smallest first. One whose lead has become reducible
    /// goes back to the queue.
    fn admit(
        &mut self,
        rows: Rows<A::Coefficient>,
        sugar: u128,
        control: &Control,
    ) -> Result<(), EngineError> {
        for (new, _) in self.elements.store(rows, sugar) {
            control.check()?;
            let elements = &self.elements;
            let lead = Packed::from(elements.lead(new));
            if elements.active.has_divisor(&lead) {
                self.pairs.push_row(elements.sugar(new), new);
                continue;
            }
            self.pairs.update(new, &lead, &elements.active, |old, lcm| {
                elements.pair_degree([old, new], lcm)
            });
            self.elements.active.remove_multiples(&lead, |_| true);
            self.elements.activate(new);
            if lead.iter().all(|&word| word == 0) {
                // The ideal is the whole ring.
                self.pairs.clear();
                break;
            }
        }
        Ok(())
    }

    /// Reduces the tails of `own` elements and of polynomials `outside`, in one matrix.
    fn tails(
        &self,
        own: &[u32],
        outside: &Rows<A::Coefficient>,
        control: &Control,
    ) -> Result<(Rows<A::Coefficient>, Step), EngineError> {
        let elements = &self.elements;
        let builder = elements.tail_builder(own, &outside.supports, control);
        let (matrix, free) = builder.finish(|monomial| self.reducer(monomial))?;
        let polynomials =
            Coefficients { elements: &elements.coefficients, outside: &outside.coefficients };
        let rows = self
            .arithmetic
            .eliminate(&Reduction {
                matrix: &matrix,
                polynomials,
                control,
                demand: Demand::Tails,
                rank: usize::MAX,
                seed: 0,
            })?
            .rows;
        let tails = free.tails(rows.iter().map(|row| &row.columns[..]), control);
        let step = if self.trace.is_some() { Step::new(matrix, &rows) } else { Step::default() };
        let supports = elements.with_leads(own, &outside.supports, tails);
        Ok((
            Rows { supports, coefficients: rows.into_iter().map(|row| row.coefficients).collect() },
            step,
        ))
    }
}

impl<A: Elimination> Completion<A::Coefficient> for FieldF4<A> {
    fn widen(&mut self, layout: Layout) {
        self.elements.widen(layout);
        self.pairs.widen(layout);
        self.local.iter_mut().for_each(|local| local.widen(layout));
    }

    fn add(&mut self, role: Role, support: Support, coefficients: Cow<'_, [A::Coefficient]>) {
        if self.entries > 0 {
            // The series was that of a smaller ideal, and a replay takes all inputs first.
            (self.series, self.first_useful_degree, self.trace) = (None, 0, None);
            self.elements.settings.holds_basis = false;
        }
        let new = self.elements.len();
        if let Some(degree) = self.elements.add(role, support, coefficients.into_owned()) {
            // Under a ceiling the highest terms do not matter, and the lowest forms should come first.
            // An input has no excess yet, so its sugar is the degree of its lead.
            let lowest = self.elements.settings.ceiling.map(|_| self.elements.sugar(new));
            self.pairs.push_row(lowest.unwrap_or(degree), new);
        } else {
            // It belongs to a known basis, or waits as a candidate for a minimal generator.
            self.add_reducer(new);
        }
    }

    fn next_degree(&self) -> Option<u128> {
        self.elements.next_degree(self.pairs.least_degree())
    }

    fn round(&mut self, control: &Control) -> Result<usize, EngineError> {
        let before = self.entries;
        // A candidate is a minimal generator if the pairs of its degree and the earlier candidates miss it.
        if let Some((degree, candidates)) = self.elements.due_candidates(self.pairs.least_degree())
        {
            let needed =
                self.reduce_and_admit(degree, Vec::new(), &candidates, Demand::Sources, control)?;
            self.elements.needed.extend(needed);
            self.elements.candidates.remove(&degree);
            return Ok(self.entries - before);
        }
        let Some(degree) = self.pairs.least_degree() else { return Ok(0) };
        if self.entries == 0 {
            self.sort_reducers();
        }
        self.compare_series(degree, control)?;
        let due = self.pairs.pop();
        if degree >= self.first_useful_degree {
            control.report("F4: degree", degree.try_into().unwrap_or(u64::MAX));
            let demand = if self.trace.is_some() { Demand::Sources } else { Demand::Span };
            let halves = self.pairs.halves(&due, &self.elements.supports);
            if let Err(error) = self.reduce_and_admit(degree, halves, &due.rows, demand, control) {
                self.pairs.put_back(degree, due);
                return Err(error);
            }
        }
        Ok(self.entries - before)
    }

    fn leading_ideal(&self) -> MonomialIdeal {
        self.elements.active.ideal()
    }

    fn contraction(&self, _: &Control) -> PackedBasis<A::Coefficient> {
        self.elements.contraction()
    }

    fn select_result(&mut self) {
        // Without a ceiling, tails in a local order must stay as they are. With this sugar no reducer is allowed.
        self.local.iter_mut().for_each(|local| local.sugar = 0);
        // That empties the basis, which is filled again here.
        for element in self.elements.take_wanted() {
            let Elements { settings, supports, active, .. } = &mut self.elements;
            // Only setting a variable to 1 can make one lead divide another.
            let lead = &supports[element as usize].lead;
            if settings.dehomogenize.is_none() || !active.has_divisor(lead) {
                active.push(lead, element);
            }
        }
    }

    fn result(&mut self, control: &Control) -> Result<PackedBasis<A::Coefficient>, EngineError> {
        let (rows, last) = self.tails(&self.elements.in_result(), &Rows::default(), control)?;
        let trace = self.trace.take().map(|trace| Trace { last, ..trace });
        Ok(PackedBasis { trace, ..self.elements.result(rows) })
    }

    fn reduce_tails(
        &self,
        rows: Rows<A::Coefficient>,
        control: &Control,
    ) -> Result<Rows<A::Coefficient>, EngineError> {
        Ok(self.tails(&[], &rows, control)?.0)
    }
}
