//! Large fields to evaluate in, and the embeddings of small ones in them.
//!
//! The generator of the small field goes to a root of its minimal polynomial. The embedding is
//! linear over Z/p, so an echelon basis of its image inverts it.

use std::sync::{Arc, Mutex};

use num_integer::Integer;

use super::digits::Digits;
use super::{GaloisElement, GaloisField};
use crate::irreducible::root;
use crate::memo::{Recent, recall};
use crate::{Random, Ring};

/// The generator of a field that the library chooses. A user's variable is unlikely to be called so.
const GENERATOR: &str = "zeta_'";

/// The field with p^`degree` elements, if they fit a word.
pub(crate) fn shared_field(p: u64, degree: usize) -> Option<GaloisField> {
    static RECENT: Recent<(u64, usize), GaloisField> = Mutex::new(Vec::new());
    recall(&RECENT, (p, degree), || GaloisField::new(p, degree, GENERATOR).ok())
}

/// The least common multiple of `degrees` that gives 2³⁰ elements, if they fit a word.
pub(crate) fn large_degree(p: u64, degrees: [usize; 2]) -> Option<usize> {
    let [a, b] = degrees.map(|degree| degree.clamp(1, 64));
    let step = a.lcm(&b);
    let mut fitting = (step..).step_by(step).take_while(|&degree| Digits::fit(p, degree));
    fitting.find(|&degree| p.pow(degree as u32) >> 30 != 0)
}

pub(crate) struct Embedding {
    small: GaloisField,
    large: GaloisField,
    /// The images of the powers of the generator.
    powers: Vec<GaloisElement>,
    /// A position, an image whose digit there is 1 and is 0 in later rows, and its preimage.
    echelon: Vec<(usize, GaloisElement, GaloisElement)>,
}

impl Embedding {
    /// `small` in its extension of this degree, if the elements of that fit a word.
    pub(crate) fn shared(small: &GaloisField, degree: usize) -> Option<Arc<Self>> {
        static RECENT: Recent<(GaloisField, usize), Arc<Embedding>> = Mutex::new(Vec::new());
        recall(&RECENT, (small.clone(), degree), || Self::new(small, degree).map(Arc::new))
    }

    fn new(small: &GaloisField, degree: usize) -> Option<Self> {
        let large = shared_field(small.prime().modulus(), small.degree() * degree)?;
        let modulus = small.as_extension().modulus().coefficients();
        let modulus = modulus.iter().map(|c| large.residue(c.value())).collect();
        let random = &mut Random::new(0);
        let generator = root(&large, modulus, || large.random_element(random));
        let powers = (0..small.degree() as u64).map(|i| large.pow(&generator, i)).collect();
        let mut embedding = Self { small: small.clone(), large, powers, echelon: Vec::new() };
        for power in 0..small.degree() {
            let large = &embedding.large;
            let (rest, removed) = embedding.eliminate(embedding.powers[power]);
            let preimage = small.sub(&small.pow(&small.generator(), power as u64), &removed);
            let position = (0..large.degree()).find(|&i| large.digit(rest, i) != 0)?;
            let pivot = large.digit(rest, position);
            let image = large.divide(&rest, &large.residue(pivot))?;
            embedding.echelon.push((
                position,
                image,
                small.divide(&preimage, &small.residue(pivot))?,
            ));
        }
        Some(embedding)
    }

    pub(crate) fn target(&self) -> &GaloisField {
        &self.large
    }

    pub(crate) fn image(&self, a: GaloisElement) -> GaloisElement {
        let (small, large) = (&self.small, &self.large);
        let term = |(i, power)| large.mul(power, &large.residue(small.digit(a, i)));
        self.powers.iter().enumerate().map(term).fold(large.zero(), |sum, c| large.add(&sum, &c))
    }

    pub(crate) fn preimage(&self, b: GaloisElement) -> Option<GaloisElement> {
        let (rest, removed) = self.eliminate(b);
        self.large.is_zero(&rest).then_some(removed)
    }

    /// What the echelon basis leaves of `b`, and the preimage of what it takes away.
    fn eliminate(&self, mut b: GaloisElement) -> (GaloisElement, GaloisElement) {
        let (small, large, mut removed) = (&self.small, &self.large, self.small.zero());
        for (position, image, preimage) in &self.echelon {
            let digit = large.digit(b, *position);
            b = large.sub(&b, &large.mul(image, &large.residue(digit)));
            small.add_product(&mut removed, preimage, &small.residue(digit));
        }
        (b, removed)
    }
}
