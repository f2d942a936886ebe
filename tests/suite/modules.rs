//! Rees algebras and multiplicities of modules, and the everyday invariants of ideals.

use multirees::Result;
use multirees::multiplicity::{MultiplicityError, local_cokernel_length};
use multirees::prelude::*;
use multirees::rees::g_condition;

use crate::random::{Draw, ideal, prime};

fn direct_sum(ideals: &[Ideal<PrimeField>]) -> Result<Submodule<PrimeField>> {
    let ring = ideals[0].ambient();
    let row = |i: usize| {
        let entries = ideals
            .iter()
            .enumerate()
            .flat_map(|(k, ideal)| ideal.generators().iter().map(move |f| f * i32::from(k == i)));
        Vec::from_iter(entries)
    };
    Ok(Submodule::new(ring, PolyMatrix::new(ring, (0..ideals.len()).map(row))?)?)
}

fn primary(draw: &mut Draw<PrimeField>) -> Result<Ideal<PrimeField>> {
    let variables = draw.ring.variables();
    let mut generators = Vec::from_iter(variables.iter().map(|x| x.pow(draw.number(2..=4) as u32)));
    generators.push(draw.polynomial(2, 2..=3));
    Ok(draw.ring.ideal(generators)?)
}

#[test]
fn a_direct_sum_of_ideals_gives_the_multi_rees_algebra() -> Result<()> {
    for seed in 0..16 {
        let mut draw = Draw::new(prime([2, 32003][seed as usize % 2]), 3, seed);
        let lists = [draw.polynomials(2, 2, 2, seed % 4 > 0), draw.polynomials(2, 2, 2, true)];
        let ideals =
            lists.into_iter().map(|list| draw.ring.ideal(list)).collect::<Result<Vec<_>, _>>()?;
        let (of_module, of_ideals) = (module_rees(&direct_sum(&ideals)?)?, multi_rees(&ideals)?);
        let ring = of_ideals.ring();
        let renaming =
            RingMap::new(of_module.ideal().ambient(), ring.ambient(), ring.ambient().variables())?;
        let renamed = of_module.ideal().generators().iter().map(|f| renaming.apply(f));
        assert_eq!(
            &ring.ideal(renamed.collect::<Result<Vec<_>, _>>()?)?,
            of_ideals.ideal(),
            "{seed}"
        );
        assert_eq!(of_module.analytic_spread()?, of_ideals.special_fibre()?.ideal().dimension()?);
    }
    Ok(())
}

/// For a direct sum it is the sum of all mixed multiplicities (Kirby and Rees).
#[test]
fn buchsbaum_rim_multiplicities_of_sums_of_ideals_are_mixed_multiplicities() -> Result<()> {
    for seed in 0..10 {
        let mut draw = Draw::new(prime([3, 32003][seed as usize % 2]), 2, seed);
        let (a, b) = (primary(&mut draw)?, primary(&mut draw)?);
        let (first, second) = (hilbert_samuel_multiplicity(&a)?, hilbert_samuel_multiplicity(&b)?);
        let mixed = mixed_multiplicity(&[a.clone(), b.clone()], &[0, 1])?;
        let lengths = a.local_colength()?.zip(b.local_colength()?).map(|(a, b)| a + b);
        let (single, sum) = (direct_sum(std::slice::from_ref(&a))?, direct_sum(&[a, b])?);
        assert_eq!(local_cokernel_length(&sum)?, lengths);
        for control in [Control::new(), Control::new().with_certify(true)] {
            assert_eq!(buchsbaum_rim_multiplicity_with(&single, &control)?, first, "{seed}");
            assert_eq!(
                buchsbaum_rim_multiplicity_with(&sum, &control)?,
                &first + &mixed + &second,
                "{seed}"
            );
        }
    }
    Ok(())
}

#[test]
fn buchsbaum_rim_multiplicities_are_local_and_need_no_depth() -> Result<()> {
    let of = |ring: &str, matrix: &str| {
        buchsbaum_rim_multiplicity(
            &Submodule::parse(&ring.parse::<QuotientRing<DynField>>().unwrap(), matrix).unwrap(),
        )
    };
    assert_eq!(of("QQ[x,y]/(x^2, x*y)", "{{y - y^2}}")?, 1.into());
    assert_eq!(of("QQ[x,y]/(x^2, x*y)", "{{y^2, x}, {0, y^3 + y^4}}")?, 5.into());
    assert_eq!(of("QQ[x,y]", "{{1 + x, y}}")?, 0.into());
    assert_eq!(of("QQ[x,y]", "{{x, y}, {y, x}}"), Err(MultiplicityError::InfiniteCokernel));
    Ok(())
}

#[test]
fn the_rees_algebra_of_a_square_is_as_the_books_say() -> Result<()> {
    let square = ideal("QQ[x,y]", "(x, y)^2");
    let rees = multi_rees(std::slice::from_ref(&square))?;
    assert_eq!(
        Vec::from_iter(rees.bidegrees()?.iter().map(ToString::to_string)),
        ["(1; 1)", "(1; 1)", "(0; 2)"]
    );
    assert_eq!((rees.relation_type()?, rees.depth()?, rees.regularity()?), (2, Some(3), Some(1)));
    assert!(
        rees.is_fibre_type()?
            && rees.is_cohen_macaulay()?
            && rees.special_fibre()?.is_cohen_macaulay()?
    );
    assert_eq!(rees.betti_table()?.totals(), [1, 3, 2]);
    assert!(rees.betti_table()?.to_latex().contains(r"\cdot & 3 & 2"));
    assert!(rees.ideal().contains(&rees.jacobian_dual()?.determinant()?)?);
    assert_eq!(g_condition(&square)?, Some(2));
    assert_eq!(g_condition(&ideal("QQ[x,y,z]", "x*y, y*z, x*z"))?, None);
    Ok(())
}

#[test]
fn the_rational_quartic_is_not_cohen_macaulay() -> Result<()> {
    let large = ideal("ZZ/101[x,y]", "x^4, x^3*y, x*y^3, y^4");
    let rees = multi_rees(std::slice::from_ref(&large))?;
    assert_eq!(
        (rees.special_fibre()?.depth()?, rees.associated_graded(0)?.depth()?),
        (Some(1), Some(0))
    );
    assert_eq!(reduction_number(&large.ring().parse_ideal("x^4, y^4")?, &large)?, Some(2));
    assert_eq!(reduction_number(&large.ring().parse_ideal("x^4, x*y^3")?, &large)?, None);
    assert!(rees.regularity()? >= Some(2) && !rees.is_cohen_macaulay()?);
    assert!(!multi_rees(&[ideal("QQ[x,y]", "x^4, x^2*y^2 + x*y^3, y^4")])?.is_fibre_type()?);
    assert_eq!(multi_rees(&[ideal("QQ[x,y]", "x + y^2 + x^3, y, x*y + y")])?.relation_type()?, 1);
    Ok(())
}

fn random_module(draw: &mut Draw<PrimeField>, columns: usize) -> Result<Submodule<PrimeField>> {
    let rows = [(); 2].map(|()| Vec::from_iter((0..columns).map(|_| draw.polynomial(2, 1..=3))));
    Ok(Submodule::new(&draw.ring, PolyMatrix::new(&draw.ring, rows)?)?)
}

/// Modulo a power of the maximal ideal, local and global are the same.
#[test]
fn local_leads_of_modules_count_their_truncations() -> Result<()> {
    let mut finite = 0;
    for seed in 0..24 {
        let mut draw = Draw::new(prime([2, 32003][seed as usize % 2]), 2, seed);
        let module = random_module(&mut draw, 2 + seed as usize % 3)?;
        let basis = module.standard_basis(&LocalOrder::degree())?;
        let leads = basis.initial_ideals()?;
        assert_eq!(leads, module.local_initial_ideals(&LocalOrder::degree())?);
        for power in [2, 5, 9] {
            let cut = draw.ring.maximal_ideal().power(power)?;
            let truncated = Submodule::new(&cut.quotient_ring(), module.matrix().clone())?;
            let below = |leads: &MonomialIdeal| Ok(leads.sum(&cut.initial_ideal()?)?.colength()?);
            assert_eq!(
                leads.iter().map(below).sum::<Result<Option<BigInt>>>()?,
                truncated.colength()?,
                "{seed}"
            );
        }
        finite += usize::from(local_cokernel_length(&module)?.is_some());

        // Units matter globally, and do not locally.
        let unit = 1 + draw.polynomial(2, 1..=2);
        let scaled = module.matrix().rows().iter().map(|row| row.iter().map(|f| f * &unit));
        let scaled = Submodule::new(&draw.ring, PolyMatrix::new(&draw.ring, scaled)?)?;
        let scaled = scaled.standard_basis(&LocalOrder::weighted([1, 2]))?;
        for column in module.matrix().transpose().rows() {
            assert!(scaled.contains(column)?, "{seed}");
        }
        assert!(!scaled.contains(&[draw.ring.one(), draw.ring.zero()])?);
    }
    assert!((6..20).contains(&finite));
    Ok(())
}
