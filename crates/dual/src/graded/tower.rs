//! The pieces of a graded dual space over one field, as far as they have been built.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, PoisonError, RwLock};

use hashbrown::HashMap;
use multirees_poly::Polynomial;
use multirees_rings::Field;

use super::grading::AbelianGrading;
use super::piece::Piece;
use crate::modular::Reduction;

/// A nonzero homogeneous polynomial.
#[derive(Clone, Debug, Hash)]
pub(super) struct Form<K: Field> {
    pub(super) polynomial: Polynomial<K>,
    pub(super) degree: Vec<i64>,
}

#[derive(Debug)]
pub(super) enum Definition<K: Field> {
    /// The functionals that vanish on some polynomials and lie in some spaces.
    Meet(Vec<Form<K>>, Vec<Arc<Tower<K>>>),
    /// The sum of the images of spaces under Φ<sub>g</sub>.
    Join(Vec<(Arc<Tower<K>>, Form<K>)>),
}

#[derive(Debug)]
pub(super) struct Tower<K: Field> {
    pub(super) field: K,
    pub(super) grading: Arc<AbelianGrading>,
    pub(super) definition: Definition<K>,
    pub(super) fingerprint: u64,
    pub(super) pieces: RwLock<HashMap<Vec<i64>, Arc<Piece<K>>>>,
}

impl<K: Field> Tower<K> {
    pub(super) fn new(
        field: K,
        grading: Arc<AbelianGrading>,
        definition: Definition<K>,
    ) -> Arc<Self> {
        let hasher = &mut DefaultHasher::new();
        match &definition {
            Definition::Meet(forms, spaces) => {
                forms.iter().for_each(|form| form.polynomial.hash(hasher));
                spaces.iter().for_each(|space| space.fingerprint.hash(hasher));
            }
            Definition::Join(parts) => {
                parts.iter().for_each(|(space, g)| (space.fingerprint, &g.polynomial).hash(hasher))
            }
        }
        Arc::new(Self {
            field,
            grading,
            definition,
            fingerprint: hasher.finish(),
            pieces: RwLock::default(),
        })
    }

    pub(super) fn specialize<M: Reduction<K>>(&self, map: &M) -> Option<Arc<Tower<M::Target>>> {
        self.image(map, &mut HashMap::new())
    }

    /// A space that occurs several times gets one image, so that its pieces are shared.
    fn image<M: Reduction<K>>(
        &self,
        map: &M,
        seen: &mut HashMap<*const Self, Arc<Tower<M::Target>>>,
    ) -> Option<Arc<Tower<M::Target>>> {
        if let Some(image) = seen.get(&std::ptr::from_ref(self)) {
            return Some(image.clone());
        }
        let form = |Form { polynomial, degree }: &Form<K>| {
            let ring = polynomial.ring().with_coefficients(map.field()).ok()?;
            Some(Form { polynomial: map.polynomial(polynomial, &ring)?, degree: degree.clone() })
        };
        let definition = match &self.definition {
            Definition::Meet(forms, spaces) => Definition::Meet(
                forms.iter().map(form).collect::<Option<_>>()?,
                spaces.iter().map(|space| space.image(map, seen)).collect::<Option<_>>()?,
            ),
            Definition::Join(parts) => Definition::Join(
                parts
                    .iter()
                    .map(|(space, g)| space.image(map, seen).zip(form(g)))
                    .collect::<Option<_>>()?,
            ),
        };
        Some(
            seen.entry(self)
                .or_insert(Tower::new(map.field(), self.grading.clone(), definition))
                .clone(),
        )
    }

    /// A piece that has been built.
    pub(super) fn piece(&self, degree: &[i64]) -> Option<Arc<Piece<K>>> {
        self.pieces.read().unwrap_or_else(PoisonError::into_inner).get(degree).cloned()
    }
}
