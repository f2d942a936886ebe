//! Monomial ideals, as intersections of ideals that powers of variables generate.

use std::collections::BTreeMap;

use multirees_poly::{Monomial, MonomialIdeal};
use multirees_rings::{BigInt, checkpoint};

use crate::Result;
use crate::size::Size;

/// The irredundant irreducible components, each as the exponent of each variable, or 0 for none.
fn irreducible_components(ideal: &MonomialIdeal) -> Vec<Monomial> {
    let contains = |a: &Monomial, b: &Monomial| b.support().all(|i| (1..=b[i]).contains(&a[i]));
    let mut components = vec![Monomial::one(ideal.variable_count())];
    for m in ideal.generators() {
        let (mut kept, lacking): (Vec<_>, Vec<_>) =
            components.into_iter().partition(|a| a.support().any(|i| a[i] <= m[i]));
        let mut grown = Vec::new();
        for i in m.support() {
            // A component with a new power of x can only contain one with the same power.
            let mut rivals = Vec::from_iter(kept.iter().filter(|a| a[i] == m[i]).cloned());
            let old = rivals.len();
            for a in &lacking {
                let mut a = a.clone();
                a[i] = m[i];
                rivals.push(a);
            }
            for (position, a) in rivals.iter().enumerate().skip(old) {
                checkpoint(rivals.len());
                let is_inside = |(other, b)| contains(a, b) && (other < position || a != b);
                if !rivals.iter().enumerate().any(is_inside) {
                    grown.push(a.clone());
                }
            }
        }
        kept.append(&mut grown);
        components = kept;
    }
    components
}

pub(crate) struct MonomialComponent {
    pub(crate) prime: MonomialIdeal,
    pub(crate) primary: MonomialIdeal,
    pub(crate) length: BigInt,
    pub(crate) is_embedded: bool,
}

/// The ideal with 1 for each variable outside `support`, in the others.
fn localized(ideal: &MonomialIdeal, support: &[usize]) -> Result<MonomialIdeal> {
    let restrict = |m: &Monomial| Monomial::from_iter(support.iter().map(|&i| m[i]));
    Ok(MonomialIdeal::new(support.len(), ideal.generators().iter().map(restrict))?)
}

fn powers(n: usize, exponents: impl Iterator<Item = (usize, u32)>) -> Result<MonomialIdeal> {
    Ok(MonomialIdeal::new(n, exponents.map(|(i, e)| Monomial::power(n, i, e)))?)
}

/// The components at the minimal primes and, if they are asked for, at the embedded ones after them.
pub(crate) fn components(
    ideal: &MonomialIdeal,
    with_embedded: bool,
) -> Result<Vec<MonomialComponent>> {
    let n = ideal.variable_count();
    let mut by_prime: BTreeMap<(usize, Vec<usize>), Vec<Monomial>> = BTreeMap::new();
    for a in irreducible_components(&if with_embedded { ideal.clone() } else { ideal.radical() }) {
        by_prime.entry((a.support().count(), a.support().collect())).or_default().push(a);
    }
    let mut found = Vec::new();
    for ((height, support), parts) in by_prime {
        let local = localized(ideal, &support)?;
        let is_embedded = height > 0 && !local.has_finite_colength();
        let (mut primary, length);
        if is_embedded {
            let torsion_free = local.saturation(&powers(height, (0..height).map(|i| (i, 1)))?)?;
            length = Size::degree_in(Size::between(&local, &torsion_free)?, 0);
            primary = MonomialIdeal::new(n, [Monomial::one(n)])?;
            for a in parts {
                primary = primary.intersection(&powers(n, a.support().map(|i| (i, a[i])))?)?;
            }
        } else {
            length = Size::degree_in(Size::of(&local)?, 0);
            let spread = |m: &Monomial| {
                let mut wide = Monomial::one(n);
                support.iter().zip(m.iter()).for_each(|(&i, &e)| wide[i] = e);
                wide
            };
            primary = MonomialIdeal::new(n, local.generators().iter().map(spread))?;
        }
        let prime = powers(n, support.iter().map(|&i| (i, 1)))?;
        found.push(MonomialComponent { prime, primary, length, is_embedded });
    }
    found.sort_by_key(|component| component.is_embedded);
    Ok(found)
}
