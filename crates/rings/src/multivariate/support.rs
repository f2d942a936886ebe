//! Lists of monomials with packed exponents.
//!
//! The first variable has the highest bits of the first word, so words compare as monomials do in
//! the lexicographic order. The top bit of every exponent is clear, so that a sum of two cannot
//! carry into its neighbour. A list has the narrowest layout that holds it, which makes it
//! canonical: variables after the last one that occurs take no room, and a constant takes none.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::checkpoint;

/// One number for each variable.
pub(super) type Exponents = SmallVec<[u64; 16]>;
type Words = SmallVec<[u64; 2]>;

/// The largest exponent.
pub(super) const LARGEST_EXPONENT: u64 = u64::MAX >> 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Layout {
    /// The bits of an exponent: 8, 16, 32 or 64.
    bits: u32,
    /// The words of a monomial.
    words: u32,
}

impl Layout {
    pub(super) const CONSTANT: Self = Self { bits: 8, words: 0 };

    fn new(largest: u64, variables: usize) -> Self {
        assert!(largest <= LARGEST_EXPONENT, "an exponent of a parameter has reached 2^63");
        let bits = (65 - largest.leading_zeros()).next_power_of_two().max(8);
        Self { bits, words: (variables * bits as usize).div_ceil(64) as u32 }
    }

    pub(super) fn for_degrees(degrees: &[u64]) -> Self {
        let variables = degrees.iter().rposition(|&d| d != 0).map_or(0, |last| last + 1);
        Self::new(degrees.iter().fold(0, |all, d| all | d), variables)
    }

    /// A layout that holds what either does.
    pub(super) fn join(self, other: Self) -> Self {
        let bits = self.bits.max(other.bits);
        let variables = self.variables().max(other.variables());
        Self { bits, words: (variables * bits as usize / 64) as u32 }
    }

    #[inline]
    fn variables(self) -> usize {
        (self.words as usize * 64) >> self.bits.trailing_zeros()
    }

    #[inline]
    fn mask(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The word and the shift of a variable.
    #[inline]
    fn position(self, variable: usize) -> (usize, u32) {
        let offset = variable * self.bits as usize;
        (offset / 64, 64 - self.bits - (offset % 64) as u32)
    }

    #[inline]
    fn get(self, monomial: &[u64], variable: usize) -> u64 {
        let (word, shift) = self.position(variable);
        monomial.get(word).map_or(0, |word| word >> shift & self.mask())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Support {
    layout: Layout,
    len: usize,
    words: Words,
}

impl Support {
    #[inline]
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, len: 0, words: Words::new() }
    }

    #[inline]
    pub(super) fn one() -> Self {
        Self { layout: Layout::CONSTANT, len: 1, words: Words::new() }
    }

    #[inline]
    pub(super) fn layout(&self) -> Layout {
        self.layout
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// No variable from this one on occurs.
    #[inline]
    pub(super) fn variables(&self) -> usize {
        self.layout.variables()
    }

    #[inline]
    pub(super) fn monomial(&self, term: usize) -> &[u64] {
        let width = self.layout.words as usize;
        &self.words[term * width..][..width]
    }

    #[inline]
    pub(super) fn exponent(&self, term: usize, variable: usize) -> u64 {
        self.layout.get(self.monomial(term), variable)
    }

    /// The exponents of one variable in all terms.
    #[inline]
    pub(super) fn column(&self, variable: usize) -> impl Iterator<Item = u64> {
        let (word, shift) = self.layout.position(variable);
        let (width, mask, words) = (self.layout.words as usize, self.layout.mask(), &*self.words);
        checkpoint(self.len);
        (0..self.len)
            .map(move |i| if word < width { words[i * width + word] >> shift & mask } else { 0 })
    }

    pub(super) fn unpack(&self, term: usize, exponents: &mut [u64]) {
        let monomial = self.monomial(term);
        for (variable, e) in exponents.iter_mut().enumerate() {
            *e = self.layout.get(monomial, variable);
        }
    }

    #[inline]
    pub(super) fn push_packed(&mut self, monomial: &[u64]) {
        debug_assert_eq!(monomial.len(), self.layout.words as usize);
        monomial.iter().for_each(|&word| self.words.push(word));
        self.len += 1;
    }

    /// Appends the monomial with these `(variable, exponent)`, which must fit the layout.
    #[inline]
    pub(super) fn push(&mut self, powers: impl Iterator<Item = (usize, u64)>) {
        let start = self.words.len();
        (0..self.layout.words).for_each(|_| self.words.push(0));
        let monomial = &mut self.words[start..];
        for (variable, exponent) in powers {
            debug_assert!(exponent <= self.layout.mask() >> 1);
            let (word, shift) = self.layout.position(variable);
            if exponent != 0 {
                monomial[word] |= exponent << shift;
            }
        }
        self.len += 1;
    }

    /// The bitwise or of all monomials.
    fn union(&self) -> Words {
        let mut union: Words = smallvec![0; self.layout.words as usize];
        for monomial in self.words.chunks_exact(union.len().max(1)) {
            union.iter_mut().zip(monomial).for_each(|(all, word)| *all |= word);
        }
        union
    }

    /// The largest exponent of each of the first `count` variables.
    pub(super) fn degrees(&self, count: usize) -> Exponents {
        let union = self.union();
        let degree = |variable| match self.layout.get(&union, variable) {
            small @ (0 | 1) => small,
            _ => self.column(variable).max().unwrap_or(0),
        };
        (0..count).map(degree).collect()
    }

    /// The least exponent of each variable.
    pub(super) fn orders(&self) -> Exponents {
        let mut orders: Exponents = smallvec![0; self.variables()];
        self.unpack(self.len - 1, &mut orders);
        for (variable, order) in orders.iter_mut().enumerate().filter(|(_, e)| **e != 0) {
            *order = self.column(variable).min().unwrap_or(0);
        }
        orders
    }

    /// Whether some exponent is 128 or more.
    pub(super) fn is_wide(&self) -> bool {
        self.layout.bits > 8
    }

    pub(super) fn in_layout(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        checkpoint(self.len * self.variables());
        let mut copy = Self::new(layout);
        for monomial in (0..self.len).map(|term| self.monomial(term)) {
            if layout.bits == self.layout.bits {
                let words = (0..layout.words as usize).map(|i| *monomial.get(i).unwrap_or(&0));
                words.for_each(|word| copy.words.push(word));
                copy.len += 1;
            } else {
                copy.push((0..self.variables()).map(|v| (v, self.layout.get(monomial, v))));
            }
        }
        Cow::Owned(copy)
    }

    /// The same list in the narrowest layout with clear top bits.
    pub(super) fn canonical(self) -> Self {
        let union = self.union();
        let fits_bytes = union.iter().all(|word| word & 0x8080_8080_8080_8080 == 0);
        if self.layout.bits == 8 && fits_bytes && union.last() != Some(&0) {
            return self;
        }
        let bounds = (0..self.variables()).map(|variable| self.layout.get(&union, variable));
        let layout = Layout::for_degrees(&Exponents::from_iter(bounds));
        if layout == self.layout { self } else { self.in_layout(layout).into_owned() }
    }

    /// Every monomial times the first one of `factor`.
    pub(super) fn times(&self, factor: &Self) -> Self {
        let layout = self.layout.join(factor.layout);
        let (mut product, factor) = (self.in_layout(layout).into_owned(), factor.in_layout(layout));
        let shifts = factor.monomial(0).iter().cycle();
        product.words.iter_mut().zip(shifts).for_each(|(word, shift)| *word += shift);
        product.canonical()
    }

    /// Every monomial over the first one of `divisor`, if that divides them all.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        let layout = self.layout.join(divisor.layout);
        let mut quotient = self.in_layout(layout).into_owned();
        let divisor = divisor.in_layout(layout);
        // A borrow shows in the top bit of the exponent that was too small.
        let top_bits = (u64::MAX / layout.mask()) << (layout.bits - 1);
        for (word, shift) in quotient.words.iter_mut().zip(divisor.monomial(0).iter().cycle()) {
            *word = word.wrapping_sub(*shift);
            if *word & top_bits != 0 {
                return None;
            }
        }
        Some(quotient.canonical())
    }

    /// The monomials in `variables` alone, and in the other variables alone. Neither list is sorted.
    pub(super) fn separate(&self, variables: &[usize]) -> [Self; 2] {
        let mut mask: Words = smallvec![0; self.layout.words as usize];
        for &variable in variables.iter().filter(|&&variable| variable < self.variables()) {
            let (word, shift) = self.layout.position(variable);
            mask[word] |= self.layout.mask() << shift;
        }
        [0, u64::MAX].map(|flip| {
            let words = self.words.iter().zip(mask.iter().cycle());
            Self { words: words.map(|(word, mask)| word & (mask ^ flip)).collect(), ..*self }
        })
    }
}
