//! New functionals from linear conditions on their values, or from a spanning set.

use multirees_linalg::{DenseEchelon, SparseEchelon};
use multirees_rings::{Control, Field};

use crate::Result;
use crate::row::{Accumulator, Row};

type Entries<E> = Vec<(usize, E)>;

/// The reduced echelon form of `rows`, by increasing pivot. Each row starts with its pivot.
pub(crate) fn reduced<K: Field>(
    field: &K,
    width: usize,
    rows: &[Row<K::Element>],
    control: &Control,
) -> Result<Vec<Entries<K::Element>>> {
    let nonzero = rows.iter().filter(|row| !row.is_zero());
    if !rows.iter().any(Row::is_dense) {
        let mut span = SparseEchelon::new(field.clone());
        for row in nonzero {
            control.check()?;
            span.insert(row.entries(field));
        }
        return Ok(span.into_rows());
    }
    let (mut span, mut dense) =
        (DenseEchelon::new(field.clone(), width), vec![field.zero(); width]);
    for row in nonzero {
        if span.rank() == width {
            break;
        }
        control.check()?;
        dense.fill(field.zero());
        row.entries(field).for_each(|(j, c)| dense[j] = c);
        span.insert(&dense).expect("the row has the span's width");
    }
    let sparse =
        |row: Vec<_>| row.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)).collect();
    Ok(span.into_matrix().into_rows().into_iter().map(sparse).collect())
}

/// A basis of functionals on a list of monomials in decreasing order. Each is 1 on one of the
/// `standard` monomials and 0 on the others, which are the smallest that will do.
pub(crate) struct Paired<E> {
    pub(crate) standard: Vec<usize>,
    /// For each monomial, the values of the functionals on it.
    pub(crate) values: Vec<Row<E>>,
}

impl<E: Clone + 'static> Paired<E> {
    /// All functionals on `count` monomials.
    pub(crate) fn all<K: Field<Element = E>>(field: &K, count: usize) -> Self {
        Self {
            standard: (0..count).collect(),
            values: (0..count).map(|j| Row::new([(j, field.one())])).collect(),
        }
    }

    /// Those that vanish on the `conditions`.
    pub(crate) fn kernel<K: Field<Element = E>>(
        field: &K,
        count: usize,
        conditions: &[Row<E>],
        control: &Control,
    ) -> Result<Self> {
        let (rows, mut position) =
            (reduced(field, count, conditions, control)?, vec![Some(0); count]);
        rows.iter().for_each(|row| position[row[0].0] = None);
        let (standard, mut values) =
            (Vec::from_iter((0..count).filter(|&j| position[j].is_some())), vec![Row::ZERO; count]);
        for (i, &j) in standard.iter().enumerate() {
            (position[j], values[j]) = (Some(i), Row::new([(i, field.one())]));
        }
        let mut sum = Accumulator::new(field, standard.len());
        for row in rows {
            let tail = row.iter().filter_map(|(j, c)| Some((position[*j]?, field.neg(c))));
            values[row[0].0] = sum.packed(&Row::new(tail));
        }
        Ok(Self { standard, values })
    }

    /// The span of functionals that are given by their nonzero values.
    pub(crate) fn span<K: Field<Element = E>>(
        field: &K,
        count: usize,
        functionals: Vec<Entries<E>>,
        control: &Control,
    ) -> Result<Self> {
        let (mirror, mut sum) = (|j: usize| count - 1 - j, Accumulator::new(field, count));
        let mirrored = |entries: Entries<E>| {
            sum.packed(&Row::new(entries.into_iter().map(|(j, c)| (mirror(j), c))))
        };
        let rows =
            reduced(field, count, &Vec::from_iter(functionals.into_iter().map(mirrored)), control)?;
        let standard = Vec::from_iter(rows.iter().rev().map(|row| mirror(row[0].0)));
        let mut values = vec![Vec::new(); count];
        for (i, row) in rows.into_iter().rev().enumerate() {
            row.into_iter().for_each(|(j, c)| values[mirror(j)].push((i, c)));
        }
        sum.set_width(standard.len());
        Ok(Self {
            standard,
            values: values.into_iter().map(|row| sum.packed(&Row::new(row))).collect(),
        })
    }
}
