//! The singular points of a hypersurface.
//!
//! They are the primes of the Jacobian ideal J plus f. The other critical points of f are many more,
//! and are never computed: at a singular point, J contains a power of f.

use std::fmt;

use multirees_groebner::AffineRing;
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, Control, Field, Ring};
use num_traits::Zero;

use crate::basis::Basis;
use crate::component::Component;
use crate::length::lengths;
use crate::search::{Prime, minimal_primes};
use crate::size::Size;
use crate::transfer::Transfer;
use crate::{Ambient, ComponentError, Poly, Result};

/// Conjugate singular points of a hypersurface. It derefs to their [`Component`] in the singular locus.
///
/// The numbers are lengths at the prime. Over a perfect field they are those of each of its points.
#[derive(Clone, Debug)]
pub struct Singularity<K: Field> {
    pub(crate) component: Component<K>,
    pub(crate) milnor: Option<BigInt>,
}

impl<K: Field> Singularity<K> {
    /// The Milnor number. It is `None` if a curve of critical points passes through, which happens only in
    /// positive characteristic.
    pub fn milnor(&self) -> Option<&BigInt> {
        self.milnor.as_ref()
    }

    /// The Tjurina number.
    pub fn tjurina(&self) -> &BigInt {
        self.component.length()
    }
}

impl<K: Field> std::ops::Deref for Singularity<K> {
    type Target = Component<K>;

    fn deref(&self) -> &Component<K> {
        &self.component
    }
}

impl<K: Field> fmt::Display for Singularity<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milnor = self.milnor().map_or("infinite".into(), BigInt::to_string);
        let (prime, degree, tjurina) = (self.prime(), self.degree(), self.tjurina());
        write!(f, "{prime}: degree {degree}, Milnor number {milnor}, Tjurina number {tjurina}")
    }
}

with_default_control! {
    /// All singular points of the zeros of `f` in affine space, with conjugate points as one component.
    ///
    /// ```
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// let f = PolyRing::new(Rationals, ["x", "y"])?.parse("(x^2 - 2)^3 - y^2")?;
    /// let found = multirees_components::singularities(&f)?;
    /// assert_eq!(found[0].to_string(), "ideal(y, x^2 - 2): degree 2, Milnor number 2, Tjurina number 2");
    /// assert_eq!(found[0].point()?.to_string(), "(a, 0) over QQ[a]/(a^2-2)");
    /// # Ok::<(), multirees_components::ComponentError>(())
    /// ```
    ///
    /// # Errors
    /// If there are infinitely many.
    singularities singularities_with(f: &Polynomial<K>) -> Vec<Singularity<K>>
}

/// [`singularities`] under a control.
pub fn singularities_with<K: Field>(
    f: &Polynomial<K>,
    control: &Control,
) -> Result<Vec<Singularity<K>>> {
    let ring = f.ring().to_quotient();
    let transfer = Transfer::new(&ring)?;
    let f = transfer.import(std::slice::from_ref(f))?.pop().unwrap_or_else(|| transfer.ring.zero());
    let export = |(Prime { ideal, size }, length, milnor)| {
        Ok(Singularity {
            component: Component { prime: transfer.export(ideal.elements())?, size, length },
            milnor,
        })
    };
    control.run(|| find(&transfer.ring, &f, control))??.into_iter().map(export).collect()
}

/// Each prime with its Tjurina and Milnor number.
fn find(
    ring: &Ambient,
    f: &Poly,
    control: &Control,
) -> Result<Vec<(Prime, BigInt, Option<BigInt>)>> {
    let jacobian = f.gradient();
    let mut ideal = Basis::new(ring, &[&jacobian[..], std::slice::from_ref(f)].concat(), control)?;
    if let Some(Size { dimension: dimension @ 1.., .. }) = ideal.size()? {
        return Err(ComponentError::NotIsolated(dimension));
    }
    let primes = minimal_primes(&ideal, 0)?;
    let tjurina = lengths(&ideal, &primes)?;
    // In characteristic 0, f is constant along a curve of critical points.
    let mut is_finite = vec![true; primes.len()];
    if !ring.coefficient_ring().characteristic().is_zero() && !primes.is_empty() && !f.is_zero() {
        let away = Basis::new(ring, &jacobian, control)?.saturation(f)?;
        for (prime, is_finite) in primes.iter().zip(&mut is_finite) {
            *is_finite = !prime.ideal.contains_all(away.elements())?;
        }
    }
    // J + fᵏ grows until, by Nakayama's lemma, it is J at each of those points.
    let mut milnor = tjurina.clone();
    loop {
        let multiples = ideal.elements().iter().map(|g| g.checked_mul(f));
        let generators = [jacobian.clone(), multiples.collect::<Result<_, _>>()?].concat();
        let next = Basis::new(ring, &generators, control)?;
        if next == ideal {
            break;
        }
        let before = std::mem::replace(&mut milnor, lengths(&next, &primes)?);
        if (0..primes.len()).all(|i| !is_finite[i] || before[i] == milnor[i]) {
            break;
        }
        ideal = next;
    }
    let milnor =
        is_finite.into_iter().zip(milnor).map(|(is_finite, number)| is_finite.then_some(number));
    Ok(primes
        .into_iter()
        .zip(tjurina)
        .zip(milnor)
        .map(|((prime, tjurina), milnor)| (prime, tjurina, milnor))
        .collect())
}
