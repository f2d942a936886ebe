//! The linear algebra of one round: a matrix for each multidegree, on all threads.

use multirees_kernels::LANES;
use multirees_rings::Control;

use super::FieldF4;
use crate::completion::Rows;
use crate::elimination::{Demand, Echelon, Elimination, Multiples, Reduction, Workspace};
use crate::error::EngineError;
use crate::matrix::{Coefficients, FreeColumns, record_matrix};
use crate::monomials::Packed;
use crate::monomials::sorting::Keys;
use crate::trace::Step;
use crate::tuning::{PARALLEL_ROUND, ROWS_IN_A_BATCH, SHARES_IN_A_BATCH};

/// A multiple of a polynomial, by its leading monomial.
pub(super) type Multiple<'a> = (&'a [u64], u32);

/// What goes into one matrix: all that is due in one multidegree.
pub(super) struct MatrixRows<'a> {
    /// Each with its multidegree, and with its partner if it is one side of a pair.
    pub(super) due: &'a [(u32, Multiple<'a>, Option<u32>)],
    /// A bound on the new rows.
    pub(super) rank: usize,
    pub(super) seed: u64,
}

/// What comes out of some matrices.
pub(super) struct NewElements<C> {
    pub(super) rows: Rows<C>,
    /// The polynomials whose rows were independent, if that was asked.
    pub(super) sources: Vec<u32>,
    pub(super) steps: Vec<Step>,
    pub(super) entries: usize,
}

impl<C> NewElements<C> {
    fn none() -> Self {
        Self { rows: Rows::default(), sources: Vec::new(), steps: Vec::new(), entries: 0 }
    }

    fn append(&mut self, other: Self) {
        self.rows.append(other.rows);
        self.sources.extend(other.sources);
        self.steps.extend(other.steps);
        self.entries += other.entries;
    }

    fn push(
        &mut self,
        echelon: Echelon<C>,
        free: &FreeColumns,
        rows: &[Multiple<'_>],
        control: &Control,
    ) {
        debug_assert!(echelon.rows.is_sorted_by(|a, b| a.columns[0] < b.columns[0]));
        if !echelon.rows.is_empty() {
            self.sources.extend(echelon.sources.iter().map(|&row| rows[row].1));
            self.rows.supports.extend(free.supports(&echelon.rows, control));
            self.rows.coefficients.extend(echelon.rows.into_iter().map(|row| row.coefficients));
        }
    }
}

/// What the matrices of a batch have in common.
#[derive(Clone, Copy)]
struct Batch<'a> {
    demand: Demand,
    /// Present if rows may be reduced on demand.
    keys: Option<&'a Keys>,
    is_metered: bool,
    control: &'a Control,
}

impl<A: Elimination> FieldF4<A> {
    /// Keys for the monomials that these matrices are likely to have, if their rows can be reduced on demand.
    fn keys(&self, matrices: &[MatrixRows<'_>]) -> Option<Keys> {
        let (settings, layout) = (&self.elements.settings, &self.elements.layout);
        if !A::REDUCES_ON_DEMAND || settings.is_local || settings.negligible.is_some() {
            return None;
        }
        let mut union = Packed::from(&self.elements.union[..]);
        for (_, (lead, _), _) in matrices.iter().flat_map(|matrix| matrix.due) {
            union.iter_mut().zip(*lead).for_each(|(union, word)| *union |= word);
        }
        Keys::new(settings, layout, &union)
    }

    pub(super) fn eliminate_all(
        &self,
        matrices: Vec<MatrixRows<'_>>,
        demand: Demand,
        control: &Control,
    ) -> Result<NewElements<A::Coefficient>, EngineError> {
        let (mut all, keys) = (NewElements::none(), self.keys(&matrices));
        let (is_metered, mut matrices) = (self.elements.settings.is_metered, matrices.into_iter());
        // Only a run that has grown long is worth the threads.
        let is_long = self.entries > PARALLEL_ROUND;
        loop {
            let (mut batch, mut rows) = (Vec::new(), 0);
            while rows < ROWS_IN_A_BATCH
                && let Some(matrix) = matrices.next()
            {
                rows += matrix.due.len();
                batch.push(matrix);
            }
            if batch.is_empty() {
                return Ok(all);
            }
            let length =
                if is_long { batch.len().div_ceil(SHARES_IN_A_BATCH) } else { batch.len() };
            let shares = Vec::from_iter(batch.chunks(length));
            // Which thread gets which share is chance, so a batch of several is paid for afterwards.
            let is_alone = shares.len() == 1;
            let batch =
                Batch { demand, keys: keys.as_ref(), is_metered: is_metered && is_alone, control };
            for new in control.map(shares, |share| self.eliminate_share(share, batch)) {
                let new = new?;
                control.spend(if is_metered && !is_alone { new.entries as u64 } else { 0 })?;
                all.append(new);
            }
        }
    }

    fn eliminate_share(
        &self,
        matrices: &[MatrixRows<'_>],
        batch: Batch<'_>,
    ) -> Result<NewElements<A::Coefficient>, EngineError> {
        let (mut new, mut space) = (NewElements::none(), Workspace::new(self.elements.layout));
        let (mut halves, mut pivots, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for matrix in matrices {
            halves.clear();
            for &(_, (lcm, old), partner) in matrix.due {
                halves.extend(partner.into_iter().flat_map(|new| [(lcm, old), (lcm, new)]));
            }
            let mut pairs = halves.len() as u64 / 2;
            halves.sort_unstable();
            halves.dedup();
            pivots.clear();
            rows.clear();
            for same_lcm in halves.chunk_by(|a, b| a.0.iter().eq(b.0)) {
                pivots.push(same_lcm[0]);
                rows.extend(&same_lcm[1..]);
            }
            rows.extend(matrix.due.iter().filter(|due| due.2.is_none()).map(|due| due.1));
            if let Some(keys) = batch.keys.filter(|_| rows.len() <= LANES) {
                let multiples = Multiples {
                    rows: &rows,
                    pivots: &pivots,
                    basis: &self.elements.active,
                    supports: &self.elements.supports,
                    coefficients: &self.elements.coefficients,
                    keys,
                    is_metered: batch.is_metered,
                    control: batch.control,
                };
                if let Some(found) = self.arithmetic.reduce_on_demand(&multiples, &mut space)? {
                    let (pairs, rank) = (std::mem::take(&mut pairs), found.echelon.rows.len());
                    record_matrix(pairs, rows.len(), found.shape, rank, batch.control);
                    new.entries += found.entries + found.shape.1;
                    if self.trace.is_none() || rank == 0 {
                        new.push(found.echelon, &found.free, &rows, batch.control);
                        continue;
                    }
                    // A trace needs a matrix, but only of the independent rows.
                    rows = found.echelon.sources.iter().map(|&row| rows[row]).collect();
                }
            }
            self.eliminate(matrix, [&pivots, &rows], pairs, batch, &mut new)?;
        }
        Ok(new)
    }

    fn eliminate(
        &self,
        &MatrixRows { rank, seed, .. }: &MatrixRows<'_>,
        [pivots, rows]: [&[Multiple<'_>]; 2],
        pairs: u64,
        Batch { demand, is_metered, control, .. }: Batch<'_>,
        new: &mut NewElements<A::Coefficient>,
    ) -> Result<(), EngineError> {
        let mut builder = self.elements.builder(control);
        builder.is_metered = is_metered;
        pivots.iter().try_for_each(|&(lead, element)| builder.add_pivot(element, lead))?;
        rows.iter().try_for_each(|&(lead, polynomial)| builder.add_row(polynomial, lead))?;
        let (matrix, free) = builder.finish(|monomial| self.reducer(monomial))?;
        let polynomials = Coefficients::of(&self.elements.coefficients);
        let reduction = Reduction { matrix: &matrix, polynomials, control, demand, rank, seed };
        let echelon = self.arithmetic.eliminate(&reduction)?;
        matrix.record(pairs, echelon.rows.len(), control);
        if self.trace.is_some() && !echelon.sources.is_empty() {
            let useful = echelon.sources.iter().map(|&row| matrix.rows[row]).collect();
            new.steps.push(Step::new(matrix.restricted(useful), &echelon.rows));
        }
        new.entries += matrix.stored() + matrix.columns;
        new.push(echelon, &free, rows, control);
        Ok(())
    }
}
