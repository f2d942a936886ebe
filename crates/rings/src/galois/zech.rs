//! Arithmetic on logarithms to a generator g of the units. A product is a sum, and a sum takes one
//! look into Zech's table: gⁱ + gʲ = gⁱ (1 + gʲ⁻ⁱ).
//!
//! The code of gⁱ is i + 1, which leaves 0 for zero.

use super::digits::{Digits, prime_factors};

#[derive(Debug)]
pub(super) struct Zech {
    units: u32,
    /// The code of 1 + gⁱ.
    successors: Vec<u32>,
    /// The packed digits of each code.
    elements: Vec<u32>,
    /// The code of each element, by its [number](Digits::number).
    codes: Vec<u32>,
}

impl Zech {
    pub(super) fn new(ring: &Digits) -> Self {
        let (order, primes) = (ring.order(), prime_factors(ring.order() - 1));
        let mut candidates = (1..order).map(|number| ring.numbered(number));
        let g = candidates.find(|&g| ring.is_primitive(g, &primes)).expect("the ring is a field");
        let (mut elements, mut codes) = (vec![0], vec![0; order as usize]);
        let mut power = 1;
        for code in 1..order as u32 {
            debug_assert!(power >> 32 == 0);
            codes[ring.number(power)] = code;
            elements.push(power as u32);
            power = ring.mul(power, g);
        }
        let mut successors = vec![0; order as usize - 1];
        for line in codes.chunks(ring.p as usize) {
            for (constant, &code) in line.iter().enumerate().filter(|(_, code)| **code != 0) {
                successors[code as usize - 1] = *line.get(constant + 1).unwrap_or(&line[0]);
            }
        }
        Self { units: order as u32 - 1, successors, elements, codes }
    }

    pub(super) fn code(&self, number: usize) -> u32 {
        self.codes[number]
    }

    pub(super) fn digits(&self, code: u32) -> u64 {
        self.elements[code as usize].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 {
            return 0;
        }
        let logarithm = a + b - 2;
        1 + logarithm.min(logarithm.wrapping_sub(self.units))
    }

    #[inline]
    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.mul(low, self.successors[(high - low) as usize]) }
    }

    pub(super) fn inverse(&self, a: u32) -> u32 {
        1 + (self.units + 1 - a) % self.units
    }
}
