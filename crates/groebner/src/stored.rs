//! The stored forms of rings, ideals and bases. The ring is stored once for all their polynomials.

use multirees_poly::stored::{parsed, texts};
use multirees_poly::{MonomialOrder, PolyMatrix, PolyRing, stored};
use multirees_rings::PrincipalIdealRing;

use crate::module_basis::Encoding;
use crate::planner::Planner;
use crate::{AffineRing, GroebnerBasis, Ideal, ModuleBasis, QuotientRing, Submodule};

stored!(QuotientRing<R> as |ring| {
    ambient: PolyRing<R> = ring.ambient().clone(),
    relations: Vec<String> = texts(ring.relations()),
} { Ok(ambient.modulo(parsed(&ambient, &relations)?)?) });

stored!(Ideal<R> as |ideal| {
    ring: QuotientRing<R> = ideal.ring().clone(),
    generators: Vec<String> = texts(ideal.generators()),
} { Ok(ring.ideal(parsed(ring.ambient(), &generators)?)?) });

stored!(GroebnerBasis<R: PrincipalIdealRing> as |basis| {
    ring: PolyRing<R> = basis.ring().clone(),
    polynomials: Vec<String> = texts(basis),
} {
    let ideal = ring.ideal(parsed(&ring, &polynomials)?)?;
    let basis = ideal.groebner_basis()?;
    if *basis == *ideal.generators() { Ok(basis) } else { Err("the polynomials are not a reduced Gröbner basis".into()) }
});

stored!(Submodule<R: PrincipalIdealRing> as |module| {
    ring: QuotientRing<R> = module.ring().clone(),
    matrix: PolyMatrix<R> = module.matrix().clone(),
} { Ok(Self::new(&ring, matrix)?) });

stored!(ModuleBasis<R: PrincipalIdealRing> as |basis| {
    order: MonomialOrder = basis.basis.ring().order().clone(),
    rows: PolyMatrix<R> = basis.encoding.rows(&basis.basis),
} {
    let mut encoding = Encoding::new(rows.ring(), rows.column_count())?;
    encoding.ring = encoding.ring.with_order(order)?;
    let forms = encoding.encode_all(rows.rows())?;
    let mut planner = Planner::new(&encoding.ring, forms.clone(), &Default::default());
    planner.components = encoding.components();
    if planner.basis()? != forms {
        return Err("the vectors are not a reduced Gröbner basis".into());
    }
    Ok(Self { basis: GroebnerBasis::new(&encoding.ring, forms.into()), encoding })
});
