//! The loop over the orders of a dual space, in given units and with given rules for the ranks.

use std::sync::Arc;

use multirees_groebner::AffineRing;
use multirees_poly::Monomial;
use multirees_rings::Ring;

use super::balance::Scales;
use super::closedness::Space;
use super::exact::Exact;
use super::matrix::length;
use super::modular::modulo_primes;
use super::options::NumericalOptions;
use super::polynomial::NumericalPolynomial;
use super::ranks::Ranks;
use super::spaces::NumericalDualSpace;
use super::system::NumericalSystem;
use super::taylor::{Expansion, Term, expansion};
use super::tuning::DECAYS;
use crate::error::unclear;
use crate::local::bezout_bound;
use crate::{DualError, DualOptions, Result, dual_space_at_with, truncated_dual_space_with};

/// What exact arithmetic says about a point.
#[derive(PartialEq)]
pub(super) struct Structure {
    pub(super) hilbert_function: Vec<usize>,
    pub(super) directional: Vec<usize>,
}

pub(super) fn nonzero_terms(expansions: &[Expansion]) -> Vec<Vec<&Term>> {
    expansions.iter().map(|f| f.iter().filter(|term| !term.is_zero()).collect()).collect()
}

pub(super) fn has_residual(expansions: &[Expansion]) -> bool {
    expansions.iter().flatten().any(|term| term.is_constant() && !term.is_zero())
}

/// The rank of a matrix with these singular values. Its kernel's dimension may be known.
pub(super) fn rank(
    ranks: &mut Ranks,
    values: &[f64],
    nullity: Option<usize>,
    place: impl Fn() -> String,
) -> Result<usize> {
    let Some(nullity) = nullity else { return ranks.count(values, place) };
    let rank = values.len().checked_sub(nullity).ok_or_else(|| unclear(place(), 0.0))?;
    ranks.confirm(values, rank, place)?;
    Ok(rank)
}

impl NumericalSystem {
    pub(super) fn expansions(
        &self,
        point: &[Exact],
        options: &NumericalOptions,
    ) -> Result<Vec<Expansion>> {
        self.exact.iter().map(|f| expansion(f, point, &options.control)).collect()
    }

    pub(super) fn is_exact(&self) -> bool {
        self.precision.noise() == 0.0
    }

    /// Runs `compute` in balanced units. Known ranks cannot be misjudged, so with them other units
    /// are tried as long as the result is unclear.
    pub(super) fn in_clear_units<T>(
        &self,
        generators: &[Vec<&Term>],
        options: &NumericalOptions,
        compute: impl Fn(&Scales, Ranks) -> Result<T>,
    ) -> Result<T> {
        let given = vec![0.0; self.names.len()];
        let ranks = || Ranks::new(self.precision.noise(), options);
        for decay in DECAYS {
            let scales = Scales::balancing(generators, given.clone(), decay, &options.control)?;
            match compute(&scales, ranks()) {
                Err(DualError::UnclearRank { .. }) if self.is_exact() => {}
                result => return result,
            }
        }
        compute(&Scales(given), ranks())
    }

    /// The primal basis and its functionals, back in the units of the input.
    pub(super) fn paired(
        &self,
        space: &Space,
        counts: &[usize],
        scales: &Scales,
        options: &NumericalOptions,
    ) -> Result<(Vec<Monomial>, Vec<NumericalPolynomial>)> {
        let names = Arc::from_iter(self.names.iter().map(|name| format!("d{name}")));
        let paired = |units| {
            let (primal, symbols) =
                space.paired(counts, options.tolerance, units, &options.control)?;
            let mut functionals = Vec::new();
            for (b, mut terms) in primal.iter().zip(symbols) {
                options.control.check()?;
                for (monomial, c) in &mut terms {
                    *c *= (scales.of(monomial) - scales.of(b)).exp2();
                }
                functionals.push(NumericalPolynomial::new(Arc::clone(&names), terms)?);
            }
            Ok((primal, functionals))
        };
        match paired(None) {
            // A primal monomial with a small unit makes the other coefficients overflow.
            Err(DualError::NotFinite) => paired(Some(scales)),
            result => result,
        }
    }

    pub(super) fn structure(
        &self,
        generators: &[Vec<&Term>],
        options: &NumericalOptions,
    ) -> Result<Structure> {
        let exactly = DualOptions::default().with_control(options.control.clone());
        modulo_primes(&self.names, generators, &options.control, |ring, images| {
            let ideal = &ring.ideal(images)?;
            let origin = vec![ring.coefficient_ring().zero(); self.names.len()];
            let space = match options.order {
                Some(order) => truncated_dual_space_with(ideal, &origin, order, &exactly)?,
                None => dual_space_at_with(ideal, &origin, &exactly)?,
            };
            Ok(Structure {
                hilbert_function: space.hilbert_function(),
                directional: space.directional_multiplicities().to_vec(),
            })
        })
    }

    pub(super) fn by_orders(
        &self,
        generators: &[Vec<&Term>],
        scales: &Scales,
        mut ranks: Ranks,
        known: Option<&Structure>,
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let (n, control) = (self.names.len(), &options.control);
        let degrees = generators.iter().filter_map(|f| f.iter().map(|t| t.monomial.degree()).max());
        let bound = bezout_bound(n, degrees.collect());
        let highest = options.order.unwrap_or(usize::MAX) as u64;
        let generators = scales.apply(&self.names, generators, highest, control)?;
        let generators = Vec::from_iter(&generators);
        let (mut space, mut counts) = (Space::root(n, 1), vec![1]);
        while options.order.is_none_or(|order| counts.len() <= order) {
            control.check()?;
            if options.order.is_none() && space.basis.width() > bound {
                return Err(DualError::NotIsolated);
            }
            let order = counts.len();
            let nullity = known.map(|k| k.hilbert_function.get(order).copied().unwrap_or(0));
            let lower = vec![Some(&space); n];
            let next = Space::above(&lower, &generators, Some(&space), control, |values| {
                rank(&mut ranks, values, nullity, || format!("order {order}"))
            })?;
            match next.basis.width() - space.basis.width() {
                0 => break,
                found => counts.push(found),
            }
            space = next;
            control.report("dual space: functionals", space.basis.width() as u64);
        }
        let along = |k: usize| {
            control.check()?;
            let is_power = |(_, m): &(usize, &Monomial)| m[k] > 0 && m.degree() == m[k].into();
            let powers = space.monomials.iter().enumerate().filter(is_power);
            let norms = Vec::from_iter(powers.map(|(i, _)| length(space.basis.row(i))));
            Ok(1 + ranks.count(&norms, || format!("the powers of {}", self.names[k]))?)
        };
        let directional = match known {
            Some(known) => known.directional.clone(),
            None => (0..n).map(along).collect::<Result<_>>()?,
        };
        let (primal_basis, functionals) = self.paired(&space, &counts, scales, options)?;
        Ok(NumericalDualSpace {
            point: Vec::new(),
            hilbert_function: counts,
            directional,
            primal_basis,
            functionals,
            gap: ranks.gap,
        })
    }
}
