//! The stored form of algebras, for serde.

use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::stored::{parsed, texts};
use multirees_poly::{Grading, RingMap, stored};
use multirees_rings::{Control, PrincipalIdealRing};

use crate::presentation::{Presentation, Ties};
use crate::routes::Leads;
use crate::{Bidegree, GradedAlgebra, ModuleRees, MultiRees};

stored!(GradedAlgebra<R> as |algebra| {
    ideal: Ideal<R> = algebra.ideal.clone(),
    grading: Grading = algebra.grading.clone(),
} {
    for f in ideal.generators() {
        grading.degree(f)?;
    }
    Ok(Self { ideal, grading })
});

stored!(ModuleRees<R> as |rees| { algebra: GradedAlgebra<R> = rees.algebra.clone() } {
    let degrees = algebra.grading.degrees();
    let column_count = degrees.iter().take_while(|degree| **degree == [1]).count();
    if degrees.len() != algebra.ideal.ambient().variable_count() || degrees[column_count..].iter().any(|degree| *degree != [0]) {
        return Err("the T's must come first and have degree 1, and the other variables degree 0".into());
    }
    Ok(Self { algebra, column_count })
});

// That the equations hold is checked. To see that none is missing would cost as much as finding them.
stored!(MultiRees<R: PrincipalIdealRing> as |rees| {
    ideals: Vec<Ideal<R>> = rees.ideals().to_vec(),
    prefers_lex: bool = rees.presentation.ties == Ties::Lex,
    equations: Vec<String> = texts(rees.ideal().generators()),
} {
    let presentation = Presentation::with_ties(&ideals, if prefers_lex { Ties::Lex } else { Ties::Revlex })?;
    let (ring, base, grading) = (presentation.ring.ambient(), presentation.base(), presentation.grading());
    let given = ideals.iter().flat_map(Ideal::generators).cloned();
    let map = RingMap::new(ring, base.ambient(), given.chain(base.ambient().variables()))?;
    let (equations, zero) = (parsed(ring, &equations)?, base.zero_ideal());
    for f in &equations {
        grading.degree(f)?;
        if !zero.contains(&map.apply(f)?)? {
            return Err("an equation does not hold".into());
        }
    }
    let ideal = presentation.public_ideal(&equations, &Control::new())?;
    let found = presentation.ring.ideal(equations)?;
    Ok(Self { found, ideal, is_minimal: false, leads: Leads::OfIdeal, presentation })
});

stored!(Bidegree as |degree| {
    in_ts: Vec<u64> = degree.in_ts.clone(),
    in_variables: u64 = degree.in_variables,
} { Ok(Self { in_ts, in_variables }) });
