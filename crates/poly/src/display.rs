//! Printing that parses back.

use std::fmt;

use multirees_macros::precompiled;
use multirees_rings::text::{SumWriter, push_number};
use multirees_rings::{Ring, checkpoint};

use crate::Polynomial;

#[precompiled]
impl<R: Ring> Polynomial<R> {
    #[precompiled]
    fn text(&self, spaced: bool, most_terms: usize) -> String {
        let (mut text, mut powers) = (String::new(), String::new());
        let mut sum = SumWriter::new(&mut text, spaced);
        for (monomial, coefficient) in self.terms().take(most_terms) {
            checkpoint(1 + monomial.len());
            powers.clear();
            for (name, &exponent) in self.ring.names().iter().zip(monomial) {
                if exponent > 0 {
                    powers.push('*');
                    // Names are too short for a call of `memcpy` to pay.
                    name.chars().for_each(|character| powers.push(character));
                }
                if exponent > 1 {
                    powers.push('^');
                    push_number(&mut powers, exponent.into());
                }
            }
            sum.term(self.ring.coefficient_ring(), coefficient, powers.get(1..).unwrap_or(""));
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
