//! Macaulay's matrices (Mantzaflaris, Rahkooy and Zafeirakopoulos, 3.1 and 3.3.2).
//!
//! The modified matrix keeps a column xᵃ only if every xᵃ / xᵢ is in the known support, since the
//! derivatives of a new functional are known. This is the sound form of their Proposition 11.

use hashbrown::{HashMap, HashSet};
use multirees_poly::{Monomial, PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use super::explicit::{Explicit, System};
use crate::Result;
use crate::layer::{over, times};
use crate::row::Budget;

pub(super) fn plain<K: Field>(
    ring: &PolyRing<K>,
    generators: &[Polynomial<K>],
    order: usize,
    control: &Control,
) -> Result<System<K>> {
    // Homogenising lists all degrees up to one at once.
    let up_to = |degree: usize| {
        let mut monomials = Vec::from_iter(
            Monomial::of_degree(ring.variable_count() + 1, degree as u32)?
                .iter()
                .map(|m| Monomial::from(&m[1..])),
        );
        monomials.sort_by_key(Monomial::degree);
        Ok::<_, crate::DualError>(monomials)
    };
    system(ring, generators, &up_to(order - 1)?, &up_to(order)?, control)
}

pub(super) fn modified<K: Field>(
    ring: &PolyRing<K>,
    generators: &[Polynomial<K>],
    known: &Explicit<K>,
    control: &Control,
) -> Result<System<K>> {
    let sorted = |mut monomials: Vec<Monomial>| {
        monomials.sort_unstable_by(|a, b| (a.degree(), &**a).cmp(&(b.degree(), &**b)));
        monomials
    };
    let support = sorted(known.values.keys().cloned().collect());
    let mut columns: HashSet<_> =
        support.iter().flat_map(|m| (0..m.len()).map(|k| times(m, k))).collect();
    columns.retain(|m| m.support().all(|k| known.values.contains_key(&over(m, k))));
    known.primal.iter().for_each(|b| _ = columns.remove(b));
    let mut system =
        system(ring, generators, &support, &sorted(columns.into_iter().collect()), control)?;
    system.rows.retain(|row| !row.is_empty());
    Ok(system)
}

fn system<K: Field>(
    ring: &PolyRing<K>,
    generators: &[Polynomial<K>],
    multipliers: &[Monomial],
    columns: &[Monomial],
    control: &Control,
) -> Result<System<K>> {
    let index: HashMap<_, _> = columns.iter().zip(0..).collect();
    let (mut rows, mut budget) = (Vec::new(), Budget::default());
    // Multiples of high degree are short, and eliminating by them first keeps the others short.
    for multiplier in multipliers.iter().rev() {
        control.check()?;
        for f in generators {
            let entry = |(m, c): (&[u32], &K::Element)| {
                Some((*index.get(&multiplier.checked_mul(m).ok()?)?, c.clone()))
            };
            let row = Vec::from_iter(f.terms().filter_map(entry));
            budget.spend(8 * size_of_val(&*row) + 64)?;
            rows.push(row);
        }
    }
    Ok(System {
        columns: columns.iter().map(|m| ring.monomial(m)).collect::<Result<_, _>>()?,
        rows,
    })
}
