//! LaTeX for the library's results.

use std::collections::BTreeSet;

use multirees_dual::{Functional, HilbertTable};
use multirees_groebner::{GroebnerBasis, Ideal};
use multirees_hilbert::{HilbertPolynomial, HilbertSeries, LaurentPolynomial, RationalSeries};
use multirees_multiplicity::{
    ChowClass, HilbertCoefficients, MilnorNumbers, MixedMultiplicities, MultiplicitySequence,
};
use multirees_poly::{PolyMatrix, PolyRing, Polynomial};
use multirees_resolution::BettiTable;
use multirees_rings::Ring;

use crate::formula::{formula, typeset};
use crate::latex_names::spellings;

/// A value that can be typeset.
///
/// ```
/// use multirees_formats::Latex;
/// use multirees_poly::PolyRing;
/// use multirees_rings::{RationalFunctions, Rationals};
///
/// let r = PolyRing::new(RationalFunctions::new(Rationals, "t")?, ["x1", "my_var"])?;
/// assert_eq!(r.parse("x1^2/(t + 1) - my_var")?.to_latex(), r"\frac{1}{t + 1} x_{1}^{2} - \mathit{my\_var}");
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
pub trait Latex {
    /// The LaTeX for math mode, without dollar signs. It needs the package amsmath.
    fn to_latex(&self) -> String;

    /// Shows the typeset value in an evcxr notebook, which calls this by itself.
    fn evcxr_display(&self) {
        crate::show("text/latex", &format!("$${}$$", self.to_latex()));
    }
}

macro_rules! as_printed {
    ($($Type:ty),*) => {$(
        impl Latex for $Type {
            fn to_latex(&self) -> String {
                formula(&self.to_string())
            }
        }
    )*};
}

as_printed!(
    LaurentPolynomial,
    RationalSeries,
    HilbertSeries,
    HilbertPolynomial,
    MultiplicitySequence
);

/// Spellings come from the whole ring, so that a name looks the same in every polynomial.
fn list<R: Ring>(ring: &PolyRing<R>, polynomials: &[Polynomial<R>], separator: &str) -> String {
    let spellings = spellings(&ring.to_string());
    Vec::from_iter(polynomials.iter().map(|f| typeset(&f.to_string(), &spellings))).join(separator)
}

impl<R: Ring> Latex for Polynomial<R> {
    fn to_latex(&self) -> String {
        list(self.ring(), std::slice::from_ref(self), "")
    }
}

impl<R: Ring> Latex for Ideal<R> {
    fn to_latex(&self) -> String {
        let generators = list(self.ambient(), self.generators(), ", ");
        format!(r"\langle {} \rangle", if generators.is_empty() { "0" } else { &generators })
    }
}

impl<R: Ring> Latex for GroebnerBasis<R> {
    fn to_latex(&self) -> String {
        format!(r"\{{{}\}}", self.first().map_or_else(String::new, |f| list(f.ring(), self, ", ")))
    }
}

impl<R: Ring> Latex for PolyMatrix<R> {
    fn to_latex(&self) -> String {
        let rows = Vec::from_iter(self.rows().iter().map(|row| list(self.ring(), row, " & ")));
        format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", rows.join(r" \\ "))
    }
}

/// With ∂ₓ for `dx`.
impl<R: Ring> Latex for Functional<R> {
    fn to_latex(&self) -> String {
        let (ring, mut spellings) =
            (self.symbol().ring(), spellings(&self.symbol().ring().to_string()));
        for (_, set) in spellings.iter_mut().filter(|(name, _)| ring.names().contains(name)) {
            *set = format!(r"\partial_{{{set}}}");
        }
        typeset(&self.symbol().to_string(), &spellings)
    }
}

impl Latex for MilnorNumbers {
    fn to_latex(&self) -> String {
        self.to_string().replace("infinite", r"\infty")
    }
}

/// A table with a ruled-off heading and first column.
fn array(heading: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let (columns, rows) =
        ("r".repeat(heading.len() - 1), Vec::from_iter(rows.map(|row| row.join(" & "))));
    format!(
        "\\begin{{array}}{{r|{columns}}}\n{} \\\\\n\\hline\n{}\n\\end{{array}}",
        heading.join(" & "),
        rows.join(" \\\\\n")
    )
}

fn row<T: ToString>(first: impl ToString, entries: impl IntoIterator<Item = T>) -> Vec<String> {
    [first.to_string()]
        .into_iter()
        .chain(entries.into_iter().map(|entry| entry.to_string()))
        .collect()
}

fn tuple<T: ToString>(index: &[T]) -> String {
    format!("({})", Vec::from_iter(index.iter().map(T::to_string)).join(", "))
}

impl Latex for MixedMultiplicities {
    fn to_latex(&self) -> String {
        array(row("a", ["e_a"]), self.iter().rev().map(|(index, entry)| row(tuple(index), [entry])))
    }
}

impl Latex for BettiTable {
    fn to_latex(&self) -> String {
        let entry =
            |&number: &usize| if number == 0 { r"\cdot".into() } else { number.to_string() };
        let rows =
            self.rows().into_iter().map(|(degree, numbers)| row(degree, numbers.iter().map(entry)));
        let totals = self.totals();
        array(row("", 0..totals.len()), [row(r"\text{total}", totals)].into_iter().chain(rows))
    }
}

impl Latex for ChowClass {
    fn to_latex(&self) -> String {
        let braced = |word: &str| match word.split_once('^') {
            Some((base, exponent)) => format!("{base}^{{{exponent}}}"),
            None => word.into(),
        };
        Vec::from_iter(self.to_string().replace('*', "").split(' ').map(braced)).join(" ")
    }
}

impl Latex for HilbertCoefficients {
    fn to_latex(&self) -> String {
        array(
            row("", 0..=self.dimension()),
            (0..=self.dimension()).rev().map(|k| row(k, self.row(k))),
        )
    }
}

impl Latex for HilbertTable {
    fn to_latex(&self) -> String {
        if self.iter().len() == 0 || self.iter().any(|(degree, _)| degree.len() != 2) {
            return array(
                row("a", ["H(a)"]),
                self.iter().map(|(degree, value)| row(tuple(degree), [value])),
            );
        }
        let [across, up] =
            [0, 1].map(|k| BTreeSet::from_iter(self.iter().map(|(degree, _)| degree[k])));
        let entry = |i, j| self.get(&[i, j]).map_or_else(String::new, |value| value.to_string());
        array(
            row("", &across),
            up.iter().rev().map(|&j| row(j, across.iter().map(|&i| entry(i, j)))),
        )
    }
}
