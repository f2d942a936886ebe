//! Strong Gröbner bases over principal ideal rings, by F4 with Howell forms in place of echelon
//! forms.
//!
//! A pair puts both of its multiples into the matrix. Where two rows lead in one column, their gcd
//! combination leads from then on, which gives the gcd polynomial and the S-polynomial at once. A
//! new row is followed by its multiple that annihilates the leading coefficient. Every entry is
//! kept a remainder modulo the leading coefficient of its column, which bounds coefficient growth
//! as it does in a Hermite form. Nothing is randomised, and no modulus is factored.

mod howell;
mod pairs;
mod words;

use std::borrow::Cow;
use std::collections::BTreeMap;

use howell::Howell;
use multirees_poly::MonomialIdeal;
use multirees_rings::{Control, PrincipalIdealRing};
use pairs::{Pair, Terms};
pub(crate) use words::{SmallIntegers, WordQuotient, word};

use crate::completion::{Completion, Elements, Role, Rows};
use crate::error::EngineError;
use crate::matrix::{Builder, Coefficients, FreeColumns, Matrix};
use crate::monomials::{Layout, Leads, Packed, Support};
use crate::result::PackedBasis;
use crate::settings::Settings;

/// What is due in one degree.
#[derive(Default)]
struct Due {
    pairs: Vec<Pair>,
    rows: Vec<u32>,
}

/// Multiples of polynomials, as `(leading monomial, polynomial)`.
type Multiples = Vec<(Packed, u32)>;

pub(crate) struct StrongF4<R: PrincipalIdealRing> {
    ring: R,
    elements: Elements<R::Element>,
    /// Every element that has been paired, in that order.
    history: Leads,
    queue: BTreeMap<u128, Due>,
}

impl<R: PrincipalIdealRing> StrongF4<R> {
    pub(crate) fn new(ring: R, settings: Settings, layout: Layout) -> Self {
        Self {
            ring,
            elements: Elements::new(settings, layout),
            history: Leads::new(layout),
            queue: BTreeMap::new(),
        }
    }

    fn terms(&self) -> Terms<'_, R> {
        let Elements { layout, supports, coefficients, active, .. } = &self.elements;
        Terms { ring: &self.ring, layout, supports, coefficients, active }
    }

    fn least_degree(&self) -> Option<u128> {
        self.queue.first_key_value().map(|(degree, _)| *degree)
    }

    fn is_covered(&self, element: u32) -> bool {
        self.terms().covers(self.elements.lead(element), self.terms().coefficient(element))
    }

    fn activate(&mut self, new: u32) {
        let Elements { supports, coefficients, active, .. } = &mut self.elements;
        let (lead, coefficient) =
            (&supports[new as usize].lead, |i: u32| &coefficients[i as usize][0]);
        active.remove_multiples(lead, |old| self.ring.divides(coefficient(new), coefficient(old)));
        active.push(lead, new);
    }

    fn whole(&self, polynomials: &[u32]) -> Multiples {
        polynomials.iter().map(|&i| (self.elements.lead(i).into(), i)).collect()
    }

    fn by_multidegree(&self, multiples: Multiples) -> Vec<Multiples> {
        let mut groups = BTreeMap::<_, Multiples>::new();
        for multiple in multiples {
            groups.entry(self.elements.multidegree(&multiple.0)).or_default().push(multiple);
        }
        groups.into_values().collect()
    }

    fn finish(&self, builder: Builder<'_>) -> Result<(Matrix, FreeColumns), EngineError> {
        let terms = self.terms();
        builder.finish_in_order(|monomial| terms.finest_reducer(monomial))
    }

    fn matrix(
        &self,
        multiples: &Multiples,
        control: &Control,
    ) -> Result<(Matrix, FreeColumns), EngineError> {
        let mut builder = self.elements.builder(control);
        multiples.iter().try_for_each(|(lead, polynomial)| builder.add_row(*polynomial, lead))?;
        self.finish(builder)
    }

    fn howell<'a>(&'a self, matrix: &'a Matrix, control: &'a Control) -> Howell<'a, R> {
        Howell::new(&self.ring, matrix, Coefficients::of(&self.elements.coefficients), control)
    }

    /// The new rows from all that is due, and the entries of their matrices.
    fn eliminate(
        &self,
        due: &Due,
        control: &Control,
    ) -> Result<(Rows<R::Element>, usize), EngineError> {
        let (terms, mut multiples) = (self.terms(), self.whole(&due.rows));
        for pair in due.pairs.iter().filter(|pair| terms.is_needed(pair, &self.history)) {
            let lcm = terms.lcm_monomial(pair.old, pair.new);
            multiples.extend([(lcm.clone(), pair.old), (lcm, pair.new)]);
        }
        control.record(|counts| counts.pairs += (multiples.len() - due.rows.len()) as u64 / 2);
        multiples.sort_unstable();
        multiples.dedup();
        let (mut new, mut entries) = (Rows::default(), 0);
        for group in self.by_multidegree(multiples) {
            let (mut matrix, columns) = self.matrix(&group, control)?;
            // Small leads first: they then reduce the tails of the rest.
            matrix.rows.sort_by_key(|row| std::cmp::Reverse(row.lead));
            let mut howell = self.howell(&matrix, control);
            matrix.rows.iter().try_for_each(|row| howell.insert(row).map(drop))?;
            let rows = howell.into_new_rows()?;
            matrix.record(0, rows.len(), control);
            entries += matrix.stored() + matrix.columns;
            new.supports.extend(columns.supports(&rows, control));
            new.coefficients.extend(rows.into_iter().map(|row| row.coefficients));
        }
        Ok((new, entries))
    }

    /// Leaves out, from the last, each form that the basis and the other forms generate.
    fn irredundant(&self, forms: &[u32], control: &Control) -> Result<Vec<u32>, EngineError> {
        let mut kept = Vec::new();
        for group in self.by_multidegree(self.whole(forms)) {
            let (matrix, _) = self.matrix(&group, control)?;
            let mut rows = matrix.rows.clone();
            for tested in (0..rows.len()).rev() {
                let mut howell = self.howell(&matrix, control);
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

    /// Makes new rows elements of the basis, the smallest first. One whose leading term has become
    /// reducible goes back to the queue.
    fn admit(
        &mut self,
        rows: Rows<R::Element>,
        sugar: u128,
        control: &Control,
    ) -> Result<(), EngineError> {
        for (new, is_divided) in self.elements.store(rows, sugar) {
            control.check()?;
            // The annihilator row of a divided element has not been seen by any matrix.
            if is_divided || self.is_covered(new) {
                self.queue.entry(self.elements.sugar(new)).or_default().rows.push(new);
                continue;
            }
            self.history.push(self.elements.lead(new), new);
            for pair in self.terms().pairs(new, self.history.owners.len()) {
                let lcm = self.terms().lcm_monomial(pair.old, new);
                if let Some(degree) = self.elements.pair_degree([pair.old, new], &lcm) {
                    self.queue.entry(degree).or_default().pairs.push(pair);
                }
            }
            self.activate(new);
        }
        Ok(())
    }

    /// Reduces the tails of `own` elements and of polynomials `outside`, in one matrix.
    fn tails(
        &self,
        own: &[u32],
        outside: &Rows<R::Element>,
        control: &Control,
    ) -> Result<Rows<R::Element>, EngineError> {
        let elements = &self.elements;
        let (matrix, columns) =
            self.finish(elements.tail_builder(own, &outside.supports, control))?;
        let polynomials =
            Coefficients { elements: &elements.coefficients, outside: &outside.coefficients };
        let mut howell = Howell::new(&self.ring, &matrix, polynomials, control);
        let rows =
            matrix.rows.iter().map(|row| howell.reduce_tail(row)).collect::<Result<Vec<_>, _>>()?;
        let tails = columns.tails(rows.iter().map(|row| &row.columns[..]), control);
        let supports = elements.with_leads(own, &outside.supports, tails);
        Ok(Rows { supports, coefficients: rows.into_iter().map(|row| row.coefficients).collect() })
    }

    /// Finer leading coefficients make old tails smaller, and those feed every later row.
    fn shrink_tails(&mut self, control: &Control) -> Result<(), EngineError> {
        let basis = self.elements.active.owners.clone();
        let Rows { supports, coefficients } = self.tails(&basis, &Rows::default(), control)?;
        for ((i, support), row) in basis.into_iter().zip(supports).zip(coefficients) {
            self.elements.supports[i as usize] = support;
            self.elements.coefficients[i as usize] = row;
        }
        Ok(())
    }
}

impl<R: PrincipalIdealRing> Completion<R::Element> for StrongF4<R> {
    fn widen(&mut self, layout: Layout) {
        self.elements.widen(layout);
        self.history.widen(layout);
    }

    fn add(&mut self, role: Role, support: Support, coefficients: Cow<'_, [R::Element]>) {
        let new = self.elements.len();
        if let Some(degree) = self.elements.add(role, support, coefficients.into_owned()) {
            self.queue.entry(degree).or_default().rows.push(new);
        }
    }

    fn next_degree(&self) -> Option<u128> {
        self.elements.next_degree(self.least_degree())
    }

    fn round(&mut self, control: &Control) -> Result<usize, EngineError> {
        if let Some((degree, candidates)) = self.elements.due_candidates(self.least_degree()) {
            let needed = self.irredundant(&candidates, control)?;
            self.elements.candidates.remove(&degree);
            self.elements.needed.extend(&needed);
            self.queue.entry(degree).or_default().rows.extend(needed);
            return Ok(0);
        }
        let Some((&degree, due)) = self.queue.first_key_value() else { return Ok(0) };
        control.report("strong basis: degree", degree.try_into().unwrap_or(u64::MAX));
        let (rows, entries) = self.eliminate(due, control)?;
        self.queue.remove(&degree);
        let coefficients_can_grow = !rows.supports.is_empty() && self.ring.cardinality().is_none();
        self.admit(rows, degree, control)?;
        if coefficients_can_grow {
            self.shrink_tails(control)?;
        }
        Ok(entries)
    }

    fn leading_ideal(&self) -> MonomialIdeal {
        self.elements.active.ideal()
    }

    fn contraction(&self, _: &Control) -> PackedBasis<R::Element> {
        self.elements.contraction()
    }

    fn select_result(&mut self) {
        for element in self.elements.take_wanted() {
            if !self.is_covered(element) {
                self.activate(element);
            }
        }
    }

    fn result(&mut self, control: &Control) -> Result<PackedBasis<R::Element>, EngineError> {
        Ok(self.elements.result(self.tails(
            &self.elements.in_result(),
            &Rows::default(),
            control,
        )?))
    }

    fn reduce_tails(
        &self,
        rows: Rows<R::Element>,
        control: &Control,
    ) -> Result<Rows<R::Element>, EngineError> {
        self.tails(&[], &rows, control)
    }
}
