//! The monomials that matter in one degree, whatever the coefficients.
//!
//! A functional of the next degree has its derivatives among the known ones, so it is fixed by its
//! values on the products xₖ b of a variable and a known standard monomial. If such a product has a
//! divisor m that is not standard, its value follows from the normal form of m. Only the other
//! products, the candidates, are unknowns. And the ways to reach one monomial need be compared only
//! where the leading monomials have a minimal syzygy.

use hashbrown::HashMap;
use multirees_poly::Monomial;
use multirees_rings::{Control, checkpoint};

use crate::tuning::PARALLEL_PRODUCTS;
use crate::{DualError, Result};

const MOST_EXPONENTS: usize = 200_000_000;
const ENTRIES_BETWEEN_CHECKS: usize = 4096;

/// A variable, and the entry of the layer below that it multiplies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Multiple {
    pub(crate) variable: usize,
    pub(crate) entry: usize,
}

#[derive(Debug)]
pub(crate) struct Layer {
    /// The entries, in decreasing order.
    pub(crate) monomials: Vec<Monomial>,
    index: HashMap<Monomial, u32>,
    /// For each entry that is not a candidate, a divisor that is not standard.
    pub(crate) origins: Vec<Option<Multiple>>,
    /// For each entry, the variables whose removal leaves a monomial that is not standard.
    reducible: Vec<u128>,
    pub(crate) candidates: Vec<usize>,
    /// For each variable, its products with the standard monomials of the layer below.
    pub(crate) products: Vec<Vec<u32>>,
    /// Pairs that are the same monomial, and on which a functional must agree.
    pub(crate) syzygies: Vec<[Multiple; 2]>,
    pub(crate) standard: Vec<usize>,
    is_standard: Vec<bool>,
}

/// Variables beyond the mask only lose the criteria that save work.
fn bit(variable: usize) -> u128 {
    1u128.checked_shl(variable as u32).unwrap_or(0)
}

fn check_now_and_then(count: usize, control: &Control) -> Result<()> {
    if count.is_multiple_of(ENTRIES_BETWEEN_CHECKS) {
        control.check()?;
    }
    Ok(())
}

pub(crate) fn times(monomial: &[u32], variable: usize) -> Monomial {
    checkpoint(monomial.len());
    let mut product = Monomial::from(monomial);
    product[variable] += 1;
    product
}

pub(crate) fn over(monomial: &[u32], variable: usize) -> Monomial {
    let mut quotient = Monomial::from(monomial);
    quotient[variable] -= 1;
    quotient
}

impl Layer {
    /// The layer above `lower`, which has for each variable the layer of the degree less by that
    /// variable's. An `extra` monomial must be an entry below once its last variable is removed.
    pub(crate) fn new(
        lower: &[Option<&Self>],
        extra: impl IntoIterator<Item = Monomial>,
        control: &Control,
    ) -> Result<Self> {
        let n = lower.len();
        let products: usize = lower.iter().flatten().map(|layer| layer.standard.len()).sum();
        if products * n > MOST_EXPONENTS {
            return Err(DualError::too_large("the dual space"));
        }
        let extra = Vec::from_iter(extra);
        let (layer, syzygies) = control
            .parallel_if(products >= PARALLEL_PRODUCTS)
            .join(|| Self::without_syzygies(lower, extra, control), || syzygies(lower, control));
        Ok(Self { syzygies: syzygies?, ..layer? })
    }

    fn without_syzygies(
        lower: &[Option<&Self>],
        extra: Vec<Monomial>,
        control: &Control,
    ) -> Result<Self> {
        let n = lower.len();
        // Entries are numbered as they are met, and renumbered once they are sorted.
        let (mut index, mut divisors) = (HashMap::<Monomial, u32>::new(), Vec::new());
        let mut number = |monomial: Monomial, variable: Option<usize>| {
            let next = index.len() as u32;
            let number = *index.entry(monomial).or_insert(next);
            divisors.resize(index.len(), 0);
            divisors[number as usize] |= variable.map_or(0, bit);
            number
        };
        let mut products = vec![Vec::new(); n];
        for (k, layer) in lower.iter().enumerate() {
            for b in layer.iter().flat_map(|layer| layer.standard_monomials()) {
                products[k].push(number(times(b, k), Some(k)));
                check_now_and_then(products[k].len(), control)?;
            }
        }
        extra.into_iter().for_each(|monomial| _ = number(monomial, None));

        let mut sorted = Vec::from_iter(index.iter().map(|(m, &i)| (m.degree(), m, i)));
        // Decreasing grevlex, with each degree computed once.
        sorted.sort_unstable_by(|(d, a, _), (e, b, _)| {
            e.cmp(d).then_with(|| a.iter().rev().cmp(b.iter().rev()))
        });
        let sorted = Vec::from_iter(sorted.into_iter().map(|(_, m, i)| (m.clone(), i)));
        let mut position = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|((_, number), i)| position[*number as usize] = i);
        index
            .values_mut()
            .chain(products.iter_mut().flatten())
            .for_each(|i| *i = position[*i as usize]);

        let (mut origins, mut reducible) = (Vec::new(), Vec::new());
        for (monomial, number) in &sorted {
            let mask =
                monomial.support().fold(0, |mask, k| mask | bit(k)) & !divisors[*number as usize];
            let suspects =
                (0..n).rev().filter(|&k| monomial[k] > 0 && (mask & bit(k) != 0 || bit(k) == 0));
            origins.push(suspects.into_iter().find_map(|k| {
                Some(Multiple { variable: k, entry: lower[k]?.border_entry(&over(monomial, k))? })
            }));
            reducible.push(mask);
            check_now_and_then(reducible.len(), control)?;
        }
        Ok(Self {
            candidates: (0..sorted.len()).filter(|&i| origins[i].is_none()).collect(),
            is_standard: vec![false; sorted.len()],
            monomials: sorted.into_iter().map(|(monomial, _)| monomial).collect(),
            syzygies: Vec::new(),
            standard: Vec::new(),
            index,
            origins,
            reducible,
            products,
        })
    }

    /// Records which candidates, by their positions among them, are standard.
    pub(crate) fn settle(&mut self, standard: impl IntoIterator<Item = usize>) {
        self.standard = standard.into_iter().map(|i| self.candidates[i]).collect();
        self.standard.iter().for_each(|&entry| self.is_standard[entry] = true);
    }

    pub(crate) fn entry(&self, monomial: &[u32]) -> Option<usize> {
        self.index.get(monomial).map(|&entry| entry as usize)
    }

    fn border_entry(&self, monomial: &[u32]) -> Option<usize> {
        self.entry(monomial).filter(|&entry| !self.is_standard[entry])
    }

    pub(crate) fn is_standard(&self, monomial: &[u32]) -> bool {
        self.entry(monomial).is_some_and(|entry| self.is_standard[entry])
    }

    pub(crate) fn standard_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.standard.iter().map(|&entry| &self.monomials[entry])
    }

    /// The minimal generators of the leading monomials.
    pub(crate) fn corners(&self) -> impl Iterator<Item = usize> {
        self.candidates.iter().copied().filter(|&entry| !self.is_standard[entry])
    }

    /// The entries that are not candidates, each after those that its value depends on.
    pub(crate) fn derived(&self) -> impl Iterator<Item = (usize, Multiple)> {
        self.origins
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(entry, origin)| Some((entry, (*origin)?)))
    }

    /// The [derived](Self::derived) entries in stages, whose values depend on earlier stages only.
    pub(crate) fn stages(&self) -> Vec<Vec<(usize, Multiple)>> {
        let (mut stages, mut depths) = (Vec::<Vec<_>>::new(), vec![0; self.monomials.len()]);
        // For each variable, its products that are still to come, and the depth of the others.
        let mut seen = Vec::from_iter(self.products.iter().map(|products| (&products[..], 0)));
        for (entry, origin) in self.derived() {
            let (rest, depth) = &mut seen[origin.variable];
            while let [earlier @ .., last] = *rest
                && *last as usize > entry
            {
                (*rest, *depth) = (earlier, depths[*last as usize].max(*depth));
            }
            depths[entry] = *depth + 1;
            stages.resize(stages.len().max(depths[entry]), Vec::new());
            stages[*depth].push((entry, origin));
        }
        stages
    }
}

/// The ways xₖ and xₗ to reach a monomial L agree by induction if L / (xₖ xₗ) is not standard.
/// So one condition is needed for each pair that such steps do not connect.
fn syzygies(lower: &[Option<&Layer>], control: &Control) -> Result<Vec<[Multiple; 2]>> {
    let (mut found, mut components) = (Vec::new(), HashMap::<Monomial, Vec<u128>>::new());
    for (k, layer) in lower.iter().enumerate().filter_map(|(k, layer)| Some((k, (*layer)?))) {
        let border =
            layer.monomials.iter().enumerate().filter(|(entry, _)| !layer.is_standard[*entry]);
        for (count, (entry, monomial)) in (1..).zip(border) {
            check_now_and_then(count, control)?;
            for l in monomial.support().filter(|&l| l > k && layer.reducible[entry] & bit(l) == 0) {
                let Some(other) = lower[l] else { continue };
                let mut swapped = times(monomial, k);
                swapped[l] -= 1;
                let Some(partner) = other.border_entry(&swapped) else { continue };
                let mut ends = [layer.reducible[entry] | bit(k), other.reducible[partner] | bit(l)];
                if ends[0] & ends[1] != 0 {
                    continue;
                }
                let known = components.entry(times(monomial, k)).or_default();
                for end in &mut ends {
                    *end = known
                        .iter()
                        .fold(*end, |end, part| if end & part != 0 { end | part } else { end });
                }
                if ends[0] & ends[1] == 0 {
                    found.push([
                        Multiple { variable: k, entry },
                        Multiple { variable: l, entry: partner },
                    ]);
                }
                known.retain(|part| part & (ends[0] | ends[1]) == 0);
                known.push(ends[0] | ends[1]);
            }
        }
    }
    Ok(found)
}
