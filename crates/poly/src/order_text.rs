//! The text of a monomial order.

use crate::{MonomialOrder, PolyError};

/// Deeper text is refused, which bounds the recursion.
const MOST_NESTING: usize = 32;

/// What is left to read.
struct Reader<'a>(&'a str);

impl MonomialOrder {
    /// Reads an order on so many variables. What an order prints is read back.
    ///
    /// | Text | Order |
    /// |---|---|
    /// | `grevlex`, `lex`, `glex`, `revlex` | as their names say; the first three are also Singular's `dp`, `lp` and `Dp` |
    /// | `weights(1,2,3)` | by these weights, then `grevlex` |
    /// | `weights((1,1,0),(0,0,1)) then lex` | by each row, then by another order |
    /// | `blocks(2: lex, 3: grevlex)` | by the first two variables, then by the next three |
    /// | `local` or `ds`, `local(1,2,3)` | by the lowest degree or weight, then `revlex` |
    ///
    /// A ring takes only a global order. The others are for standard bases.
    ///
    /// ```
    /// use multirees_poly::MonomialOrder;
    ///
    /// assert_eq!(MonomialOrder::parse("weights(2, 3)", 2)?, MonomialOrder::weighted([2, 3]));
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no order, or its weights or blocks do not fit the number of variables.
    pub fn parse(text: &str, variables: usize) -> Result<Self, PolyError> {
        let mut reader = Reader(text);
        let order = reader.order(variables, 0).filter(|_| reader.0.trim().is_empty());
        let order = order.ok_or_else(|| PolyError::OrderText(text.to_owned()))?;
        order.check_sizes(variables).map(|()| order)
    }
}

impl Reader<'_> {
    fn takes(&mut self, start: &str) -> bool {
        self.0.trim_start().strip_prefix(start).map(|rest| self.0 = rest).is_some()
    }

    fn word(&mut self) -> &str {
        let text = self.0.trim_start();
        let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(text.len());
        self.0 = &text[end..];
        &text[..end]
    }

    fn opens(&self) -> bool {
        self.0.trim_start().starts_with(['(', '['])
    }

    /// Items between brackets, with commas between them.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let (_, close) = [("(", ")"), ("[", "]")].into_iter().find(|(open, _)| self.takes(open))?;
        let mut items = Vec::new();
        while !self.takes(close) {
            if !items.is_empty() && !self.takes(",") {
                return None;
            }
            items.push(item(self)?);
        }
        Some(items)
    }

    fn row(&mut self) -> Option<Vec<i64>> {
        self.list(|reader| reader.word().parse().ok())
    }

    fn order(&mut self, variables: usize, depth: usize) -> Option<MonomialOrder> {
        if depth > MOST_NESTING {
            return None;
        }
        Some(match self.word() {
            "grevlex" | "dp" => MonomialOrder::grevlex(),
            "lex" | "lp" => MonomialOrder::lex(),
            "glex" | "Dp" => MonomialOrder::graded_lex(),
            "revlex" => MonomialOrder::reverse_lex(),
            "local" | "ds" => {
                let weights = if self.opens() { self.row()? } else { vec![1; variables] };
                let negated = weights.into_iter().map(|weight| (weight > 0).then(|| -weight));
                let row = negated.collect::<Option<Vec<_>>>()?;
                MonomialOrder::refined([row], MonomialOrder::reverse_lex())
            }
            "weights" => {
                let start = self.0;
                let rows = self.list(Self::row).or_else(|| {
                    self.0 = start;
                    Some(vec![self.row()?])
                })?;
                let ties = if self.takes("then") {
                    self.order(variables, depth + 1)?
                } else {
                    MonomialOrder::grevlex()
                };
                MonomialOrder::refined(rows, ties)
            }
            "blocks" => MonomialOrder::block(self.list(|reader| {
                let size: usize = reader.word().parse().ok().filter(|_| reader.takes(":"))?;
                Some((size, reader.order(size.min(variables), depth + 1)?))
            })?),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orders_read_back_and_faults_are_named() {
        let local = MonomialOrder::refined([[-1, -1]], MonomialOrder::reverse_lex());
        let mixed = MonomialOrder::block([(1, MonomialOrder::lex()), (2, local)]);
        let rows = MonomialOrder::matrix([[1, 1, 0], [0, -2, 1]]);
        for (text, order) in
            [("blocks(1:lp, 2:local)", mixed), ("weights((1,1,0),(0,-2,1)) then lex", rows)]
        {
            assert_eq!(MonomialOrder::parse(&order.to_string(), 3).as_ref(), Ok(&order));
            assert_eq!(MonomialOrder::parse(text, 3), Ok(order));
        }
        let deep = "blocks(3:".repeat(100_000);
        for text in
            ["", "lexx", "lex lex", "weights(1,2,3", "weights(1 2 3)", "local(1,0,1)", &deep]
        {
            assert_eq!(MonomialOrder::parse(text, 3), Err(PolyError::OrderText(text.into())));
        }
        for text in ["weights(1,2)", "blocks(2: lex, 99999999999: local)"] {
            assert!(matches!(MonomialOrder::parse(text, 3), Err(PolyError::Length { .. })));
        }
    }
}
