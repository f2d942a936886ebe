//! Operators, expressions and the families of ideals.

use std::collections::{BTreeSet, HashSet};

use multirees::Result;
use multirees::prelude::*;

use crate::random::ideal;

const RING: &str = "QQ[x,y,z]";

#[test]
fn expressions_mean_what_they_say() {
    for (expression, list) in [
        ("(x, y)^2", "x^2, x*y, y^2"),
        ("(x, y)^0", "1"),
        ("ideal(x)^2 + (y - z)", "x^2, y - z"),
        ("(x) + (y)", "x + y"),
        ("1/2*z^2*(x, y), z^3 - x", "x*z^2, y*z^2, z^3 - x"),
        ("((x, y)^2 + (z))*(x + 1);", "x^3 + x^2, x^2*y + x*y, x*y^2 + y^2, x*z + z"),
        ("minors(2, matrix{{x, y}, {y, z}})", "x*z - y^2"),
        ("minors(2, jacobian(x*y, z))", "x, y"),
        ("jacobian(x^2 - y^3)", "x, y^2"),
        ("intersect(x, y, (x, z))", "x*y"),
        ("quotient((x^2, x*y), x)", "x, y"),
        ("saturate(x*(x, y, z)^3)", "x"),
    ] {
        assert_eq!(ideal(RING, expression), ideal(RING, list), "{expression}");
    }
    assert_eq!(ideal("QQ[x_(1,1),x_(1,2)]", "(x_(1,1), x_(1,2))^2").generators().len(), 3);
}

#[test]
fn doubtful_expressions_are_refused() -> Result<()> {
    let ring: PolyRing<DynField> = RING.parse()?;
    let deep = format!("{}x, y{}^2", "(".repeat(5000), ")".repeat(5000));
    for text in [
        "x + y*(x, z)",
        "x - y*(x, z)",
        "(x, y)^2^2",
        "(x, y)^-1",
        "(x, y)^2 +",
        "(x, y)^2)",
        "x(y, z)^2",
        "(x, w)^2",
        "(x, y)/2",
        "saturate(x, y, z)",
        "jacobian(x, y)",
        "minors(2, {{x}, {y, z}})",
        "intersect()",
        "(x, y)^2,,z",
        "(x, y)^4000000000",
        &deep,
    ] {
        assert!(ring.evaluate_ideal(text).is_err(), "{text}");
    }
    assert!(ring.parse_ideal("saturate(x, y)").unwrap_err().to_string().contains("evaluate_ideal"));
    Ok(())
}

#[test]
fn families_satisfy_their_identities() -> Result<()> {
    let ring: PolyRing<DynField> = "QQ[a..j]".parse()?;
    let skew = PolyMatrix::skew(&ring, 4)?;
    assert_eq!(skew.pfaffians(4)?[0].pow(2), skew.determinant()?);
    assert_eq!(
        betti_table(&PolyMatrix::skew(&ring, 5)?.pfaffians_ideal(4)?)?.totals(),
        [1, 5, 5, 1]
    );
    let (a, b) = (PolyMatrix::symmetric(&ring, 3)?, PolyMatrix::generic(&ring, 3, 3)?);
    assert_eq!(
        (a.transpose(), (&a * &b).determinant()?),
        (a.clone(), a.determinant()? * b.determinant()?)
    );
    assert!(
        PolyMatrix::generic(&ring, 3, 4).is_err()
            && a.pfaffians(2).is_err()
            && a.checked_mul(&skew).is_err()
    );
    assert_eq!(PolyMatrix::hankel(&ring, 2, 2)?.minors_ideal(2)?, ring.parse_ideal("a*c - b^2")?);
    assert_eq!(edge_ideal(&ring, [(0, 1), (2, 2)])?, ring.parse_ideal("a*b, c^2")?);
    assert_eq!(
        monomial_curve(&"QQ[x,y]".parse::<PolyRing<DynField>>()?, &[2, 3])?.to_string(),
        "ideal(x^3 - y^2)"
    );
    Ok(())
}

#[test]
fn polynomials_and_bases_go_into_sets() -> Result<()> {
    let list = ideal(RING, "x, 2*x, y^2, x, x + 1, 0");
    assert_eq!(
        format!("{:?}", Vec::from_iter(BTreeSet::from_iter(list.generators()))),
        "[0, x, 2*x, x + 1, y^2]"
    );
    assert_eq!(list.generators().iter().sum::<Polynomial<_>>().to_string(), "y^2 + 5*x + 1");
    let bases = ["x, y", "x + y, y", "x"].map(|text| ideal(RING, text).groebner_basis().unwrap());
    assert_eq!(HashSet::from(bases).len(), 2);
    Ok(())
}

#[test]
fn sequences_and_tables_are_collections() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let axes = r.parse_ideal("x*y, y*z, x*z")?;
    let sequence = multiplicity_sequence(&axes)?;
    assert_eq!((&sequence[2], sequence.get(4)), (&3.into(), None));
    assert_eq!(sequence.into_iter().sum::<BigInt>(), 5.into());
    let milnor = milnor_numbers(&r.parse("x^2 + y^3 + z^4")?)?;
    assert_eq!((&milnor[3], milnor.iter().count()), (&6.into(), 4));
    let table = mixed_multiplicities(&[r.maximal_ideal(), axes.clone()])?;
    assert_eq!((&table[[1, 1]], (&table).into_iter().count()), (&2.into(), 3));
    let betti = betti_table(&axes)?;
    assert_eq!((betti[(1, 2)], betti[(2, 3)], betti[(2, 4)]), (3, 2, 0));
    Ok(())
}

#[test]
fn iterators_of_ideals_add_and_multiply_and_variables_have_names() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let ideals = [r.parse_ideal("x")?, r.parse_ideal("x, y")?];
    assert_eq!(ideals.iter().cloned().sum::<Ideal<_>>(), r.maximal_ideal());
    assert_eq!(ideals.into_iter().product::<Ideal<_>>(), r.parse_ideal("x^2, x*y")?);
    assert_eq!(discriminant(&r.parse("y^2 - x")?, "y")?, r.parse("4*x")?);
    Ok(())
}
