//! Graded Betti numbers, and what can be read from them.

use std::collections::BTreeMap;
use std::fmt;

use multirees_rings::BigInt;

/// A table with more rows than this leaves out those without an entry.
const MOST_ROWS: i64 = 100;

/// The numbers of generators in each position and degree of a minimal free resolution over the
/// polynomial ring.
///
/// It prints with a column for each position i, and the generators of degree i + j in row j. Rows and
/// the regularity use the total degree. That is the sum of a degree's entries, or if that is not
/// positive on every variable, the value of the grading's
/// [positive form](multirees_poly::Grading::positive_form).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BettiTable {
    pub(crate) variables: usize,
    /// It gives the total degree.
    pub(crate) form: Vec<i64>,
    /// Without zeros.
    pub(crate) entries: BTreeMap<(usize, Vec<i64>), usize>,
}

impl BettiTable {
    /// Counts in one position and degree add up.
    pub(crate) fn new(
        variables: usize,
        form: &[i64],
        counts: impl IntoIterator<Item = ((usize, Vec<i64>), usize)>,
    ) -> Self {
        let mut entries = BTreeMap::new();
        for (key, count) in counts.into_iter().filter(|(_, count)| *count > 0) {
            *entries.entry(key).or_default() += count;
        }
        Self { variables, form: form.to_vec(), entries }
    }

    /// The number of generators in this position and degree.
    pub fn get(&self, position: usize, degree: &[i64]) -> usize {
        self.entries.get(&(position, degree.to_vec())).copied().unwrap_or(0)
    }

    /// The position, degree and value of each entry that is not zero, in that order.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[i64], usize)> {
        self.entries.iter().map(|((position, degree), &count)| (*position, &degree[..], count))
    }

    fn by_total_degree(&self) -> impl Iterator<Item = (usize, i64, usize)> {
        let total = |degree: &[i64]| {
            degree
                .iter()
                .zip(&self.form)
                .map(|(&d, &w)| i128::from(d) * i128::from(w))
                .sum::<i128>()
        };
        self.iter().map(move |(position, degree, count)| (position, total(degree) as i64, count))
    }

    /// The ranks of the free modules.
    pub fn totals(&self) -> Vec<usize> {
        let mut totals = vec![0; self.projective_dimension().map_or(0, |last| last + 1)];
        self.iter().for_each(|(position, _, count)| totals[position] += count);
        totals
    }

    /// The rows as they are printed, each with its number.
    pub fn rows(&self) -> Vec<(i64, Vec<usize>)> {
        let (mut rows, zeros) = (BTreeMap::new(), vec![0; self.totals().len()]);
        for (position, degree, count) in self.by_total_degree() {
            rows.entry(degree - position as i64).or_insert_with(|| zeros.clone())[position] +=
                count;
        }
        if let (Some(&first), Some(&last)) = (rows.keys().next(), rows.keys().next_back())
            && last - first < MOST_ROWS
        {
            for number in first..last {
                rows.entry(number).or_insert_with(|| zeros.clone());
            }
        }
        rows.into_iter().collect()
    }

    /// The length of the resolution. `None` for the zero module.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.entries.keys().next_back().map(|(position, _)| *position)
    }

    /// The depth, by the formula of Auslander and Buchsbaum. `None` for the zero module.
    pub fn depth(&self) -> Option<usize> {
        Some(self.variables - self.projective_dimension()?)
    }

    /// The Castelnuovo-Mumford regularity: the number of the last row. `None` for the zero module.
    pub fn regularity(&self) -> Option<i64> {
        self.by_total_degree().map(|(position, degree, _)| degree - position as i64).max()
    }

    /// The Krull dimension. `None` for the zero module.
    pub fn dimension(&self) -> Option<usize> {
        // The codimension is the order to which the Hilbert numerator vanishes at 1.
        let moment = |order: usize| -> BigInt {
            let term = |(position, degree, count): (usize, i64, usize)| {
                BigInt::from(degree).pow(order as u32) * count * [1, -1][position % 2]
            };
            self.by_total_degree().map(term).sum()
        };
        let codimension =
            (0..=self.projective_dimension()?).find(|&k| moment(k) != BigInt::ZERO)?;
        Some(self.variables - codimension)
    }

    /// Whether the depth is the dimension. The zero module counts as Cohen-Macaulay.
    pub fn is_cohen_macaulay(&self) -> bool {
        self.depth() == self.dimension()
    }

    /// Whether the module is a Gorenstein ring: cyclic, Cohen-Macaulay and of type 1.
    pub fn is_gorenstein(&self) -> bool {
        matches!(self.totals()[..], [1] | [1, .., 1]) && self.is_cohen_macaulay()
    }
}

/// By the position and the degree, in a grading by Z. An entry that is not listed is 0.
impl std::ops::Index<(usize, i64)> for BettiTable {
    type Output = usize;

    fn index(&self, (position, degree): (usize, i64)) -> &usize {
        assert_eq!(self.form.len(), 1, "a degree of this table has several entries: use `get`");
        self.entries.get(&(position, vec![degree])).unwrap_or(&0)
    }
}

impl<'a> IntoIterator for &'a BettiTable {
    type Item = (usize, &'a [i64], usize);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(self.iter()).into_iter()
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (totals, rows) = (self.totals(), self.rows());
        if totals.is_empty() {
            return f.write_str("total: 0");
        }
        let cells = |counts: &[usize]| {
            Vec::from_iter(counts.iter().map(|&n| if n == 0 { ".".into() } else { n.to_string() }))
        };
        let positions = Vec::from_iter((0..totals.len()).map(|i| i.to_string()));
        let mut lines = vec![(String::new(), positions), ("total:".into(), cells(&totals))];
        lines.extend(rows.iter().map(|(number, counts)| (format!("{number}:"), cells(counts))));
        let margin = lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
        for (k, (label, cells)) in lines.iter().enumerate() {
            write!(f, "{}{label:>margin$}", if k == 0 { "" } else { "\n" })?;
            for (i, cell) in cells.iter().enumerate() {
                write!(f, " {cell:>0$}", lines[0].1[i].len().max(lines[1].1[i].len()))?;
            }
        }
        Ok(())
    }
}
