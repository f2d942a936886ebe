//! A command's answer, written as text or as one JSON object.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use multirees::prelude::*;
use multirees::rings::text::push_number;
use serde_json::{Map, Value};

use crate::failure::Failure;

/// So many characters of coefficients outlast the start of a thread.
const PARALLEL_DIGITS: usize = 40_000;

/// Polynomials are printed one at a time, because a basis can run to hundreds of megabytes.
trait PolynomialList {
    fn items(&self) -> Vec<&(dyn Display + Sync)>;

    /// About how many characters all coefficients have.
    fn digits(&self) -> usize;

    /// Writes the text that `line` makes of each polynomial and its position.
    fn write(
        &self,
        line: fn(usize, &dyn Display) -> String,
        out: &mut (dyn Write + Send),
        control: &Control,
    ) -> io::Result<()> {
        let (items, mut outcome) = (self.items(), Ok(()));
        let control = control.parallel_if(self.digits() > PARALLEL_DIGITS);
        control.pipeline(
            items.len(),
            |(), i| line(i, items[i]),
            |text| {
                outcome = out.write_all(text.as_bytes());
                outcome.is_ok()
            },
        );
        outcome
    }
}

struct Listed<L, R: Ring>(L, fn(&L) -> &[Polynomial<R>]);

impl<L, R: Ring> PolynomialList for Listed<L, R> {
    fn items(&self) -> Vec<&(dyn Display + Sync)> {
        self.1(&self.0).iter().map(|f| f as _).collect()
    }

    fn digits(&self) -> usize {
        let (list, mut sample) = (self.1(&self.0), String::new());
        if let Some(f) = list.last()
            && let Some(coefficient) = f.coefficients().last()
        {
            f.ring().coefficient_ring().write(coefficient, &mut sample);
        }
        list.iter().map(Polynomial::term_count).sum::<usize>() * sample.len().max(4)
    }
}

trait FunctionalList {
    fn write(&self, json: bool, out: &mut dyn Write) -> io::Result<()>;
}

impl<R: Ring> FunctionalList for Vec<Functional<R>> {
    fn write(&self, json: bool, out: &mut dyn Write) -> io::Result<()> {
        if !json {
            return self.iter().try_for_each(|f| writeln!(out, "{f}"));
        }
        let mut text = String::new();
        for (position, f) in self.iter().map(Functional::symbol).enumerate() {
            text.push_str(if position == 0 { "{" } else { ",{" });
            for (monomial, c) in f.terms() {
                text.push('"');
                for &exponent in monomial {
                    push_number(&mut text, exponent.into());
                    text.push(',');
                }
                text.truncate(text.trim_end_matches(',').len());
                text.push_str("\":");
                let start = text.len();
                f.ring().coefficient_ring().write(c, &mut text);
                if !text[start..].parse().is_ok_and(is_exact) {
                    text.insert(start, '"');
                    text.push('"');
                }
                text.push(',');
            }
            write!(out, "{}}}", text.trim_end_matches(','))?;
            text.clear();
        }
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Report {
    lines: Vec<Box<dyn Fn() -> Result<String, Failure>>>,
    values: Map<String, Value>,
    /// With the number of lines that precede them.
    functionals: Option<(usize, Box<dyn FunctionalList>)>,
    polynomials: Option<(&'static str, Box<dyn PolynomialList>)>,
}

/// Whether every JSON reader holds this integer exactly.
fn is_exact(n: i64) -> bool {
    n.unsigned_abs() <= 1 << 53
}

/// A JSON number, or a string if it is too large for one.
pub(crate) fn number(n: &BigInt) -> Value {
    i64::try_from(n).ok().filter(|&n| is_exact(n)).map_or_else(|| n.to_string().into(), Value::from)
}

/// A number if it is an integer, and otherwise a string.
pub(crate) fn fraction(c: &BigRational) -> Value {
    if c.is_integer() { number(c.numer()) } else { c.to_string().into() }
}

pub(crate) fn numbers(list: &[BigInt]) -> Value {
    list.iter().map(number).collect()
}

pub(crate) fn key<I: ToString>(index: &[I]) -> String {
    index.iter().map(I::to_string).collect::<Vec<_>>().join(",")
}

/// An object keyed by comma-joined indices.
pub(crate) fn table<'a, I: ToString + 'a>(
    entries: impl Iterator<Item = (&'a [I], &'a BigInt)>,
) -> Value {
    entries.map(|(index, n)| (key(index), number(n))).collect()
}

impl Report {
    /// Adds one value, both as a labelled line and under a key.
    pub(crate) fn fact(self, label: &str, key: &str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let shown = match &value {
            Value::Null => "none".into(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        self.line(format_args!("{label}: {shown}")).value(key, value)
    }

    /// Adds a line to the text form.
    pub(crate) fn line(self, line: impl ToString) -> Self {
        let line = line.to_string();
        self.lazy_line(move || Ok(line.clone()))
    }

    /// Adds a line that is costly to make, so that the JSON form does not pay for it.
    pub(crate) fn lazy_line(
        mut self,
        line: impl Fn() -> Result<String, Failure> + 'static,
    ) -> Self {
        self.lines.push(Box::new(line));
        self
    }

    /// Adds a key to the JSON form.
    pub(crate) fn value(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.values.insert(key.to_owned(), value.into());
        self
    }

    /// Names the ring of the polynomials, in text as a comment so that the output parses back.
    pub(crate) fn variables<R: Ring>(self, ring: &QuotientRing<R>) -> Self {
        self.line(format_args!("# in {ring}")).value("variables", ring.ambient().names())
    }

    pub(crate) fn basis<R: PrincipalIdealRing>(self, basis: GroebnerBasis<R>) -> Self {
        Self {
            polynomials: Some(("basis", Box::new(Listed(basis, GroebnerBasis::polynomials)))),
            ..self
        }
    }

    pub(crate) fn polynomials<R: Ring>(
        self,
        key: &'static str,
        polynomials: Vec<Polynomial<R>>,
    ) -> Self {
        Self { polynomials: Some((key, Box::new(Listed(polynomials, Vec::as_slice)))), ..self }
    }

    pub(crate) fn functionals<R: Ring>(self, functionals: Vec<Functional<R>>) -> Self {
        Self {
            functionals: Some((self.lines.len() + 1, Box::new(functionals))),
            ..self.line("functionals:")
        }
    }

    pub(crate) fn write(
        self,
        json: bool,
        out: impl Write + Send,
        control: &Control,
    ) -> Result<(), Failure> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        if json {
            self.write_json(&mut out, control)?;
        } else {
            self.write_text(&mut out, control)?;
        }
        // The process is about to end, and freeing a large basis takes time.
        std::mem::forget(self);
        Ok(out.flush()?)
    }

    fn write_text(&self, out: &mut (impl Write + Send), control: &Control) -> Result<(), Failure> {
        // A refusal must come before any output.
        let lines = self.lines.iter().map(|line| line()).collect::<Result<Vec<_>, _>>()?;
        for (count, line) in (1..).zip(lines) {
            writeln!(out, "{line}")?;
            if let Some((after, list)) = &self.functionals
                && *after == count
            {
                list.write(false, out)?;
            }
        }
        match &self.polynomials {
            None => {}
            Some((_, list)) if list.items().is_empty() => writeln!(out, "0")?,
            Some((_, list)) => list.write(|_, f| format!("{f}\n"), out, control)?,
        }
        Ok(())
    }

    fn write_json(&self, out: &mut (impl Write + Send), control: &Control) -> io::Result<()> {
        let values: Vec<_> =
            self.values.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
        write!(out, "{{{}", values.join(","))?;
        if let Some((_, list)) = &self.functionals {
            write!(out, ",\"functionals\":[")?;
            list.write(true, out)?;
            write!(out, "]")?;
        }
        if let Some((key, list)) = &self.polynomials {
            write!(out, "{}\"{key}\":[", if values.is_empty() { "" } else { "," })?;
            // Valid names and numbers hold nothing that JSON would escape.
            let quoted = |i, f: &dyn Display| format!("{}\"{f:#}\"", if i == 0 { "" } else { "," });
            list.write(quoted, out, control)?;
            write!(out, "]")?;
        }
        writeln!(out, "}}")
    }
}
