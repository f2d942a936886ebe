//! One variable over a field of q elements.
//!
//! The irreducible factors whose degree divides i - j are those of x^(qⁱ) - x^(qʲ). Baby steps and
//! giant steps separate the degrees (Kaltofen and Shoup). Factors of one degree differ in the trace
//! of a random element, which lies in the field (Cantor and Zassenhaus).

use crate::BigInt;
use crate::multivariate::dense::{self, Composition, Dense, List, Modulus};

/// A finite field with its order.
pub(super) struct Finite<'a, K> {
    pub(super) k: &'a K,
    pub(super) order: &'a BigInt,
}

/// The product of all irreducible factors of one degree.
pub(super) struct Part<E> {
    pub(super) degree: usize,
    pub(super) product: Vec<E>,
}

impl<E> Part<E> {
    pub(super) fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

impl<K: Dense> Finite<'_, K> {
    fn variable(&self) -> List<K> {
        vec![self.k.zero(), self.k.one()]
    }

    /// Whether a polynomial of positive degree is irreducible. Most are not, and have a small
    /// factor, which is looked for first.
    pub(super) fn is_irreducible(&self, f: &[K::Element]) -> bool {
        let (k, f) = (self.k, dense::monic(self.k, f));
        let (modulus, mut power) = (Modulus::new(k, &f), self.variable());
        for _ in 0..modulus.degree().ilog2().min(modulus.degree() as u32 / 2) {
            power = modulus.pow(&power, self.order);
            if dense::gcd(k, &f, &dense::sub(k, &power, &self.variable())).len() > 1 {
                return false;
            }
        }
        dense::is_separable(k, &f) && self.distinct_degrees(&f)[0].degree == modulus.degree()
    }

    /// The parts of a monic separable polynomial of positive degree, by increasing degree.
    pub(super) fn distinct_degrees(&self, f: &[K::Element]) -> Vec<Part<K::Element>> {
        let (k, mut modulus) = (self.k, Modulus::new(self.k, f));
        let stride = (modulus.degree() / 2).isqrt().max(1);
        let mut babies = vec![self.variable()];
        let mut leap = modulus.pow(&babies[0], self.order);
        if stride > 1 {
            let frobenius = Composition::new(&modulus, &leap, stride - 1);
            for _ in 1..stride {
                let next = frobenius.apply(&leap);
                babies.push(std::mem::replace(&mut leap, next));
            }
        }
        let (mut rest, mut giant, mut reached, mut parts) = (f.to_vec(), leap.clone(), 0, vec![]);
        let is_open = |rest: &[K::Element], reached: usize| rest.len() > 2 * (reached + 1);
        while is_open(&rest, reached) {
            // The modulus is renewed whenever a quarter of it has gone.
            if rest.len() <= modulus.degree() {
                modulus = Modulus::new(k, &rest);
                for power in babies.iter_mut().chain([&mut leap, &mut giant]) {
                    *power = modulus.reduce(std::mem::take(power));
                }
            }
            let mut step = None;
            while is_open(&rest, reached) && 4 * rest.len() > 3 * modulus.degree() {
                if reached > 0 {
                    let uses = (rest.len() / 2).saturating_sub(reached).div_ceil(stride);
                    let step = step.get_or_insert_with(|| Composition::new(&modulus, &leap, uses));
                    giant = step.apply(&giant);
                }
                let differences = babies.iter().rev().map(|baby| dense::sub(k, &giant, baby));
                let interval = differences.clone().reduce(|f, g| modulus.mul(&f, &g));
                let mut found = dense::gcd(k, &rest, &interval.unwrap_or_default());
                rest = dense::div_rem(k, &rest, &found).0;
                for (degree, difference) in (reached + 1..).zip(differences) {
                    if found.len() <= degree {
                        break;
                    }
                    let product = dense::gcd(k, &found, &dense::rem(k, &difference, &found));
                    if product.len() > 1 {
                        found = dense::div_rem(k, &found, &product).0;
                        parts.push(Part { degree, product });
                    }
                }
                reached += stride;
            }
        }
        if rest.len() > 1 {
            parts.push(Part { degree: rest.len() - 1, product: rest });
        }
        parts
    }

    /// The monic irreducible factors of all parts. `draw` gives uniform elements.
    pub(super) fn split(
        &self,
        parts: Vec<Part<K::Element>>,
        draw: &mut dyn FnMut() -> K::Element,
    ) -> Vec<List<K>> {
        let (k, mut factors) = (self.k, Vec::new());
        for Part { degree, product } in parts {
            let mut unsplit = vec![(product, Vec::new())];
            while let Some((f, trace)) = unsplit.pop() {
                if f.len() == degree + 1 {
                    factors.push(f);
                    continue;
                }
                let modulus = Modulus::new(k, &f);
                let mut trace = modulus.reduce(trace);
                while trace.len() <= 1 {
                    trace = self.random_trace(&modulus, degree, draw);
                }
                let half = dense::gcd(k, &f, &self.splitter(&modulus, &trace, draw));
                let halves = [dense::div_rem(k, &f, &half).0, half];
                unsplit
                    .extend(halves.into_iter().filter(|g| g.len() > 1).map(|g| (g, trace.clone())));
            }
        }
        factors
    }

    /// A random polynomial that is constant modulo each factor, all of which have this degree.
    fn random_trace(
        &self,
        modulus: &Modulus<K>,
        degree: usize,
        draw: &mut dyn FnMut() -> K::Element,
    ) -> List<K> {
        if degree == 1 {
            return self.variable();
        }
        let element = dense::trimmed(self.k, (0..modulus.degree()).map(|_| draw()).collect());
        let power = modulus.pow(&self.variable(), self.order);
        let frobenius = Composition::new(modulus, &power, degree - 1);
        (1..degree)
            .fold(element.clone(), |sum, _| dense::add(self.k, &frobenius.apply(&sum), &element))
    }

    /// A polynomial that vanishes at about half of the values of `trace`: where a translate is a
    /// square, or in characteristic 2 a multiple has trace zero.
    fn splitter(
        &self,
        modulus: &Modulus<K>,
        trace: &[K::Element],
        draw: &mut dyn FnMut() -> K::Element,
    ) -> List<K> {
        let k = self.k;
        if self.order.bit(0) {
            let character = modulus.pow(&dense::add(k, trace, &[draw()]), &(self.order >> 1));
            return dense::sub(k, &character, &[k.one()]);
        }
        let multiple = dense::scale(k, trace, &draw());
        let step = |sum: List<K>, _| dense::add(k, &modulus.mul(&sum, &sum), &multiple);
        (2..self.order.bits()).fold(multiple.clone(), step)
    }

    /// The monic irreducible factors of a separable polynomial of positive degree.
    pub(super) fn factors(
        &self,
        f: &[K::Element],
        draw: &mut dyn FnMut() -> K::Element,
    ) -> Vec<List<K>> {
        self.split(self.distinct_degrees(&dense::monic(self.k, f)), draw)
    }
}
