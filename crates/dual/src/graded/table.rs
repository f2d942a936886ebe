//! The values of a multigraded Hilbert function.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// The Hilbert function on all degrees up to one.
///
/// Degrees with two entries print as a table, with the first entry across and the second upwards.
/// Others print one to a line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct HilbertTable(pub(crate) BTreeMap<Vec<i64>, usize>);

impl HilbertTable {
    /// The value, or `None` for a degree outside the table.
    pub fn get(&self, degree: &[i64]) -> Option<usize> {
        self.0.get(degree).copied()
    }

    /// Each degree with its value, zeros included, in lexicographic order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[i64], usize)> + ExactSizeIterator {
        self.0.iter().map(|(degree, value)| (&degree[..], *value))
    }
}

impl fmt::Display for HilbertTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("no monomial has this degree");
        } else if self.0.keys().any(|degree| degree.len() != 2) {
            let line = |(degree, value): (&[i64], _)| {
                format!(
                    "H({}) = {value}",
                    Vec::from_iter(degree.iter().map(i64::to_string)).join(", ")
                )
            };
            return f.write_str(&Vec::from_iter(self.iter().map(line)).join("\n"));
        }
        let [across, up] =
            [0, 1].map(|k| BTreeSet::from_iter(self.0.keys().map(|degree| degree[k])));
        let widest = |numbers: &BTreeSet<i64>| {
            numbers.iter().map(|n| n.to_string().len()).max().unwrap_or(0)
        };
        let (margin, width) = (
            widest(&up),
            self.0.values().map(|n| n.to_string().len()).fold(widest(&across), usize::max) + 1,
        );
        for &j in up.iter().rev() {
            write!(f, "{j:>margin$} |")?;
            for &i in &across {
                write!(
                    f,
                    "{:>width$}",
                    self.get(&[i, j]).map_or_else(|| ".".to_owned(), |value| value.to_string())
                )?;
            }
            writeln!(f)?;
        }
        write!(
            f,
            "{}-+{}\n{:margin$}  ",
            "-".repeat(margin),
            "-".repeat(width * across.len()),
            ""
        )?;
        across.iter().try_for_each(|i| write!(f, "{i:>width$}"))
    }
}

/// By a degree such as `[4, 4]`. It panics where [`get`](HilbertTable::get) gives `None`.
impl<I: AsRef<[i64]>> std::ops::Index<I> for HilbertTable {
    type Output = usize;

    fn index(&self, degree: I) -> &usize {
        let degree = degree.as_ref();
        self.0.get(degree).unwrap_or_else(|| panic!("the table has no entry {degree:?}"))
    }
}

impl<'a> IntoIterator for &'a HilbertTable {
    type Item = (&'a [i64], usize);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(self.iter()).into_iter()
    }
}
