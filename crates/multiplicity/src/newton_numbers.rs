//! Milnor numbers from the Newton boundary.
//!
//! Let f have a power of each variable among its terms. It is *non-degenerate* if for each bounded face
//! of its Newton polyhedron, the terms on that face have no critical point with all coordinates nonzero.
//! Then μ is the alternating sum of the normalised volumes under the boundary in all coordinate
//! subspaces (Kouchnirenko, "Polyèdres de Newton et nombres de Milnor").
//!
//! In characteristic 0, f and k general linear forms are then a non-degenerate complete intersection,
//! by Bertini's theorem. Oka's formula gives the Euler characteristic of its Milnor fibre, and so the
//! sectional numbers. With e(S, a) the mixed multiplicity of a copies of the polyhedron and |S| - a of
//! the maximal ideal in the variables S, it is the sum over all S and 1 ≤ a ≤ |S| - k of
//!
//! > (-1)^(|S| - k - 1) C(|S| - a - 1, k - 1) e(S, a).

use multirees_groebner::AffineRing;
use multirees_poly::{Monomial, MonomialIdeal, PolyRing, Polynomial};
use multirees_polytope::NewtonPolyhedron;
use multirees_rings::{BigInt, Control, Field, checkpoint};
use num_traits::{One, Zero};

use crate::Result;
use crate::tuning::MOST_NEWTON_VARIABLES;

/// The vertices of the Newton polyhedron of a non-degenerate function with a power of each variable.
pub(crate) struct NewtonBoundary {
    variables: usize,
    vertices: Vec<Monomial>,
}

/// Whether the terms on one face have a critical point in the torus, over the algebraic closure.
fn has_critical_point<K: Field>(face: &Polynomial<K>, control: &Control) -> Result<bool> {
    let (source, n) = (face.ring(), face.ring().variable_count());
    let field = source.coefficient_ring();
    let ring =
        PolyRing::new(field.clone(), source.names().iter().chain(&source.fresh_names(["t"])))?;
    // The terms are homogeneous for positive weights, so one coordinate may be taken to be 1.
    let present = Vec::from_iter(face.monomial_lcm().support());
    let mut equations = Vec::new();
    for &i in &present {
        let derivative = face.derivative(i)?.to_ring(&ring)?.dehomogenize(present[0])?;
        equations.push(derivative);
    }
    let inverted =
        Monomial::from_iter((0..=n).map(|i| (i == n || present[1..].contains(&i)).into()));
    equations.push(ring.monomial(inverted)? - 1);
    Ok(ring.ideal(equations)?.dimension_with(&control.into())?.is_some())
}

pub(crate) fn binomial(top: usize, bottom: usize) -> BigInt {
    (0..bottom).fold(BigInt::one(), |product, i| product * top.saturating_sub(i) / (i + 1))
}

/// The coefficients of the integer polynomial with these values at 0, 1, 2, ..., the constant first.
fn interpolate(mut values: Vec<BigInt>) -> Vec<BigInt> {
    let count = values.len();
    for step in 1..count {
        for i in (step..count).rev() {
            values[i] = (&values[i] - &values[i - 1]) / step;
        }
    }
    // From Newton's basis to the powers, by Horner's rule.
    for node in (0..count.saturating_sub(1)).rev() {
        for i in node..count - 1 {
            values[i] = &values[i] - &values[i + 1] * node;
        }
    }
    values
}

impl NewtonBoundary {
    /// The boundary of `f` less its constant term, if the formulas apply. `f` must have no linear term.
    pub(crate) fn of_nondegenerate<K: Field>(
        f: &Polynomial<K>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let variables = f.ring().variable_count();
        let terms = f.monomials().filter(|monomial| monomial.iter().any(|&exponent| exponent > 0));
        let ideal = MonomialIdeal::new(variables, terms)?;
        if !ideal.has_finite_colength() || variables > MOST_NEWTON_VARIABLES {
            return Ok(None);
        }
        let polyhedron = NewtonPolyhedron::new_with(&ideal, control)?;
        let (facets, vertices) = (polyhedron.facets(), polyhedron.vertices());
        let facets_through = |point: &Monomial| {
            checkpoint(facets.len() * variables);
            let height = |normal: &[BigInt]| {
                normal.iter().zip(&**point).map(|(a, &e)| a * e).sum::<BigInt>()
            };
            Vec::from_iter(
                facets.iter().map(|form| (height(&form.normal) + &form.offset).is_zero()),
            )
        };
        let of_vertices = Vec::from_iter(vertices.iter().map(facets_through));
        let of_terms = Vec::from_iter(ideal.generators().iter().map(facets_through));
        let characteristic = f.ring().coefficient_ring().characteristic();

        // Small faces are the cheapest to find degenerate.
        for face in polyhedron.bounded_faces_with(control)?.into_iter().rev() {
            checkpoint(facets.len() * of_terms.len());
            let around =
                (0..facets.len()).filter(|&k| face.vertices.iter().all(|&v| of_vertices[v][k]));
            let around = Vec::from_iter(around);
            let points = ideal.generators().iter().zip(&of_terms);
            let points = points.filter(|(_, through)| around.iter().all(|&k| through[k]));
            let points = Vec::from_iter(points.map(|(point, _)| point));
            // Independent exponents leave no critical point. By Hadamard's bound they stay independent
            // modulo a prime above the product of their degrees.
            let bound =
                || points.iter().map(|point| BigInt::from(point.degree())).product::<BigInt>();
            if points.len() == face.dimension + 1
                && (characteristic.is_zero() || characteristic > bound())
            {
                continue;
            }
            let terms =
                f.ring().polynomial(points.iter().map(|&point| (point, f.coefficient(point))))?;
            if has_critical_point(&terms, control)? {
                return Ok(None);
            }
        }
        Ok(Some(Self { variables, vertices: vertices.to_vec() }))
    }

    /// For each nonempty set of variables, the vertices in their subspace.
    fn restrictions(&self) -> impl Iterator<Item = Vec<Monomial>> {
        (1..1u32 << self.variables).map(|set| {
            let is_kept = move |i: &usize| set >> i & 1 == 1;
            let inside =
                self.vertices.iter().filter(|vertex| vertex.support().all(|i| is_kept(&i)));
            inside.map(|v| (0..self.variables).filter(is_kept).map(|i| v[i]).collect()).collect()
        })
    }

    /// The multiplicity of the monomial ideal of `vertices` times the maximal ideal to this power.
    fn multiplicity(vertices: &[Monomial], power: u32, control: &Control) -> Result<BigInt> {
        let size = vertices[0].len();
        let shifts = Vec::from_iter((0..size).map(|i| Monomial::power(size, i, power)));
        let sums = vertices.iter().flat_map(|v| shifts.iter().map(|shift| v.checked_mul(shift)));
        let ideal = MonomialIdeal::new(size, sums.collect::<Result<Vec<_>, _>>()?)?;
        Ok(NewtonPolyhedron::new_with(&ideal, control)?.normalized_covolume_with(control)?)
    }

    /// Kouchnirenko's number.
    pub(crate) fn milnor_number(&self, control: &Control) -> Result<BigInt> {
        let sign = |size: usize| if (self.variables - size).is_multiple_of(2) { 1 } else { -1 };
        let mut sum = BigInt::from(sign(0));
        for vertices in self.restrictions() {
            sum += sign(vertices[0].len()) * Self::multiplicity(&vertices, 0, control)?;
        }
        Ok(sum)
    }

    /// The Milnor numbers of general sections of dimension 0 to n - 1, in characteristic 0.
    pub(crate) fn sectional_numbers(&self, control: &Control) -> Result<Vec<BigInt>> {
        let (n, sign) = (self.variables, |k: usize| if k.is_multiple_of(2) { 1 } else { -1 });
        // The Euler characteristic for each number k of linear forms.
        let mut characteristics = vec![BigInt::ZERO; n];
        for vertices in self.restrictions().filter(|vertices| vertices[0].len() > 1) {
            // With the t-th power of the maximal ideal, the multiplicity is Σ C(size, a) e(S, a) t^(size - a).
            let size = vertices[0].len();
            let value = |t: u32| {
                Ok(Self::multiplicity(&vertices, t, control)? - BigInt::from(t).pow(size as u32))
            };
            let coefficients = interpolate((0..size as u32).map(value).collect::<Result<_>>()?);
            for a in 1..size {
                let mixed = &coefficients[size - a] / binomial(size, a);
                for (k, sum) in characteristics.iter_mut().enumerate().take(size - a + 1).skip(1) {
                    *sum += sign(size - k - 1) * binomial(size - a - 1, k - 1) * &mixed;
                }
            }
        }
        // The fibre of a section of dimension i is a wedge of spheres of dimension i - 1.
        let sections = (1..n).map(|i| sign(i - 1) * (&characteristics[n - i] - 1));
        Ok([BigInt::one()].into_iter().chain(sections).collect())
    }
}
