//! Planted irreducible factors are found, counts agree with theory, and resultants with determinants.

use std::time::Duration;

use multirees_factor::{FactorError, discriminant, factor, factor_with, resultant};
use multirees_poly::{PolyMatrix, PolyRing, Polynomial};
use multirees_rings::{Control, DynField, Integers, Limit, Quotient, Random, Ring};

type Poly = Polynomial<DynField>;

fn ring(field: &str, variables: usize) -> PolyRing<DynField> {
    let text = multirees_poly::RingText::new(&format!("{field}[x]")).unwrap();
    let field = text.coefficient_ring(&Control::new()).unwrap();
    PolyRing::new(field, &["x", "y", "z", "u", "v"][..variables]).unwrap()
}

/// A polynomial in the variables from `first` on.
fn draw(
    ring: &PolyRing<DynField>,
    first: usize,
    degree: u64,
    terms: u64,
    random: &mut Random,
) -> Poly {
    let (k, parameters) = (ring.coefficient_ring(), ring.coefficient_ring().parameters());
    let term = |_| {
        let mut c = k.small_integer(random.below(19) as i64 - 9);
        if let Some((_, a)) = parameters.get(random.below(2 * parameters.len() as u64) as usize) {
            c = k.add(&c, a);
        }
        let exponent = |i| if i < first { 0 } else { random.below(degree + 1) as u32 };
        (Vec::from_iter((0..ring.variable_count()).map(exponent)), c)
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

/// Irreducible by Eisenstein's criterion at the prime y, and primitive by a gcd.
fn irreducible(ring: &PolyRing<DynField>, random: &mut Random) -> Poly {
    let (x, y) = (&ring.variables()[0], &ring.variables()[1]);
    loop {
        let mut part = || draw(ring, 1, 2, 2, random);
        let (leading, middle, constant) = (part(), part(), part());
        let is_multiple = |f: &Poly| f.monomials().all(|monomial| monomial[1] > 0);
        if !is_multiple(&leading)
            && !is_multiple(&constant)
            && leading.gcd(&constant).unwrap().is_constant()
        {
            let n = 1 + random.below(3) as u32;
            let middle = if n > 1 { middle * x } else { ring.zero() };
            return (leading * x.pow(n) + y * (middle + constant)).monic().unwrap();
        }
    }
}

fn check(f: &Poly, mut expected: Vec<(Poly, u32)>) {
    let found = factor(f).unwrap();
    assert_eq!(f.ring().parse(&found.to_string()).unwrap(), *f);
    let mut factors = found.factors().to_vec();
    [&mut factors, &mut expected]
        .into_iter()
        .for_each(|list| list.sort_by_key(|(g, _)| g.to_string()));
    assert_eq!(factors, expected, "in {}", f.ring());
}

fn check_text(field: &str, variables: usize, factors: &[(&str, u32)]) {
    let ring = ring(field, variables);
    let factors =
        Vec::from_iter(factors.iter().map(|(g, e)| (ring.parse(g).unwrap().monic().unwrap(), *e)));
    check(&factors.iter().fold(ring.one(), |f, (g, e)| f * g.pow(*e)), factors);
}

#[test]
fn planted_factors_are_found() {
    let fields = [
        ("QQ", 5, 40),
        ("ZZ/2", 4, 40),
        ("ZZ/3", 4, 30),
        ("ZZ/32003", 5, 30),
        ("ZZ/4611686018427387847", 4, 10),
        ("ZZ/2[a]/(a^2+a+1)", 3, 20),
        ("ZZ/2[a]/(a^2+a+1)[b]/(b^2+b+a)", 2, 4),
        ("QQ(s,t)", 3, 10),
        ("ZZ/5(t)", 3, 10),
        ("QQ[a]/(a^3-2)", 3, 6),
        ("QQ(t)[a]/(a^2-t)", 2, 3),
        ("ZZ/3(t)[a]/(a^2-t)", 2, 3),
    ];
    let random = &mut Random::new(1);
    for (field, most_variables, rounds) in fields {
        for round in 0..rounds {
            let ring = ring(field, 2 + round % (most_variables - 1));
            let mut planted: Vec<(Poly, u32)> = Vec::new();
            for _ in 0..2 + random.below(1 + u64::from(rounds > 6)) {
                let g = irreducible(&ring, random);
                if planted.iter().all(|(other, _)| *other != g) {
                    planted.push((g, 1 + u32::from(random.below(4) == 0)));
                }
            }
            check(&planted.iter().fold(ring.one(), |f, (g, e)| f * g.pow(*e)), planted);
        }
    }
}

#[test]
fn the_factors_of_the_field_equation_are_counted_by_gauss() {
    // x^(q^n) - x is the product of the monic irreducible polynomials whose degree divides n.
    for (field, order, count) in
        [("ZZ/2", 1024, 108), ("ZZ/3", 729, 130), ("ZZ/2[a]/(a^2+a+1)", 256, 70)]
    {
        let f = ring(field, 1).parse(&format!("x^{order} - x")).unwrap();
        let found = factor(&f).unwrap();
        assert_eq!(
            (found.factors().len(), f.ring().parse(&found.to_string()).unwrap()),
            (count, f)
        );
    }
}

/// The minimal polynomial of the sum of the square roots of `radicands`.
fn swinnerton_dyer(ring: &PolyRing<DynField>, radicands: &[&str]) -> Poly {
    radicands.iter().fold(ring.variables()[0].clone(), |f, radicand| {
        let moved = f.substitute(0, &ring.parse("x + z").unwrap()).unwrap();
        resultant(&moved, &ring.parse(&format!("z^2 - ({radicand})")).unwrap(), 2).unwrap()
    })
}

#[test]
fn many_modular_factors_are_recombined() {
    let r = ring("QQ", 3);
    let f = swinnerton_dyer(&r, &["2", "3", "5", "7", "11", "13"]);
    let g = swinnerton_dyer(&r, &["2", "3", "5", "7", "-1"]);
    let h = g.substitute(0, &r.parse("3x + 1").unwrap()).unwrap().monic().unwrap();
    check(&(&f * &g * &h), vec![(f, 1), (g, 1), (h, 1)]);
    for field in ["ZZ/7", "ZZ/32003"] {
        let r = ring(field, 3);
        let f = swinnerton_dyer(&r, &["y", "y + 1", "y + 2", "y + 3"]);
        let g = swinnerton_dyer(&r, &["y", "y + 1", "y + 4"]);
        check(&(&f * &g), vec![(f, 1), (g, 1)]);
    }
}

#[test]
fn binomials_have_one_factor_for_each_divisor() {
    for text in ["x^360 - 1", "x^360 - 2^360", "x^360 - y^360*z^720"] {
        assert_eq!(
            factor(&ring("QQ", 3).parse(text).unwrap()).unwrap().factors().len(),
            24,
            "{text}"
        );
    }
}

#[test]
fn factors_depend_on_the_field() {
    check_text("QQ", 3, &[("x^2 + y^2*z^2", 1), ("x^2 - y^2*z", 1)]);
    check_text("ZZ/3", 3, &[("x^2 + y^2*z^2", 1), ("x^2 + (y + z + 1)^2", 2)]);
    check_text("QQ[i]/(i^2+1)", 3, &[("x + i*y*z", 1), ("x - i*y*z", 1), ("x^2 - i", 1)]);
    check_text(
        "QQ[a]/(a^2-2)[b]/(b^2-3)",
        1,
        &[("x^2 - a*b", 1), ("x - a - b", 1), ("x + a + b", 2)],
    );
}

#[test]
fn inseparable_factors_are_ordinary() {
    check_text("ZZ/2(t)", 2, &[("x^2 + t", 2), ("x + t*y", 4), ("x^4 + t*y^2", 1)]);
    check_text("ZZ/2(t)[a]/(a^2-t)", 2, &[("x + a", 2), ("x^2 + a", 1), ("x + a*y", 2)]);
    check_text(
        "ZZ/3(t)[a]/(a^3-t)",
        1,
        &[("x^2 - a", 1), ("x - a", 1), ("x + a", 1), ("x^2 + t", 1)],
    );
    check_text(
        "ZZ/2(s,t)[a]/(a^2-t)[b]/(b^2+b+a)",
        1,
        &[("x + a*b", 2), ("x^2 + s", 1), ("x^2 + b", 1)],
    );
}

#[test]
fn integers_keep_their_content() {
    let r = PolyRing::new(Integers, ["x", "y"]).unwrap();
    let found = factor(&r.parse("-12*(2x - 3y^2)^3*(x*y + 10^40)").unwrap()).unwrap();
    assert_eq!(*found.constant(), 12.into());
    let expected = [("3y^2 - 2x", 3), ("x*y + 10^40", 1)].map(|(g, e)| (r.parse(g).unwrap(), e));
    assert_eq!(found.factors(), expected);
}

fn determinant<R: Ring>(f: &Polynomial<R>, g: &Polynomial<R>) -> Polynomial<R> {
    let degree = |f: &Polynomial<R>| f.monomials().map(|monomial| monomial[0]).max().unwrap();
    let (size, mut rows) = (degree(f) + degree(g), Vec::<Vec<_>>::new());
    for f in [f, g] {
        for shift in 0..size - degree(f) {
            let entry =
                |j| f.filter_terms(|m| m[0] + j == degree(f) + shift).dehomogenize(0).unwrap();
            rows.push((0..size).map(entry).collect());
        }
    }
    PolyMatrix::with_columns(f.ring(), size as usize, rows).unwrap().determinant().unwrap()
}

#[test]
fn resultants_are_determinants() {
    let random = &mut Random::new(2);
    for field in ["QQ", "ZZ/2", "ZZ/7", "ZZ/32003", "ZZ/3[a]/(a^2+1)", "QQ(t)"] {
        for round in 0..24 {
            let ring = ring(field, 1 + round % 3);
            let [f, g] = [(); 2].map(|()| draw(&ring, 0, 3, 2 + round as u64 / 4, random));
            let f = ring
                .coefficient_ring()
                .inverse(&ring.coefficient_ring().small_integer(6))
                .map_or(f.clone(), |c| f.scale(&c));
            if !f.is_zero() && !g.is_zero() {
                assert_eq!(
                    resultant(&f, &g, 0).unwrap(),
                    determinant(&f, &g),
                    "{f}, {g} in {ring}"
                );
            }
        }
    }
}

#[test]
fn discriminants_commute_with_reduction() {
    let (names, cubic) = (["x", "y", "z", "u", "v"], "y*x^3 + z*x^2 + u*x + v");
    let expected = "z^2*u^2 - 4*y*u^3 - 4*z^3*v - 27*y^2*v^2 + 18*y*z*u*v";
    for r in ["QQ", "ZZ/2", "ZZ/3"].map(|field| ring(field, 5)) {
        assert_eq!(discriminant(&r.parse(cubic).unwrap(), 0).unwrap(), r.parse(expected).unwrap());
    }
    let r = PolyRing::new(Quotient::new(Integers, 12.into()).unwrap(), names).unwrap();
    let (f, g) = (r.parse(cubic).unwrap(), r.parse("2x^2 + 3y").unwrap());
    assert_eq!(discriminant(&f, 0).unwrap(), r.parse(expected).unwrap());
    assert_eq!(resultant(&f, &g, 0).unwrap(), determinant(&f, &g));
}

#[test]
fn refusals_name_the_cause() {
    let r = ring("QQ", 2);
    assert_eq!(factor(&r.zero()), Err(FactorError::Zero));
    assert_eq!(discriminant(&r.parse("y").unwrap(), 0), Err(FactorError::Constant("x".into())));
    assert!(resultant(&r.one(), &r.one(), 2).is_err());
    let huge = r.parse("x^1000000000 + y^999999999 + 1").unwrap();
    assert!(matches!(factor(&huge).unwrap_err().limit(), Some(Limit::TooLarge(_))));
    let control = Control::new().with_timeout(Duration::from_millis(20));
    assert!(
        factor_with(&r.parse("x^30000 - x - 1").unwrap(), &control).unwrap_err().limit().is_some()
    );
    let residues = PolyRing::new(Quotient::new(Integers, 8.into()).unwrap(), ["x"]).unwrap();
    assert!(matches!(factor(&residues.one()), Err(FactorError::Coefficients(_))));
}
