//! Direct products of rings.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::text::{SumWriter, check_names};
use crate::{Bezout, PrincipalIdealRing, Ring, RingError, euclid};

/// The ring A × B of pairs. Nest it for more factors.
///
/// Text names the idempotent (1, 0), say `e`, and writes (a, b) as `a*e+b*(1-e)`. A parameter of
/// the factors stands for itself in each factor that has it, and for 0 in one that does not.
///
/// ```
/// use multirees_rings::{Integers, PrimeField, Product, Ring};
///
/// let ring = Product::new(Integers, PrimeField::new(5)?, "e")?;
/// assert_eq!(ring.format(&ring.small_integer(7)), "7*e+2*(1-e)");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Product<A, B> {
    first: A,
    second: B,
    idempotent: Arc<str>,
}

type Pair<A, B> = (<A as Ring>::Element, <B as Ring>::Element);

/// Applies a method in each factor.
macro_rules! each {
    ($ring:ident.$method:ident($($pair:ident),*)) => {
        ($ring.first.$method($(&$pair.0),*), $ring.second.$method($(&$pair.1),*))
    };
}

impl<A: Ring, B: Ring> Product<A, B> {
    /// `first` × `second`, with a name for (1, 0).
    ///
    /// # Errors
    /// If the name is malformed or is a parameter of a factor.
    pub fn new(first: A, second: B, idempotent: &str) -> Result<Self, RingError> {
        check_names(&first, &[idempotent.to_owned()])?;
        check_names(&second, &[idempotent.to_owned()])?;
        Ok(Self { first, second, idempotent: idempotent.into() })
    }

    /// The name of (1, 0).
    pub fn idempotent_name(&self) -> &str {
        &self.idempotent
    }

    /// The two factors.
    pub fn factors(&self) -> (&A, &B) {
        (&self.first, &self.second)
    }
}

/// Rewrites every divisor d in `text` as one that is d in its own factor and 1 in the other, so
/// that it is a unit of the product.
fn with_unit_divisors(text: &str, own: &str, other: &str) -> String {
    let Some((before, after)) = text.split_once('/') else { return text.to_owned() };
    let mut depth = 0;
    let end = after.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || depth == 0 && "+-*/".contains(c)
    });
    let (divisor, rest) = after.split_at(end.unwrap_or(after.len()));
    let [divisor, rest] = [divisor, rest].map(|part| with_unit_divisors(part, own, other));
    format!("{before}/({divisor}*{own}+{other}){rest}")
}

impl<A: Ring, B: Ring> fmt::Display for Product<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({} x {})", self.first, self.second)
    }
}

impl<A: Ring, B: Ring> Ring for Product<A, B> {
    type Element = (A::Element, B::Element);

    fn integer(&self, n: &BigInt) -> Pair<A, B> {
        (self.first.integer(n), self.second.integer(n))
    }

    fn add(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> Pair<A, B> {
        each!(self.add(a, b))
    }

    fn neg(&self, a: &Pair<A, B>) -> Pair<A, B> {
        each!(self.neg(a))
    }

    fn mul(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> Pair<A, B> {
        each!(self.mul(a, b))
    }

    fn divide(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> Option<Pair<A, B>> {
        fn part<R: Ring>(ring: &R, a: &R::Element, b: &R::Element) -> Option<R::Element> {
            if ring.is_zero(a) { Some(ring.zero()) } else { ring.divide(a, b) }
        }
        part(&self.first, &a.0, &b.0)
            .zip(part(&self.second, &a.1, &b.1))
            .filter(|_| !self.is_zero(b))
    }

    fn words(&self, a: &Pair<A, B>) -> u64 {
        self.first.words(&a.0) + self.second.words(&a.1)
    }

    fn characteristic(&self) -> BigInt {
        euclid::lcm(&self.first.characteristic(), &self.second.characteristic())
    }

    fn cardinality(&self) -> Option<BigInt> {
        Some(self.first.cardinality()? * self.second.cardinality()?)
    }

    fn write(&self, a: &Pair<A, B>, out: &mut String) {
        let (first, second) = each!(self.format(a));
        if first == second {
            return out.push_str(&first);
        }
        let (e, complement) = (&*self.idempotent, &*format!("(1-{})", self.idempotent));
        let mut sum = SumWriter::new(out, false);
        for (text, own, other) in [(first, e, complement), (second, complement, e)] {
            if text != "0" {
                sum.text_term(&with_unit_divisors(&text, own, other), own);
            }
        }
        sum.finish();
    }

    fn parameters(&self) -> Vec<(String, Pair<A, B>)> {
        let first = self.first.parameters().into_iter();
        let mut all: Vec<_> = first.map(|(name, a)| (name, (a, self.second.zero()))).collect();
        for (name, b) in self.second.parameters() {
            match all.iter_mut().find(|(known, _)| *known == name) {
                Some((_, pair)) => pair.1 = b,
                None => all.push((name, (self.first.zero(), b))),
            }
        }
        all.push((self.idempotent.to_string(), (self.first.one(), self.second.zero())));
        all
    }
}

impl<A: PrincipalIdealRing, B: PrincipalIdealRing> PrincipalIdealRing for Product<A, B> {
    fn div_rem(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> (Pair<A, B>, Pair<A, B>) {
        let (first, second) = each!(self.div_rem(a, b));
        ((first.0, second.0), (first.1, second.1))
    }

    fn bezout(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> Bezout<Pair<A, B>> {
        let (first, second) = each!(self.bezout(a, b));
        Bezout { gcd: (first.gcd, second.gcd), s: (first.s, second.s), t: (first.t, second.t) }
    }

    fn normalizing_unit(&self, a: &Pair<A, B>) -> Pair<A, B> {
        each!(self.normalizing_unit(a))
    }

    fn annihilator(&self, a: &Pair<A, B>) -> Pair<A, B> {
        each!(self.annihilator(a))
    }

    fn gcd(&self, a: &Pair<A, B>, b: &Pair<A, B>) -> Pair<A, B> {
        each!(self.gcd(a, b))
    }
}
