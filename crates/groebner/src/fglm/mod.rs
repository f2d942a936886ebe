//! The change of order of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals.
//!
//! Monomials are visited in the new order, as vectors in the quotient ring. One that depends on
//! the smaller ones gives an element of the new basis. Modulo a prime the [sparse variant](shape) is
//! tried first.

mod shape;

use hashbrown::HashMap;
use multirees_f4::Reducer;
use multirees_linalg::DenseEchelon;
use multirees_linalg::lifting::{LabelledRows, lift_terms};
use multirees_poly::{Monomial, MonomialOrder, PolyRing, Polynomial, Staircase};
use multirees_rings::{
    BigRational, Control, Field, Isomorphism, PrimeField, PrincipalIdealRing, Random, Rationals,
    Residue, Ring, Specialization,
};

use self::shape::Shape;
use crate::as_field::AsField;
use crate::error::GroebnerError;
use crate::modular::Primes;
use crate::specialization::FiniteMap;

/// The ideal's reduced basis in the order of `target`, without the variables `eliminated`.
pub(crate) struct Conversion<'a> {
    /// The standard monomials of the old basis.
    pub(crate) standard: Vec<Monomial>,
    pub(crate) eliminated: &'a [usize],
    pub(crate) primes: Primes,
    pub(crate) control: &'a Control,
}

/// Multiplication by one variable on the old standard monomials.
struct Multiplication<E> {
    /// `(from, to)` where the product is standard again.
    shifts: Vec<(usize, usize)>,
    /// The other monomials, and for each coordinate its values on their products.
    border: Vec<usize>,
    coordinates: Vec<Vec<E>>,
}

/// The polynomials over the isomorphic ring.
fn images<R: Ring, S: Ring>(
    map: &Isomorphism<'_, R, S>,
    polynomials: &[Polynomial<R>],
) -> Result<Vec<Polynomial<S>>, GroebnerError> {
    let ring = polynomials[0].ring().with_coefficients(map.target().clone())?;
    let image = |f: &Polynomial<R>| f.map_coefficients(&ring, |c| map.image(c));
    Ok(polynomials.iter().map(image).collect::<Result<_, _>>()?)
}

fn polynomials<R: Ring, C>(
    ring: &PolyRing<R>,
    rows: LabelledRows<Monomial, C>,
    coefficient: impl Fn(C) -> R::Element,
) -> Result<Vec<Polynomial<R>>, GroebnerError> {
    let polynomial =
        |terms: Vec<_>| ring.polynomial(terms.into_iter().map(|(m, c)| (m, coefficient(c))));
    Ok(rows.into_iter().map(polynomial).collect::<Result<_, _>>()?)
}

impl Conversion<'_> {
    /// `basis` is the reduced basis in the old order, and is not empty.
    pub(crate) fn convert<K: PrincipalIdealRing>(
        &self,
        basis: &[Polynomial<K>],
        target: &PolyRing<K>,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let (field, order) = (target.coefficient_ring(), target.order());
        if let Some(prime) = field.as_prime_field() {
            let rows = self.convert_modulo_prime(&images(&prime, basis)?, order)?;
            return polynomials(target, rows, |c| prime.preimage(c));
        }
        if let Some(rationals) = field
            .as_rationals()
            .filter(|_| !self.control.certify() || self.primes == Primes::ForCandidate)
            && let Some(rows) = self.convert_modulo_primes(&images(&rationals, basis)?, order)?
        {
            return polynomials(target, rows, |c| rationals.preimage(c));
        }
        polynomials(target, self.convert_exactly(AsField(field.clone()), basis, order)?, |c| c)
    }

    fn convert_modulo_prime(
        &self,
        basis: &[Polynomial<PrimeField>],
        order: &MonomialOrder,
    ) -> Result<LabelledRows<Monomial, Residue>, GroebnerError> {
        let (field, random) =
            (*basis[0].ring().coefficient_ring(), &mut self.control.random(basis));
        let sparse = self
            .shape(basis, order)?
            .and_then(|shape| shape.basis(field, |row| Some(row.clone()), random));
        sparse.map_or_else(|| self.convert_exactly(field, basis, order), Ok)
    }

    fn convert_modulo_primes(
        &self,
        basis: &[Polynomial<Rationals>],
        order: &MonomialOrder,
    ) -> Result<Option<LabelledRows<Monomial, BigRational>>, GroebnerError> {
        let random = &mut self.control.random(basis);
        let image = |prime: PrimeField| {
            Specialization::new(prime, move |a| prime.rational(a)).image(basis[0].ring(), basis)
        };
        if let Some(shape) = self.shape(basis, order)?.map(Shape::without_denominators) {
            let sparse = |prime: PrimeField| {
                let random = &mut Random::new(prime.modulus());
                shape.basis(prime, |row| shape::residues(prime, row), random)
            };
            if sparse(random.prime_field()).is_some() {
                return lift_terms(&|prime| Ok(sparse(prime)), random, self.control);
            }
        }
        let dense = |prime: PrimeField| {
            image(prime).map(|(_, basis)| self.convert_exactly(prime, &basis, order)).transpose()
        };
        lift_terms(&dense, random, self.control)
    }

    fn position(&self, monomial: &[u32]) -> Option<usize> {
        self.standard.binary_search_by(|known| known[..].cmp(monomial)).ok()
    }

    /// The coefficients of a normal form on the standard monomials.
    fn coordinates<K: Ring>(&self, form: &Polynomial<K>) -> Vec<K::Element> {
        let mut row = vec![form.ring().coefficient_ring().zero(); self.standard.len()];
        for (monomial, c) in form.terms() {
            row[self.position(monomial).expect("it is a normal form")] = c.clone();
        }
        row
    }

    /// The nonzero terms of each element of the new basis.
    fn convert_exactly<K: PrincipalIdealRing>(
        &self,
        field: impl Field<Element = K::Element>,
        basis: &[Polynomial<K>],
        order: &MonomialOrder,
    ) -> Result<LabelledRows<Monomial, K::Element>, GroebnerError> {
        const WIDTH: &str = "the row has the width of the span";
        let (n, size) = (basis[0].ring().variable_count(), self.standard.len());
        let mut quotient = Quotient::new(self, basis);
        // A row is a vector of the quotient, followed by the combination of monomials that it is.
        let mut span = DenseEchelon::new(field.clone(), 2 * size + 1);
        let mut staircase =
            Staircase::new(order, n, (0..n).filter(|i| !self.eliminated.contains(i)).collect());
        let (mut result, mut vectors) = (Vec::new(), HashMap::new());
        while let Some(monomial) = staircase.next_monomial() {
            self.control.check()?;
            self.control.report("change of order: monomials", staircase.standard().len() as u64);
            let vector = quotient.vector(&monomial, &vectors)?;
            let mut row = vector.clone();
            row.resize(2 * size + 1, field.zero());
            row[size + staircase.standard().len()] = field.one();
            let row = span.reduce(&row).expect(WIDTH);
            let is_standard = row[..size].iter().any(|entry| !field.is_zero(entry));
            if is_standard {
                span.insert(&row).expect(WIDTH);
                vectors.insert(monomial, vector);
            } else {
                let terms = staircase.standard().iter().chain([&monomial]).zip(&row[size..]);
                let terms =
                    terms.filter(|(_, c)| !field.is_zero(c)).map(|(m, c)| (m.clone(), c.clone()));
                result.push(terms.collect());
            }
            staircase.settle(is_standard);
        }
        Ok(result)
    }
}

/// The quotient ring in the coordinates of the old standard monomials.
struct Quotient<'a, K: PrincipalIdealRing> {
    conversion: &'a Conversion<'a>,
    ring: &'a PolyRing<K>,
    reducer: Reducer<K>,
    /// Built on demand: in generic position only the last variable's is needed.
    multiplications: HashMap<usize, Multiplication<K::Element>>,
}

impl<'a, K: PrincipalIdealRing> Quotient<'a, K> {
    fn new(conversion: &'a Conversion<'a>, basis: &'a [Polynomial<K>]) -> Self {
        let ring = basis[0].ring();
        Self {
            conversion,
            ring,
            reducer: Reducer::new(ring, basis.into()),
            multiplications: HashMap::new(),
        }
    }

    /// For each coordinate, its values on `monomials`.
    fn coordinates(&self, monomials: &[Monomial]) -> Result<Vec<Vec<K::Element>>, GroebnerError> {
        let ring = self.ring;
        let polynomials =
            monomials.iter().map(|m| ring.monomial(m)).collect::<Result<Vec<_>, _>>()?;
        let zeros = vec![ring.coefficient_ring().zero(); monomials.len()];
        let mut coordinates = vec![zeros; self.conversion.standard.len()];
        for (j, form) in
            self.reducer.normal_forms(&polynomials, self.conversion.control)?.iter().enumerate()
        {
            for (position, c) in
                form.terms().filter_map(|(m, c)| Some((self.conversion.position(m)?, c)))
            {
                coordinates[position][j] = c.clone();
            }
        }
        Ok(coordinates)
    }

    fn multiplication(&self, variable: usize) -> Result<Multiplication<K::Element>, GroebnerError> {
        let (mut shifts, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        for (from, monomial) in self.conversion.standard.iter().enumerate() {
            let product = monomial.checked_mul(&Monomial::power(monomial.len(), variable, 1))?;
            if let Some(to) = self.conversion.position(&product) {
                shifts.push((from, to));
            } else {
                border.push(from);
                products.push(product);
            }
        }
        Ok(Multiplication { shifts, border, coordinates: self.coordinates(&products)? })
    }

    /// The vector of a monomial, given those of its proper divisors.
    fn vector(
        &mut self,
        monomial: &Monomial,
        known: &HashMap<Monomial, Vec<K::Element>>,
    ) -> Result<Vec<K::Element>, GroebnerError> {
        let variable =
            monomial.support().max_by_key(|variable| self.multiplications.contains_key(variable));
        let Some(variable) = variable.filter(|_| monomial.degree() > 1) else {
            return Ok(self.coordinates(std::slice::from_ref(monomial))?.concat());
        };
        if !self.multiplications.contains_key(&variable) {
            self.multiplications.insert(variable, self.multiplication(variable)?);
        }
        let Multiplication { shifts, border, coordinates } = &self.multiplications[&variable];
        let field = self.ring.coefficient_ring();
        let before = &known[&monomial.colon(&Monomial::power(monomial.len(), variable, 1))];
        let on_border: Vec<_> = border.iter().map(|&from| before[from].clone()).collect();
        let mut vector: Vec<_> =
            coordinates.iter().map(|values| field.dot(values, &on_border)).collect();
        shifts.iter().for_each(|&(from, to)| vector[to] = field.add(&vector[to], &before[from]));
        Ok(vector)
    }
}
