//! Multiplicities along primes.

use std::fmt;

use multirees_groebner::Ideal;
use multirees_rings::{BigInt, Control, Field};

use crate::basis::Basis;
use crate::component::Component;
use crate::decomposition::{as_prime, on_basis};
use crate::extended_rees::{ExtendedRees, Generator};
use crate::fibre::{Fibre, Projection, moved};
use crate::search::{Prime, minimal_primes};
use crate::size::Size;
use crate::transfer::Transfer;
use crate::{Ambient, ComponentError, Poly, Result, length};

/// `prime`, once it is shown to be a minimal prime of the ideal.
fn checked(ideal: &Basis, prime: &Basis) -> Result<Prime> {
    let found = as_prime(prime)?.ok_or(ComponentError::NotPrime)?;
    if !prime.contains_all(ideal.elements())? {
        return Err(ComponentError::NotMinimal);
    }
    if ideal.size()?.is_some_and(|size| size.dimension > found.size.dimension) {
        // A smaller prime would miss one of the generators, and survive the saturation by it.
        for g in prime.generators_over(ideal)? {
            if prime.contains_all(ideal.saturation(&g)?.elements())? {
                return Err(ComponentError::NotMinimal);
            }
        }
    }
    Ok(found)
}

with_default_control! {
    /// The component of the ideal at one of its minimal primes, with the length there. The other primes
    /// are not computed.
    ///
    /// # Errors
    /// If `prime` is not prime, or not minimal over the ideal.
    component_along component_along_with(ideal: &Ideal<K>, prime: &Ideal<K>) -> Component<K>
}

/// [`component_along`] under a control.
pub fn component_along_with<K: Field>(
    ideal: &Ideal<K>,
    prime: &Ideal<K>,
    control: &Control,
) -> Result<Component<K>> {
    on_basis(ideal, control, |basis, transfer| {
        let prime = checked(basis, &transfer.basis(prime, control)?)?;
        let (length, _) = length::length(basis, &prime)?;
        Ok(Component { prime: transfer.export(prime.ideal.elements())?, size: prime.size, length })
    })
}

with_default_control! {
    /// The Hilbert-Samuel multiplicity of the ideal in the localisation at one of its minimal primes.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_components::*;
    /// // Whitney's umbrella is double along its handle.
    /// let umbrella = PolyRing::new(Rationals, ["x", "y", "z"])?.parse_ideal("x^2 - y^2*z")?.quotient_ring();
    /// let handle = umbrella.parse_ideal("x, y")?;
    /// assert_eq!(hilbert_samuel_multiplicity_along(&handle, &handle)?, 2.into());
    /// # Ok::<(), multirees_components::ComponentError>(())
    /// ```
    ///
    /// # Errors
    /// If `prime` is not prime, or not minimal over the ideal.
    hilbert_samuel_multiplicity_along hilbert_samuel_multiplicity_along_with(ideal: &Ideal<K>, prime: &Ideal<K>) -> BigInt
}

/// [`hilbert_samuel_multiplicity_along`] under a control.
pub fn hilbert_samuel_multiplicity_along_with<K: Field>(
    ideal: &Ideal<K>,
    prime: &Ideal<K>,
    control: &Control,
) -> Result<BigInt> {
    on_basis(ideal, control, |basis, transfer| {
        let prime = checked(basis, &transfer.basis(prime, control)?)?;
        multiplicity(
            basis,
            &transfer.import(ideal.ring().relations())?,
            &transfer.import(ideal.generators())?,
            &prime,
        )
    })
}

/// `ideal` is the sum of the relations and the generators.
fn multiplicity(
    ideal: &Basis,
    relations: &[Poly],
    generators: &[Poly],
    prime: &Prime,
) -> Result<BigInt> {
    let (ring, control) = (ideal.ring(), ideal.control());
    let (length, exponent) = length::length(ideal, prime)?;
    // The generators are then a regular sequence in the local ring.
    if relations.len() + generators.len() == ring.variable_count() - prime.size.dimension {
        return Ok(length);
    }
    // Over K(U), the part of the associated graded ring above the prime is graded over an Artinian ring.
    // Its degree counts each length as many times as the residue field has dimensions.
    let cone =
        ExtendedRees::new(ring, relations, &Generator::of_ideal(generators), control)?.cone()?;
    let residues = Fibre::new(&prime.ideal, Projection::new(&prime.ideal, prime.size.dimension)?)?;
    let part = cone.plus(&moved(&length::powers(ideal, &prime.ideal, exponent)?, cone.ring())?)?;
    let projection = Projection::onto(cone.ring(), residues.projection.independent())?;
    let size = projection.size(part.elements(), control)?.expect("the prime is one of its primes");
    Ok(size.degree / residues.degree)
}

/// The image Z of a component of the normal cone of an ideal.
#[derive(Clone, Debug)]
pub struct DistinguishedSubvariety<K: Field> {
    pub(crate) prime: Ideal<K>,
    pub(crate) size: Size,
    pub(crate) multiplicity: BigInt,
}

impl<K: Field> DistinguishedSubvariety<K> {
    /// The prime of Z.
    pub fn prime(&self) -> &Ideal<K> {
        &self.prime
    }

    /// The dimension of Z.
    pub fn dimension(&self) -> usize {
        self.size.dimension
    }

    /// The degree of Z in affine space.
    pub fn degree(&self) -> &BigInt {
        &self.size.degree
    }

    /// The length of the associated graded ring at the component.
    pub fn multiplicity(&self) -> &BigInt {
        &self.multiplicity
    }
}

impl<K: Field> fmt::Display for DistinguishedSubvariety<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { prime, size: Size { dimension, degree }, multiplicity } = self;
        write!(f, "{prime}: dimension {dimension}, degree {degree}, multiplicity {multiplicity}")
    }
}

with_default_control! {
    /// One subvariety for each component of the normal cone, by decreasing dimension. Several components
    /// may have the same.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// let axes = PolyRing::new(Rationals, ["x", "y", "z"])?.parse_ideal("x*y, y*z, x*z")?;
    /// let found = multirees_components::distinguished_subvarieties(&axes)?;
    /// assert_eq!(found[3].to_string(), "ideal(z, y, x): dimension 0, degree 1, multiplicity 2");
    /// # Ok::<(), multirees_components::ComponentError>(())
    /// ```
    distinguished_subvarieties distinguished_subvarieties_with(ideal: &Ideal<K>) -> Vec<DistinguishedSubvariety<K>>
}

/// [`distinguished_subvarieties`] under a control.
pub fn distinguished_subvarieties_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Vec<DistinguishedSubvariety<K>>> {
    let transfer = Transfer::new(ideal.ring())?;
    let (relations, generators) =
        (transfer.import(ideal.ring().relations())?, transfer.import(ideal.generators())?);
    let export = |(Prime { ideal, size }, multiplicity)| {
        Ok(DistinguishedSubvariety {
            prime: transfer.export(ideal.elements())?,
            size,
            multiplicity,
        })
    };
    control
        .run(|| centres(&transfer.ring, &relations, &generators, control))??
        .into_iter()
        .map(export)
        .collect()
}

fn centres(
    ring: &Ambient,
    relations: &[Poly],
    generators: &[Poly],
    control: &Control,
) -> Result<Vec<(Prime, BigInt)>> {
    let algebra = ExtendedRees::new(ring, relations, &Generator::of_ideal(generators), control)?;
    let cone = algebra.cone()?;
    // The normal cone in affine space is equidimensional.
    let components =
        minimal_primes(&cone, if relations.is_empty() { ring.variable_count() } else { 0 })?;
    let mut found = Vec::new();
    for (length, component) in length::lengths(&cone, &components)?.into_iter().zip(components) {
        // The prime is homogeneous in the new variables, so its basis has one of its part of degree 0.
        let in_base = component.ideal.elements().iter().filter_map(|f| f.to_ring(ring).ok());
        let ideal = Basis::new(ring, &Vec::from_iter(in_base), control)?;
        let size = ideal.size()?.expect("a prime contracts to a prime");
        found.push((Prime { ideal, size }, length));
    }
    found.sort_by_key(|(prime, _)| std::cmp::Reverse(prime.size.dimension));
    Ok(found)
}
