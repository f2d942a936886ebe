//! The grammar, by recursive descent. A sum collects its terms and sorts them once, so the time is
//! close to linear in the length of expanded text.

use multirees_rings::Ring;
use multirees_rings::text::Name;

use super::ParseErrorKind::{self, Ambiguous};
use super::error::Fault;
use super::expansion::{Expansion, Product};
use super::layout::{List, has_numbered_lines};
use super::names::{Factor, Names, Symbol};
use super::scanner::{Scanner, closing_bracket};
use super::sum::Sum;
use crate::Polynomial;

const DEEPEST: usize = 250;

pub(super) struct Parser<'a, R: Ring> {
    expansion: Expansion<'a, R>,
    names: &'a Names<R::Element>,
    scanner: Scanner<'a>,
    depth: usize,
    by_lines: bool,
    /// How many variables have been read, to tell whether a factor had one.
    variables_seen: usize,
}

impl<'a, R: Ring> Parser<'a, R> {
    pub(super) fn new(
        expansion: Expansion<'a, R>,
        names: &'a Names<R::Element>,
        scanner: Scanner<'a>,
    ) -> Self {
        Self { expansion, names, scanner, depth: 0, by_lines: false, variables_seen: 0 }
    }

    pub(super) fn single(mut self) -> Result<Polynomial<R>, Fault> {
        let polynomial = self.sum()?;
        self.scanner.take(';');
        if self.scanner.peek().is_some() { Err(self.scanner.unexpected()) } else { Ok(polynomial) }
    }

    pub(super) fn list(mut self, list: &List) -> Result<Vec<Polynomial<R>>, Fault> {
        self.by_lines = list.by_lines;
        if has_numbered_lines(self.scanner.rest()) {
            let reason = "numbered lines or coefficients; remove the numbers, or write `*`";
            return Err(self.scanner.fault(Ambiguous(reason)));
        }
        let mut items = Vec::new();
        while let Some(first) = self.scanner.peek() {
            if list.by_lines
                && !items.is_empty()
                && (first == '+' || first == '-' && list.bracketed)
            {
                let reason = "this line may continue the last; separate polynomials by commas";
                return Err(self.scanner.fault(Ambiguous(reason)));
            }
            let (start, item) = (self.scanner.offset, self.sum()?);
            self.expansion.hold(&item, start)?;
            items.push(item);
            let ended = self.scanner.peek().is_none() || self.item_ends();
            if !(ended || self.scanner.take(',') || self.scanner.take(';')) {
                return Err(self.scanner.unexpected());
            }
        }
        Ok(items)
    }

    /// Whether a line break ends the polynomial, given that an operand has just been read.
    fn item_ends(&self) -> bool {
        self.by_lines && self.depth == 0 && self.scanner.after_line_break
    }

    fn take_operator(&mut self, operator: char) -> bool {
        !self.item_ends() && self.scanner.take(operator)
    }

    /// Outside brackets it may be an equation, whose right side is subtracted.
    fn sum(&mut self) -> Result<Polynomial<R>, Fault> {
        let (held, mut sum) = (self.expansion.held, Sum::new(self.expansion.ring));
        let mut on_right_side = false;
        loop {
            let (start, mut product) = (self.scanner.offset, self.product()?);
            product.negative ^= on_right_side;
            self.expansion.add(&mut sum, product, start)?;
            if self.depth == 0 && !on_right_side && self.take_operator('=') {
                on_right_side = true;
            } else if self.item_ends() || !matches!(self.scanner.peek(), Some('+' | '-')) {
                self.expansion.held = held;
                return Ok(sum.finish(self.expansion.control)?);
            }
        }
    }

    fn product(&mut self) -> Result<Product<R>, Fault> {
        let mut product = self.expansion.unit();
        // How many variables had been read before the last factor.
        let mut before_factor = self.variables_seen;
        self.signed_factor(&mut product)?;
        // If the last factor was a divisor, whether it had a variable.
        let mut last_divisor = None;
        loop {
            let (start, variables_seen) = (self.scanner.offset, self.variables_seen);
            let unclear_divisor = || {
                Fault::At(start, Ambiguous("this factor may belong to the divisor; add brackets"))
            };
            let after_divisor = last_divisor.take();
            // After a variable, `//` is a division with remainder in Macaulay2 and Python.
            let after_constant = before_factor == variables_seen;
            before_factor = variables_seen;
            let is_double =
                after_constant && !self.item_ends() && self.scanner.take_double_slash()?;
            if is_double && after_divisor.is_some() {
                // In Julia `//` binds more tightly than `/`.
                return Err(unclear_divisor());
            } else if is_double || self.take_operator('/') {
                let (offset, mut divisor) = (self.scanner.offset, self.expansion.unit());
                self.signed_factor(&mut divisor)?;
                self.expansion.divide(&mut product, divisor, offset)?;
                last_divisor = Some(self.variables_seen > variables_seen);
            } else if self.take_operator('*') {
                self.signed_factor(&mut product)?;
            } else if self.at_implicit_factor()? {
                self.factor(&mut product)?;
                // `1/2x` is x/2, but `1/2t` may mean 1/(2t), and `1/x y` may mean 1/(xy).
                let is_constant = self.variables_seen == variables_seen;
                if after_divisor.is_some_and(|had_variable| had_variable || is_constant) {
                    return Err(unclear_divisor());
                }
            } else {
                return Ok(product);
            }
        }
    }

    fn at_implicit_factor(&self) -> Result<bool, Fault> {
        let scanner = &self.scanner;
        let operand = scanner.at_name() || scanner.peek().and_then(closing_bracket).is_some();
        if self.item_ends() || !operand && !scanner.at_number() {
            Ok(false)
        } else if scanner.after_line_break {
            Err(scanner.fault(Ambiguous("a comma or an operator is missing before this line")))
        } else if !operand {
            Err(scanner.fault(Ambiguous("an operator is missing before this number")))
        } else if scanner.at_index() {
            Err(scanner.fault(Ambiguous("an index or a factor; join it to its name, or write `*`")))
        } else {
            Ok(true)
        }
    }

    fn signed_factor(&mut self, product: &mut Product<R>) -> Result<(), Fault> {
        loop {
            if self.scanner.rest().starts_with("-- ") {
                let reason = "a comment or a double minus; start the comment with `#`";
                return Err(self.scanner.fault(Ambiguous(reason)));
            } else if self.scanner.take('-') {
                product.negative = !product.negative;
            } else if !self.scanner.take('+') {
                break;
            }
        }
        self.factor(product)
    }

    fn factor(&mut self, product: &mut Product<R>) -> Result<(), Fault> {
        self.expansion.control.check()?;
        if let Some(name) = Name::leading(self.scanner.rest()) {
            return self.names_in_word(name, product);
        }
        let start = self.scanner.offset;
        let base = match self.scanner.peek() {
            Some(open) if closing_bracket(open).is_some() => self.bracketed(open)?,
            _ if self.scanner.at_number() => self.number()?,
            _ => return Err(self.scanner.unexpected()),
        };
        let exponent = self.exponent()?.unwrap_or(1);
        let power = self.expansion.power(base, exponent, start)?;
        self.expansion.multiply(product, power, start)
    }

    fn bracketed(&mut self, open: char) -> Result<Polynomial<R>, Fault> {
        let start = self.scanner.offset;
        if self.depth == DEEPEST {
            return Err(Fault::At(start, ParseErrorKind::TooDeep(DEEPEST)));
        }
        self.scanner.take(open);
        self.depth += 1;
        let inside = self.sum()?;
        self.depth -= 1;
        match self.scanner.peek() {
            Some(close) if closing_bracket(open) == Some(close) && self.scanner.take(close) => {
                Ok(inside)
            }
            None | Some(',' | ';') => Err(Fault::At(start, ParseErrorKind::Unclosed(open))),
            Some(_) => Err(self.scanner.unexpected()),
        }
    }

    fn number(&mut self) -> Result<Polynomial<R>, Fault> {
        let (start, ring) = (self.scanner.offset, self.expansion.ring);
        let number =
            self.scanner.number(|text| self.names.may_start(text), self.expansion.control)?;
        let constant = |n| ring.constant(ring.coefficient_ring().integer(n));
        let numerator = constant(number.numer());
        if number.is_integer() {
            return Ok(numerator);
        }
        let inverse = self.expansion.inverse(constant(number.denom()), start)?;
        Ok(numerator.scale(&inverse.constant_term()))
    }

    fn names_in_word(&mut self, name: Name<'_>, product: &mut Product<R>) -> Result<(), Fault> {
        let (start, names) = (self.scanner.offset, self.names);
        if let Some(symbol) = names.declared(name.text) {
            self.scanner.advance(name.text.len());
            return self.last_name((symbol, None), product, start);
        }
        let (mut factors, length) = names.read(name, start, self.expansion.control)?;
        self.scanner.advance(length);
        let last = factors.pop().ok_or_else(|| self.scanner.unexpected())?;
        for (symbol, attached) in factors {
            self.symbol(symbol, attached.map_or(1, i64::from), product, start)?;
        }
        self.last_name(last, product, start)
    }

    /// The last name of a word, to which a following exponent belongs.
    fn last_name(
        &mut self,
        (symbol, attached): Factor<'_, R::Element>,
        product: &mut Product<R>,
        start: usize,
    ) -> Result<(), Fault> {
        let exponent = match (attached, self.exponent()?) {
            (Some(_), Some(_)) => {
                return Err(Fault::At(start, Ambiguous("a power of a power; add brackets")));
            }
            (attached, raised) => raised.or(attached.map(i64::from)),
        };
        self.symbol(symbol, exponent.unwrap_or(1), product, start)
    }

    fn symbol(
        &mut self,
        symbol: &Symbol<R::Element>,
        exponent: i64,
        product: &mut Product<R>,
        start: usize,
    ) -> Result<(), Fault> {
        match symbol {
            Symbol::Parameter(value) => {
                let value = self.expansion.ring.constant(value.clone());
                let power = self.expansion.power(value, exponent, start)?;
                self.expansion.multiply(product, power, start)
            }
            Symbol::Variable(index) => {
                self.variables_seen += 1;
                self.expansion.multiply_by_variable(product, *index, exponent, start)
            }
        }
    }

    fn exponent(&mut self) -> Result<Option<i64>, Fault> {
        if self.item_ends() || !self.scanner.at_exponent() {
            return Ok(None);
        }
        let exponent = self.scanner.exponent()?;
        if self.scanner.at_exponent() {
            return Err(self.scanner.fault(Ambiguous("a power of a power; add brackets")));
        }
        Ok(Some(exponent))
    }
}
