//! Factorisation into irreducible polynomials.
//!
//! Contents and gcds with a derivative leave polynomials that are primitive and separable in a main
//! variable. Those are factored on a line ([`finite`], [`integers`], [`trager`]) and lifted
//! ([`bivariate`], [`planes`]). Points and primes are drawn from fixed seeds, and no answer depends
//! on them: every factor is checked to divide, and is irreducible because its image is too short to
//! split.

mod bivariate;
mod cyclotomic;
mod fields;
mod finite;
mod frobenius;
mod hensel;
mod integers;
mod lattice;
mod planes;
mod rationals;
mod series;
mod trager;
mod tuning;

use finite::Finite;
use num_traits::ToPrimitive;
pub(super) use rationals::{add_residue, large_prime};
use tuning::{LARGEST_PLANE, LONGEST_LINE};

use super::element::Storage;
use super::gcd::{self, GcdDomain};
use super::sparse::{Poly, Sparse};
use super::{Kind, Multivariate, MultivariateRing};
use crate::dynamic::inner;
use crate::{DynElement, DynField, Residue, Ring, RingError, checkpoint};

type Factors = Vec<(Multivariate, u64)>;

/// The sets of equal columns of a matrix, in the order of their first members.
fn classes<E: PartialEq>(rows: &[Vec<E>], columns: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for column in 0..columns {
        checkpoint(columns);
        match classes.iter_mut().find(|class| rows.iter().all(|row| row[class[0]] == row[column])) {
            Some(class) => class.push(column),
            None => classes.push(vec![column]),
        }
    }
    classes
}

/// The polynomial with these coefficients of the powers of one variable.
fn in_variable<K: Ring>(k: &K, f: &[K::Element], variable: usize) -> Poly<K> {
    let mut exponents = vec![0; f.len() * (variable + 1)];
    for (power, row) in exponents.chunks_exact_mut(variable + 1).enumerate() {
        row[variable] = power as u64;
    }
    Sparse::with_terms(k, &exponents, f)
}

/// The factors of a leading coefficient, which are found only if they are asked for.
struct Leading<'a> {
    ring: &'a MultivariateRing,
    f: &'a Multivariate,
    variable: usize,
    factors: Option<Result<Factors, RingError>>,
}

impl<'a> Leading<'a> {
    fn new(ring: &'a MultivariateRing, f: &'a Multivariate, variable: usize) -> Self {
        Self { ring, f, variable, factors: None }
    }

    /// `None` after an error, which [`check`](Self::check) returns.
    fn get(&mut self) -> Option<&Factors> {
        let leading = || self.ring.split(self.f, self.variable).pop().expect("it is not zero");
        self.factors.get_or_insert_with(|| self.ring.factor(&leading())).as_ref().ok()
    }

    fn check(&self) -> Result<(), RingError> {
        if let Some(Err(error)) = &self.factors { Err(error.clone()) } else { Ok(()) }
    }
}

impl MultivariateRing {
    /// The distinct irreducible factors of positive degree with their exponents. Each is canonical,
    /// and over Z primitive. A constant has none, and so has zero. The result is proved.
    ///
    /// ```
    /// use multirees_rings::{FunctionField, Rationals, Ring};
    ///
    /// let field = FunctionField::new(Rationals, ["s", "t"])?;
    /// let ring = field.polynomials();
    /// let [s, t] = [0, 1].map(|i| ring.scalar(ring.generator(i).unwrap()));
    /// let factors = ring.factor((s.pow(2) * 6 - t.pow(6) * 24).value())?;
    /// let mut texts = Vec::from_iter(factors.iter().map(|(g, _)| ring.format(g)));
    /// texts.sort();
    /// assert_eq!(texts, ["s+2*t^3", "s-2*t^3"]);
    /// # Ok::<(), multirees_rings::RingError>(())
    /// ```
    ///
    /// # Errors
    /// [`RingError::TooLarge`] if the degrees are too high for dense images, and
    /// [`RingError::Inseparable`].
    pub fn factor(&self, f: &Multivariate) -> Result<Vec<(Multivariate, u64)>, RingError> {
        if f.is_constant() {
            return Ok(Vec::new());
        }
        let orders = f.support().orders();
        let rest = with_coefficients!(self, k => {
            let common = Sparse::term(&orders, k.common_factor(&k.view(f).coefficients));
            k.store(gcd::exact(k, k.view(f), &common))
        });
        let mut factors = self.factor_without_terms(&self.canonical(&rest))?;
        for (variable, &order) in orders.iter().enumerate().filter(|(_, order)| **order > 0) {
            factors.extend(self.generator(variable).map(|generator| (generator, order)));
        }
        Ok(factors)
    }

    fn canonical(&self, f: &Multivariate) -> Multivariate {
        let unit = self.normalizing_unit(f);
        if self.is_one(&unit) { f.clone() } else { self.mul(f, &unit) }
    }

    fn map_exponents(&self, f: &Multivariate, change: &dyn Fn(&mut [u64])) -> Multivariate {
        with_coefficients!(self, k => k.store(k.view(f).map_exponents(k, self.names().len(), change)))
    }

    /// [`factor`](Self::factor) for a canonical polynomial that no term other than a unit divides.
    fn factor_without_terms(&self, f: &Multivariate) -> Result<Factors, RingError> {
        if f.is_constant() {
            return Ok(Vec::new());
        }
        let support = f.support();
        let degrees = support.degrees(support.variables());
        let mut variables = Vec::from_iter((0..degrees.len()).filter(|&v| degrees[v] > 0));
        variables.sort_by_key(|&v| std::cmp::Reverse(degrees[v]));
        let p = self.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
        // A low degree has few factors on a line, and a leading term needs no sharing out.
        let cost = |&v: &usize| {
            let leading_terms = support.column(v).filter(|&e| e == degrees[v]).count();
            (degrees[v] > 1, degrees[v] >= LONGEST_LINE, leading_terms > 1, degrees[v])
        };
        let separating =
            variables.iter().copied().filter(|&v| support.column(v).any(|e| e % p != 0));
        let Some(x) = separating.min_by_key(cost) else { return self.factor_inseparable(f, p) };
        if degrees[x] > 1 && with_coefficients!(self, k => gcd::is_homogeneous(k.view(f))) {
            return self.factor_form(f, variables[0]);
        }
        let too_large = RingError::TooLarge("the degree of a polynomial to factor");
        if degrees[x] >= LONGEST_LINE {
            return Err(too_large);
        }

        let content = self.content(&self.split(f, x));
        if !content.is_constant() {
            let primitive = self.divide(f, &content).expect("the content divides");
            return Ok([self.factor(&content)?, self.factor(&primitive)?].concat());
        }
        if degrees[x] == 1 {
            return Ok(vec![(f.clone(), 1)]);
        }
        let repeated = self.gcd(f, &self.derivative(f, x));
        if !repeated.gcd.is_constant() {
            return self.factor_repeated(&repeated.left, repeated.gcd);
        }
        if degrees[variables[0]].saturating_mul(degrees[x]) >= LARGEST_PLANE && variables.len() > 1
        {
            return Err(too_large);
        }
        variables.sort_by_key(|&v| v != x);
        let factors = match &self.0.kind {
            Kind::Integers(k) => {
                let factors =
                    rationals::factors(k.view(f), &variables, &mut Leading::new(self, f, x))?;
                factors.into_iter().map(|g| k.store(g)).collect()
            }
            _ => fields::factors(self, f, &variables)?,
        };
        Ok(factors.iter().map(|g| (self.canonical(g), 1)).collect())
    }

    /// The factors of `simple * rest`, where `simple` is square-free.
    fn factor_repeated(
        &self,
        simple: &Multivariate,
        mut rest: Multivariate,
    ) -> Result<Factors, RingError> {
        let mut factors = self.factor(simple)?;
        for (g, exponent) in &mut factors {
            while let Some(quotient) = self.divide(&rest, g) {
                (rest, *exponent) = (quotient, *exponent + 1);
            }
        }
        factors.extend(self.factor(&rest)?);
        Ok(factors)
    }

    /// A form that `variable` does not divide factors as it does with 1 in its place.
    fn factor_form(&self, f: &Multivariate, variable: usize) -> Result<Factors, RingError> {
        let mut factors = self.factor(&self.map_exponents(f, &|row| row[variable] = 0))?;
        for (g, _) in &mut factors {
            let degree =
                with_coefficients!(self, k => gcd::total_degrees(k.view(g)).max()).unwrap_or(0);
            let form =
                self.map_exponents(g, &|row| row[variable] = degree - row.iter().sum::<u64>());
            *g = self.canonical(&form);
        }
        Ok(factors)
    }

    /// The factors of f = h(xᵖ). For a monic irreducible h, it is irreducible or a p-th power.
    fn factor_inseparable(&self, f: &Multivariate, p: u64) -> Result<Factors, RingError> {
        let deflated = self.map_exponents(f, &|row| row.iter_mut().for_each(|e| *e /= p));
        let mut factors = self.factor(&deflated)?;
        for (h, exponent) in &mut factors {
            let root =
                |(monomial, c)| Ok(frobenius::root(self.base(), &c, p)?.map(|c| (monomial, c)));
            match self.terms(h).map(root).collect::<Result<Option<Vec<_>>, RingError>>()? {
                Some(terms) => (*h, *exponent) = (self.with_terms(terms)?, *exponent * p),
                None => *h = self.map_exponents(h, &|row| row.iter_mut().for_each(|e| *e *= p)),
            }
        }
        Ok(factors)
    }
}

/// Whether a polynomial of positive degree, with no leading zero, is irreducible.
pub(crate) fn is_irreducible(field: &DynField, f: &[DynElement]) -> Result<bool, RingError> {
    let flat = trager::Flat::new(field);
    let ring = flat.functions.polynomials();
    if let Some(order) = &field.cardinality() {
        let Kind::Words(k) = &ring.0.kind else {
            return Ok(Finite { k: field, order }.is_irreducible(f));
        };
        let words = Vec::from_iter(f.iter().map(|c| inner::<Residue>(c).value()));
        return Ok(Finite { k, order }.is_irreducible(&words));
    }
    let factors = ring.factor(&flat.import(&Vec::from_iter(f.iter().map(|c| vec![c.clone()]))))?;
    Ok(factors.iter().any(|(g, _)| g.degree_in(flat.x) + 1 == f.len() as u64))
}
