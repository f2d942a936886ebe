//! Arithmetic modulo one prime, or eight at once.

use multirees_kernels::{LANES, Moduli, Sums, Words};
use multirees_rings::{PrimeField, Ring};

use super::arithmetic::Arithmetic;
use crate::error::EngineError;

fn inverse(field: &PrimeField, value: u64) -> Result<u64, EngineError> {
    field
        .inverse(&field.residue(value))
        .map(|inverse| inverse.value())
        .ok_or(EngineError::NotInvertible)
}

/// A prime below 2³¹. A sum stays below p·2³².
pub(crate) struct SmallPrime {
    pub(super) field: PrimeField,
    pub(super) moduli: Moduli,
}

impl SmallPrime {
    pub(crate) fn new(field: PrimeField) -> Option<Self> {
        (field.modulus() >> 31 == 0)
            .then(|| Self { field, moduli: Moduli::new([field.modulus() as u32; LANES]) })
    }
}

impl Arithmetic for SmallPrime {
    type Coefficient = u32;
    type Sum = u64;

    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn load(&self, coefficient: &u32) -> u64 {
        (*coefficient).into()
    }

    #[inline]
    fn take(&self, sum: &mut u64) -> Option<u32> {
        Some(self.field.residue(std::mem::take(sum)).value() as u32).filter(|&value| value != 0)
    }

    #[inline]
    fn cancel(&self, entry: u32, _: &u32) -> (Option<u32>, u32) {
        (None, self.field.modulus() as u32 - entry)
    }

    #[inline]
    fn add_rows(&self, sums: &mut [u64], columns: &[u32], rows: &[(u32, &[u32])]) {
        let bound = self.field.modulus() << 32;
        for &(factor, row) in rows {
            for (&column, &coefficient) in columns.iter().zip(row) {
                let sum = sums[column as usize] + u64::from(factor) * u64::from(coefficient);
                sums[column as usize] = sum.min(sum.wrapping_sub(bound));
            }
        }
    }

    fn normalize(&self, row: &mut [u32]) -> Result<(), EngineError> {
        if row[0] != 1 {
            let factor = inverse(&self.field, row[0].into())?;
            row.iter_mut()
                .for_each(|c| *c = (u64::from(*c) * factor % self.field.modulus()) as u32);
        }
        Ok(())
    }
}

/// A prime below 2⁶³, with Shoup's multiplication by a fixed factor.
pub(crate) struct LargePrime(pub(crate) PrimeField);

impl LargePrime {
    #[inline]
    fn multiplier(&self, factor: u64) -> impl Fn(u64) -> u64 {
        let p = self.0.modulus();
        let quotient = (u128::from(factor) << 64) / u128::from(p);
        move |x| {
            let estimate = ((u128::from(x) * u128::from(quotient as u64)) >> 64) as u64;
            let product = x.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(p));
            product.min(product.wrapping_sub(p))
        }
    }
}

impl Arithmetic for LargePrime {
    type Coefficient = u64;
    type Sum = u64;

    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn load(&self, coefficient: &u64) -> u64 {
        *coefficient
    }

    #[inline]
    fn take(&self, sum: &mut u64) -> Option<u64> {
        Some(std::mem::take(sum)).filter(|&value| value != 0)
    }

    #[inline]
    fn cancel(&self, entry: u64, _: &u64) -> (Option<u64>, u64) {
        (None, self.0.modulus() - entry)
    }

    fn add_rows(&self, sums: &mut [u64], columns: &[u32], rows: &[(u64, &[u64])]) {
        for &(factor, row) in rows {
            let times = self.multiplier(factor);
            for (&column, &coefficient) in columns.iter().zip(row) {
                let sum = sums[column as usize] + times(coefficient);
                sums[column as usize] = sum.min(sum.wrapping_sub(self.0.modulus()));
            }
        }
    }

    fn normalize(&self, row: &mut [u64]) -> Result<(), EngineError> {
        let times = self.multiplier(inverse(&self.0, row[0])?);
        row.iter_mut().for_each(|c| *c = times(*c));
        Ok(())
    }
}

/// Eight primes below 2³¹, one in each lane. A coefficient is zero if it is so in every lane.
pub(crate) struct EightPrimes {
    fields: [PrimeField; LANES],
    moduli: Moduli,
}

impl EightPrimes {
    pub(crate) fn new(fields: [PrimeField; LANES]) -> Self {
        Self { fields, moduli: Moduli::new(fields.map(|field| field.modulus() as u32)) }
    }
}

impl Arithmetic for EightPrimes {
    type Coefficient = Words;
    type Sum = Sums;

    fn zero(&self) -> Sums {
        Sums::default()
    }

    #[inline]
    fn load(&self, coefficient: &Words) -> Sums {
        Sums::from_words(coefficient)
    }

    #[inline]
    fn take(&self, sum: &mut Sums) -> Option<Words> {
        self.moduli.take(sum)
    }

    #[inline]
    fn cancel(&self, entry: Words, _: &Words) -> (Option<Words>, Words) {
        (None, self.moduli.negate(&entry))
    }

    #[inline]
    fn add_rows(&self, sums: &mut [Sums], columns: &[u32], rows: &[(Words, &[Words])]) {
        self.moduli.scatter_lanes(sums, columns, rows);
    }

    fn normalize(&self, row: &mut [Words]) -> Result<(), EngineError> {
        if row[0] == [1; LANES] {
            return Ok(());
        }
        let mut factor = row[0];
        for (lane, field) in factor.iter_mut().zip(&self.fields) {
            *lane = inverse(field, (*lane).into())? as u32;
        }
        let mut sums = vec![Sums::default(); row.len()];
        self.moduli.accumulate(&mut sums, &[(factor, row)]);
        self.moduli.reduce_all(&sums, row);
        Ok(())
    }
}
