//! A reduced row echelon form that grows one dense row at a time.

use multirees_kernels::{LANES, WordEchelon, Words};
use multirees_rings::Field;

use crate::error::check_length;
use crate::{LinalgError, Matrix, SparseEchelon};

/// The span of the dense rows inserted so far. A row's pivot is its first nonzero column.
///
/// ```
/// use multirees_linalg::DenseEchelon;
/// use multirees_rings::PrimeField;
///
/// let field = PrimeField::new(7)?;
/// let mut span = DenseEchelon::new(field, 3);
/// assert_eq!(span.insert(&[0, 2, 1].map(|n| field.residue(n)))?, Some(1));
/// assert_eq!(span.insert(&[0, 1, 4].map(|n| field.residue(n)))?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DenseEchelon<K: Field> {
    field: K,
    columns: usize,
    pivots: Vec<usize>,
    rows: Rows<K>,
}

#[derive(Clone, Debug)]
enum Rows<K: Field> {
    Words(Box<WordEchelon>),
    /// Other fields gain nothing from dense storage: arithmetic dominates.
    General(SparseEchelon<K>),
}

const IS_PRIME: &str = "rows are words only over a prime field";

fn pack<K: Field>(field: &K, row: &[K::Element]) -> Vec<Words> {
    let prime = field.as_prime_field().expect(IS_PRIME);
    let mut words = vec![[0; LANES]; row.len().div_ceil(LANES)];
    for (word, entry) in words.as_flattened_mut().iter_mut().zip(row) {
        *word = prime.image(entry).value() as u32;
    }
    words
}

fn unpack<K: Field>(field: &K, words: &[Words], columns: usize) -> Vec<K::Element> {
    let prime = field.as_prime_field().expect(IS_PRIME);
    let element = |&word: &u32| prime.preimage(prime.target().residue(word.into()));
    words.as_flattened()[..columns].iter().map(element).collect()
}

fn densify<K: Field>(field: &K, row: Vec<(usize, K::Element)>, columns: usize) -> Vec<K::Element> {
    let mut dense = vec![field.zero(); columns];
    row.into_iter().for_each(|(column, entry)| dense[column] = entry);
    dense
}

impl<K: Field> DenseEchelon<K> {
    /// The zero subspace of K<sup>`columns`</sup>.
    pub fn new(field: K, columns: usize) -> Self {
        let words = field.as_prime_field().and_then(|prime| WordEchelon::new(*prime.target()));
        let rows = match words {
            Some(words) => Rows::Words(Box::new(words)),
            None => Rows::General(SparseEchelon::new(field.clone())),
        };
        Self { field, columns, pivots: Vec::new(), rows }
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The pivot columns, in the order in which they arose.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Adds `row` to the span. Returns its new pivot column, or `None` if it was in the span.
    ///
    /// # Errors
    /// If the row has the wrong length.
    pub fn insert(&mut self, row: &[K::Element]) -> Result<Option<usize>, LinalgError> {
        check_length(self.columns, row.len())?;
        let pivot = match &mut self.rows {
            Rows::Words(rows) => rows.insert(pack(&self.field, row)),
            Rows::General(rows) => rows.insert(row.iter().cloned().enumerate()),
        };
        self.pivots.extend(pivot);
        Ok(pivot)
    }

    /// The one vector that is zero in every pivot column and differs from `row` by the span.
    ///
    /// # Errors
    /// If the row has the wrong length.
    pub fn reduce(&self, row: &[K::Element]) -> Result<Vec<K::Element>, LinalgError> {
        check_length(self.columns, row.len())?;
        Ok(match &self.rows {
            Rows::Words(rows) => {
                let mut words = pack(&self.field, row);
                rows.reduce(&mut words);
                unpack(&self.field, &words, self.columns)
            }
            Rows::General(rows) => {
                densify(&self.field, rows.reduce(row.iter().cloned().enumerate()), self.columns)
            }
        })
    }

    /// The reduced row echelon form, without zero rows.
    pub fn into_matrix(self) -> Matrix<K> {
        let Self { field, columns, pivots, rows } = self;
        let rows = match rows {
            Rows::Words(rows) => {
                let mut rows: Vec<_> = pivots.into_iter().zip(rows.into_rows()).collect();
                rows.sort_unstable_by_key(|(pivot, _)| *pivot);
                rows.into_iter().map(|(_, words)| unpack(&field, &words, columns)).collect()
            }
            Rows::General(rows) => {
                rows.into_rows().into_iter().map(|row| densify(&field, row, columns)).collect()
            }
        };
        Matrix { ring: field, columns, rows }
    }
}
