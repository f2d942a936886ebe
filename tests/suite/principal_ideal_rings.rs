//! Strong bases and multi-Rees algebras over rings that are not fields.

use multirees::Result;
use multirees::prelude::*;
use multirees::rees::unsaturated_relations;
use multirees::rings::{Gaussian, Product, Random};

use crate::random::{polynomial, prime};
use crate::rees::by_definition;

fn modulo(n: impl Into<BigInt>) -> Quotient<Integers> {
    Quotient::new(Integers, n.into()).unwrap()
}

fn truncated(p: u64, modulus: &[i64]) -> Quotient<UnivariateRing<PrimeField>> {
    let ring = UnivariateRing::new(prime(p), "t").unwrap();
    Quotient::new(ring.clone(), ring.with_integers(modulus.iter().copied())).unwrap()
}

/// Random polynomials whose coefficients often have the given factors.
struct Source<R: Ring> {
    ring: PolyRing<R>,
    factors: Vec<R::Element>,
    random: Random,
}

impl<R: Ring> Source<R> {
    fn new(base: R, factors: &str, seed: u64) -> Self {
        let order = [
            MonomialOrder::grevlex(),
            MonomialOrder::lex(),
            MonomialOrder::graded_lex(),
            MonomialOrder::weighted([1, 2]),
        ];
        let ring = PolyRing::new(base, ["x", "y"])
            .unwrap()
            .with_order(order[seed as usize % 4].clone())
            .unwrap();
        Self { factors: ring.parse_constants(factors).unwrap(), ring, random: Random::new(seed) }
    }

    fn list(&mut self, count: usize, terms: u64, degree: u64) -> Vec<Polynomial<R>> {
        let mut term = || {
            let factor = &self.factors[self.random.below(self.factors.len() as u64) as usize];
            polynomial(&self.ring, &mut self.random, 1, 0..=degree).scale(factor)
        };
        (0..count).map(|_| (1..terms).fold(term(), |sum, _| sum + term())).collect()
    }
}

fn bases_are_canonical<R: PrincipalIdealRing>(mut source: Source<R>) -> Result<()> {
    let (r, mut generators) = (source.ring.clone(), source.list(3, 2, 2));
    let ideal = r.ideal(&generators)?;
    let basis = ideal.groebner_basis()?;
    assert!(basis.normal_forms(&generators)?.iter().all(Polynomial::is_zero), "{ideal:?}");
    for strategy in [GroebnerStrategy::Buchberger, GroebnerStrategy::F4] {
        assert_eq!(
            ideal.groebner_basis_with(&Options::new(strategy))?,
            basis,
            "{strategy:?} {ideal:?}"
        );
    }
    assert_eq!(r.ideal(&basis)?.groebner_basis()?, basis, "{ideal:?}");

    let member = r.sum(source.list(3, 2, 2).into_iter().zip(&generators).map(|(a, f)| a * f))?;
    assert!(member.div_rem(&basis)?.remainder.is_zero(), "not strong: {ideal:?}");
    let other = &source.list(1, 4, 3)[0];
    assert_eq!(basis.normal_form(&(other + &member))?, basis.normal_form(other)?, "{ideal:?}");
    generators.push(member);
    generators.reverse();
    generators.swap(0, 2);
    assert_eq!(r.ideal(generators)?.groebner_basis()?, basis, "{ideal:?}");
    Ok(())
}

fn operations_meet_their_definitions<R: PrincipalIdealRing>(mut source: Source<R>) -> Result<()> {
    let r = source.ring.with_order(MonomialOrder::grevlex())?;
    let mut draw = |count, terms, degree| {
        r.ideal(source.list(count, terms, degree).iter().map(|f| f.to_ring(&r).unwrap()))
    };
    let (j, cofactor) = (draw(1, 2, 1)?, draw(1, 2, 1)?);
    let i = j.product(&cofactor)?.sum(&draw(1, 1, 2)?)?;
    let quotient = i.quotient(&j)?;
    assert!(quotient.contains_ideal(&cofactor)?, "{i:?} {j}");
    assert!(quotient.product(&j)?.equals(&i.intersection(&j)?)?, "{i:?} {j}");
    let mut stable = (i.clone(), quotient);
    while !stable.0.equals(&stable.1)? {
        stable = (stable.1.clone(), stable.1.quotient(&j)?);
    }
    assert!(i.saturation(&j)?.equals(&stable.0)?, "{i:?} {j}");
    Ok(())
}

fn theorems_equal_elimination<R: PrincipalIdealRing>(
    mut source: Source<R>,
    seed: u64,
) -> Result<()> {
    let terms = if seed.is_multiple_of(3) { 2 } else { 1 };
    let sizes = if seed.is_multiple_of(2) { &[2, 2][..] } else { &[3] };
    let ideals = sizes
        .iter()
        .map(|&size| source.ring.clone().ideal(source.list(size, terms, 3 - terms)))
        .collect::<Result<Vec<_>, _>>()?;
    let rees = multi_rees(&ideals)?;
    let expected = by_definition(&rees)?;
    assert!(rees.ring().ideal(rees.generators()?)?.equals(&expected)?, "{ideals:?}");
    for &strategy in &[ReesStrategy::Elimination, ReesStrategy::Saturation, ReesStrategy::Monomial]
        [..4 - terms as usize]
    {
        assert!(
            multi_rees_with(&ideals, &Options::new(strategy))?.ideal().equals(&expected)?,
            "{strategy:?} {ideals:?}"
        );
    }
    let relations = unsaturated_relations(&ideals)?;
    let saturate = |ideal: Ideal<R>, f| ideal.saturation(&rees.ring().ideal([f])?);
    assert!(
        relations
            .saturate_by()
            .iter()
            .try_fold(relations.ideal().clone(), saturate)?
            .equals(&expected)?,
        "{ideals:?}"
    );

    let t_count: usize = sizes.iter().sum();
    let basis = expected.groebner_basis()?;
    let linear =
        basis.iter().filter(|f| f.monomials().all(|m| m[..t_count].iter().sum::<u32>() == 1));
    assert!(symmetric_algebra(&ideals)?.ideal().equals(&rees.ring().ideal(linear)?)?, "{ideals:?}");
    Ok(())
}

fn pseudo_divisions_hold<R: PrincipalIdealRing>(mut source: Source<R>) -> Result<()> {
    let (f, mut divisors) = (source.list(1, 5, 4).remove(0), source.list(2, 3, 2));
    divisors.retain(|g| !g.is_zero());
    assert_eq!(f.reduced_part().scale(&f.content()), f);
    assert!(
        f.is_zero() || source.ring.coefficient_ring().is_one(&f.reduced_part().content()),
        "{f}"
    );
    let (plain, reduced) =
        (f.pseudo_div_rem(&divisors, &[1])?, f.reduced_pseudo_div_rem(&divisors, &[1])?);
    assert!(!reduced.multiplier.is_zero_divisor());
    assert!(
        divisors.iter().all(|g| plain.remainder.monomials().all(|m| m[1] < g.monomial_lcm()[1]))
    );
    assert_eq!(
        reduced.remainder.reduced_pseudo_div_rem(&divisors, &[1])?.remainder,
        reduced.remainder
    );
    for division in [plain, reduced] {
        let multiples =
            source.ring.sum(division.quotients.iter().zip(&divisors).map(|(q, g)| q * g))?;
        assert_eq!(division.multiplier * &f, multiples + division.remainder);
    }
    Ok(())
}

fn check<R: PrincipalIdealRing>(base: R, factors: &str, seeds: u64) -> Result<()> {
    for seed in 0..seeds {
        let source = || Source::new(base.clone(), factors, seed);
        bases_are_canonical(source())?;
        operations_meet_their_definitions(source())?;
        theorems_equal_elimination(source(), seed)?;
        pseudo_divisions_hold(source())?;
    }
    Ok(())
}

#[test]
fn integers() -> Result<()> {
    check(Integers, "1, 1, 2, 3", 60)
}

#[test]
fn prime_powers() -> Result<()> {
    check(modulo(8), "1, 2, 2, 4", 40)?;
    check(modulo(243), "1, 3, 9, 27", 40)
}

#[test]
fn composite_moduli() -> Result<()> {
    check(modulo(6), "1, 2, 3", 40)?;
    check(modulo(360), "1, 2, 6, 15, 4", 60)?;
    check(modulo(u64::MAX), "1, 3, 641, 65537", 12)
}

#[test]
fn a_modulus_whose_factors_only_the_input_knows() -> Result<()> {
    let [p, q] = [127, 521].map(|bits| (BigInt::from(1) << bits) - 1);
    check(modulo(&p * &p * &q), &format!("1, {p}, {q}, {p}*{q}"), 12)
}

#[test]
fn polynomial_coefficients() -> Result<()> {
    check(UnivariateRing::new(prime(3), "t")?, "1, 1, t, t + 1", 16)?;
    check(UnivariateRing::new(Rationals, "t")?, "1, 1, t", 6)?;
    check(truncated(2, &[0, 0, 1, 0, 1]), "1, t, t + 1, t^2", 24)
}

#[test]
fn gaussian_coefficients() -> Result<()> {
    check(GaussianIntegers, "1, 1, 1 + i", 8)?;
    check(Quotient::new(GaussianIntegers, Gaussian::new(8, 4))?, "1, 1 + i, 2 + i, 2", 24)
}

#[test]
fn product_rings() -> Result<()> {
    check(Product::new(Integers, modulo(4), "e")?, "1, 2, e, 2 - 2e", 16)
}

#[test]
fn a_parameter_modulo_a_polynomial_is_a_variable_modulo_it() -> Result<()> {
    let flat = PolyRing::new(prime(3), ["x", "y", "t"])?;
    let flat = flat.modulo([flat.parse("t^3 + t^2")?])?;
    let flatten = |ideal: &Ideal<_>| flat.parse_ideal(&ideal.to_string());
    for seed in 0..40 {
        let mut source = Source::new(truncated(3, &[0, 0, 1, 1]), "1, t, t + 1, t^2", seed);
        let r = source.ring.clone();
        let (i, j) = (r.ideal(source.list(2, 2, 3))?, r.ideal(source.list(1, 2, 1))?);
        let (flat_i, flat_j) = (flatten(&i)?, flatten(&j)?);
        let back = r.parse_ideal(&flat_i.groebner_basis()?.to_string())?;
        assert_eq!(back.groebner_basis()?, i.groebner_basis()?);
        assert!(flatten(&i.quotient(&j)?)?.equals(&flat_i.quotient(&flat_j)?)?, "{i} {j}");
        assert!(flatten(&i.saturation(&j)?)?.equals(&flat_i.saturation(&flat_j)?)?, "{i} {j}");
        assert!(flatten(&i.intersection(&j)?)?.equals(&flat_i.intersection(&flat_j)?)?, "{i} {j}");
    }
    Ok(())
}

fn check_example<R: PrincipalIdealRing>(base: R, ideals: &[&str], printed: &str) -> Result<()> {
    let r = PolyRing::new(base, ["x1", "x2", "x3"])?;
    let ideals = ideals.iter().map(|text| r.parse_ideal(text)).collect::<Result<Vec<_>, _>>()?;
    for strategy in [ReesStrategy::Automatic, ReesStrategy::Saturation] {
        let rees = multi_rees_with(&ideals, &Options::new(strategy))?;
        assert!(rees.ideal().equals(&rees.ring().parse_ideal(printed)?)?, "{ideals:?}");
    }
    Ok(())
}

/// The ideals that Jabbar Nezhad prints, with his T_(k,j) renamed to ours.
#[test]
fn the_papers_examples() -> Result<()> {
    check_example(
        modulo(9),
        &["2x1^2x2 + 6x3, 6x1x3, 3x3^2", "6x1x3, 3x3^2"],
        "x1 x2 T1_2 - 3 x3 T1_1, 2 x1 T1_3 - x3 T1_2, 2 x1 T2_2 - x3 T2_1, 3 T1_2, T1_2^2, 3 T1_3,
         T1_3^2, 3 T2_1, T2_1^2, 3 T2_2, T2_2^2, T1_2 T1_3, T1_2 T2_1, T1_2 T2_2, T1_3 T2_1,
         T1_3 T2_2, T2_1 T2_2",
    )?;
    check_example(
        modulo(8),
        &["2x1^2x2, 2x1x3", "2x1^2x2, x1^2", "x1^2, x1^2x2, x1x3"],
        "T2_1 - 2 x2 T2_2, T3_2 - x2 T3_1, x1 T3_3 - x3 T3_1, T3_3 T1_1 - x2 T3_1 T1_2,
         x1 x2 T1_2 - x3 T1_1, 4 T1_1, 2 T1_1^2, T1_1^3, 4 T1_2, 2 T1_2^2, T1_2^3, T1_2 T1_1^2,
         T1_2^2 T1_1, 2 T1_2 T1_1",
    )?;
    check_example(
        Integers,
        &["6x1^2x2, 3x1x3, 5x1x3^2", "6x1^2x2, 3x1x3, x2x3"],
        "2 x1 x2 T1_2 - x3 T1_1, 3 T1_3 - 5 x3 T1_2, 2 x1 x2 T2_2 - x3 T2_1, T2_2 T1_1 - T2_1 T1_2,
         3 x1 T2_3 - x2 T2_2, 3 x3 T2_3 T1_1 - 2 x2^2 T2_2 T1_2, 5 x3^2 T2_3 T1_1 - 2 x2^2 T2_2 T1_3,
         5 x1 x3 T2_3 T1_1 - x2 T2_1 T1_3, 5 x1 x3 T2_3 T1_2 - x2 T2_2 T1_3,
         10 x1^2 T2_3 T1_2 - T2_1 T1_3, 3 x3 T2_3 T2_1 - 2 x2^2 T2_2^2,
         5 x3^2 T2_3 T2_1 T1_2 - 2 x2^2 T2_2^2 T1_3",
    )
}

/// Example 3.3.
#[test]
fn the_rees_ideal_is_more_than_the_saturated_syzygies() -> Result<()> {
    let ideals = [PolyRing::new(modulo(8), ["x1", "x2"])?.parse_ideal("2x1, 2x2")?];
    let (rees, symmetric) = (multi_rees(&ideals)?, symmetric_algebra(&ideals)?);
    let (ring, syzygies) = (rees.ring(), symmetric.ideal());
    assert!(syzygies.equals(&ring.parse_ideal("x1 T1_2 - x2 T1_1, 4 T1_1, 4 T1_2")?)?);
    let cube = ring.ambient().parse("T1_1^3")?;
    assert!(rees.ideal().contains(&cube)? && !is_linear_type(&ideals)?);
    assert!(!syzygies.saturation(&ring.parse_ideal("x1*x2")?)?.contains(&cube)?);
    assert_eq!(rees.generators()?.len(), 10);
    Ok(())
}
