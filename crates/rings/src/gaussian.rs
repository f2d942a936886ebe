//! The Gaussian integers Z\[i\].

use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::long::{div_rem_euclid, product};
use crate::text::SumWriter;
use crate::{
    Adjunction, Bezout, Construction, EuclideanDomain, Integers, PrimeRing, PrincipalIdealRing,
    Ring, euclid,
};

/// The ring Z\[i\], whose parameter is called `i`.
///
/// A canonical generator has positive real and nonnegative imaginary part. A canonical remainder
/// comes from rounding the exact quotient by that generator, halves upwards.
///
/// ```
/// use multirees_rings::{Gaussian, GaussianIntegers, PrincipalIdealRing, Ring};
///
/// let gcd = GaussianIntegers.gcd(&Gaussian::new(5, 0), &Gaussian::new(1, 3));
/// assert_eq!(GaussianIntegers.format(&gcd), "2+i");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GaussianIntegers;

/// An element of [`GaussianIntegers`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: BigInt,
    /// The imaginary part.
    pub im: BigInt,
}

impl Gaussian {
    /// `re + im * i`.
    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    fn norm(&self) -> BigInt {
        product(&self.re, &self.re) + product(&self.im, &self.im)
    }
}

impl fmt::Display for GaussianIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ[i]/(i^2+1)")
    }
}

impl Ring for GaussianIntegers {
    type Element = Gaussian;

    fn integer(&self, n: &BigInt) -> Gaussian {
        Gaussian::new(n.clone(), BigInt::ZERO)
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Gaussian::new(&a.re + &b.re, &a.im + &b.im)
    }

    fn neg(&self, a: &Gaussian) -> Gaussian {
        Gaussian::new(-&a.re, -&a.im)
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        let re = product(&a.re, &b.re) - product(&a.im, &b.im);
        Gaussian::new(re, product(&a.re, &b.im) + product(&a.im, &b.re))
    }

    fn divide(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        let (quotient, remainder) = self.div_rem(a, b);
        (!self.is_zero(b) && self.is_zero(&remainder)).then_some(quotient)
    }

    fn words(&self, a: &Gaussian) -> u64 {
        Integers.words(&a.re) + Integers.words(&a.im)
    }

    fn characteristic(&self) -> BigInt {
        BigInt::ZERO
    }

    fn write(&self, a: &Gaussian, out: &mut String) {
        let mut sum = SumWriter::new(out, false);
        for (part, unit) in
            [(&a.re, ""), (&a.im, "i")].into_iter().filter(|(part, _)| !part.is_zero())
        {
            sum.term(&Integers, part, unit);
        }
        sum.finish();
    }

    fn parameters(&self) -> Vec<(String, Gaussian)> {
        vec![("i".into(), Gaussian::new(0, 1))]
    }

    fn construction(&self) -> Option<Construction> {
        let root = Adjunction::Root { name: "i".into(), modulus: "i^2+1".into() };
        Some(Construction::new(PrimeRing::Integers).adjoin(root))
    }
}

impl PrincipalIdealRing for GaussianIntegers {
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        if self.is_zero(b) {
            return (self.zero(), a.clone());
        }
        let unit = self.normalizing_unit(b);
        let (generator, norm) = (self.mul(&unit, b), b.norm());
        let scaled = self.mul(a, &Gaussian::new(generator.re, -generator.im));
        let round = |part: BigInt| div_rem_euclid(&(part * 2u8 + &norm), &(&norm * 2u8)).0;
        let quotient = self.mul(&Gaussian::new(round(scaled.re), round(scaled.im)), &unit);
        let remainder = self.sub(a, &self.mul(&quotient, b));
        (quotient, remainder)
    }

    fn bezout(&self, a: &Gaussian, b: &Gaussian) -> Bezout<Gaussian> {
        euclid::extended(self, a, b)
    }

    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !self.is_zero(&b) {
            (b, a) = (self.div_rem(&a, &b).1, b);
        }
        self.normalize(&a)
    }

    fn normalizing_unit(&self, a: &Gaussian) -> Gaussian {
        match (a.re.is_positive(), a.im.is_positive(), a.re.is_negative(), a.im.is_negative()) {
            (false, true, ..) => Gaussian::new(0, -1),
            (_, false, true, _) => Gaussian::new(-1, 0),
            (.., false, true) => Gaussian::new(0, 1),
            _ => self.one(),
        }
    }
}

impl EuclideanDomain for GaussianIntegers {
    fn size(&self, a: &Gaussian) -> BigInt {
        a.norm()
    }

    fn residue_count(&self, a: &Gaussian) -> Option<BigInt> {
        (!self.is_zero(a)).then(|| a.norm())
    }

    fn residue_characteristic(&self, a: &Gaussian) -> BigInt {
        Integers.div_rem(&a.norm(), &euclid::gcd(&a.re, &a.im)).0
    }
}
