//! A gcd over a large field from univariate gcds, after Brown and Zippel.
//!
//! Let G be the gcd of f and g, and let lc be the leading coefficient in the main variable. The
//! unknown is (Γ / lc G) G for Γ = gcd(lc f, lc g), or the cofactor (lc G) f / G. The image of
//! either at a point can be read off the monic gcd of the images.
//!
//! The variables are recovered one at a time. The first image on each level shows which monomials
//! occur. Further images come from the level above (Brown), or from one linear system for each
//! power of the main variable (Zippel), whichever costs less. Unlucky points can make the result
//! wrong, so the caller divides by it.

use std::collections::HashSet;

use super::euclid;
use super::solve::{Newton, vandermonde};
use super::trie::{Node, Trie};
use crate::checkpoint;
use crate::multivariate::coefficients::Coefficients;

/// So many unlucky points are put up with, and one more for every eight images.
const PATIENCE: usize = 12;
/// An inverse, or setting up one image, costs about so many products.
const OVERHEAD: f64 = 100.0;
/// Starting again in an extension of the field costs about so many times as much.
const SLACK: f64 = 8.0;

/// The coefficients of f, g and Γ on one level.
pub(super) type Inputs<C> = [Vec<C>; 3];

/// What does not depend on the field.
pub(in crate::multivariate) struct Problem {
    /// The monomials of f, g and Γ.
    pub(super) tries: [Trie; 3],
    /// The degree of G in the main variable.
    pub(super) degree: usize,
    /// For each level, a bound on the degree of the unknown.
    pub(super) bounds: Vec<usize>,
    pub(super) seeks_cofactor: bool,
    /// The variable of each level.
    pub(super) variables: Vec<usize>,
    /// The number of variables of the ring.
    pub(super) count: usize,
}

/// The coefficients of the unknown on the leaves of `skeleton`. An empty skeleton is filled with
/// the monomials that are found.
pub(super) fn interpolate<K: Coefficients>(
    k: &K,
    problem: &Problem,
    skeleton: &mut Trie,
    inputs: &Inputs<K::Element>,
    draw: &mut dyn FnMut() -> K::Element,
) -> Option<Vec<K::Element>> {
    let is_known = !skeleton.0.is_empty();
    let mut run =
        Interpolation { k, problem, skeleton, draw, images: 0, failures: 0, slack: SLACK };
    let last = problem.variables.len() - 1;
    if is_known { run.image(last, inputs) } else { run.discover(last, inputs) }
}

struct Interpolation<'a, K: Coefficients> {
    k: &'a K,
    problem: &'a Problem,
    skeleton: &'a mut Trie,
    draw: &'a mut dyn FnMut() -> K::Element,
    images: usize,
    failures: usize,
    /// By what factor the current image may still exceed its estimated cost.
    slack: f64,
}

impl<K: Coefficients> Interpolation<'_, K> {
    /// Counts an unlucky point. `None` once there are too many.
    fn fail(&mut self) -> Option<()> {
        self.failures += 1;
        (self.failures <= PATIENCE + self.images / 8).then_some(())
    }

    /// The image of the unknown where the variables after the first are 1. `None` if it is unlucky.
    fn univariate(&mut self, level: usize, inputs: &Inputs<K::Element>) -> Option<Vec<K::Element>> {
        let (k, problem) = (self.k, self.problem);
        let [mut f, g, gamma] =
            [0, 1, 2].map(|i| problem.tries[i].univariate(k, level, &inputs[i]));
        if k.is_zero(&f[f.len() - 1]) {
            return None;
        }
        let mut gcd = euclid::gcd(k, f.clone(), g)?;
        if gcd.len() != problem.degree + 1 {
            return None;
        }
        self.images += 1;
        if problem.seeks_cofactor {
            euclid::make_monic(k, &mut gcd)?;
            euclid::divide_in_place(k, &mut f, &gcd);
            return Some(f.split_off(problem.degree));
        }
        let factor = k.mul(&gamma[0], &k.inverse(&gcd[problem.degree])?);
        euclid::scale(k, &mut gcd, &factor);
        Some(gcd)
    }

    /// The image on a level that the skeleton does not have yet.
    fn discover(&mut self, level: usize, inputs: &Inputs<K::Element>) -> Option<Vec<K::Element>> {
        let (mut nodes, mut coefficients) = (Vec::new(), Vec::new());
        if level == 0 {
            for (e, c) in self.univariate(0, inputs)?.into_iter().enumerate().rev() {
                if !self.k.is_zero(&c) {
                    nodes.push(Node { parent: 0, exponent: e as u32, main: e as u32 });
                    coefficients.push(c);
                }
            }
        } else {
            let rows = self.newton(level, inputs, self.problem.bounds[level])?;
            for (parent, above) in self.skeleton.0[level - 1].nodes.iter().enumerate() {
                for (e, row) in rows.iter().enumerate().rev() {
                    if !self.k.is_zero(&row[parent]) {
                        nodes.push(Node { parent: parent as u32, exponent: e as u32, ..*above });
                        coefficients.push(row[parent].clone());
                    }
                }
            }
        }
        if nodes.is_empty() {
            return None;
        }
        self.skeleton.push(nodes);
        Some(coefficients)
    }

    /// Interpolates the variable of `level`, up to `degree` or until an image brings nothing new.
    fn newton(
        &mut self,
        level: usize,
        inputs: &Inputs<K::Element>,
        degree: usize,
    ) -> Option<Vec<Vec<K::Element>>> {
        let (k, tries) = (self.k, &self.problem.tries);
        let mut newton = Newton::new(k);
        while newton.rows.len() <= degree {
            let point = (self.draw)();
            let above = [0, 1, 2].map(|i| tries[i].substitute(k, level, &inputs[i], &point));
            let image = if self.skeleton.0.len() < level {
                self.discover(level - 1, &above)
            } else {
                self.image(level - 1, &above)
            };
            match image.and_then(|image| newton.add(k, &point, image)) {
                Some(true) => {}
                Some(false) => break,
                None => self.fail()?,
            }
        }
        Some(newton.rows)
    }

    /// The image on a level of the skeleton.
    fn image(&mut self, level: usize, inputs: &Inputs<K::Element>) -> Option<Vec<K::Element>> {
        let k = self.k;
        if level == 0 {
            let dense = self.univariate(0, inputs)?;
            let nodes = self.skeleton.0[0].nodes.iter();
            return Some(nodes.map(|node| dense[node.main as usize].clone()).collect());
        }
        let (dense_cost, sparse_cost) = self.costs(level);
        let slack = self.slack;
        if sparse_cost < dense_cost {
            for _ in 0..3 {
                if let Some(image) = self.sparse_image(level, inputs) {
                    return Some(image);
                }
            }
            // The field is too small to tell so many monomials apart. A level above has fewer.
            if dense_cost > slack * sparse_cost {
                return None;
            }
            self.slack *= sparse_cost / dense_cost;
        }
        let rows = self.newton(level, inputs, self.skeleton.0[level].degree);
        self.slack = slack;
        let rows = rows?;
        let coefficient = |node: &Node| match rows.get(node.exponent as usize) {
            Some(row) => row[node.parent as usize].clone(),
            None => k.zero(),
        };
        Some(self.skeleton.0[level].nodes.iter().map(coefficient).collect())
    }

    /// The products that an image on `level` takes by Brown's step and by Zippel's.
    fn costs(&self, level: usize) -> (f64, f64) {
        let (tries, skeleton) = (&self.problem.tries, &self.skeleton.0);
        let euclid = OVERHEAD + (tries[0].0[0].degree * tries[1].0[0].degree) as f64;
        let (mut dense, mut sparse) = (euclid, euclid);
        for i in 1..=level {
            let terms = tries.iter().map(|trie| trie.0[i].nodes.len()).sum::<usize>() as f64;
            let points = skeleton[i].degree as f64 + 1.0;
            let newton = OVERHEAD + points * skeleton[i - 1].nodes.len() as f64;
            dense = points * (terms + dense.min(sparse) + newton);
            let unknowns = skeleton[i].nodes.len() as f64;
            sparse = (self.widest(i) as f64 + 2.0) * (terms + euclid + 2.0 * unknowns);
        }
        (dense, sparse)
    }

    /// The most monomials that share a power of the main variable.
    fn widest(&self, level: usize) -> usize {
        let groups = self.skeleton.0[level].nodes.chunk_by(|a, b| a.main == b.main);
        groups.map(<[Node]>::len).max().unwrap_or(0)
    }

    /// Evaluates at the powers of one point, which takes one product for each term and power.
    fn sparse_image(
        &mut self,
        level: usize,
        inputs: &Inputs<K::Element>,
    ) -> Option<Vec<K::Element>> {
        let k = self.k;
        let point = Vec::from_iter((0..level).map(|_| (self.draw)()));
        let roots = self.skeleton.values(k, &point);
        let mut seen = HashSet::with_capacity(roots.len());
        let mut pairs = self.skeleton.0[level].nodes.iter().zip(&roots);
        if !pairs.all(|(node, root)| seen.insert((node.main, root))) {
            return None;
        }
        let ratios = self.problem.tries.each_ref().map(|trie| trie.values(k, &point));
        let (mut terms, mut images) = (inputs.clone(), Vec::new());
        for _ in 0..self.widest(level) {
            for (terms, ratios) in terms.iter_mut().zip(&ratios) {
                checkpoint(terms.len());
                terms.iter_mut().zip(ratios).for_each(|(term, ratio)| *term = k.mul(term, ratio));
            }
            images.push(self.univariate(level, &terms)?);
        }
        let mut coefficients = Vec::with_capacity(roots.len());
        for group in self.skeleton.0[level].nodes.chunk_by(|a, b| a.main == b.main) {
            let sums = images[..group.len()].iter().map(|f| f[group[0].main as usize].clone());
            let roots = &roots[coefficients.len()..][..group.len()];
            coefficients.extend(vandermonde(k, roots, &Vec::from_iter(sums))?);
        }
        Some(coefficients)
    }
}
