//! New functionals from linear conditions on their values, or from a spanning set.

use multirees_linalg::{DenseEchelon, SparseEchelon};
use multirees_rings::{Control, Field, checkpoint};

use crate::Result;
use crate::row::{Accumulator, Row};

type Entries<E> = Vec<(usize, E)>;

const HAS_WIDTH: &str = "the row has the span's width";

/// The echelon form of linalg that suits the rows: the sparse one until a dense row comes.
pub(crate) struct Span<'a, K: Field> {
    field: &'a K,
    width: usize,
    form: Form<K>,
}

enum Form<K: Field> {
    Sparse(SparseEchelon<K>),
    Dense(DenseEchelon<K>),
}

fn spread<K: Field>(
    field: &K,
    width: usize,
    entries: impl IntoIterator<Item = (usize, K::Element)>,
) -> Vec<K::Element> {
    let mut dense = vec![field.zero(); width];
    entries.into_iter().for_each(|(j, c)| dense[j] = c);
    dense
}

fn nonzero<K: Field>(field: &K, dense: Vec<K::Element>) -> Entries<K::Element> {
    dense.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)).collect()
}

impl<'a, K: Field> Span<'a, K> {
    pub(crate) fn new(field: &'a K, width: usize) -> Self {
        Self { field, width, form: Form::Sparse(SparseEchelon::new(field.clone())) }
    }

    fn rank(&self) -> usize {
        match &self.form {
            Form::Sparse(form) => form.rank(),
            Form::Dense(form) => form.rank(),
        }
    }

    fn make_dense(&mut self) {
        if let Form::Sparse(sparse) = &self.form {
            let mut dense = DenseEchelon::new(self.field.clone(), self.width);
            for row in sparse.clone().into_rows() {
                checkpoint(self.width);
                dense.insert(&spread(self.field, self.width, row)).expect(HAS_WIDTH);
            }
            self.form = Form::Dense(dense);
        }
    }

    pub(crate) fn insert(&mut self, row: &Row<K::Element>) {
        if row.is_dense() {
            self.make_dense();
        }
        let entries = row.entries(self.field);
        match &mut self.form {
            Form::Sparse(form) => form.insert(entries),
            Form::Dense(form) => {
                form.insert(&spread(self.field, self.width, entries)).expect(HAS_WIDTH)
            }
        };
    }

    /// What is left of `row` outside the pivot columns, by increasing column.
    pub(crate) fn reduce(&self, row: &Row<K::Element>) -> Entries<K::Element> {
        let entries = row.entries(self.field);
        match &self.form {
            Form::Sparse(form) => form.reduce(entries),
            Form::Dense(form) => {
                let rest = form.reduce(&spread(self.field, self.width, entries));
                nonzero(self.field, rest.expect(HAS_WIDTH))
            }
        }
    }
}

/// The reduced echelon form of `rows`, by increasing pivot. Each row starts with its pivot.
fn reduced<K: Field>(
    field: &K,
    width: usize,
    rows: &[Row<K::Element>],
    control: &Control,
) -> Result<Vec<Entries<K::Element>>> {
    let mut span = Span::new(field, width);
    if rows.iter().any(Row::is_dense) {
        span.make_dense();
    }
    for row in rows.iter().filter(|row| !row.is_zero()) {
        if span.rank() == width {
            break;
        }
        control.check()?;
        span.insert(row);
    }
    Ok(match span.form {
        Form::Sparse(form) => form.into_rows(),
        Form::Dense(form) => {
            form.into_matrix().into_rows().into_iter().map(|row| nonzero(field, row)).collect()
        }
    })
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
