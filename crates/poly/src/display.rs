//! Printing that parses back.

use std::fmt;

use multirees_macros::precompiled;
use multirees_rings::text::{SumWriter, push_number};
use multirees_rings::{Ring, checkpoint};

use crate::Polynomial;

/// The text of one monomial after another. Neighbours in a polynomial mostly differ in their first few
/// variables, so the text of the others is kept.
struct Powers<'a> {
    names: &'a [String],
    previous: &'a [u32],
    text: String,
    /// The text before that.
    spare: String,
    /// For each position, the length of the text of the variables from there on.
    lengths: Vec<usize>,
}

impl<'a> Powers<'a> {
    fn new(names: &'a [String]) -> Self {
        let (text, spare) = Default::default();
        Self { names, previous: &[], text, spare, lengths: vec![0; names.len() + 1] }
    }

    fn text(&mut self, monomial: &'a [u32]) -> &str {
        let same =
            self.previous.iter().rev().zip(monomial.iter().rev()).take_while(|(a, b)| a == b);
        let changed = monomial.len() - same.count();
        let (kept, text) = (self.lengths[changed], &mut self.spare);
        text.clear();
        for ((name, &exponent), start) in
            self.names.iter().zip(&monomial[..changed]).zip(&mut self.lengths)
        {
            *start = text.len();
            if exponent > 0 {
                text.push('*');
                // Names are too short for a call of `memcpy` to pay.
                name.chars().for_each(|character| text.push(character));
            }
            if exponent > 1 {
                text.push('^');
                push_number(text, exponent.into());
            }
        }
        text.push_str(&self.text[self.text.len() - kept..]);
        self.lengths[..changed].iter_mut().for_each(|start| *start = text.len() - *start);
        std::mem::swap(&mut self.text, &mut self.spare);
        self.previous = monomial;
        self.text.get(1..).unwrap_or("")
    }
}

#[precompiled]
impl<R: Ring> Polynomial<R> {
    #[precompiled]
    fn text(&self, spaced: bool, most_terms: usize) -> String {
        let (mut text, mut powers) = (String::new(), Powers::new(self.ring.names()));
        let mut sum = SumWriter::new(&mut text, spaced);
        for (monomial, coefficient) in self.terms().take(most_terms) {
            checkpoint(1 + monomial.len());
            sum.term(self.ring.coefficient_ring(), coefficient, powers.text(monomial));
        }
        sum.finish();
        if self.term_count() > most_terms {
            text.push_str(" + ...");
        }
        text
    }

    /// The first few terms, for an error message.
    pub(crate) fn abbreviated(&self) -> String {
        self.text(true, 8)
    }
}

impl<R: Ring> fmt::Display for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(!f.alternate(), usize::MAX))
    }
}

impl<R: Ring> fmt::Debug for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(true, usize::MAX))
    }
}
