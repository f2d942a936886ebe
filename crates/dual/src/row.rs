//! Vectors that are sparse or dense as their fill suggests, and their linear combinations.
//!
//! Only prime fields below 2³¹ have dense rows, for the vector kernels. In other fields arithmetic
//! dominates, and skipping zeros is all that counts.

use multirees_kernels::{LANES, Moduli, Sums, Words};
use multirees_rings::{Field, checkpoint};

use crate::tuning::SPARSITY;

/// At most one of the two parts is in use.
#[derive(Clone, Debug)]
pub(crate) struct Row<E> {
    sparse: Vec<(u32, E)>,
    dense: Vec<Words>,
}

#[inline]
fn word<K: Field>(field: &K, element: &K::Element) -> u32 {
    field.as_prime_field().map_or(0, |prime| prime.image(element).value() as u32)
}

impl<E: Clone + 'static> Row<E> {
    pub(crate) const ZERO: Self = Self { sparse: Vec::new(), dense: Vec::new() };

    /// From nonzero entries in distinct columns.
    pub(crate) fn new(entries: impl IntoIterator<Item = (usize, E)>) -> Self {
        Self {
            sparse: entries.into_iter().map(|(j, c)| (j as u32, c)).collect(),
            dense: Vec::new(),
        }
    }

    /// The same row in another type for the same field.
    pub(crate) fn map<F>(self, convert: impl Fn(E) -> F) -> Row<F> {
        Row {
            sparse: self.sparse.into_iter().map(|(j, c)| (j, convert(c))).collect(),
            dense: self.dense,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.sparse.is_empty() && self.dense.is_empty()
    }

    /// Adds a nonzero entry to a sparse row. As factors of a sum, entries may share a column.
    pub(crate) fn push(&mut self, column: usize, entry: E) {
        debug_assert!(!self.is_dense());
        self.sparse.push((column as u32, entry));
    }

    pub(crate) fn clear(&mut self) {
        self.sparse.clear();
        self.dense.clear();
    }

    pub(crate) fn is_dense(&self) -> bool {
        !self.dense.is_empty()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.sparse) + size_of_val(&*self.dense)
    }

    fn dense_words(&self) -> impl Iterator<Item = (usize, u32)> {
        self.dense.as_flattened().iter().copied().enumerate().filter(|&(_, word)| word != 0)
    }

    /// The nonzero entries.
    pub(crate) fn entries<K: Field<Element = E>>(
        &self,
        field: &K,
    ) -> impl Iterator<Item = (usize, E)> {
        let dense = self.dense_words().map(|(j, word)| (j, field.small_integer(word.into())));
        self.sparse.iter().map(|(j, c)| (*j as usize, c.clone())).chain(dense)
    }

    /// Lengthens a sparse row by `tail`, whose first column becomes `offset`.
    pub(crate) fn append<K: Field<Element = E>>(&mut self, field: &K, offset: usize, tail: &Self) {
        tail.entries(field).for_each(|(j, c)| self.sparse.push(((offset + j) as u32, c)));
    }
}

/// Which of a list of rows are unit vectors. No two of them are equal.
pub(crate) struct Units {
    /// A position in the list, and the column of the 1.
    places: Vec<(u32, u32)>,
    others: Vec<u32>,
}

impl Units {
    pub(crate) fn new(columns: impl Iterator<Item = Option<usize>>) -> Self {
        let (mut places, mut others) = (Vec::with_capacity(columns.size_hint().0), Vec::new());
        for (column, j) in columns.zip(0..) {
            match column {
                Some(column) => places.push((j, column as u32)),
                None => others.push(j),
            }
        }
        Self { places, others }
    }
}

/// A sum of multiples of rows that is being formed.
pub(crate) struct Accumulator<'a, K: Field> {
    field: &'a K,
    width: usize,
    touched: Vec<u32>,
    elements: Vec<K::Element>,
    words: Option<WordSums>,
}

/// Unreduced sums: those of the sparse rows, and those of the dense rows if there were any.
struct WordSums {
    moduli: Moduli,
    scalars: Vec<u64>,
    vectors: Vec<Sums>,
    scratch: Vec<Words>,
}

impl WordSums {
    /// The factors must not be zero.
    fn add<'r, K: Field>(
        &mut self,
        field: &K,
        terms: impl Iterator<Item = (u32, &'r Row<K::Element>)>,
        subtract: bool,
        touched: &mut Vec<u32>,
        width: usize,
    ) {
        let (p, mut dense) = (self.moduli.primes()[0], Vec::new());
        terms.for_each(|(factor, row)| {
            let factor = if subtract { p - factor } else { factor };
            if row.is_dense() {
                dense.push(([factor; LANES], &row.dense[..]));
            }
            for (i, entry) in &row.sparse {
                let sum = &mut self.scalars[*i as usize];
                if *sum == 0 {
                    touched.push(*i);
                }
                *sum += u64::from(factor) * u64::from(word(field, entry));
                *sum = (*sum).min(sum.wrapping_sub(u64::from(p) << 32));
            }
        });
        if !dense.is_empty() {
            self.vectors.resize(width.div_ceil(LANES), Sums::default());
            self.moduli.accumulate(&mut self.vectors, &dense);
        }
    }
}

impl<'a, K: Field> Accumulator<'a, K> {
    pub(crate) fn new(field: &'a K, width: usize) -> Self {
        let prime = field.as_prime_field().map(|prime| prime.target().modulus());
        let words = prime.filter(|p| p >> 31 == 0).map(|p| WordSums {
            moduli: Moduli::new([p as u32; LANES]),
            scalars: Vec::new(),
            vectors: Vec::new(),
            scratch: Vec::new(),
        });
        let mut sum = Self { field, width, touched: Vec::new(), elements: Vec::new(), words };
        sum.set_width(width);
        sum
    }

    /// Sets the length of the rows to come, between two sums.
    pub(crate) fn set_width(&mut self, width: usize) {
        self.width = width;
        match &mut self.words {
            Some(words) => words.scalars.resize(width.max(words.scalars.len()), 0),
            None => self.elements.resize(width.max(self.elements.len()), self.field.zero()),
        }
    }

    /// Adds, or subtracts, `rows(j)` times entry j of `factors` for each j.
    pub(crate) fn add<'r>(
        &mut self,
        factors: &Row<K::Element>,
        subtract: bool,
        rows: impl Fn(usize) -> &'r Row<K::Element>,
    ) {
        let Self { field, touched, elements, words, width } = self;
        let Some(words) = words else {
            for (j, factor) in &factors.sparse {
                let negated = subtract.then(|| field.neg(factor));
                for (i, entry) in &rows(*j as usize).sparse {
                    let sum = &mut elements[*i as usize];
                    touched.extend(field.is_zero(sum).then_some(i));
                    field.add_product(sum, negated.as_ref().unwrap_or(factor), entry);
                }
            }
            return;
        };
        let sparse_words = factors.sparse.iter().map(|(j, c)| (*j as usize, word(*field, c)));
        let terms = sparse_words.chain(factors.dense_words()).map(|(j, factor)| (factor, rows(j)));
        words.add(*field, terms, subtract, touched, *width);
    }

    /// The same as [`add`](Self::add), and faster if most of the rows are `units`.
    pub(crate) fn add_with_units<'r>(
        &mut self,
        factors: &Row<K::Element>,
        subtract: bool,
        units: &Units,
        rows: impl Fn(usize) -> &'r Row<K::Element>,
    ) {
        let Some(words) = self.words.as_mut().filter(|_| factors.is_dense()) else {
            return self.add(factors, subtract, rows);
        };
        let (factors, mut moved) = (factors.dense.as_flattened(), Row::ZERO);
        moved.dense = std::mem::take(&mut words.scratch);
        moved.dense.resize(self.width.div_ceil(LANES), [0; LANES]);
        let target = moved.dense.as_flattened_mut();
        units.places.iter().for_each(|&(j, column)| target[column as usize] = factors[j as usize]);
        let others = units.others.iter().map(|&j| j as usize).filter(|&j| factors[j] != 0);
        let terms = others.map(|j| (factors[j], rows(j) as &Row<_>)).chain([(1, &moved)]);
        words.add(self.field, terms, subtract, &mut self.touched, self.width);
        moved.dense.clear();
        words.scratch = moved.dense;
    }

    /// The sum, which then starts again at zero.
    pub(crate) fn take(&mut self) -> Row<K::Element> {
        checkpoint(1 + self.touched.len());
        let Self { field, touched, elements, words, width } = self;
        let Some(WordSums { moduli, scalars, vectors, .. }) = words else {
            let entries = touched
                .drain(..)
                .map(|i| (i as usize, std::mem::replace(&mut elements[i as usize], field.zero())));
            return Row::new(entries.filter(|(_, c)| !field.is_zero(c)));
        };
        let p = u64::from(moduli.primes()[0]);
        let is_sparse =
            vectors.is_empty() && (touched.len() < 4 || touched.len() * SPARSITY <= *width);
        let sums =
            touched.drain(..).map(|i| (i as usize, std::mem::take(&mut scalars[i as usize])));
        if is_sparse {
            let residues = sums.map(|(i, sum)| (i, sum % p)).filter(|&(_, residue)| residue != 0);
            return Row::new(residues.map(|(i, residue)| (i, field.small_integer(residue as i64))));
        }
        vectors.resize(width.div_ceil(LANES), Sums::default());
        sums.for_each(|(i, sum)| vectors[i / LANES].add(i % LANES, sum, p));
        let mut row = Row { sparse: Vec::new(), dense: vec![[0; LANES]; vectors.len()] };
        moduli.reduce_all(vectors, &mut row.dense);
        vectors.clear();
        let filled = row.dense.as_flattened().iter().filter(|&&word| word != 0).count();
        if filled * SPARSITY > *width { row } else { Row::new(row.entries(*field)) }
    }

    /// The product of the vector `factors` with the matrix of `rows`.
    pub(crate) fn product<'r>(
        &mut self,
        factors: &Row<K::Element>,
        rows: impl Fn(usize) -> &'r Row<K::Element>,
    ) -> Row<K::Element> {
        self.add(factors, false, rows);
        self.take()
    }

    /// The same vector, dense if that is faster to add.
    pub(crate) fn packed(&mut self, row: &Row<K::Element>) -> Row<K::Element> {
        self.product(&Row::new([(0, self.field.one())]), |_| row)
    }
}

/// Refuses a table of rows that outgrows the memory of an ordinary machine.
#[derive(Default)]
pub(crate) struct Budget(usize);

impl Budget {
    const MOST_BYTES: usize = u32::MAX as usize;

    pub(crate) fn spend(&mut self, bytes: usize) -> crate::Result<()> {
        self.0 = self.0.saturating_add(bytes);
        if self.0 < Self::MOST_BYTES {
            Ok(())
        } else {
            Err(crate::DualError::too_large("the dual space"))
        }
    }
}
