//! The grammar, by recursive descent. A sum collects its terms and sorts them once, so the time is
//! close to linear in the length of expanded text.

use std::rc::Rc;

use multirees_rings::Ring;
use multirees_rings::text::starts_name;

use super::ParseErrorKind::{self, Ambiguous};
use super::error::Fault;
use super::layout::List;
use super::names::{Names, Symbol};
use super::scanner::{Scanner, closing_bracket};
use crate::{Monomial, PolyRing, Polynomial};

const DEEPEST: usize = 250;

/// A product being read: a monomial, kept apart because most factors are variables, times the rest.
struct Product<R: Ring> {
    monomial: Monomial,
    rest: Option<Polynomial<R>>,
}

pub(super) struct Parser<'a, R: Ring> {
    ring: &'a PolyRing<R>,
    names: Rc<Names<R::Element>>,
    scanner: Scanner<'a>,
    word: String,
    depth: usize,
    by_lines: bool,
    /// How many variables have been read, to tell whether a factor had one.
    variables_seen: usize,
}

impl<'a, R: Ring> Parser<'a, R> {
    pub(super) fn new(ring: &'a PolyRing<R>, text: &'a str, offset: usize) -> Self {
        let (names, scanner) = (Rc::new(Names::of(ring)), Scanner::new(text, offset));
        Self {
            ring,
            names,
            scanner,
            word: String::new(),
            depth: 0,
            by_lines: false,
            variables_seen: 0,
        }
    }

    pub(super) fn single(mut self) -> Result<Polynomial<R>, Fault> {
        let polynomial = self.equation()?;
        self.scanner.take(';');
        if self.scanner.peek().is_some() { Err(self.scanner.unexpected()) } else { Ok(polynomial) }
    }

    pub(super) fn list(mut self, list: &List) -> Result<Vec<Polynomial<R>>, Fault> {
        self.by_lines = list.by_lines;
        let mut items = Vec::new();
        while let Some(first) = self.scanner.peek() {
            if list.by_lines
                && !items.is_empty()
                && (first == '+' || first == '-' && list.bracketed)
            {
                let reason = "this line may continue the last; separate polynomials by commas";
                return Err(self.scanner.fault(Ambiguous(reason)));
            }
            items.push(self.equation()?);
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

    fn equation(&mut self) -> Result<Polynomial<R>, Fault> {
        let left = self.sum()?;
        Ok(if self.take_operator('=') { left - self.sum()? } else { left })
    }

    fn sum(&mut self) -> Result<Polynomial<R>, Fault> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        loop {
            let overflow = Fault::of_arithmetic(self.scanner.offset);
            let Product { monomial, rest } = self.product()?;
            let rest = rest.unwrap_or_else(|| self.ring.one());
            for factor in rest.monomials() {
                exponents.extend_from_slice(&monomial.checked_mul(factor).map_err(&overflow)?);
            }
            coefficients.extend(rest.coefficients);
            if self.item_ends() || !matches!(self.scanner.peek(), Some('+' | '-')) {
                return Ok(Polynomial::normalized(self.ring, exponents, coefficients));
            }
        }
    }

    fn product(&mut self) -> Result<Product<R>, Fault> {
        let mut product = self.unit();
        self.signed_factor(&mut product)?;
        let mut after_divisor = false;
        loop {
            let (start, variables_seen) = (self.scanner.offset, self.variables_seen);
            let divides = self.take_operator('/');
            if divides {
                let (offset, mut divisor) = (self.scanner.offset, self.unit());
                self.signed_factor(&mut divisor)?;
                if divisor.monomial.degree() > 0 {
                    return Err(Fault(offset, ParseErrorKind::DivisionByPolynomial));
                }
                let inverse =
                    self.inverse(divisor.rest.unwrap_or_else(|| self.ring.one()), offset)?;
                product.multiply(inverse, offset)?;
            } else if self.take_operator('*') {
                self.signed_factor(&mut product)?;
            } else if self.at_implicit_factor()? {
                self.factor(&mut product)?;
                // `1/2x` can only mean x/2, but `1/2t` may mean 1/(2t).
                if after_divisor && self.variables_seen == variables_seen {
                    return Err(Fault(
                        start,
                        Ambiguous("this factor may belong to the divisor; add brackets"),
                    ));
                }
            } else {
                return Ok(product);
            }
            after_divisor = divides;
        }
    }

    fn unit(&self) -> Product<R> {
        Product { monomial: Monomial::one(self.ring.variable_count()), rest: None }
    }

    fn at_implicit_factor(&self) -> Result<bool, Fault> {
        let scanner = &self.scanner;
        let operand =
            scanner.peek().is_some_and(|c| starts_name(c) || closing_bracket(c).is_some());
        if self.item_ends() || !operand && !scanner.at_number() {
            Ok(false)
        } else if scanner.after_line_break {
            Err(scanner.fault(Ambiguous("a comma or an operator is missing before this line")))
        } else if !operand {
            Err(scanner.fault(Ambiguous("an operator is missing before this number")))
        } else {
            Ok(true)
        }
    }

    fn signed_factor(&mut self, product: &mut Product<R>) -> Result<(), Fault> {
        let mut negative = false;
        loop {
            if self.scanner.rest().starts_with("-- ") {
                let reason = "a comment or a double minus; start the comment with `#`";
                return Err(self.scanner.fault(Ambiguous(reason)));
            } else if self.scanner.take('-') {
                negative = !negative;
            } else if !self.scanner.take('+') {
                break;
            }
        }
        self.factor(product)?;
        if negative {
            product.rest = Some(-product.rest.take().unwrap_or_else(|| self.ring.one()));
        }
        Ok(())
    }

    fn factor(&mut self, product: &mut Product<R>) -> Result<(), Fault> {
        let start = self.scanner.offset;
        let base = match self.scanner.peek() {
            Some(c) if starts_name(c) => return self.names_in_word(product),
            Some(open) if closing_bracket(open).is_some() => self.bracketed(open)?,
            _ if self.scanner.at_number() => self.number()?,
            _ => return Err(self.scanner.unexpected()),
        };
        let exponent = self.exponent()?.unwrap_or(1);
        product.multiply(self.power(base, exponent, start)?, start)
    }

    fn bracketed(&mut self, open: char) -> Result<Polynomial<R>, Fault> {
        let start = self.scanner.offset;
        if self.depth == DEEPEST {
            return Err(Fault(start, ParseErrorKind::TooDeep(DEEPEST)));
        }
        self.scanner.take(open);
        self.depth += 1;
        let inside = self.sum()?;
        self.depth -= 1;
        match self.scanner.peek() {
            Some(close) if closing_bracket(open) == Some(close) && self.scanner.take(close) => {
                Ok(inside)
            }
            None | Some(',' | ';') => Err(Fault(start, ParseErrorKind::Unclosed(open))),
            Some(_) => Err(self.scanner.unexpected()),
        }
    }

    fn number(&mut self) -> Result<Polynomial<R>, Fault> {
        let start = self.scanner.offset;
        let number = self.scanner.number(|letter| self.names.any_starts_with(letter))?;
        let constant = |n| self.ring.constant(self.ring.coefficient_ring().integer(n));
        let numerator = constant(number.numer());
        Ok(if number.is_integer() {
            numerator
        } else {
            numerator * self.inverse(constant(number.denom()), start)?
        })
    }

    fn names_in_word(&mut self, product: &mut Product<R>) -> Result<(), Fault> {
        let (start, names) = (self.scanner.offset, self.names.clone());
        self.scanner.word(&mut self.word);
        let mut factors = Vec::new();
        let (last, attached) = match names.declared(&self.word) {
            Some(symbol) => (symbol, None),
            None => {
                factors = names.split(&self.word).map_err(|kind| Fault(start, kind))?;
                factors.pop().ok_or_else(|| self.scanner.unexpected())?
            }
        };
        let exponent = match (attached, self.exponent()?) {
            (Some(_), Some(_)) => {
                return Err(Fault(start, Ambiguous("a power of a power; add brackets")));
            }
            (attached, raised) => raised.or(attached.map(i64::from)),
        };
        let earlier =
            factors.into_iter().map(|(symbol, attached)| (symbol, attached.map(i64::from)));
        for (symbol, exponent) in earlier.chain([(last, exponent)]) {
            let exponent = exponent.unwrap_or(1);
            match symbol {
                Symbol::Parameter(value) => {
                    let power = self.power(self.ring.constant(value.clone()), exponent, start)?;
                    product.multiply(power, start)?;
                }
                Symbol::Variable(_) if exponent < 0 => {
                    return Err(Fault(start, ParseErrorKind::NegativeExponent));
                }
                Symbol::Variable(index) => {
                    let sum = u32::try_from(i64::from(product.monomial[*index]) + exponent);
                    product.monomial[*index] =
                        sum.or(Err(Fault(start, ParseErrorKind::ExponentTooLarge)))?;
                    self.variables_seen += 1;
                }
            }
        }
        Ok(())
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

    fn power(
        &self,
        base: Polynomial<R>,
        exponent: i64,
        offset: usize,
    ) -> Result<Polynomial<R>, Fault> {
        let base = match exponent {
            1 => return Ok(base),
            0.. => base,
            _ if base.is_constant() => self.inverse(base, offset)?,
            _ => return Err(Fault(offset, ParseErrorKind::NegativeExponent)),
        };
        base.bounded_pow(exponent.unsigned_abs() as u32).map_err(Fault::of_arithmetic(offset))
    }

    fn inverse(&self, divisor: Polynomial<R>, offset: usize) -> Result<Polynomial<R>, Fault> {
        let kind = match divisor.leading_coefficient() {
            None => ParseErrorKind::DivisionByZero,
            Some(_) if !divisor.is_constant() => ParseErrorKind::DivisionByPolynomial,
            Some(value) => match self.ring.coefficient_ring().inverse(value) {
                Some(inverse) => return Ok(self.ring.constant(inverse)),
                None => ParseErrorKind::DivisionByNonUnit(divisor.to_string()),
            },
        };
        Err(Fault(offset, kind))
    }
}

impl<R: Ring> Product<R> {
    fn multiply(&mut self, factor: Polynomial<R>, offset: usize) -> Result<(), Fault> {
        self.rest = Some(match &self.rest {
            Some(rest) => rest.bounded_mul(&factor).map_err(Fault::of_arithmetic(offset))?,
            None => factor,
        });
        Ok(())
    }
}
