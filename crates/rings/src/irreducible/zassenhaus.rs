//! Zassenhaus's search for a factor over Z: factor modulo a prime, lift each factor by Hensel's
//! lemma beyond Mignotte's bound, and try the products of subsets.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{finite, separable_image};
use crate::{
    Integers, PrimeField, PrincipalIdealRing, Random, Residue, Ring, Univariate, UnivariateRing,
};

/// The search is exponential in the number of modular factors.
const MOST_FACTORS: usize = 22;

/// Whether a separable integer polynomial of positive degree is irreducible over Q.
pub(crate) fn zassenhaus(coefficients: Vec<BigInt>) -> Option<bool> {
    let integers = UnivariateRing::anonymous(Integers);
    let f = monic_form(&integers, &integers.with_coefficients(coefficients))?;
    let mut random = Random::new(0);
    let (ring, image, factors) = (0..8)
        .filter_map(|_| {
            let (ring, image) = separable_image(&f, &Integers.specialization(&mut random)?)?;
            let factors = finite::factors(&ring, &image, usize::MAX, &mut random);
            Some((ring, image, factors))
        })
        .min_by_key(|(_, _, factors)| factors.len())
        .filter(|(_, _, factors)| factors.len() <= MOST_FACTORS)?;
    let height = f.coefficients().iter().map(BigInt::bits).max()?;
    let steps = (height + 2 * f.coefficients().len() as u64) / 30 + 1;
    let lift = |g| hensel_lift(&f, &ring, &ring.div_rem(&image, g).0, g, steps);
    // One of any two complementary factors avoids the first modular factor.
    let lifted: Option<Vec<_>> = factors[1..].iter().map(lift).collect();
    let modulus = ring.base().characteristic().pow(u32::try_from(steps + 1).ok()?);
    Some(!Search { integers, f, modulus }.finds_factor(&lifted?, &mut Vec::new(), &BigInt::one()))
}

/// cⁿ⁻¹ f(t/c) for the leading coefficient c, which factors exactly as f does.
fn monic_form(
    ring: &UnivariateRing<Integers>,
    f: &Univariate<BigInt>,
) -> Option<Univariate<BigInt>> {
    let (leading, tail) = f.coefficients().split_last()?;
    let scaled = tail.iter().zip((0..tail.len() as u32).rev()).map(|(c, k)| c * leading.pow(k));
    Some(ring.with_coefficients(scaled.chain([BigInt::one()])))
}

/// The monic divisor of `f` modulo p^(steps + 1) that reduces to `factor`.
fn hensel_lift(
    f: &Univariate<BigInt>,
    ring: &UnivariateRing<PrimeField>,
    cofactor: &Univariate<Residue>,
    factor: &Univariate<Residue>,
    steps: u64,
) -> Option<Univariate<BigInt>> {
    let integers = UnivariateRing::anonymous(Integers);
    let to_integers = |g: &Univariate<Residue>| {
        integers.with_coefficients(g.coefficients().iter().map(|c| c.value().into()))
    };
    let inverse = ring.bezout(cofactor, factor).s;
    let (mut lifted, mut power) = (to_integers(factor), BigInt::one());
    for _ in 0..steps {
        power *= ring.base().modulus();
        let (_, remainder) = integers.long_division(f, &lifted)?;
        let error = remainder.coefficients().iter().map(|c| ring.base().integer(&(c / &power)));
        let (_, step) = ring.div_rem(&ring.mul(&ring.with_coefficients(error), &inverse), factor);
        lifted = integers.add(&lifted, &integers.scale(&to_integers(&step), &power));
    }
    Some(lifted)
}

struct Search {
    integers: UnivariateRing<Integers>,
    f: Univariate<BigInt>,
    modulus: BigInt,
}

impl Search {
    fn balanced(&self, n: &BigInt) -> BigInt {
        let half = &self.modulus >> 1;
        Integers.div_rem(&(n + &half), &self.modulus).1 - half
    }

    /// Whether `chosen` and some of `rest` multiply to a divisor. `constant` is the constant
    /// term of the product of `chosen`, which rules out most subsets cheaply.
    fn finds_factor<'a>(
        &self,
        rest: &'a [Univariate<BigInt>],
        chosen: &mut Vec<&'a Univariate<BigInt>>,
        constant: &BigInt,
    ) -> bool {
        let ring = &self.integers;
        rest.iter().enumerate().any(|(i, factor)| {
            chosen.push(factor);
            let constant = self.balanced(&(constant * &factor.coefficients()[0]));
            let plausible = Integers.div_rem(&self.f.coefficients()[0], &constant).1.is_zero();
            let divides = plausible && {
                let product = chosen.iter().fold(ring.one(), |product, g| ring.mul(&product, g));
                let balanced = product.coefficients().iter().map(|c| self.balanced(c));
                ring.divide(&self.f, &ring.with_coefficients(balanced)).is_some()
            };
            let found = divides || self.finds_factor(&rest[i + 1..], chosen, &constant);
            chosen.pop();
            found
        })
    }
}
