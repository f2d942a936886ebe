//! Telling from its generators that an ideal is one of differences of monomials, or a lattice ideal.
//!
//! A lattice ideal is one modulo which no variable is a zero divisor. The test for that is sufficient,
//! not necessary. If one monomial of a generator is a unit, so are the variables of the other. A generator
//! `u y - m`, with a unit u and a variable y that occurs nowhere else, only names the monomial m / u.
//! If the generators that remain have only units, the quotient is a polynomial ring over a group ring.
//!
//! Such a generator may have any units as coefficients, which a change of the scale of y removes.

use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_rings::{Ring, checkpoint};

use super::element::{Binomial, Power, dense, sparse};

/// Generators that are differences of monomials once the variables are scaled.
pub(super) struct Differences<R: Ring> {
    pub(super) binomials: Vec<Binomial>,
    /// Whether they are seen to generate a lattice ideal, with the given variables inverted.
    pub(super) is_lattice: bool,
    /// For each variable, the unit that it is divided by, unless that is 1.
    scales: Vec<Option<R::Element>>,
}

/// A generator that names a monomial: its position, its own variable, and whether that is in the lead.
type Definition = (usize, usize, bool);

/// Whether each variable is seen to be a unit.
fn units(binomials: &[Binomial], inverted: &[usize], n: usize) -> Vec<bool> {
    let (mut is_unit, mut open) = (vec![false; n], Vec::from_iter(binomials));
    inverted.iter().for_each(|&i| is_unit[i] = true);
    loop {
        let count = open.len();
        checkpoint(count);
        open.retain(|g| {
            let has_unit = [&g.lead, &g.tail].iter().any(|m| m.iter().all(|p| is_unit[p.index()]));
            if has_unit {
                g.powers().for_each(|power| is_unit[power.index()] = true);
            }
            !has_unit
        });
        if open.len() == count {
            return is_unit;
        }
    }
}

/// The definitions, each before those of the variables that it uses, and the positions of the others.
fn definitions(binomials: &[Binomial], is_unit: &[bool]) -> (Vec<Definition>, Vec<usize>) {
    let mut occurrences = vec![0usize; is_unit.len()];
    binomials.iter().flat_map(Binomial::powers).for_each(|p| occurrences[p.index()] += 1);
    let (mut found, mut rest) = (Vec::new(), Vec::from_iter(0..binomials.len()));
    loop {
        let count = rest.len();
        checkpoint(count);
        rest.retain(|&position| {
            let g = &binomials[position];
            let own = |(side, is_lead): (&[Power], bool)| {
                let others = side.iter().filter(|p| !is_unit[p.index()]).count();
                let is_own = |p: &&Power| p.exponent == 1 && occurrences[p.index()] == 1;
                let is_beside_units = |p: &&Power| others == usize::from(!is_unit[p.index()]);
                Some((position, side.iter().filter(is_own).find(is_beside_units)?.index(), is_lead))
            };
            let Some(definition) = own((&g.lead, true)).or_else(|| own((&g.tail, false))) else {
                return true;
            };
            g.powers().for_each(|power| occurrences[power.index()] -= 1);
            found.push(definition);
            false
        });
        if rest.len() == count {
            return (found, rest);
        }
    }
}

impl<R: Ring> Differences<R> {
    pub(super) fn of(
        ring: &PolyRing<R>,
        generators: &[Polynomial<R>],
        inverted: &[usize],
    ) -> Option<Self> {
        if generators.is_empty() || generators.iter().any(|f| f.term_count() != 2) {
            return None;
        }
        let (field, n) = (ring.coefficient_ring(), ring.variable_count());
        let binomial = |f: &Polynomial<R>| {
            checkpoint(n);
            let mut sides = f.monomials().map(sparse);
            Some(Binomial { lead: sides.next()?, tail: sides.next()? })
        };
        let binomials = generators.iter().map(binomial).collect::<Option<Vec<_>>>()?;
        let is_unit = units(&binomials, inverted, n);
        let (definitions, rest) = definitions(&binomials, &is_unit);
        for &position in &rest {
            let [a, b] = generators[position].coefficients() else { return None };
            if !field.is_zero(&field.add(a, b)) || field.inverse(a).is_none() {
                return None;
            }
        }
        let is_lattice = rest.iter().all(|&k| binomials[k].powers().all(|p| is_unit[p.index()]));
        let mut differences = Self { binomials, is_lattice, scales: vec![None; n] };
        for &(position, variable, is_lead) in definitions.iter().rev() {
            let (g, c) = (&differences.binomials[position], generators[position].coefficients());
            let lead = field.mul(&c[0], &differences.scale(field, &g.lead));
            let tail = field.mul(&c[1], &differences.scale(field, &g.tail));
            let (own, other) = if is_lead { (lead, tail) } else { (tail, lead) };
            field.inverse(&other)?;
            let scale = field.neg(&field.mul(&other, &field.inverse(&own)?));
            differences.scales[variable] = Some(scale).filter(|scale| !field.is_one(scale));
        }
        Some(differences)
    }

    /// The factor between a monomial and the same in the scaled variables.
    fn scale(&self, field: &R, monomial: &[Power]) -> R::Element {
        let factor =
            |p: &Power| Some(field.pow(self.scales[p.index()].as_ref()?, p.exponent.into()));
        monomial.iter().filter_map(factor).fold(field.one(), |a, b| field.mul(&a, &b))
    }

    /// A binomial in the scaled variables, with coefficient 1 at its `lead`.
    pub(super) fn polynomial(
        &self,
        ring: &PolyRing<R>,
        Binomial { lead, tail }: &Binomial,
    ) -> Result<Polynomial<R>, PolyError> {
        let (field, n) = (ring.coefficient_ring(), ring.variable_count());
        let inverse = field.inverse(&self.scale(field, tail)).expect("the scales are units");
        let factor = field.neg(&field.mul(&self.scale(field, lead), &inverse));
        ring.polynomial([(dense(lead, n), field.one()), (dense(tail, n), factor)])
    }
}
