//! The default algorithm: integration on the table of normal forms.
//!
//! A functional of order t that vanishes on the known primal basis is fixed by its values on the
//! corners of the staircase and the candidates of degree t. Each step solves for those, and
//! lengthens every normal form by the new functionals' values.

use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Control, Field};

use super::algebra::Algebra;
use super::orders::OrderLoop;
use crate::Result;
use crate::echelon::Paired;
use crate::layer::{Layer, Multiple};
use crate::row::{Accumulator, Budget, Row};

/// The entries of all layers so far, numbered through.
struct Table<'a, K: Field> {
    field: &'a K,
    basis: Vec<Monomial>,
    forms: Vec<Row<K::Element>>,
    products: Vec<Vec<u32>>,
    /// The corners, and last the candidates of the open layer.
    unknowns: Vec<usize>,
    /// Each entry before those that it depends on.
    derived: Vec<(usize, Multiple)>,
    syzygies: Vec<[Multiple; 2]>,
    /// The generators' terms so far, by entry.
    generators: Vec<Row<K::Element>>,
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
        forms: vec![Row::new([(0, field.one())])],
        products: vec![Vec::new(); n],
        unknowns: Vec::new(),
        derived: Vec::new(),
        syzygies: Vec::new(),
        generators: vec![Row::ZERO; generators.len()],
    };
    let (mut below, mut budget) =
        (Layer::new(&vec![None; n], [Monomial::one(n)], control)?, Budget::default());
    below.settle([0]);
    while let Some(order) = orders.next_order()? {
        let terms = generators.iter().flat_map(Polynomial::monomials);
        let mut layer =
            Layer::new(&vec![Some(&below); n], terms.filter_map(|m| prefix(m, order)), control)?;
        let corners = table.unknowns.len();
        table.open(&layer, below.monomials.len(), generators);

        let count = table.unknowns.len();
        let all = table.values(Paired::all(field, count), control)?;
        let conditions = table.conditions(&all, control)?;
        let paired = Paired::kernel(field, count, &conditions, control)?;
        layer.settle(paired.standard.iter().map(|i| i - corners));
        let values =
            if paired.standard.len() == count { all } else { table.values(paired, control)? };
        for (form, value) in
            table.forms.iter_mut().zip(&values).filter(|(_, value)| !value.is_zero())
        {
            budget.spend(4 * value.bytes())?;
            form.append(field, table.basis.len(), value);
        }
        let offset = table.forms.len() - layer.monomials.len();
        table.unknowns.splice(corners.., layer.corners().map(|entry| offset + entry));
        table.basis.extend(layer.standard_monomials().cloned());
        orders.record(conditions.len(), count, layer.standard.len());
        below = layer;
    }
    let mut sum = Accumulator::new(field, table.basis.len());
    let mut products = vec![vec![Row::ZERO; table.basis.len()]; n];
    for (row, entry) in products
        .iter_mut()
        .zip(&table.products)
        .flat_map(|(rows, entries)| rows.iter_mut().zip(entries))
    {
        *row = sum.packed(&table.forms[*entry as usize]);
    }
    Ok(Algebra { field: field.clone(), basis: table.basis, products })
}

impl<K: Field> Table<'_, K> {
    /// Adds the entries of a layer, whose predecessor has `below` of them.
    fn open(&mut self, layer: &Layer, below: usize, generators: &[Polynomial<K>]) {
        let offset = self.forms.len();
        let numbered =
            |Multiple { variable, entry }| Multiple { variable, entry: offset - below + entry };
        self.forms.resize(offset + layer.monomials.len(), Row::ZERO);
        for (all, new) in self.products.iter_mut().zip(&layer.products) {
            all.extend(new.iter().map(|entry| entry + offset as u32));
        }
        self.unknowns.extend(layer.candidates.iter().map(|entry| offset + entry));
        let start = self.derived.len();
        self.derived
            .extend(layer.derived().map(|(entry, origin)| (offset + entry, numbered(origin))));
        self.derived[start..].reverse();
        self.syzygies.extend(layer.syzygies.iter().map(|pair| pair.map(numbered)));
        for (row, f) in self.generators.iter_mut().zip(generators) {
            row.append(
                self.field,
                offset,
                &Row::new(f.terms().filter_map(|(m, c)| Some((layer.entry(m)?, c.clone())))),
            );
        }
    }

    fn add(
        &self,
        sum: &mut Accumulator<'_, K>,
        multiple: Multiple,
        subtract: bool,
        values: &[Row<K::Element>],
    ) {
        let products = &self.products[multiple.variable];
        sum.add(&self.forms[multiple.entry], subtract, |j| &values[products[j] as usize]);
    }

    /// The values on all entries of the functionals that are given on the unknowns.
    fn values(
        &self,
        paired: Paired<K::Element>,
        control: &Control,
    ) -> Result<Vec<Row<K::Element>>> {
        let (mut sum, mut values) = (
            Accumulator::new(self.field, paired.standard.len()),
            vec![Row::ZERO; self.forms.len()],
        );
        self.unknowns.iter().zip(paired.values).for_each(|(&entry, value)| values[entry] = value);
        let mut budget = Budget::default();
        for &(entry, origin) in
            self.derived.iter().rev().filter(|(_, origin)| !self.forms[origin.entry].is_zero())
        {
            control.check()?;
            self.add(&mut sum, origin, false, &values);
            values[entry] = sum.take();
            budget.spend(values[entry].bytes())?;
        }
        Ok(values)
    }

    fn conditions(
        &self,
        values: &[Row<K::Element>],
        control: &Control,
    ) -> Result<Vec<Row<K::Element>>> {
        let mut sum = Accumulator::new(self.field, self.unknowns.len());
        let mut rows =
            Vec::from_iter(self.generators.iter().map(|f| sum.product(f, |entry| &values[entry])));
        for &[first, second] in &self.syzygies {
            control.check()?;
            self.add(&mut sum, first, false, values);
            self.add(&mut sum, second, true, values);
            rows.push(sum.take());
        }
        Ok(rows)
    }
}
