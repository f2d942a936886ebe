//! Stored values load whole, and damaged ones are refused.

use std::fmt::Debug;

use multirees::Result;
use multirees::multiplicity::hilbert_coefficients;
use multirees::poly::StorableRing;
use multirees::prelude::*;
use multirees::rings::{Gaussian, Product, Random};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::random::{polynomial, prime, square_root_of_two};

fn round_trip<T: Serialize + DeserializeOwned + Debug>(value: &T) -> String {
    let text = serde_json::to_string(value).unwrap();
    assert_eq!(format!("{:?}", serde_json::from_str::<T>(&text).unwrap()), format!("{value:?}"));
    text
}

fn over<R: StorableRing>(base: R) -> Result<()> {
    let order =
        MonomialOrder::block([(1, MonomialOrder::lex()), (2, MonomialOrder::weighted([1, 2]))]);
    let (r, random) =
        (PolyRing::new(base, ["x", "y_1", "z'"])?.with_order(order)?, &mut Random::new(0));
    let [f, g] = [0, 1].map(|_| polynomial(&r, random, 6, 0..=3));
    assert_eq!(serde_json::from_str::<Polynomial<R>>(&round_trip(&f)).unwrap(), f);
    round_trip(&r.modulo([g])?.ideal([f, r.zero()])?);
    Ok(())
}

#[test]
fn ideals_over_every_ring() -> Result<()> {
    let polynomials = UnivariateRing::new(prime(3), "t")?;
    over(Integers)?;
    over(Rationals)?;
    over(Quotient::new(Integers, BigInt::from(10).pow(30))?)?;
    over(Quotient::new(GaussianIntegers, Gaussian::new(8, 4))?)?;
    over(Quotient::new(polynomials.clone(), polynomials.with_integers([0, 0, 1]))?)?;
    over(RationalFunctions::new(square_root_of_two(), "s")?)?;
    for text in ["GF(4)(s,t)[x]", "QQ[a]/(a^2-2)[x]", "ZZ/8[x]"] {
        let ring: PolyRing<DynRing> = text.parse()?;
        over(ring.coefficient_ring().clone())?;
    }
    over(Product::new(Integers, polynomials, "e")?)
}

/// These lines are version 1 of the format. Every later release must load them.
const VERSION_ONE: &str = include_str!("../cases/stored-1.jsonl");

#[test]
fn version_one_is_written_and_read() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (f, ideal) = (r.parse("x^3 - y^2/2")?, r.parse_ideal("x^2, x*y")?);
    let (series, grading) = (
        hilbert_series(&ideal, &Grading::standard(2))?,
        AbelianGrading::new([[1, 0], [1, 1]], [2])?,
    );
    let written = [
        round_trip(&f),
        round_trip(&ideal),
        round_trip(&ideal.groebner_basis()?),
        round_trip(&ideal.initial_ideal()?),
        round_trip(&Grading::blocks(&[1, 1])),
        round_trip(&series),
        round_trip(&series.polynomial()?),
        round_trip(&Polytope::standard_simplex(2).dilate(BigInt::from(10).pow(20))),
        round_trip(&milnor_numbers(&f)?),
        round_trip(&mixed_multiplicities(&[r.maximal_ideal(), ideal.clone()])?),
        round_trip(&multiplicity_sequence(&ideal)?),
        round_trip(&hilbert_coefficients(&ideal)?),
        round_trip(&Functional::new(f, &r.parse_constants("1/2, -1")?)?),
        round_trip(&grading),
        round_trip(&graded_dual(&ideal, &grading)?.hilbert_function(&[2, 0])?),
    ];
    assert_eq!(written.join("\n"), VERSION_ONE.trim_end());
    Ok(())
}

fn refusal<T: DeserializeOwned + Debug>(line: usize, from: &str, to: &str) -> String {
    let text = VERSION_ONE.lines().nth(line).unwrap().replacen(from, to, 1);
    serde_json::from_str::<T>(&text).unwrap_err().to_string()
}

#[test]
fn damage_is_refused() {
    for (message, words) in [
        (
            refusal::<Polynomial<Rationals>>(0, "\"version\":1", "\"version\":2"),
            "version 2 is unknown",
        ),
        (refusal::<Polynomial<Rationals>>(0, "x^3", "q^3"), "unknown variable `q`"),
        (refusal::<Polynomial<Rationals>>(0, "\"y\"]", "\"x\"]"), "twice"),
        (refusal::<Polynomial<PrimeField>>(0, "QQ", "ZZ/6"), "not a coefficient ring"),
        (
            refusal::<Polynomial<SimpleExtension<Rationals>>>(0, "QQ", "QQ[a]/(a^2-1)"),
            "not a coefficient ring",
        ),
        (
            refusal::<Ideal<Rationals>>(1, "\"grevlex\"", "{\"weights\":[[[-1,1]],\"lex\"]}"),
            "not a monomial order",
        ),
        (refusal::<GroebnerBasis<Rationals>>(2, "x^2", "x^2+y"), "not a reduced"),
        (refusal::<HilbertSeries>(5, "[[1],[1]]", "[[1],[-1]]"), "infinite"),
        (refusal::<Polytope>(7, "\"0\",\"0\"", "\"0\""), "coordinates"),
        (refusal::<MixedMultiplicities>(9, "[0,1]", "[1,1]"), "every index"),
    ] {
        assert!(message.contains(words), "{message}");
    }
}

/// Stored again after loading, it is the same text.
fn reloaded<T: Serialize + DeserializeOwned>(value: &T) -> T {
    let text = serde_json::to_string(value).unwrap();
    let loaded = serde_json::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&loaded).unwrap(), text);
    loaded
}

fn refuses<T: Serialize + DeserializeOwned>(value: &T, from: &str, to: &str) -> bool {
    let text = serde_json::to_string(value).unwrap();
    assert!(text.contains(from), "{text}");
    serde_json::from_str::<T>(&text.replacen(from, to, 1)).is_err()
}

#[test]
fn algebras_and_dual_spaces() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let rees = multi_rees(&[r.parse_ideal("x^2 + y^2, x*y")?, r.parse_ideal("x - y^2, y^3")?])?;
    let loaded = reloaded(&rees);
    assert_eq!((loaded.ideal(), loaded.generators()?), (rees.ideal(), rees.generators()?));
    assert_eq!(reloaded(&rees.extended()?).grading(), rees.extended()?.grading());
    assert!(refuses(&rees, "x^2+y^2", "x^2-y^2"));

    let module = Submodule::parse(&r, "{{x, y, 0}, {0, x, y}}")?;
    assert_eq!(reloaded(&module).colength()?, Some(3.into()));
    assert_eq!(reloaded(&module_rees(&module)?).analytic_spread()?, Some(3));

    let space =
        dual_space_at(&r.parse_ideal("(x - 1)^2 - y^3, y^4")?, &r.parse_constants("1, 0")?)?;
    assert_eq!(reloaded(&space).functionals()?, space.functionals()?);
    assert!(refuses(&space, "y^4", "y^2"));
    Ok(())
}

#[test]
fn components_resolutions_and_classes() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let (ideal, f) = (r.parse_ideal("x^2, x*y")?, r.parse("2*x^2*(y^2 - z)")?);
    round_trip(&primary_decomposition(&ideal)?);
    round_trip(&singularities(&r.parse("x^2 + y^3 + (z^2 - 2)^2")?)?);
    round_trip(&factor(&f)?);
    round_trip(&segre_class(&ideal)?);
    let resolution = free_resolution(&ideal)?;
    round_trip(&resolution);
    assert!(refuses(&resolution, "x^2", "z^2"));
    assert!(refuses(resolution.betti_table(), "\"variables\":3", "\"variables\":1"));
    let polytope: RationalPolytope = "(0, 0), (1/2, 0), (0, 3/4)".parse()?;
    assert!(reloaded(&polytope) == polytope && refuses(&polytope, "1/2", "1/0"));
    Ok(())
}

#[test]
fn standard_bases_and_local_rings() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let f = r.parse("x^2 + x*y^3 + z^5")?;
    for text in ["x^2 - y^3, x*y - x^2*y", "x^2 - y^3, x*y + z^3, z^2 - x^3", "1 + x", "0"] {
        let ideal = r.parse_ideal(text)?;
        for order in [LocalOrder::degree(), LocalOrder::weighted([3, 2, 1]), LocalOrder::mixed([1])]
        {
            let basis = ideal.standard_basis(&order)?;
            let loaded = reloaded(&basis);
            assert_eq!((&loaded[..], loaded.ceiling()), (&basis[..], basis.ceiling()));
            assert_eq!(loaded.normal_form(&f)?, basis.normal_form(&f)?);
        }
    }
    let basis = r.parse_ideal("x^2 - y^3, x*y")?.standard_basis(&LocalOrder::degree())?;
    assert!(refuses(&basis, "y^4", "y^5"));
    let local = localize_at(&r.parse_ideal("y^2 - (x - 1)^3, z")?, &r.parse_constants("1, 0, 0")?)?;
    let loaded = reloaded(&local);
    assert_eq!(
        (loaded.multiplicity(), loaded.normal_form(&f)?),
        (2.into(), local.normal_form(&f)?)
    );
    assert!(refuses(&local, r#"["1","#, "["));
    Ok(())
}

#[test]
fn modules_and_their_bases() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let module = Submodule::new(
        &r,
        PolyMatrix::new(&r, [r.parse_list("x, y, 0")?, r.parse_list("y^2, x^2 + x^3, x*y")?])?,
    )?;
    let vector = r.parse_list("x^3 + y, x*y^2 + 1")?;
    let basis = module.groebner_basis()?;
    assert_eq!(reloaded(&basis).vectors()?, basis.vectors()?);
    assert_eq!(reloaded(&basis).normal_form(&vector)?, basis.normal_form(&vector)?);
    assert!(refuses(&basis, "x*y", "x*y+x^9"));
    for order in [LocalOrder::degree(), LocalOrder::weighted([3, 2]), LocalOrder::mixed([1])] {
        let basis = module.standard_basis(&order)?;
        assert_eq!(reloaded(&basis).vectors()?, basis.vectors()?);
        assert_eq!(reloaded(&basis).normal_form(&vector)?, basis.normal_form(&vector)?);
    }
    let relations = Submodule::new(
        &r,
        PolyMatrix::new(&r, [r.parse_list("x, y, 0")?, r.parse_list("y^2, x^2, x*y")?])?,
    )?;
    let graded = GradedModule::cokernel(&relations, &Grading::standard(2))?;
    assert_eq!(reloaded(&graded).betti_table()?, graded.betti_table()?);
    Ok(())
}

#[test]
fn graded_dual_spaces_and_quasi_polynomials() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let space = |text| -> Result<_> {
        Ok(graded_dual(&r.parse_ideal(text)?, &Grading::standard(3).into())?)
    };
    let first = space("x^2, x*y")?;
    let derived =
        first.quotient(&r.parse_ideal("x, z")?)?.sum(&first.intersection(&space("y^3, z")?)?)?;
    assert_eq!(reloaded(&derived).functionals(&[3])?, derived.functionals(&[3])?);
    assert!(refuses(&derived, "[0,0]", "[0,7]"));
    let half = BigRational::new(1.into(), 2.into());
    let function = RationalPolytope::new([vec![-&half], vec![half]])?.ehrhart_quasi_polynomial()?;
    assert_eq!((&reloaded(&function), function.period()), (&function, 2));
    Ok(())
}
