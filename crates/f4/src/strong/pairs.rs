//! Leading terms and their pairs.
//!
//! The criteria of Gebauer and Möller hold for S-pairs when terms take the place of monomials. A
//! gcd pair is needed when neither leading coefficient divides the other, and no leading term
//! divides their gcd times the lcm of the monomials.

use multirees_rings::{PrincipalIdealRing, checkpoint};

use crate::monomials::{Layout, Leads, Packed, Support};

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// With the number of elements there were when it was made.
    Syzygy(usize),
    Gcd,
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) old: u32,
    pub(super) new: u32,
    pub(super) kind: Kind,
}

type Term<R> = (Packed, <R as multirees_rings::Ring>::Element);

/// A view of the leading terms of a run.
pub(super) struct Terms<'a, R: PrincipalIdealRing> {
    pub(super) ring: &'a R,
    pub(super) layout: &'a Layout,
    pub(super) supports: &'a [Support],
    pub(super) coefficients: &'a [Vec<R::Element>],
    /// The elements whose leading terms are minimal.
    pub(super) active: &'a Leads,
}

impl<R: PrincipalIdealRing> Terms<'_, R> {
    pub(super) fn coefficient(&self, polynomial: u32) -> &R::Element {
        &self.coefficients[polynomial as usize][0]
    }

    pub(super) fn lcm_monomial(&self, f: u32, g: u32) -> Packed {
        self.layout.lcm(&self.supports[f as usize].lead, &self.supports[g as usize].lead)
    }

    fn lcm(&self, f: u32, g: u32) -> Term<R> {
        let (a, b) = (self.coefficient(f), self.coefficient(g));
        let coefficient =
            if self.ring.is_one(a) || a == b { b.clone() } else { self.ring.lcm(a, b) };
        (self.lcm_monomial(f, g), coefficient)
    }

    /// Whether an active leading term divides this term.
    pub(super) fn covers(&self, monomial: &[u64], coefficient: &R::Element) -> bool {
        let divides =
            |i: usize| self.ring.divides(self.coefficient(self.active.owners[i]), coefficient);
        self.active.find_divisor(monomial, 0, divides).is_some()
    }

    /// An element that applies to `monomial` and whose leading coefficient no other's properly
    /// divides. In a strong basis it divides them all.
    pub(super) fn finest_reducer(&self, monomial: &[u64]) -> Option<u32> {
        let mut best: Option<u32> = None;
        self.active.find_divisor(monomial, 0, |i| {
            let (candidate, c) = (self.active.owners[i], self.coefficient(self.active.owners[i]));
            if best
                .map(|best| self.coefficient(best))
                .is_none_or(|b| c != b && self.ring.divides(c, b))
            {
                best = Some(candidate);
            }
            self.ring.is_one(c)
        });
        best
    }

    /// The pairs of a new element with the active ones.
    pub(super) fn pairs(&self, new: u32, elements: usize) -> Vec<Pair> {
        let (ring, own) = (self.ring, self.coefficient(new));
        let divides =
            |a: &Term<R>, b: &Term<R>| self.layout.divides(&a.0, &b.0) && ring.divides(&a.1, &b.1);
        let mut lcms: Vec<_> =
            self.active.owners.iter().map(|&old| (self.lcm(old, new), old)).collect();
        lcms.sort_by_cached_key(|((monomial, _), _)| {
            monomial.iter().map(|&word| u128::from(word)).sum::<u128>()
        });
        let (mut syzygies, mut gcds) = (Vec::<(Term<R>, u32)>::new(), Vec::<(Term<R>, u32)>::new());
        let keep_minimal = |list: &mut Vec<(Term<R>, u32)>, term: Term<R>, old| {
            if !list.iter().any(|(known, _)| divides(known, &term)) {
                list.retain(|(known, _)| !divides(&term, known));
                list.push((term, old));
            }
        };
        for (lcm, old) in lcms {
            if lcm.1 != *own && lcm.1 != *self.coefficient(old) {
                keep_minimal(&mut gcds, (lcm.0.clone(), ring.gcd(own, self.coefficient(old))), old);
            }
            // When the lcm is zero, the annihilator rows of the two elements do the pair's work.
            if !ring.is_zero(&lcm.1) {
                keep_minimal(&mut syzygies, lcm, old);
            }
        }
        syzygies.retain(|((monomial, _), old)| {
            let leads =
                self.supports[*old as usize].lead.iter().zip(&self.supports[new as usize].lead);
            let is_product = leads.map(|(a, b)| a + b).eq(monomial.iter().copied());
            !(is_product && ring.is_one(&ring.gcd(own, self.coefficient(*old))))
        });
        let syzygies =
            syzygies.into_iter().map(|(_, old)| Pair { old, new, kind: Kind::Syzygy(elements) });
        syzygies
            .chain(gcds.into_iter().map(|(_, old)| Pair { old, new, kind: Kind::Gcd }))
            .collect()
    }

    /// Whether the pair is still needed, given every element ever added.
    pub(super) fn is_needed(&self, &Pair { old, new, kind }: &Pair, history: &Leads) -> bool {
        checkpoint(history.owners.len());
        let lcm = self.lcm(old, new);
        let Kind::Syzygy(elements) = kind else {
            return !self
                .covers(&lcm.0, &self.ring.gcd(self.coefficient(old), self.coefficient(new)));
        };
        let links = |i: usize| {
            let third = history.owners[i];
            self.ring.divides(self.coefficient(third), &lcm.1)
                && self.lcm(old, third) != lcm
                && self.lcm(new, third) != lcm
        };
        history.find_divisor(&lcm.0, elements, links).is_none()
    }
}
