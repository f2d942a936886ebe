//! The default algorithm: integration on the table of normal forms.
//!
//! A functional of order t that vanishes on the known primal basis is fixed by its values on the
//! corners of the staircase and the candidates of degree t. Each step solves for those, and
//! lengthens the normal forms by the new functionals' values.
//!
//! The value on xₖ m is the sum of the c Λ(xₖ b) over the terms c b of the normal form of m. The
//! table keeps these sums by their columns xₖ b, and passes on only values that are not zero. So a
//! step never visits the entries outside the support of its functionals, however deep the point.

use std::collections::BinaryHeap;
use std::mem::replace;

use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Field, checkpoint};

use super::algebra::Algebra;
use super::orders::OrderLoop;
use crate::Result;
use crate::echelon::Paired;
use crate::layer::{Layer, Multiple};
use crate::row::{Accumulator, Budget, Row};

/// The entries on which some functionals are not all zero, with their values.
type Values<E> = Vec<(usize, Row<E>)>;

/// A sum that contains the value on a variable times an entry.
#[derive(Clone, Copy)]
enum Use {
    Derived { variable: usize, entry: u32 },
    Syzygy { variable: usize, condition: u32, subtract: bool },
}

struct Entry<E> {
    form: Row<E>,
    uses: Vec<Use>,
    /// The earlier entries whose values contain this one's, each with the number of its factor.
    dependents: Vec<(u32, u32)>,
    /// The same for the conditions.
    conditions: Vec<(u32, u32)>,
    /// The terms of this entry's value that have arrived, during a step.
    pending: Row<E>,
}

impl<E: Clone + 'static> Entry<E> {
    fn new() -> Self {
        Self {
            form: Row::ZERO,
            uses: Vec::new(),
            dependents: Vec::new(),
            conditions: Vec::new(),
            pending: Row::ZERO,
        }
    }

    fn column_bytes(&self) -> usize {
        size_of_val(&*self.dependents) + size_of_val(&*self.conditions)
    }
}

/// The entries of all layers so far, numbered through.
struct Table<'a, K: Field> {
    field: &'a K,
    basis: Vec<Monomial>,
    entries: Vec<Entry<K::Element>>,
    /// The factors in the columns. Each stands in many.
    factors: Vec<K::Element>,
    products: Vec<Vec<u32>>,
    /// The corners, and last the candidates of the open layer.
    unknowns: Vec<usize>,
    /// For each generator and then each syzygy, its terms that have arrived during a step.
    conditions: Vec<Row<K::Element>>,
    /// Empty rows with room for such terms. Few sums are open at a time.
    spare: Vec<Row<K::Element>>,
}

/// The divisor of `degree` that takes the earliest variables.
fn prefix(monomial: &[u32], degree: usize) -> Option<Monomial> {
    let mut left = degree as u32;
    let mut take = |&exponent: &u32| {
        let taken = exponent.min(left);
        left -= taken;
        taken
    };
    Some(Monomial::from_iter(monomial.iter().map(&mut take))).filter(|_| left == 0)
}

pub(super) fn run<K: Field>(
    generators: &[Polynomial<K>],
    orders: &mut OrderLoop<'_, K>,
) -> Result<Algebra<K>> {
    let (field, n, control) =
        (orders.ring().coefficient_ring(), orders.ring().variable_count(), orders.control);
    let mut table = Table {
        field,
        basis: vec![Monomial::one(n)],
        entries: vec![Entry { form: Row::new([(0, field.one())]), ..Entry::new() }],
        factors: Vec::new(),
        products: vec![Vec::new(); n],
        unknowns: Vec::new(),
        conditions: vec![Row::ZERO; generators.len()],
        spare: Vec::new(),
    };
    let (mut below, mut budget) =
        (Layer::new(&vec![None; n], [Monomial::one(n)], control)?, Budget::default());
    below.settle([0]);
    let mut values = Values::new();
    while let Some(order) = orders.next_order()? {
        let terms = generators.iter().flat_map(Polynomial::monomials);
        let mut layer =
            Layer::new(&vec![Some(&below); n], terms.filter_map(|m| prefix(m, order)), control)?;
        let (corners, offset) = (table.unknowns.len(), table.entries.len());
        table.open(&layer, below.monomials.len(), generators);
        table.add_columns(&layer, offset, &values);

        let count = table.unknowns.len();
        values = table.values(Paired::all(field, count))?;
        let paired = Paired::kernel(field, count, &table.conditions(&values), control)?;
        layer.settle(paired.standard.iter().map(|i| i - corners));
        if paired.standard.len() < count {
            values = table.values(paired)?;
        }
        for (entry, value) in &values {
            budget.spend(4 * value.bytes())?;
            table.entries[*entry].form.append(field, table.basis.len(), value);
        }
        // Later functionals vanish on the primal basis.
        for entry in &layer.standard {
            let entry = &mut table.entries[offset + entry];
            (entry.dependents, entry.conditions) = (Vec::new(), Vec::new());
        }
        budget.spend(table.entries[offset..].iter().map(Entry::column_bytes).sum())?;
        table.unknowns.splice(corners.., layer.corners().map(|entry| offset + entry));
        table.basis.extend(layer.standard_monomials().cloned());
        orders.record(table.conditions.len(), count, layer.standard.len());
        below = layer;
    }
    let mut sum = Accumulator::new(field, table.basis.len());
    let mut products = vec![vec![Row::ZERO; table.basis.len()]; n];
    for (row, entry) in products
        .iter_mut()
        .zip(&table.products)
        .flat_map(|(rows, entries)| rows.iter_mut().zip(entries))
    {
        *row = sum.packed(&table.entries[*entry as usize].form);
    }
    Ok(Algebra { field: field.clone(), basis: table.basis, products })
}

impl<K: Field> Table<'_, K> {
    /// Adds the entries of a layer, whose predecessor has `below` of them.
    fn open(&mut self, layer: &Layer, below: usize, generators: &[Polynomial<K>]) {
        let offset = self.entries.len();
        self.entries.resize_with(offset + layer.monomials.len(), Entry::new);
        for (all, new) in self.products.iter_mut().zip(&layer.products) {
            all.extend(new.iter().map(|entry| entry + offset as u32));
        }
        self.unknowns.extend(layer.candidates.iter().map(|entry| offset + entry));
        let (lower, new) = self.entries[offset - below..].split_at_mut(below);
        for (product, Multiple { variable, entry }) in layer.derived() {
            lower[entry].uses.push(Use::Derived { variable, entry: (offset + product) as u32 });
        }
        for pair in &layer.syzygies {
            let condition = self.conditions.len() as u32;
            self.conditions.push(Row::ZERO);
            for (&Multiple { variable, entry }, subtract) in pair.iter().zip([false, true]) {
                lower[entry].uses.push(Use::Syzygy { variable, condition, subtract });
            }
        }
        for (f, condition) in generators.iter().zip(0..) {
            for (monomial, c) in f.terms() {
                if let Some(entry) = layer.entry(monomial) {
                    new[entry].conditions.push((condition, self.factors.len() as u32));
                    self.factors.push(c.clone());
                }
            }
        }
    }

    /// Enters the `values` of the functionals of the order below into the columns of the open layer.
    fn add_columns(&mut self, layer: &Layer, offset: usize, values: &Values<K::Element>) {
        let (old, new) = self.entries.split_at_mut(offset);
        // A factor is followed by its negative.
        let mut numbered = |(j, c)| {
            let negative = self.field.neg(&c);
            self.factors.extend([c, negative]);
            (j, self.factors.len() as u32 - 2)
        };
        let used = values.iter().filter(|(entry, _)| !old[*entry].uses.is_empty());
        let values = Vec::from_iter(used.map(|(entry, value)| {
            (&old[*entry].uses, Vec::from_iter(value.entries(self.field).map(&mut numbered)))
        }));
        let places = || {
            values.iter().flat_map(|(uses, value)| uses.iter().map(move |&place| (place, value)))
        };
        // The columns are most of the table, so each is allocated once.
        let mut lengths = vec![[0; 2]; new.len()];
        for (place, value) in places() {
            checkpoint(1 + value.len());
            let (variable, kind) = match place {
                Use::Derived { variable, .. } => (variable, 0),
                Use::Syzygy { variable, .. } => (variable, 1),
            };
            let products = &layer.products[variable];
            value.iter().for_each(|(j, _)| lengths[products[*j] as usize][kind] += 1);
        }
        for (column, [dependents, conditions]) in new.iter_mut().zip(lengths) {
            column.dependents.reserve_exact(dependents);
            column.conditions.reserve_exact(conditions);
        }
        for (place, value) in places() {
            checkpoint(1 + value.len());
            match place {
                Use::Derived { variable, entry } => value.iter().for_each(|&(j, factor)| {
                    new[layer.products[variable][j] as usize].dependents.push((entry, factor));
                }),
                Use::Syzygy { variable, condition, subtract } => {
                    value.iter().for_each(|&(j, factor)| {
                        let column = &mut new[layer.products[variable][j] as usize];
                        column.conditions.push((condition, factor + u32::from(subtract)));
                    })
                }
            }
        }
        debug_assert!(u32::try_from(self.factors.len()).is_ok(), "the budget bounds the values");
    }

    /// The values of the functionals that are given on the unknowns.
    fn values(&mut self, paired: Paired<K::Element>) -> Result<Values<K::Element>> {
        let mut sum = Accumulator::new(self.field, paired.standard.len());
        let (mut values, mut reached) = (Values::new(), BinaryHeap::new());
        let mut given = self.unknowns.iter().copied().zip(paired.values);
        let mut budget = Budget::default();
        loop {
            // An entry depends on later ones only, so the last that was reached has all its terms.
            let (entry, value) = if let Some(unknown) = given.next() {
                unknown
            } else if let Some(entry) = reached.pop() {
                let pending = &mut self.entries[entry as usize].pending;
                let value = sum.product(pending, |i| &values[i].1);
                pending.clear();
                self.spare.push(replace(pending, Row::ZERO));
                (entry as usize, value)
            } else {
                return Ok(values);
            };
            if value.is_zero() {
                continue;
            }
            let (earlier, rest) = self.entries.split_at_mut(entry);
            checkpoint(1 + rest[0].dependents.len());
            for (dependent, factor) in &rest[0].dependents {
                let pending = &mut earlier[*dependent as usize].pending;
                if pending.is_zero() {
                    reached.push(*dependent);
                    *pending = self.spare.pop().unwrap_or(Row::ZERO);
                }
                pending.push(values.len(), self.factors[*factor as usize].clone());
            }
            budget.spend(value.bytes())?;
            values.push((entry, value));
        }
    }

    /// The values on the generators and syzygies, as far as they may not be zero.
    fn conditions(&mut self, values: &Values<K::Element>) -> Vec<Row<K::Element>> {
        let mut reached = Vec::new();
        for (i, (entry, _)) in values.iter().enumerate() {
            checkpoint(1 + self.entries[*entry].conditions.len());
            for (condition, factor) in &self.entries[*entry].conditions {
                let pending = &mut self.conditions[*condition as usize];
                if pending.is_zero() {
                    reached.push(*condition as usize);
                    *pending = self.spare.pop().unwrap_or(Row::ZERO);
                }
                pending.push(i, self.factors[*factor as usize].clone());
            }
        }
        reached.sort_unstable();
        let mut sum = Accumulator::new(self.field, self.unknowns.len());
        let row = |condition: usize| {
            let row = sum.product(&self.conditions[condition], |i| &values[i].1);
            self.conditions[condition].clear();
            self.spare.push(replace(&mut self.conditions[condition], Row::ZERO));
            row
        };
        reached.into_iter().map(row).collect()
    }
}
