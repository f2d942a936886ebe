//! Minimal primes, primary decomposition, and what follows from them.

use multirees_groebner::{AffineRing, Ideal};
use multirees_rings::{BigInt, Control, Field};

use crate::basis::Basis;
use crate::component::{Component, PrimaryComponent};
use crate::search::{self, Prime, top_primes};
use crate::size::Size;
use crate::transfer::{Transfer, monomials};
use crate::{ComponentError, Poly, Result, length, monomial, primary};

/// A component before it goes back to the user's ring. `primary` is empty unless it was asked for.
struct Found {
    prime: Vec<Poly>,
    size: Size,
    length: BigInt,
    primary: Vec<Poly>,
    is_embedded: bool,
}

impl Found {
    fn new(Prime { ideal, size }: Prime, length: BigInt) -> Self {
        Self {
            prime: ideal.elements().to_vec(),
            size,
            length,
            primary: Vec::new(),
            is_embedded: false,
        }
    }

    fn export<K: Field>(&self, transfer: &Transfer<K>) -> Result<Component<K>> {
        let prime = transfer.export(&self.prime)?;
        Ok(Component { prime, size: self.size.clone(), length: self.length.clone() })
    }
}

fn of_monomials(ideal: &Basis, with_embedded: bool) -> Result<Vec<Found>> {
    let (ring, mut all) = (ideal.ring(), Vec::new());
    for found in monomial::components(ideal.leads(), with_embedded)? {
        let dimension = ring.variable_count() - found.prime.generators().len();
        all.push(Found {
            prime: monomials(&found.prime, ring)?,
            size: Size { dimension, degree: 1.into() },
            length: found.length,
            primary: monomials(&found.primary, ring)?,
            is_embedded: found.is_embedded,
        });
    }
    Ok(all)
}

fn find_minimal(ideal: &Basis) -> Result<Vec<Found>> {
    if ideal.is_monomial() {
        return of_monomials(ideal, false);
    }
    let primes = search::minimal_primes(ideal, 0)?;
    let lengths = length::lengths(ideal, &primes)?;
    Ok(primes.into_iter().zip(lengths).map(|(prime, length)| Found::new(prime, length)).collect())
}

fn find_primary(ideal: &Basis) -> Result<Vec<Found>> {
    if ideal.is_monomial() {
        return of_monomials(ideal, true);
    }
    let found = |primary::Primary { prime, ideal, length, is_embedded }| Found {
        primary: ideal.elements().to_vec(),
        is_embedded,
        ..Found::new(prime, length)
    };
    Ok(primary::decomposition(ideal)?.into_iter().map(found).collect())
}

fn find_radical(ideal: &Basis) -> Result<Vec<Poly>> {
    if ideal.is_monomial() {
        return monomials(&ideal.leads().radical(), ideal.ring());
    }
    if let [f] = ideal.elements() {
        return Ok(vec![f.square_free_part()?]);
    }
    Ok(primary::radical(ideal, search::minimal_primes(ideal, 0)?)?.elements().to_vec())
}

fn find_equidimensional(ideal: &Basis) -> Result<Vec<Poly>> {
    if ideal.size()?.is_none_or(|size| size.dimension == 0) {
        return Ok(ideal.elements().to_vec());
    }
    let components = primary::isolated(ideal, top_primes(ideal)?)?;
    Ok(primary::intersection(ideal, &components)?.elements().to_vec())
}

/// The ideal as a prime, if it is one.
pub(crate) fn as_prime(ideal: &Basis) -> Result<Option<Prime>> {
    Ok(top_primes(ideal)?.pop().filter(|prime| prime.ideal == *ideal))
}

fn decide_primary(ideal: &Basis) -> Result<bool> {
    match &top_primes(ideal)?[..] {
        [prime] => Ok(primary::hull(ideal, prime)? == *ideal),
        _ => Ok(false),
    }
}

/// Runs `work` on the preimage of the ideal, under the control.
pub(crate) fn on_basis<K: Field, T>(
    ideal: &Ideal<K>,
    control: &Control,
    work: impl FnOnce(&Basis, &Transfer<K>) -> Result<T>,
) -> Result<T> {
    let transfer = Transfer::new(ideal.ring())?;
    control.run(|| work(&transfer.basis(ideal, control)?, &transfer))?
}

with_default_control! {
    /// The minimal primes, by decreasing dimension. The unit ideal has none. The ideal remembers them.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// let r = PolyRing::new(Rationals, ["x", "y", "z", "w"])?;
    /// let found = multirees_components::minimal_primes(&r.parse_ideal("x*z - y^2, y*w - z^2")?)?;
    /// assert_eq!(found[0].to_string(), "ideal(z, y): dimension 2, degree 1, length 1");
    /// assert_eq!(*found[1].degree(), 3.into());
    /// # Ok::<(), multirees_components::ComponentError>(())
    /// ```
    minimal_primes minimal_primes_with(ideal: &Ideal<K>) -> Vec<Component<K>>
}

/// [`minimal_primes`] under a control.
pub fn minimal_primes_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Vec<Component<K>>> {
    ideal.remembered(control, || {
        on_basis(ideal, control, |basis, transfer| {
            find_minimal(basis)?.iter().map(|found| found.export(transfer)).collect()
        })
    })
}

with_default_control! {
    /// The zeros of a zero-dimensional ideal, with conjugate points as one component. The
    /// [length](Component::length) is the multiplicity of each of them, if they are separable.
    ///
    /// # Errors
    /// If there are infinitely many zeros.
    roots roots_with(ideal: &Ideal<K>) -> Vec<Component<K>>
}

/// [`roots`] under a control.
pub fn roots_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Vec<Component<K>>> {
    on_basis(ideal, control, |basis, transfer| match basis.size()? {
        Some(Size { dimension: dimension @ 1.., .. }) => {
            Err(ComponentError::NotZeroDimensional(dimension))
        }
        _ => find_minimal(basis)?.iter().map(|found| found.export(transfer)).collect(),
    })
}

with_default_control! {
    /// An irredundant primary decomposition: the isolated components and then the embedded ones, each
    /// by decreasing dimension. The ideal remembers it.
    primary_decomposition primary_decomposition_with(ideal: &Ideal<K>) -> Vec<PrimaryComponent<K>>
}

/// [`primary_decomposition`] under a control.
pub fn primary_decomposition_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Vec<PrimaryComponent<K>>> {
    ideal.remembered(control, || {
        on_basis(ideal, control, |basis, transfer| {
            let export = |found: &Found| {
                let (component, primary) =
                    (found.export(transfer)?, transfer.export(&found.primary)?);
                Ok(PrimaryComponent { component, primary, is_embedded: found.is_embedded })
            };
            find_primary(basis)?.iter().map(export).collect()
        })
    })
}

with_default_control! {
    /// The polynomials that have a power in the ideal.
    radical radical_with(ideal: &Ideal<K>) -> Ideal<K>
}

/// [`radical`] under a control.
pub fn radical_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Ideal<K>> {
    on_basis(ideal, control, |basis, transfer| transfer.export(&find_radical(basis)?))
}

with_default_control! {
    /// The intersection of the primary components of the highest dimension.
    equidimensional_part equidimensional_part_with(ideal: &Ideal<K>) -> Ideal<K>
}

/// [`equidimensional_part`] under a control.
pub fn equidimensional_part_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Ideal<K>> {
    on_basis(ideal, control, |basis, transfer| transfer.export(&find_equidimensional(basis)?))
}

with_default_control! {
    /// Whether the ideal is prime. The unit ideal is not.
    is_prime is_prime_with(ideal: &Ideal<K>) -> bool
}

/// [`is_prime`] under a control.
pub fn is_prime_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<bool> {
    on_basis(ideal, control, |basis, _| Ok(as_prime(basis)?.is_some()))
}

with_default_control! {
    /// Whether the ideal has exactly one associated prime.
    is_primary is_primary_with(ideal: &Ideal<K>) -> bool
}

/// [`is_primary`] under a control.
pub fn is_primary_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<bool> {
    on_basis(ideal, control, |basis, _| decide_primary(basis))
}

with_default_control! {
    /// Whether the ideal is its own radical.
    is_radical is_radical_with(ideal: &Ideal<K>) -> bool
}

/// [`is_radical`] under a control.
pub fn is_radical_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<bool> {
    on_basis(ideal, control, |basis, _| {
        // An ideal whose initial ideal is radical is so itself.
        Ok(basis.leads().radical() == *basis.leads()
            || basis.contains_all(&find_radical(basis)?)?)
    })
}

with_default_control! {
    /// The intersection of the primary components of a power of the ideal at its minimal primes.
    symbolic_power symbolic_power_with(ideal: &Ideal<K>, exponent: u32) -> Ideal<K>
}

/// [`symbolic_power`] under a control.
pub fn symbolic_power_with<K: Field>(
    ideal: &Ideal<K>,
    exponent: u32,
    control: &Control,
) -> Result<Ideal<K>> {
    let (options, mut power) = (&control.into(), ideal.ring().ideal([ideal.ambient().one()])?);
    for component in primary_decomposition_with(&ideal.power_with(exponent, options)?, control)? {
        if !component.is_embedded() {
            power = power.intersection_with(component.primary(), options)?;
        }
    }
    Ok(ideal.ring().ideal(power.groebner_basis_with(options)?.iter())?)
}
