//! The local algebra R/Q as a table of multiplications, which is the dual space in compact form:
//! the i-th functional reads the i-th coordinate of a normal form.

use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Control, Field};

use crate::layer::times;
use crate::row::{Accumulator, Budget, Row};
use crate::{Result, Terms};

#[derive(Debug)]
pub(super) struct Algebra<K: Field> {
    pub(super) field: K,
    /// By increasing degree, and in one degree by decreasing grevlex.
    pub(super) basis: Vec<Monomial>,
    /// For each variable, the normal forms of its products with the basis.
    pub(super) products: Vec<Vec<Row<K::Element>>>,
}

impl<K: Field> Algebra<K> {
    pub(super) fn accumulator(&self) -> Accumulator<'_, K> {
        Accumulator::new(&self.field, self.basis.len())
    }

    pub(super) fn one(&self) -> Row<K::Element> {
        Row::new([(0, self.field.one())])
    }

    pub(super) fn times(
        &self,
        sum: &mut Accumulator<'_, K>,
        form: &Row<K::Element>,
        variable: usize,
    ) -> Row<K::Element> {
        sum.product(form, |j| &self.products[variable][j])
    }

    /// The least power of the linear form with these coefficients that is zero.
    pub(super) fn nilpotency(
        &self,
        coefficients: &Row<K::Element>,
        control: &Control,
    ) -> Result<usize> {
        let (mut sum, mut power, mut exponent) = (self.accumulator(), self.one(), 0);
        while !power.is_zero() {
            control.check()?;
            let mut multiples = vec![Row::ZERO; self.products.len()];
            for (k, _) in coefficients.entries(&self.field) {
                multiples[k] = self.times(&mut sum, &power, k);
            }
            (power, exponent) = (sum.product(coefficients, |k| &multiples[k]), exponent + 1);
        }
        Ok(exponent)
    }

    pub(super) fn normal_form(
        &self,
        f: &Polynomial<K>,
        control: &Control,
    ) -> Result<Row<K::Element>> {
        let (mut sum, mut forms) = (self.accumulator(), Vec::new());
        for monomial in f.monomials() {
            let mut form = self.one();
            for k in (0..monomial.len()).flat_map(|k| std::iter::repeat_n(k, monomial[k] as usize))
            {
                control.check()?;
                form = self.times(&mut sum, &form, k);
                if form.is_zero() {
                    break;
                }
            }
            forms.push(form);
        }
        Ok(sum.product(&Row::new(f.coefficients().iter().cloned().enumerate()), |j| &forms[j]))
    }

    /// Calls `visit` with each monomial in `variables` whose normal form is not zero.
    pub(super) fn walk(
        &self,
        variables: &[usize],
        control: &Control,
        mut visit: impl FnMut(&Monomial, &Row<K::Element>) -> Result<()>,
    ) -> Result<()> {
        let (mut sum, mut pending) =
            (self.accumulator(), vec![(self.basis[0].clone(), self.one(), 0)]);
        while let Some((monomial, form, first)) = pending.pop() {
            control.check()?;
            visit(&monomial, &form)?;
            for (i, &k) in variables.iter().enumerate().skip(first) {
                let next = self.times(&mut sum, &form, k);
                pending.extend((!next.is_zero()).then(|| (times(&monomial, k), next, i)));
            }
        }
        Ok(())
    }

    /// The functionals, without their terms that involve other variables than these.
    pub(super) fn functionals(
        &self,
        variables: &[usize],
        control: &Control,
    ) -> Result<Vec<Terms<K::Element>>> {
        let (mut functionals, mut budget) = (vec![Vec::new(); self.basis.len()], Budget::default());
        self.walk(variables, control, |monomial, form| {
            form.entries(&self.field).try_for_each(|(i, c)| {
                functionals[i].push((monomial.clone(), c));
                budget.spend(128 + size_of_val(&**monomial))
            })
        })?;
        Ok(functionals)
    }

    /// The normal form as terms, in the order of the basis.
    pub(super) fn terms(&self, form: &Row<K::Element>) -> Terms<K::Element> {
        let mut entries = Vec::from_iter(form.entries(&self.field));
        entries.sort_unstable_by_key(|(i, _)| *i);
        entries.into_iter().map(|(i, c)| (self.basis[i].clone(), c)).collect()
    }
}
