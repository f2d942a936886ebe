//! F4 over a field.
//!
//! A round takes the pairs of least degree. Of the multiples that meet in one lcm, one becomes a pivot
//! and the others are reduced. The rows of the reduced echelon form then have new leading monomials,
//! and join the basis.

mod hilbert_driven;
mod local;
mod pairs;
mod round;

use std::borrow::Cow;

use hilbert_driven::{KnownSeries, Missing, Ranks};
use local::LocalState;
pub use local::ceiling_of;
use multirees_poly::MonomialIdeal;
use multirees_rings::{Control, Random};
use pairs::{Pairs, Survivors};
use round::{MatrixRows, Multiple};

use crate::completion::{Completion, Deficit, Elements, Role, Rows};
use crate::elimination::{Demand, Elimination, Reduction};
use crate::error::EngineError;
use crate::matrix::Coefficients;
use crate::monomials::{Layout, Packed, Support};
use crate::result::PackedBasis;
use crate::settings::Settings;
use crate::trace::{Step, Trace};
use crate::tuning::ENTRIES_PER_SERIES_WORD;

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
    missing: Option<Ranks>,
    /// The entries at the time when the series was last compared with the known one.
    entries_at_comparison: usize,
    /// Present unless the order is global.
    local: Option<LocalState>,
}

impl<A: Elimination> FieldF4<A> {
    pub(crate) fn new(arithmetic: A, settings: Settings, layout: Layout, random: Random) -> Self {
        Self {
            trace: settings.records_trace.then(Trace::default),
            local: settings.is_local.then(|| LocalState::new(layout)),
            series: settings.known_leads.as_ref().map(|known| KnownSeries::new(known, &settings)),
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
    fn compare_series(&mut self, control: &Control) -> Result<Deficit, EngineError> {
        let Some(known) = &mut self.series else { return Ok(Deficit::Unknown) };
        self.entries_at_comparison = self.entries;
        Ok(match known.missing(&self.elements.active.ideal(), control)? {
            Missing::Nothing => {
                self.pairs.clear();
                Deficit::None
            }
            Missing::FromDegree(useful, ranks) => {
                (self.first_useful_degree, self.missing) = (useful, Some(ranks));
                Deficit::FromDegree(useful as u64)
            }
            Missing::Unknown => {
                (self.series, self.first_useful_degree, self.missing) = (None, 0, None);
                Deficit::Unknown
            }
        })
    }

    /// Compares the series before a round of this degree, unless that costs more than the matrices do.
    fn consult_series(&mut self, degree: u128, control: &Control) -> Result<(), EngineError> {
        let price = self.series_cost();
        if degree > self.first_useful_degree && self.entries - self.entries_at_comparison > price {
            self.compare_series(control)?;
        }
        Ok(())
    }

    /// Bounds on the new elements of the round that is due, and the hashes of degrees that they go by.
    fn ranks(&mut self, degree: u128) -> Option<(Ranks, Vec<u32>)> {
        let (elements, settings) = (&self.elements, &self.elements.settings);
        if settings.holds_basis {
            // The inputs hold a Gröbner basis, so every new lead is that of a candidate.
            let mut counts = Ranks::new();
            for &candidate in elements.candidates.get(&degree).into_iter().flatten() {
                *counts.entry(elements.multidegree(elements.lead(candidate))).or_default() += 1;
            }
            return Some((counts, settings.degree_hashes.clone()));
        }
        let missing = self.missing.take().filter(|_| degree == self.first_useful_degree)?;
        Some((missing, settings.known_leads.as_ref()?.degree_hashes.clone()))
    }

    /// Reduces pairs and polynomials of one degree, and adds what remains to the basis. Returns the
    /// polynomials whose rows were independent, if `demand` asks for them.
    fn reduce_and_admit(
        &mut self,
        degree: u128,
        pairs: &[Survivors],
        whole: &[u32],
        demand: Demand,
        control: &Control,
    ) -> Result<Vec<u32>, EngineError> {
        if let Some(local) = &mut self.local {
            local.sugar = degree;
        }
        let (ranks, seed) = (self.ranks(degree), self.random.word());
        let elements = &self.elements;
        // Each with its multidegree, and with its partner if it has one.
        let mut due = Vec::<(u32, Multiple<'_>, Option<u32>)>::new();
        for (multidegree, lcm, [old, new]) in pairs.iter().flat_map(Survivors::iter) {
            due.push((multidegree, (lcm, old), Some(new)));
        }
        for (lead, &row) in whole.iter().map(|&row| elements.lead(row)).zip(whole) {
            due.push((elements.multidegree(lead), (lead, row), None));
        }
        due.retain(|(_, (lead, _), _)| self.is_below_ceiling(lead));
        due.sort_by_key(|&(multidegree, ..)| multidegree);
        let (mut matrices, mut seeds) = (Vec::new(), Random::new(seed));
        for same in due.chunk_by(|a, b| a.0 == b.0) {
            let rank = ranks.as_ref().map_or(usize::MAX, |(counts, hashes)| {
                let hash = elements.layout.weight(same[0].1.0, hashes) as u32;
                counts.get(&hash).copied().unwrap_or(0)
            });
            if rank > 0 {
                matrices.push(MatrixRows { due: same, rank, seed: seeds.word() });
            }
        }
        let new = self.eliminate_all(matrices, demand, control)?;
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

    /// Makes new rows elements of the basis, the smallest first. One whose lead has become reducible
    /// goes back to the queue.
    fn admit(
        &mut self,
        rows: Rows<A::Coefficient>,
        sugar: u128,
        control: &Control,
    ) -> Result<(), EngineError> {
        // The elements from here on are paired all at once, before one leaves the basis.
        let mut unpaired = self.elements.active.owners.len();
        for (new, _) in self.elements.store(rows, sugar) {
            control.check()?;
            let lead = Packed::from(self.elements.lead(new));
            if self.elements.active.has_divisor(&lead) {
                self.pairs.push_row(self.elements.sugar(new), new);
                continue;
            }
            let displaces = self.elements.active.has_multiple(&lead);
            self.elements.activate(new);
            if displaces {
                self.pair_from(unpaired, control);
                self.elements.active.remove_multiples(&lead, |old| old != new);
                unpaired = self.elements.active.owners.len();
            }
            if lead.iter().all(|&word| word == 0) {
                // The ideal is the whole ring.
                self.pairs.clear();
                return Ok(());
            }
        }
        self.pair_from(unpaired, control);
        Ok(())
    }

    /// Pairs each element of the basis from this position on with those before it.
    fn pair_from(&mut self, position: usize, control: &Control) {
        let elements = &self.elements;
        let degree = |pair, lcm: &[u64]| elements.pair_degree(pair, lcm);
        self.pairs.update(&elements.active, position, &degree, control);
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
            // A replay takes all inputs first.
            (self.trace, self.elements.settings.holds_basis) = (None, false);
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
                self.reduce_and_admit(degree, &[], &candidates, Demand::Sources, control)?;
            self.elements.needed.extend(needed);
            self.elements.candidates.remove(&degree);
            return Ok(self.entries - before);
        }
        let Some(degree) = self.pairs.least_degree() else { return Ok(0) };
        if self.entries == 0 {
            self.sort_reducers();
        }
        self.consult_series(degree, control)?;
        let due = self.pairs.pop();
        if degree >= self.first_useful_degree {
            control.report("F4: degree", degree.try_into().unwrap_or(u64::MAX));
            let demand = if self.trace.is_some() { Demand::Sources } else { Demand::Span };
            let elements = &self.elements;
            let multidegree = |lcm: &[u64]| elements.multidegree(lcm);
            let pairs = self.pairs.survivors(&due, &elements.supports, &multidegree, control);
            if let Err(error) = self.reduce_and_admit(degree, &pairs, &due.rows, demand, control) {
                self.pairs.put_back(degree, due);
                return Err(error);
            }
        }
        Ok(self.entries - before)
    }

    fn deficit(&mut self, control: &Control) -> Result<Deficit, EngineError> {
        self.compare_series(control)
    }

    fn series_cost(&self) -> usize {
        ENTRIES_PER_SERIES_WORD * self.elements.active.all_words().len()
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
