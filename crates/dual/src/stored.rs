//! The stored forms of functionals, gradings and tables.

use multirees_poly::{Polynomial, stored};

use crate::{AbelianGrading, Functional, HilbertTable};

stored!(Functional<R> as |functional| {
    symbol: Polynomial<R> = functional.symbol().clone(),
    point: Vec<String> = functional.point().iter().map(|a| functional.symbol().ring().coefficient_ring().format(a)).collect(),
} {
    let point = symbol.ring().parse_constants(&format!("[{}]", point.join(",")))?;
    Ok(Self::new(symbol, &point)?)
});

stored!(AbelianGrading as |grading| {
    degrees: Vec<Vec<i64>> = grading.degrees().to_vec(),
    torsion: Vec<i64> = grading.torsion().to_vec(),
} { Ok(Self::new(degrees, torsion)?) });

stored!(HilbertTable as |table| {
    entries: Vec<(Vec<i64>, usize)> = table.iter().map(|(degree, value)| (degree.to_vec(), value)).collect(),
} {
    if !entries.is_sorted_by(|(a, _), (b, _)| a < b && a.len() == b.len()) {
        return Err("the degrees must have one length and be in increasing order".into());
    }
    Ok(Self(entries.into_iter().collect()))
});
