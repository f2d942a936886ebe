//! The pieces of a graded dual space over one field, as far as they have been built.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use hashbrown::HashMap;
use multirees_poly::Polynomial;
use multirees_rings::{Field, PrimeField};

use super::grading::AbelianGrading;
use super::piece::Piece;
use crate::modular::{Reduction, to_words};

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
    on_words: OnceLock<Arc<Tower<PrimeField>>>,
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
            on_words: OnceLock::new(),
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
        let image = self.mapped(map, &mut |space| space.image(map, seen))?;
        Some(seen.entry(self).or_insert(image).clone())
    }

    /// The same space over the field [on words](to_words). It is kept, so the spaces that are made from this
    /// one share its pieces.
    pub(super) fn on_words(&self) -> Option<Arc<Tower<PrimeField>>> {
        if let Some(image) = self.on_words.get() {
            return Some(image.clone());
        }
        let image = self.mapped(&to_words(&self.field)?, &mut Self::on_words)?;
        Some(self.on_words.get_or_init(|| image).clone())
    }

    /// The image, given those of the spaces in the definition.
    fn mapped<M: Reduction<K>>(
        &self,
        map: &M,
        image: &mut impl FnMut(&Self) -> Option<Arc<Tower<M::Target>>>,
    ) -> Option<Arc<Tower<M::Target>>> {
        let form = |Form { polynomial, degree }: &Form<K>| {
            let ring = polynomial.ring().with_coefficients(map.field()).ok()?;
            Some(Form { polynomial: map.polynomial(polynomial, &ring)?, degree: degree.clone() })
        };
        let definition = match &self.definition {
            Definition::Meet(forms, spaces) => Definition::Meet(
                forms.iter().map(form).collect::<Option<_>>()?,
                spaces.iter().map(|space| image(space)).collect::<Option<_>>()?,
            ),
            Definition::Join(parts) => Definition::Join(
                parts.iter().map(|(space, g)| image(space).zip(form(g))).collect::<Option<_>>()?,
            ),
        };
        Some(Tower::new(map.field(), self.grading.clone(), definition))
    }

    /// A piece that has been built.
    pub(super) fn piece(&self, degree: &[i64]) -> Option<Arc<Piece<K>>> {
        self.pieces.read().unwrap_or_else(PoisonError::into_inner).get(degree).cloned()
    }
}
