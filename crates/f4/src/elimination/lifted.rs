//! The echelon form over Q, lifted from primes and then proved.
//!
//! Halfway through an elimination the entries are minors, often twenty times as long as those of the result.
//! So once they swell, the reduced form is found modulo primes. If every row is a combination of the lifted
//! rows, these span the same space, since the rank over Q is at least that modulo a prime.

use multirees_kernels::LANES;
use multirees_linalg::lifting::{Batch, Modular, Start, lift};
use multirees_rings::{BigInt, HybridInt, PrimeField, Random, Rationals, Ring};

use super::arithmetic::Arithmetic;
use super::eliminator::Eliminator;
use super::reduction::{Demand, Echelon, Reduction};
use super::{EightPrimes, FractionFree, sparse};
use crate::error::EngineError;
use crate::matrix::{Coefficients, NewRow};
use crate::tuning::{HARMLESS_BITS, MOST_SWELL};

type Row = NewRow<HybridInt>;

/// An elimination in the integers, of rows that no pivot reduces.
struct Exact<'a> {
    eliminator: Eliminator<'a, FractionFree>,
    offset: usize,
    echelon: Echelon<HybridInt>,
    /// The rows that it has seen.
    count: usize,
}

impl Exact<'_> {
    fn insert(&mut self, row: &Row) -> Result<(), EngineError> {
        self.eliminator.set(self.offset, &row.columns, &row.coefficients);
        if !row.columns.is_empty() && self.eliminator.insert(self.offset, &mut self.echelon.rows)? {
            self.echelon.sources.push(self.count);
        }
        self.count += 1;
        Ok(())
    }

    fn has_swollen(&self) -> bool {
        let bits = |row: &Row| BigInt::from(row.coefficients[0].clone()).bits();
        let rows = &self.echelon.rows;
        rows.last().is_some_and(|last| bits(last) > MOST_SWELL * bits(&rows[0]) + HARMLESS_BITS)
    }
}

pub(super) fn eliminate(
    reduction: &Reduction<'_, HybridInt>,
) -> Result<Echelon<HybridInt>, EngineError> {
    if reduction.demand == Demand::Tails {
        return sparse::eliminate(&FractionFree, reduction);
    }
    let mut exact = Exact {
        eliminator: Eliminator::new(&FractionFree, reduction),
        offset: reduction.matrix.pivots.len(),
        echelon: Echelon { rows: Vec::new(), sources: Vec::new() },
        count: 0,
    };
    // The independent rows before the swell, and all after it.
    let mut rows = Vec::new();
    sparse::each_remainder(&FractionFree, reduction, |row| {
        if !exact.has_swollen() {
            exact.insert(&row)?;
            if exact.echelon.rows.len() == rows.len() {
                return Ok(true);
            }
        }
        rows.push(row);
        Ok(exact.echelon.rows.len() < reduction.rank)
    })?;
    let seen = exact.echelon.rows.len();
    if exact.has_swollen()
        && let Some(Echelon { rows: lifted, sources }) = (Lifting { reduction, rows: &rows }).solve()?
        // An unlucky prime could make a row seem to depend on the earlier ones.
        && (reduction.demand == Demand::Span || sources.into_iter().eq(0..lifted.len()))
    {
        exact.echelon.sources.extend((exact.count..).take(lifted.len() - seen));
        return Ok(Echelon { rows: lifted, ..exact.echelon });
    }
    rows[seen..].iter().try_for_each(|row| exact.insert(row))?;
    exact.eliminator.back_substitute(&mut exact.echelon.rows)?;
    Ok(exact.echelon)
}

/// Rows on the free columns of a matrix.
struct Lifting<'a> {
    reduction: &'a Reduction<'a, HybridInt>,
    rows: &'a [Row],
}

/// The rows that are independent of those before them, and the columns of each row of the reduced form.
struct Pattern {
    independent: Vec<usize>,
    columns: Vec<Vec<u32>>,
}

impl Lifting<'_> {
    /// The reduced echelon form, and the rows that are independent modulo a prime.
    fn solve(&self) -> Result<Option<Echelon<HybridInt>>, EngineError> {
        let Reduction { seed, control, .. } = *self.reduction;
        let Some((pattern, fractions)) = lift(self, &mut Random::new(seed), control)? else {
            return Ok(None);
        };
        // With one denominator, the factors of a combination are the entries of the row itself.
        let (integers, denominator) = Rationals.clear_denominators(&fractions.concat());
        let mut integers = integers.into_iter().map(HybridInt::from);
        let row = |columns: Vec<u32>| NewRow {
            coefficients: integers.by_ref().take(columns.len()).collect(),
            columns,
        };
        let mut lifted = Vec::from_iter(pattern.columns.into_iter().map(row));
        let negated = -&HybridInt::from(denominator);
        let checks =
            control.map(self.rows.iter().collect(), |row| self.is_spanned(row, &lifted, &negated));
        if checks.into_iter().collect::<Result<Vec<_>, _>>()?.contains(&false) {
            return Ok(None);
        }
        lifted.iter_mut().try_for_each(|row| FractionFree.normalize(&mut row.coefficients))?;
        Ok(Some(Echelon { rows: lifted, sources: pattern.independent }))
    }

    /// Whether a reduced echelon form, whose leads are all `-negated`, reduces the row to zero.
    fn is_spanned(
        &self,
        row: &Row,
        echelon: &[Row],
        negated: &HybridInt,
    ) -> Result<bool, EngineError> {
        if row.columns.is_empty() {
            return Ok(true);
        }
        let mut sums = vec![HybridInt::ZERO; self.reduction.matrix.free_columns()];
        FractionFree.add_rows(&mut sums, &row.columns, &[(negated.clone(), &row.coefficients)]);
        for (column, entry) in row.columns.iter().zip(&row.coefficients) {
            if let Ok(i) = echelon.binary_search_by_key(column, |leader| leader.columns[0]) {
                self.reduction.control.check()?;
                let NewRow { columns, coefficients } = &echelon[i];
                FractionFree.add_rows(&mut sums, columns, &[(entry.clone(), coefficients)]);
            }
        }
        Ok(sums.iter().all(HybridInt::is_zero))
    }

    /// The reduced form of the rows at these positions. `None` if the primes disagree about a lead.
    fn modulo(
        &self,
        primes: [PrimeField; LANES],
        positions: impl Iterator<Item = usize>,
    ) -> Result<Option<(Pattern, Batch<LANES>)>, EngineError> {
        let Reduction { matrix, demand, rank, seed, control, .. } = *self.reduction;
        let polynomials = Coefficients::of(&[]);
        let reduction = Reduction { matrix, polynomials, demand, rank, seed, control };
        let (arithmetic, offset) = (EightPrimes::new(primes), matrix.pivots.len());
        let mut eliminator = Eliminator::new(&arithmetic, &reduction);
        let residues = |c: &HybridInt| {
            let c = BigInt::from(c.clone());
            primes.map(|prime| prime.integer(&c).value() as u32)
        };
        let (mut rows, mut independent) = (Vec::new(), Vec::new());
        for position in positions {
            let NewRow { columns, coefficients } = &self.rows[position];
            eliminator.set(offset, columns, &Vec::from_iter(coefficients.iter().map(residues)));
            match eliminator.insert(offset, &mut rows) {
                Err(EngineError::NotInvertible) => return Ok(None),
                is_new => independent.extend(is_new?.then_some(position)),
            }
        }
        eliminator.back_substitute(&mut rows)?;
        let (columns, batch) = rows.into_iter().map(|row| (row.columns, row.coefficients)).unzip();
        Ok(Some((Pattern { independent, columns }, batch)))
    }
}

impl Modular<LANES> for Lifting<'_> {
    type Pattern = Pattern;
    type Error = EngineError;

    fn start(&self, random: &mut Random) -> Result<Option<Start<Pattern>>, EngineError> {
        let primes = std::array::from_fn(|_| random.prime_field());
        Ok(self.modulo(primes, 0..self.rows.len())?.map(|(pattern, _)| (pattern, None)))
    }

    fn images(
        &self,
        pattern: &Pattern,
        primes: [PrimeField; LANES],
    ) -> Result<Option<Batch<LANES>>, EngineError> {
        let image = self.modulo(primes, pattern.independent.iter().copied())?;
        Ok(image.filter(|(own, _)| own.columns == pattern.columns).map(|(_, batch)| batch))
    }
}

#[cfg(test)]
mod tests {
    use multirees_poly::PolyRing;
    use multirees_rings::Control;

    use super::*;
    use crate::{Engine, Goal, Settings};

    /// The basis of linear forms is their reduced echelon form. Here that is known, since they are made from it.
    #[test]
    fn rows_that_swell_give_back_the_form_that_they_were_made_from() {
        let ring = PolyRing::new(Rationals, (0..40).map(|i| format!("x{i}"))).unwrap();
        let x = ring.variables();
        for (seed, rank, count) in [(0, 25, 25), (1, 25, 32), (2, 30, 60)] {
            let mut random = Random::new(seed);
            let mut combination = |list: &[multirees_poly::Polynomial<Rationals>]| {
                ring.sum(list.iter().map(|f| f * (random.below(1 << 30) as i64 - (1 << 29))))
                    .unwrap()
            };
            let expected =
                Vec::from_iter(x[..rank].iter().rev().map(|lead| lead + combination(&x[rank..])));
            let mut forms = Vec::from_iter((0..count).map(|_| combination(&expected)));
            // A dependent row after the swell, and independent ones after it.
            let copy = usize::from(seed == 2);
            forms.splice(20..20, Vec::from_iter(forms[..copy].iter().map(|f| f * 2)));
            let run = |goal| {
                let (settings, control) =
                    (Settings { goal, ..Settings::new(&ring) }, Control::new());
                let mut engine = Engine::new(&ring, settings, Random::new(seed));
                engine.add_generators(&forms);
                let result = engine.finish(&control).unwrap();
                assert!(control.statistics().primes > 0);
                result
            };
            let result = run(Goal::ReducedBasis);
            let basis = result.polynomials(&ring, result.coefficients.clone(), &Control::new());
            assert_eq!(basis.unwrap(), expected, "{seed}");
            let needed = Vec::from_iter((0..20).chain(20 + copy..rank + copy));
            assert_eq!(run(Goal::MinimalGenerators { relations: 0 }).needed, needed, "{seed}");
        }
    }
}
