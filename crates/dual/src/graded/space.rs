//! The graded dual space of an ideal, and what can be read from its pieces.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Monomial, Polynomial};
use multirees_rings::{Control, DynField, Field, PrimeField, Residue, Ring};

use super::evaluator::{Evaluator, terms_of};
use super::grading::AbelianGrading;
use super::table::HilbertTable;
use super::tower::{Definition, Form, Tower};
use crate::error::check_length;
use crate::functional::origin;
use crate::modular::{Reduction, agreed, consensus, lifted};
use crate::{Functional, Result, Terms};

/// The images of a tower, each under the images of the field's parameters. Over Z/p(t) only these
/// differ between draws.
type Images<F> = Mutex<Vec<(Vec<Option<<F as Ring>::Element>>, Arc<Tower<F>>)>>;

#[derive(Debug, Default)]
pub(super) struct Reductions {
    prime: Images<PrimeField>,
    galois: Images<DynField>,
}

/// The dual space at the origin of a homogeneous ideal, degree by degree.
///
/// A piece is computed when it is first needed, together with those below it, and kept. Clones
/// share the pieces. Operations are named for what they do to the ideals, and run on the dual
/// spaces. A degree without monomials has the zero space. The default is
/// [randomised](crate#exact-and-randomised).
///
/// # Errors
/// A method fails if an argument belongs to another ring or is not homogeneous, a degree has the
/// wrong length, a limit is exceeded, or it is interrupted.
#[derive(Clone, Debug)]
pub struct GradedDual<K: Field> {
    pub(super) ring: QuotientRing<K>,
    pub(super) tower: Arc<Tower<K>>,
    pub(super) reductions: Arc<Reductions>,
}

/// The graded dual space of an ideal. In a quotient ring the relations count as generators.
///
/// Nothing is computed until a degree is asked for.
///
/// ```
/// use multirees_dual::{AbelianGrading, graded_dual};
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let space = graded_dual(&r.parse_ideal("y - x^2, y^2")?, &AbelianGrading::new([[1], [2]], [])?)?;
/// assert_eq!(space.functionals(&[3])?[0].to_string(), "dx^3 + dx*dy");
/// assert_eq!(space.dimension(&[4])?, 0);
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// If there is not one degree for each variable, a piece of the grading has infinite dimension, or a
/// generator is not homogeneous.
#[precompiled]
pub fn graded_dual<K: Field>(ideal: &Ideal<K>, grading: &AbelianGrading) -> Result<GradedDual<K>> {
    check_length("degree vectors", ideal.ambient().variable_count(), grading.degrees().len())?;
    grading.finite_cone()?;
    let definition = Definition::Meet(forms(ideal.lift().generators(), grading)?, Vec::new());
    let tower =
        Tower::new(ideal.ambient().coefficient_ring().clone(), grading.clone().into(), definition);
    Ok(GradedDual { ring: ideal.ring().clone(), tower, reductions: Arc::default() })
}

pub(super) fn forms<K: Field>(
    polynomials: &[Polynomial<K>],
    grading: &AbelianGrading,
) -> Result<Vec<Form<K>>> {
    let form = |f: &Polynomial<K>| {
        Ok(grading.degree(f)?.map(|degree| Form { polynomial: f.clone(), degree }))
    };
    polynomials.iter().filter_map(|f| form(f).transpose()).collect()
}

/// Evaluates `$body`, which must be generic in the field of `$tower`, on two reductions if it may.
macro_rules! invariant {
    ($space:ident, $control:ident, |$tower:ident| $body:expr) => {
        $space.invariant($control, |$tower| $body, |$tower| $body, |$tower| $body)
    };
}

/// The same for lists of terms, which are lifted over Q.
macro_rules! with_coefficients {
    ($space:ident, $control:ident, |$tower:ident| $body:expr) => {
        $space.with_coefficients($control, |$tower| $body, |$tower| $body)
    };
}

#[precompiled]
impl<K: Field> GradedDual<K> {
    /// The grading.
    pub fn grading(&self) -> &AbelianGrading {
        &self.tower.grading
    }

    fn reduction<M: Reduction<K>>(
        &self,
        map: &M,
        images: &Images<M::Target>,
    ) -> Option<Arc<Tower<M::Target>>> {
        let (field, parameters) = (map.field(), self.tower.field.parameters());
        let values = Vec::from_iter(parameters.iter().map(|(_, t)| map.element(t)));
        let mut images = images.lock().unwrap_or_else(PoisonError::into_inner);
        let known = images.iter().find(|(at, image)| image.field == field && *at == values);
        if let Some((_, image)) = known {
            return Some(image.clone());
        }
        let image = self.tower.specialize(map)?;
        images.push((values, image.clone()));
        Some(image)
    }

    fn invariant<T: PartialEq>(
        &self,
        control: &Control,
        modular: impl Fn(&Tower<PrimeField>) -> Result<T>,
        galois: impl Fn(&Tower<DynField>) -> Result<T>,
        exact: impl FnOnce(&Tower<K>) -> Result<T>,
    ) -> Result<T> {
        if let Some(tower) = self.tower.on_words() {
            return modular(&tower);
        }
        consensus(
            &self.tower.field,
            &self.tower.fingerprint,
            control,
            |map| Some(modular(&*self.reduction(map, &self.reductions.prime)?)),
            |map| Some(galois(&*self.reduction(map, &self.reductions.galois)?)),
        )?
        .map_or_else(|| exact(&self.tower), Ok)
    }

    fn with_coefficients(
        &self,
        control: &Control,
        modular: impl Fn(&Tower<PrimeField>) -> Result<Vec<Terms<Residue>>> + Sync,
        exact: impl FnOnce(&Tower<K>) -> Result<Vec<Terms<K::Element>>>,
    ) -> Result<Vec<Terms<K::Element>>> {
        if let Some((tower, prime)) = self.tower.on_words().zip(self.tower.field.as_prime_field()) {
            let own = |terms: Terms<_>| terms.into_iter().map(|(m, c)| (m, prime.preimage(c)));
            return Ok(modular(&tower)?.into_iter().map(|terms| own(terms).collect()).collect());
        }
        lifted(&self.tower.field, &self.tower.fingerprint, control, |map| {
            Some(modular(&*self.tower.specialize(map)?))
        })?
        .map_or_else(|| exact(&self.tower), Ok)
    }

    with_default! {
        /// The dimension of the piece of a degree, which is the Hilbert function there.
        dimension dimension_with(degree: &[i64]) -> usize
    }

    /// [`dimension`](Self::dimension) under a control.
    #[precompiled]
    #[interruptible]
    pub fn dimension_with(&self, degree: &[i64], control: &Control) -> Result<usize> {
        Ok(self.primal_basis_with(degree, control)?.len())
    }

    with_default! {
        /// The Hilbert function on all [degrees up to](AbelianGrading::degrees_up_to) one.
        hilbert_function hilbert_function_with(degree: &[i64]) -> HilbertTable
    }

    /// [`hilbert_function`](Self::hilbert_function) under a control.
    #[precompiled]
    #[interruptible]
    pub fn hilbert_function_with(&self, degree: &[i64], control: &Control) -> Result<HilbertTable> {
        let (top, degrees) =
            (self.grading().reduced(degree)?, self.grading().degrees_up_to_with(degree, control)?);
        invariant!(self, control, |tower| {
            tower.build(&top, control)?;
            let entry = |degree: &Vec<i64>| {
                Some((degree.clone(), tower.piece(degree)?.layer.standard.len()))
            };
            Ok(HilbertTable(degrees.iter().filter_map(entry).collect()))
        })
    }

    with_default! {
        /// The monomials of a degree that are standard for grevlex, in decreasing order.
        primal_basis primal_basis_with(degree: &[i64]) -> Vec<Monomial>
    }

    /// [`primal_basis`](Self::primal_basis) under a control.
    #[precompiled]
    #[interruptible]
    pub fn primal_basis_with(&self, degree: &[i64], control: &Control) -> Result<Vec<Monomial>> {
        let degree = self.grading().reduced(degree)?;
        invariant!(self, control, |tower| Ok(tower
            .build(&degree, control)?
            .iter()
            .flat_map(|piece| piece.layer.standard_monomials())
            .cloned()
            .collect()))
    }

    with_default! {
        /// The basis of the piece of a degree that is paired with the [primal basis](Self::primal_basis).
        functionals functionals_with(degree: &[i64]) -> Vec<Functional<K>>
    }

    /// [`functionals`](Self::functionals) under a control.
    #[precompiled]
    #[interruptible]
    pub fn functionals_with(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Functional<K>>> {
        let (degree, ring) = (self.grading().reduced(degree)?, self.ring.ambient());
        Functional::list(
            ring,
            &origin(ring),
            with_coefficients!(self, control, |tower| tower.functionals(&degree, control))?,
        )
    }

    with_default! {
        /// A basis of the ideal's elements of a degree, recovered as what the functionals annihilate.
        ideal_elements ideal_elements_with(degree: &[i64]) -> Vec<Polynomial<K>>
    }

    /// [`ideal_elements`](Self::ideal_elements) under a control.
    #[precompiled]
    #[interruptible]
    pub fn ideal_elements_with(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Polynomial<K>>> {
        let degree = self.grading().reduced(degree)?;
        let elements = with_coefficients!(self, control, |tower| tower.elements(&degree, control))?;
        Ok(elements
            .into_iter()
            .map(|terms| self.ring.ambient().polynomial(terms))
            .collect::<Result<_, _>>()?)
    }

    with_default! {
        /// Whether every functional vanishes on all the `polynomials`, which is to say that they lie
        /// in the ideal. They need not be homogeneous. With an ideal's generators, this decides
        /// containment.
        annihilates annihilates_with(polynomials: &[Polynomial<K>]) -> bool
    }

    /// [`annihilates`](Self::annihilates) under a control.
    #[precompiled]
    #[interruptible]
    pub fn annihilates_with(
        &self,
        polynomials: &[Polynomial<K>],
        control: &Control,
    ) -> Result<bool> {
        fn vanish<K: Field>(
            tower: &Tower<K>,
            polynomials: &[Polynomial<K>],
            control: &Control,
        ) -> Result<bool> {
            let mut evaluator = Evaluator::new(tower, control);
            for f in polynomials {
                let mut components = BTreeMap::<_, Vec<_>>::new();
                for term in terms_of(f) {
                    components
                        .entry(tower.grading.monomial_degree(&term.0)?)
                        .or_default()
                        .push(term);
                }
                for (degree, terms) in components {
                    tower.build(&degree, control)?;
                    if !evaluator.polynomial(&terms)?.is_zero() {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        }
        let ideal = self.ring.ambient().ideal(polynomials)?;
        // The draws depend on the polynomials too, so that none can be a multiple of the primes.
        agreed!(&self.tower.field, &(self.tower.fingerprint, polynomials), control, |map| {
            Some(vanish(&*self.tower.specialize(map)?, map.ideal(&ideal)?.generators(), control))
        })?
        .map_or_else(|| vanish(&self.tower, polynomials, control), Ok)
    }
}
