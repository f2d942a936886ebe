//! The sparse change of order, for an ideal whose new basis is f(z) and x - g(z) for each other variable x.
//! Only the multiplication by z is needed, and most of that takes standard monomials to standard ones.

use multirees_f4::Reducer;
use multirees_linalg::SparseOperator;
use multirees_linalg::lifting::LabelledRows;
use multirees_poly::{Monomial, MonomialOrder, Polynomial};
use multirees_rings::{
    BigInt, BigRational, PrimeField, PrincipalIdealRing, Random, Rationals, Residue, Ring,
};

use super::Conversion;
use crate::error::Result;

/// The multiplication by the smallest variable, and the other variables, in the old standard monomials.
pub(super) struct Shape<Row> {
    /// The variables that are kept, from the smallest up.
    variables: Vec<Monomial>,
    shifts: Vec<(usize, usize)>,
    border: Vec<usize>,
    /// The products with the `border`, and then the other variables.
    rows: Vec<Row>,
}

/// Numerators, and their common denominator.
pub(super) type IntegerRow = (Vec<BigInt>, BigInt);

impl Conversion<'_> {
    /// `None` if the order puts some other variable below a power of the smallest.
    pub(super) fn shape<K: PrincipalIdealRing>(
        &self,
        basis: &[Polynomial<K>],
        order: &MonomialOrder,
    ) -> Result<Option<Shape<Vec<K::Element>>>> {
        let (ring, size) = (basis[0].ring(), self.standard.len());
        let kept = (0..ring.variable_count()).filter(|i| !self.eliminated.contains(i));
        let mut variables =
            Vec::from_iter(kept.map(|i| Monomial::power(ring.variable_count(), i, 1)));
        variables.sort_by(|a, b| order.compare(a, b));
        let Some((smallest, others)) = variables.split_first().filter(|_| size > 0) else {
            return Ok(None);
        };
        if others.iter().any(|x| order.compare(x, &power(smallest, size)).is_lt()) {
            return Ok(None);
        }
        let (mut shifts, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        for (from, monomial) in self.standard.iter().enumerate() {
            let product = monomial.checked_mul(smallest)?;
            if let Some(to) = self.position(&product) {
                shifts.push((from, to));
            } else {
                border.push(from);
                products.push(ring.monomial(product)?);
            }
        }
        for x in others {
            products.push(ring.monomial(x)?);
        }
        let forms = Reducer::new(ring, basis.into()).normal_forms(&products, self.control)?;
        let rows = forms.iter().map(|form| self.coordinates(form)).collect();
        Ok(Some(Shape { variables, shifts, border, rows }))
    }
}

fn power(variable: &Monomial, exponent: usize) -> Monomial {
    variable.iter().map(|&e| e * exponent as u32).collect()
}

impl Shape<Vec<BigRational>> {
    /// One inversion for a row is then enough modulo each prime.
    pub(super) fn without_denominators(self) -> Shape<IntegerRow> {
        let Self { variables, shifts, border, rows } = self;
        let rows = rows.iter().map(|row| Rationals.clear_denominators(row)).collect();
        Shape { variables, shifts, border, rows }
    }
}

/// The row modulo a prime, unless that divides its denominator.
pub(super) fn residues(
    field: PrimeField,
    (numerators, denominator): &IntegerRow,
) -> Option<Vec<Residue>> {
    let scale = field.inverse(&field.integer(denominator))?;
    Some(numerators.iter().map(|n| field.mul(&field.integer(n), &scale)).collect())
}

impl<Row> Shape<Row> {
    /// The new basis over a prime field, or `None` if it is not seen to have this shape.
    pub(super) fn basis(
        &self,
        field: PrimeField,
        residues: impl Fn(&Row) -> Option<Vec<Residue>>,
        random: &mut Random,
    ) -> Option<LabelledRows<Monomial, Residue>> {
        let mut rows = self.rows.iter().map(residues).collect::<Option<Vec<_>>>()?;
        let others = rows.split_off(self.border.len());
        let operator = SparseOperator {
            shifts: self.shifts.clone(),
            others: self.border.iter().copied().zip(rows).collect(),
        };
        // The first standard monomial is 1.
        let (minimal, values) = operator.cyclic_coordinates(field, 0, &others, random)?;
        let terms = |coefficients: Vec<Residue>| {
            let nonzero = coefficients.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c));
            nonzero.map(|(k, c)| (power(&self.variables[0], k), c))
        };
        let mut basis = vec![Vec::from_iter(terms(minimal))];
        for (x, value) in self.variables[1..].iter().zip(values) {
            let tail = terms(value).map(|(monomial, c)| (monomial, field.neg(&c)));
            basis.push(tail.chain([(x.clone(), field.one())]).collect());
        }
        Some(basis)
    }
}
