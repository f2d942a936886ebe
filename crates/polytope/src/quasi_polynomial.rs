//! Functions that are polynomials on each residue class.

use std::fmt;

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{BigInt, BigRational, Rationals, checkpoint};
use num_traits::{Signed, ToPrimitive};

pub(crate) fn ehrhart_ring() -> PolyRing<Rationals> {
    PolyRing::new(Rationals, ["t"]).expect("the name is valid")
}

/// From its coefficients, the constant first.
pub(crate) fn polynomial_in_t(
    ring: &PolyRing<Rationals>,
    coefficients: impl IntoIterator<Item = BigRational>,
) -> Polynomial<Rationals> {
    ring.polynomial((0..).map(|k| [k]).zip(coefficients)).expect("the ring has one variable")
}

/// A function of an integer `t` that is a polynomial on each residue class modulo its period. It
/// prints as that polynomial if there is one, and otherwise with a line for each class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuasiPolynomial(pub(crate) Vec<Polynomial<Rationals>>);

impl QuasiPolynomial {
    /// The function that is f(t / `index`) where that is defined and 0 elsewhere, from the
    /// coefficients of f on each class.
    pub(crate) fn stretched(classes: Vec<Vec<BigRational>>, index: usize) -> Self {
        let (ring, count) = (ehrhart_ring(), classes.len());
        let is_period =
            |m: &usize| count.is_multiple_of(*m) && classes[*m..] == classes[..count - m];
        let period = (1..count).find(is_period).unwrap_or(count);
        let mut constituents = vec![ring.zero(); period * index];
        for (constituent, class) in constituents.iter_mut().step_by(index).zip(classes) {
            checkpoint(16 * class.len());
            let scaled = |(c, k): (BigRational, u32)| match index {
                1 => c,
                _ => c / BigInt::from(index).pow(k),
            };
            *constituent = polynomial_in_t(&ring, class.into_iter().zip(0..).map(scaled));
        }
        Self(constituents)
    }

    /// The least period.
    pub fn period(&self) -> usize {
        self.0.len()
    }

    /// The polynomials for the residues 0, 1, ... modulo the period.
    pub fn constituents(&self) -> &[Polynomial<Rationals>] {
        &self.0
    }

    /// The value at any integer.
    pub fn evaluate(&self, t: impl Into<BigInt>) -> BigRational {
        let t = t.into();
        let rest = &t % self.period();
        let residue = if rest.is_negative() { rest + self.period() } else { rest };
        let constituent = &self.0[residue.to_usize().expect("it is below the period")];
        constituent.evaluate(&[t.into()]).expect("there is one variable, of low degree")
    }
}

impl fmt::Display for QuasiPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [polynomial] = &self.0[..] {
            return polynomial.fmt(f);
        }
        for (residue, polynomial) in self.0.iter().enumerate() {
            let start = if residue == 0 { "" } else { "\n" };
            write!(f, "{start}t = {residue} mod {}: {polynomial}", self.period())?;
        }
        Ok(())
    }
}
