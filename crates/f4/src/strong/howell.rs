//! The Howell form of a matrix whose columns are in monomial order: for each column, one row that
//! leads there and whose leading coefficient divides that of every such row in the span.

use multirees_rings::{Bezout, Control, PrincipalIdealRing, checkpoint};

use crate::error::EngineError;
use crate::matrix::{Coefficients, Matrix, NewRow, Row, Touched};
use crate::tuning::STEPS_BETWEEN_CHECKS;

#[derive(Clone)]
enum Leader<E> {
    None,
    /// A multiple of a basis element.
    Old(Row),
    New(NewRow<E>),
}

pub(super) struct Howell<'a, R: PrincipalIdealRing> {
    ring: &'a R,
    matrix: &'a Matrix,
    polynomials: Coefficients<'a, R::Element>,
    control: &'a Control,
    leaders: Vec<Leader<R::Element>>,
    sums: Vec<R::Element>,
    touched: Touched,
    steps: usize,
}

impl<'a, R: PrincipalIdealRing> Howell<'a, R> {
    pub(super) fn new(
        ring: &'a R,
        matrix: &'a Matrix,
        polynomials: Coefficients<'a, R::Element>,
        control: &'a Control,
    ) -> Self {
        let mut leaders = vec![Leader::None; matrix.columns];
        matrix.pivots.iter().for_each(|pivot| leaders[pivot.lead as usize] = Leader::Old(*pivot));
        let (sums, touched) =
            (vec![ring.zero(); matrix.columns], Touched::new(matrix.columns, matrix.is_dense()));
        Self { ring, matrix, polynomials, control, leaders, sums, touched, steps: 0 }
    }

    fn materialize(&self, row: &Row) -> NewRow<R::Element> {
        let columns = [&[row.lead], self.matrix.list(row.tail)].concat();
        NewRow { columns, coefficients: self.polynomials.get(row).to_vec() }
    }

    fn add(&mut self, factor: &R::Element, columns: &[u32], coefficients: &[R::Element]) {
        add(self.ring, &mut self.sums, &mut self.touched, factor, columns, coefficients);
    }

    /// Empties the sums into a row. From column `first_reduced` on, each entry is replaced by its
    /// remainder modulo the leader of its column.
    fn collect(&mut self, first_reduced: usize) -> Result<NewRow<R::Element>, EngineError> {
        let (ring, mut next) = (self.ring, 0);
        let mut result = NewRow { columns: Vec::new(), coefficients: Vec::new() };
        while let Some(column) = self.touched.next(next) {
            next = column + 1;
            if ring.is_zero(&self.sums[column]) {
                continue;
            }
            let mut entry = std::mem::replace(&mut self.sums[column], ring.zero());
            let leader = match &self.leaders[column] {
                Leader::Old(row) => Some((self.matrix.list(row.tail), self.polynomials.get(row))),
                Leader::New(row) => Some((&row.columns[1..], &row.coefficients[..])),
                Leader::None => None,
            };
            if let Some((columns, coefficients)) = leader.filter(|_| column >= first_reduced) {
                let quotient;
                (quotient, entry) = if ring.is_one(&coefficients[0]) {
                    (entry, ring.zero())
                } else {
                    ring.div_rem(&entry, &coefficients[0])
                };
                add(
                    ring,
                    &mut self.sums,
                    &mut self.touched,
                    &ring.neg(&quotient),
                    columns,
                    &coefficients[1..],
                );
                self.steps += 1;
                if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                    self.control.check()?;
                }
            }
            if !ring.is_zero(&entry) {
                result.columns.push(column as u32);
                result.coefficients.push(entry);
            }
        }
        Ok(result)
    }

    fn combination(
        &mut self,
        parts: &[(R::Element, &NewRow<R::Element>)],
        first_reduced: usize,
    ) -> Result<NewRow<R::Element>, EngineError> {
        parts.iter().for_each(|(factor, row)| self.add(factor, &row.columns, &row.coefficients));
        self.collect(first_reduced)
    }

    /// The row's tail modulo the leaders, after its untouched first coefficient.
    pub(super) fn reduce_tail(&mut self, row: &Row) -> Result<NewRow<R::Element>, EngineError> {
        let coefficients = self.polynomials.get(row);
        self.add(&self.ring.one(), self.matrix.list(row.tail), &coefficients[1..]);
        let mut reduced = self.collect(0)?;
        reduced.coefficients.insert(0, coefficients[0].clone());
        Ok(reduced)
    }

    /// Adds a row to the span. Returns whether that made it larger.
    pub(super) fn insert(&mut self, row: &Row) -> Result<bool, EngineError> {
        if matches!(self.leaders[row.lead as usize], Leader::Old(pivot) if pivot.polynomial == row.polynomial)
        {
            return Ok(false);
        }
        let (ring, mut waiting, mut grew) = (self.ring, vec![self.materialize(row)], false);
        while let Some(row) = waiting.pop() {
            let row = self.combination(&[(ring.one(), &row)], 0)?;
            let Some(column) = row.columns.first().map(|&column| column as usize) else { continue };
            let old = match std::mem::replace(&mut self.leaders[column], Leader::None) {
                Leader::None => None,
                Leader::Old(old) => Some(self.materialize(&old)),
                Leader::New(old) => Some(old),
            };
            let leader = match old {
                Some(old) if !ring.divides(&row.coefficients[0], &old.coefficients[0]) => {
                    self.gcd_row(old, row, &mut waiting)?
                }
                old => {
                    waiting.extend(old);
                    self.combination(
                        &[(ring.normalizing_unit(&row.coefficients[0]), &row)],
                        column + 1,
                    )?
                }
            };
            let annihilator = ring.annihilator(&leader.coefficients[0]);
            if !ring.is_zero(&annihilator) {
                waiting.push(self.combination(&[(annihilator, &leader)], usize::MAX)?);
            }
            (self.leaders[column], grew) = (Leader::New(leader), true);
        }
        Ok(grew)
    }

    /// The combination that leads with the gcd of the leading coefficients. What it does not
    /// generate of the two rows is left waiting.
    fn gcd_row(
        &mut self,
        old: NewRow<R::Element>,
        new: NewRow<R::Element>,
        waiting: &mut Vec<NewRow<R::Element>>,
    ) -> Result<NewRow<R::Element>, EngineError> {
        let (ring, a, b) = (self.ring, &old.coefficients[0], &new.coefficients[0]);
        let Bezout { gcd, s, t } = ring.bezout(a, b);
        let (a_part, b_part) = (ring.div_rem(a, &gcd).0, ring.div_rem(b, &gcd).0);
        let determinant = ring.add(&ring.mul(&s, &a_part), &ring.mul(&t, &b_part));
        let leader = self.combination(&[(s, &old), (t, &new)], new.columns[0] as usize + 1)?;
        if ring.is_one(&determinant) {
            waiting
                .push(self.combination(&[(ring.neg(&b_part), &old), (a_part, &new)], usize::MAX)?);
        } else {
            waiting.extend([old, new]);
        }
        Ok(leader)
    }

    /// The leaders that the basis does not have yet, with their tails reduced.
    pub(super) fn into_new_rows(mut self) -> Result<Vec<NewRow<R::Element>>, EngineError> {
        for column in (0..self.leaders.len()).rev() {
            if let Leader::New(row) = &self.leaders[column] {
                add(
                    self.ring,
                    &mut self.sums,
                    &mut self.touched,
                    &self.ring.one(),
                    &row.columns,
                    &row.coefficients,
                );
                self.leaders[column] = Leader::New(self.collect(column + 1)?);
            }
        }
        Ok(self
            .leaders
            .into_iter()
            .filter_map(|leader| if let Leader::New(row) = leader { Some(row) } else { None })
            .collect())
    }
}

fn add<R: PrincipalIdealRing>(
    ring: &R,
    sums: &mut [R::Element],
    touched: &mut Touched,
    factor: &R::Element,
    columns: &[u32],
    coefficients: &[R::Element],
) {
    if !ring.is_zero(factor) {
        checkpoint(columns.len());
        touched.mark(0, columns);
        columns
            .iter()
            .zip(coefficients)
            .for_each(|(&column, c)| ring.add_product(&mut sums[column as usize], factor, c));
    }
}
