//! The stored form of Betti tables and resolutions, for serde.

use multirees_poly::{Grading, PolyMatrix, stored};
use multirees_rings::Field;

use crate::{BettiTable, FreeResolution, GradedModule, Submodule};

stored!(BettiTable as |table| {
    variables: usize = table.variables,
    form: Vec<i64> = table.form.clone(),
    entries: Vec<(usize, Vec<i64>, usize)> = table.iter().map(|(position, degree, count)| (position, degree.to_vec(), count)).collect(),
} {
    let total = |degree: &[i64]| degree.iter().zip(&form).try_fold(0i64, |sum, (d, w)| sum.checked_add(d.checked_mul(*w)?));
    let mut last = 0;
    for (position, degree, count) in &entries {
        let is_small = total(degree).is_some_and(|total| total.unsigned_abs() >> 62 == 0) && u32::try_from(*count).is_ok();
        if *position > variables.min(last + 1) || degree.len() != form.len() || !is_small {
            return Err("an entry does not fit the ring".into());
        }
        last = *position;
    }
    if !entries.is_sorted_by(|a, b| (a.0, &a.1) < (b.0, &b.1)) {
        return Err("the entries must be in increasing order".into());
    }
    Ok(Self::new(variables, &form, entries.into_iter().map(|(position, degree, count)| ((position, degree), count))))
});

stored!(FreeResolution<K: Field> as |resolution| {
    maps: Vec<PolyMatrix<K>> = resolution.maps.clone(),
    degrees: Vec<Vec<Vec<i64>>> = resolution.degrees.clone(),
    table: BettiTable = resolution.table.clone(),
} {
    let listed = degrees.iter().enumerate().flat_map(|(i, list)| list.iter().map(move |degree| ((i, degree.clone()), 1)));
    let rank = |position: usize| degrees.get(position).map_or(0, Vec::len);
    let fits = |(i, map): (usize, &PolyMatrix<K>)| (map.row_count(), map.column_count()) == (rank(i), rank(i + 1));
    if BettiTable::new(table.variables, &table.form, listed) != table || !maps.iter().enumerate().all(fits) || rank(maps.len() + 1) > 0 {
        return Err("the maps, the degrees and the Betti table do not agree".into());
    }
    for pair in maps.windows(2) {
        if !pair[0].checked_mul(&pair[1])?.rows().iter().flatten().all(|entry| entry.is_zero()) {
            return Err("two maps do not compose to zero".into());
        }
    }
    Ok(Self { maps, degrees, table })
});

stored!(GradedModule<K: Field> as |module| {
    relations: PolyMatrix<K> = PolyMatrix::with_columns(&module.ring, module.degrees.len(), &module.relations).expect("each has an entry for each generator").transpose(),
    grading: Grading = module.grading.clone(),
    degrees: Vec<Vec<i64>> = module.degrees.clone(),
} { Ok(Self::cokernel_in_degrees(&Submodule::new(&relations.ring().clone(), relations)?, &grading, degrees)?) });
