//! The numerator N of the Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.
//!
//! For a power p of a variable, N(I) = N(I + p) + t^deg(p) N(I : p). The pivot is the most
//! frequent variable to its median exponent, which halves the generators. Generators that share
//! no variable give a product, and subproblems that recur are remembered.
//!
//! A degree in Zᵏ is packed into one integer, so the recursion sees only one variable t.

use std::collections::BTreeMap;
use std::rc::Rc;

use hashbrown::HashMap;
use multirees_macros::interruptible;
use multirees_rings::{BigInt, Control, HybridInt, checkpoint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::error::check_length;
use crate::monomial_ideal::minimalize;
use crate::{Grading, Monomial, MonomialIdeal, PolyError};

/// `(packed degree, coefficient)` by increasing degree, without zeros.
type Terms = Vec<(HybridInt, HybridInt)>;

/// The memory for remembered subproblems, in words.
const MOST_REMEMBERED: usize = 1 << 22;
const MOST_TERMS: usize = 1 << 25;

impl MonomialIdeal {
    /// The K-polynomial N as a table from degrees to nonzero coefficients. The Hilbert series of
    /// the quotient ring is N divided by the product of all `1 - t^deg(x)`.
    ///
    /// # Errors
    /// If the grading has another number of variables, a degree overflows, or N is too large.
    pub fn k_polynomial(&self, grading: &Grading) -> Result<BTreeMap<Vec<i64>, BigInt>, PolyError> {
        self.k_polynomial_with(grading, &Control::new())
    }

    /// [`k_polynomial`](Self::k_polynomial) under a control.
    ///
    /// # Errors
    /// As `k_polynomial`, or if it is interrupted.
    #[interruptible]
    pub fn k_polynomial_with(
        &self,
        grading: &Grading,
        control: &Control,
    ) -> Result<BTreeMap<Vec<i64>, BigInt>, PolyError> {
        check_length("degree vectors", self.variable_count(), grading.variable_count())?;
        let lcm =
            self.generators().iter().fold(Monomial::one(self.variable_count()), |l, m| l.lcm(m));
        let bound = |j: usize| -> BigInt {
            grading.degrees().iter().zip(&*lcm).map(|(d, &e)| BigInt::from(d[j]).abs() * e).sum()
        };
        let bounds: Vec<_> = (0..grading.rank()).map(bound).collect();
        let pack = |degree: &Vec<i64>| {
            let digits = degree.iter().zip(&bounds).rev();
            digits.fold(BigInt::ZERO, |packed, (d, bound)| packed * (bound * 2 + 1) + d).into()
        };
        let unpack = |packed: HybridInt| {
            let mut rest = BigInt::from(packed);
            let digit = |bound: &BigInt| {
                let (higher, digit) = (&rest + bound).div_mod_floor(&(bound * 2 + 1));
                rest = higher;
                (digit - bound).to_i64().ok_or(PolyError::DegreeOverflow)
            };
            bounds.iter().map(digit).collect::<Result<Vec<_>, _>>()
        };
        let degrees = grading.degrees().iter().map(pack).collect();
        let mut recursion = Recursion { degrees, control, known: HashMap::new(), remembered: 0 };
        let terms = recursion.numerator(self.generators().to_vec())?;
        terms.into_iter().map(|(degree, c)| Ok((unpack(degree)?, c.into()))).collect()
    }
}

/// `a + factor * t^shift * b`.
fn add_multiple(a: Terms, factor: &HybridInt, shift: &HybridInt, b: &Terms) -> Terms {
    checkpoint(a.len() + b.len());
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut a = a.into_iter().peekable();
    for (degree, c) in b {
        let (degree, mut c) = (degree + shift, c * factor);
        sum.extend(std::iter::from_fn(|| a.next_if(|(lower, _)| *lower < degree)));
        if let Some((_, other)) = a.next_if(|(same, _)| *same == degree) {
            c += &other;
        }
        sum.extend((!c.is_zero()).then_some((degree, c)));
    }
    sum.extend(a);
    sum
}

/// Halves the first factor, so that the partial sums merge like a merge sort.
fn product(a: &[(HybridInt, HybridInt)], b: &Terms) -> Result<Terms, PolyError> {
    let terms = match a {
        [] => Vec::new(),
        [(shift, factor)] => add_multiple(Vec::new(), factor, shift, b),
        _ => {
            let (low, high) = a.split_at(a.len() / 2);
            add_multiple(product(low, b)?, &HybridInt::ONE, &HybridInt::ZERO, &product(high, b)?)
        }
    };
    if terms.len() > MOST_TERMS {
        Err(PolyError::TooLarge("the Hilbert numerator"))
    } else {
        Ok(terms)
    }
}

/// Groups generators that are linked through shared variables.
fn components(generators: Vec<Monomial>, variables: usize) -> Vec<Vec<Monomial>> {
    fn root(parents: &mut [usize], mut i: usize) -> usize {
        while parents[i] != i {
            parents[i] = parents[parents[i]];
            i = parents[i];
        }
        i
    }
    // The extra node stands for the monomial 1.
    let mut parents: Vec<_> = (0..=variables).collect();
    let first = |m: &Monomial| m.support().next().unwrap_or(variables);
    for generator in &generators {
        let target = root(&mut parents, first(generator));
        for i in generator.support() {
            let other = root(&mut parents, i);
            parents[other] = target;
        }
    }
    let mut groups = vec![Vec::new(); variables + 1];
    for generator in generators {
        groups[root(&mut parents, first(&generator))].push(generator);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

struct Recursion<'a> {
    degrees: Vec<HybridInt>,
    control: &'a Control,
    known: HashMap<Vec<Monomial>, Rc<Terms>>,
    remembered: usize,
}

impl Recursion<'_> {
    fn degree(&self, monomial: &Monomial) -> HybridInt {
        let parts = monomial.support().map(|i| &self.degrees[i] * &i64::from(monomial[i]).into());
        parts.fold(HybridInt::ZERO, |sum, part| &sum + &part)
    }

    /// The numerator for minimal generators.
    fn numerator(&mut self, generators: Vec<Monomial>) -> Result<Terms, PolyError> {
        let mut result = vec![(HybridInt::ZERO, HybridInt::ONE)];
        for component in components(generators, self.degrees.len()) {
            result = match &component[..] {
                [only] => {
                    let shifted = product(&[(self.degree(only), (-1).into())], &result)?;
                    add_multiple(result, &HybridInt::ONE, &HybridInt::ZERO, &shifted)
                }
                _ => product(&result, &*self.connected(component)?)?,
            };
        }
        Ok(result)
    }

    fn connected(&mut self, mut generators: Vec<Monomial>) -> Result<Rc<Terms>, PolyError> {
        generators.sort_unstable();
        if let Some(terms) = self.known.get(&generators) {
            return Ok(terms.clone());
        }
        self.control.check()?;
        let n = self.degrees.len();
        let (variable, exponent) = choose_pivot(&generators, n);
        let pivot = Monomial::power(n, variable, exponent);
        let shift = self.degree(&pivot);
        // A generator that keeps the variable after the division stays minimal.
        let (mut colon, freed): (Vec<_>, _) =
            generators.iter().map(|g| g.colon(&pivot)).partition(|g| g[variable] > 0);
        colon.extend(minimalize(freed));
        let lower = generators.iter().filter(|g| g[variable] < exponent).cloned();
        let sum = self.numerator(lower.chain([pivot]).collect())?;
        let terms = Rc::new(add_multiple(sum, &HybridInt::ONE, &shift, &self.numerator(colon)?));
        self.remembered += generators.len() * (n / 2 + 5) + 4 * terms.len();
        if self.remembered > MOST_REMEMBERED {
            (self.known, self.remembered) = (HashMap::new(), 0);
        }
        self.known.insert(generators, terms.clone());
        Ok(terms)
    }
}

/// For two or more linked generators, a power of a variable outside the ideal that divides one.
fn choose_pivot(generators: &[Monomial], variables: usize) -> (usize, u32) {
    let mut counts = vec![0usize; variables];
    generators.iter().flat_map(Monomial::support).for_each(|i| counts[i] += 1);
    // Scattered but fixed priorities cut a chain of generators near its middle, and at the same
    // places in every branch, so that the pieces recur.
    let priority = |i: usize| (counts[i], (i as u32).wrapping_mul(0x9e37_79b9));
    let variable = (0..variables).max_by_key(|&i| priority(i)).unwrap_or(0);
    let mixed = generators.iter().filter(|g| g[variable] > 0 && g.degree() > g[variable].into());
    let mut exponents: Vec<_> = mixed.map(|g| g[variable]).collect();
    let middle = exponents.len() / 2;
    (variable, *exponents.select_nth_unstable(middle).1)
}
