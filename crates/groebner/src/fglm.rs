//! The change of order of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals.
//!
//! Monomials are visited in the new order, as vectors in the quotient ring. One that depends on
//! the smaller ones gives an element of the new basis.

use hashbrown::HashMap;
use multirees_linalg::DenseEchelon;
use multirees_linalg::lifting::{interleave, lift};
use multirees_linalg::vector::LANES;
use multirees_poly::{Monomial, PolyRing, Polynomial};
use multirees_rings::{Control, Field, PrimeField, PrincipalIdealRing, Rationals};

use crate::as_field::AsField;
use crate::backend::{cast, downcast};
use crate::f4::Stop;
use crate::modular::{ATTEMPTS, Image, confirms};
use crate::reduction::normal_forms;

/// The ideal's reduced basis in the order of `target`, without the variables `eliminated`.
pub(crate) struct Conversion<'a> {
    /// The standard monomials of the old basis.
    pub(crate) standard: Vec<Monomial>,
    pub(crate) eliminated: &'a [usize],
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

impl Conversion<'_> {
    pub(crate) fn convert<K: PrincipalIdealRing>(
        &self,
        basis: &Vec<Polynomial<K>>,
        target: &PolyRing<K>,
    ) -> Result<Vec<Polynomial<K>>, Stop> {
        if let (Some(basis), Some(target), false) =
            (downcast::<Vec<_>>(basis), downcast(target), self.control.certify())
            && let Some(lifted) = self.convert_modulo_primes(basis, target)?
        {
            return Ok(cast(lifted));
        }
        match (downcast::<Vec<_>>(basis), downcast::<PolyRing<PrimeField>>(target)) {
            (Some(basis), Some(target)) => self.convert_modulo_prime(basis, target).map(cast),
            _ => self.convert_exactly(AsField(target.coefficient_ring().clone()), basis, target),
        }
    }

    fn convert_modulo_prime(
        &self,
        basis: &[Polynomial<PrimeField>],
        target: &PolyRing<PrimeField>,
    ) -> Result<Vec<Polynomial<PrimeField>>, Stop> {
        self.convert_exactly(*target.coefficient_ring(), basis, target)
    }

    fn convert_modulo_primes(
        &self,
        basis: &[Polynomial<Rationals>],
        target: &PolyRing<Rationals>,
    ) -> Result<Option<Vec<Polynomial<Rationals>>>, Stop> {
        let Some(source) = basis.first().map(Polynomial::ring) else { return Ok(None) };
        let convert = |(ring, images): &Image| {
            self.convert_modulo_prime(images, &target.with_coefficients(*ring.coefficient_ring())?)
        };
        let modulo = |field: PrimeField| {
            let map = multirees_rings::Specialization::new(field, move |a| field.rational(a));
            crate::modular::image(source, basis, &map).as_ref().map(convert).transpose()
        };
        let mut random = self.control.random(basis);
        for _ in 0..ATTEMPTS {
            let Some(pattern) = modulo(random.prime_field())? else { continue };
            let fits = |result: &Vec<Polynomial<PrimeField>>| {
                result.len() == pattern.len()
                    && result.iter().zip(&pattern).all(|(f, g)| f.monomials().eq(g.monomials()))
            };
            let lifted = lift(&mut random, self.control, |fields| {
                let mut results = Vec::with_capacity(LANES);
                for field in fields {
                    let Some(result) = modulo(field)?.filter(fits) else {
                        return Ok::<_, Stop>(None);
                    };
                    results.push(result);
                }
                let words = |i: usize| {
                    interleave(pattern[i].term_count(), |lane, term| {
                        Some(results[lane][i].coefficients()[term])
                    })
                };
                Ok((0..pattern.len()).map(words).collect())
            })?;
            let Some(lifted) = lifted else { continue };
            let polynomials = pattern
                .iter()
                .zip(lifted)
                .map(|(f, row)| target.polynomial(f.monomials().zip(row)));
            let polynomials = polynomials.collect::<Result<Vec<_>, _>>()?;
            let expected: Vec<_> =
                polynomials.iter().map(|f| f.to_ring(source)).collect::<Result<_, _>>()?;
            let in_old_order = |image: &Image| {
                Ok(convert(image)?.iter().map(|f| f.to_ring(&image.0)).collect::<Result<_, _>>()?)
            };
            if confirms(source, basis, &expected, &mut random, in_old_order)? {
                return Ok(Some(polynomials));
            }
        }
        Ok(None)
    }

    fn convert_exactly<K: PrincipalIdealRing>(
        &self,
        field: impl Field<Element = K::Element>,
        basis: &[Polynomial<K>],
        target: &PolyRing<K>,
    ) -> Result<Vec<Polynomial<K>>, Stop> {
        let (n, size) = (target.variable_count(), self.standard.len());
        let mut quotient = Quotient::new(self, basis);
        // A row is a vector of the quotient, followed by the combination of monomials that it is.
        let mut span = DenseEchelon::new(field.clone(), 2 * size + 1);
        let (mut result, mut staircase) = (Vec::<Polynomial<K>>::new(), Vec::<Monomial>::new());
        let (mut vectors, mut candidates) = (HashMap::new(), vec![Monomial::one(n)]);
        while let Some(monomial) = candidates.pop() {
            if result
                .iter()
                .filter_map(Polynomial::leading_monomial)
                .any(|lead| Monomial::from(lead).divides(&monomial))
            {
                continue;
            }
            self.control.check()?;
            self.control.report("change of order: monomials", staircase.len() as u64);
            let vector = quotient.vector(&monomial, &vectors)?;
            let mut row = vector.clone();
            row.resize(2 * size + 1, field.zero());
            row[size + staircase.len()] = field.one();
            let row = span.reduce(&row).expect("the row has the width of the span");
            if row[..size].iter().all(|entry| field.is_zero(entry)) {
                result.push(target.polynomial(
                    staircase.iter().chain([&monomial]).zip(row[size..].iter().cloned()),
                )?);
                continue;
            }
            span.insert(&row).expect("the row has the width of the span");
            for variable in (0..n).filter(|variable| !self.eliminated.contains(variable)) {
                let next = monomial.checked_mul(&Monomial::power(n, variable, 1))?;
                if let Err(place) =
                    candidates.binary_search_by(|known| target.order().compare(&next, known))
                {
                    candidates.insert(place, next);
                }
            }
            vectors.insert(monomial.clone(), vector);
            staircase.push(monomial);
        }
        Ok(result)
    }
}

/// The quotient ring in the coordinates of the old standard monomials.
struct Quotient<'a, K: PrincipalIdealRing> {
    conversion: &'a Conversion<'a>,
    basis: &'a [Polynomial<K>],
    /// Built on demand: in generic position only the last variable's is needed.
    multiplications: HashMap<usize, Multiplication<K::Element>>,
}

impl<'a, K: PrincipalIdealRing> Quotient<'a, K> {
    fn new(conversion: &'a Conversion<'a>, basis: &'a [Polynomial<K>]) -> Self {
        Self { conversion, basis, multiplications: HashMap::new() }
    }

    fn position(&self, monomial: &[u32]) -> Option<usize> {
        self.conversion.standard.binary_search_by(|known| known[..].cmp(monomial)).ok()
    }

    /// For each coordinate, its values on `monomials`.
    fn coordinates(&self, monomials: &[Monomial]) -> Result<Vec<Vec<K::Element>>, Stop> {
        let ring = self.basis[0].ring();
        let polynomials =
            monomials.iter().map(|m| ring.monomial(m)).collect::<Result<Vec<_>, _>>()?;
        let zeros = vec![ring.coefficient_ring().zero(); monomials.len()];
        let mut coordinates = vec![zeros; self.conversion.standard.len()];
        for (j, form) in normal_forms(ring, self.basis, &polynomials, self.conversion.control)?
            .iter()
            .enumerate()
        {
            for (position, c) in form.terms().filter_map(|(m, c)| Some((self.position(m)?, c))) {
                coordinates[position][j] = c.clone();
            }
        }
        Ok(coordinates)
    }

    fn multiplication(&self, variable: usize) -> Result<Multiplication<K::Element>, Stop> {
        let (mut shifts, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        for (from, monomial) in self.conversion.standard.iter().enumerate() {
            let product = monomial.checked_mul(&Monomial::power(monomial.len(), variable, 1))?;
            if let Some(to) = self.position(&product) {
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
    ) -> Result<Vec<K::Element>, Stop> {
        let variable =
            monomial.support().max_by_key(|variable| self.multiplications.contains_key(variable));
        let Some(variable) = variable.filter(|_| monomial.degree() > 1) else {
            return Ok(self.coordinates(std::slice::from_ref(monomial))?.concat());
        };
        if !self.multiplications.contains_key(&variable) {
            self.multiplications.insert(variable, self.multiplication(variable)?);
        }
        let Multiplication { shifts, border, coordinates } = &self.multiplications[&variable];
        let field = self.basis[0].ring().coefficient_ring();
        let before = &known[&monomial.colon(&Monomial::power(monomial.len(), variable, 1))];
        let on_border: Vec<_> = border.iter().map(|&from| before[from].clone()).collect();
        let mut vector: Vec<_> =
            coordinates.iter().map(|values| field.dot(values, &on_border)).collect();
        shifts.iter().for_each(|&(from, to)| vector[to] = field.add(&vector[to], &before[from]));
        Ok(vector)
    }
}
