//! Graded dual spaces against Gröbner bases, Hilbert series and Macaulay's matrix.

use multirees::Result;
use multirees::dual::DualError;
use multirees::linalg::Matrix;
use multirees::prelude::*;

use crate::dual::check_dual_basis;
use crate::random::{Draw, prime};

/// A polynomial of up to three terms, in the degree of a random monomial.
fn form<K: Field>(draw: &mut Draw<K>, grading: &AbelianGrading) -> Result<Polynomial<K>> {
    let first = draw.polynomial(1, 1..=3);
    let Some(degree) = grading.degree(&first)? else { return Ok(first) };
    let monomials = grading.monomials(&degree)?;
    (0..2).try_fold(first, |sum, _| {
        let monomial = &monomials[draw.number(1..=monomials.len() as u64) as usize - 1];
        Ok(sum + draw.ring.monomial(monomial)? * draw.number(1..=4))
    })
}

pub(crate) fn ideal<K: Field>(
    draw: &mut Draw<K>,
    grading: &AbelianGrading,
    count: usize,
) -> Result<Ideal<K>> {
    let generators = (0..count).map(|_| form(draw, grading)).collect::<Result<Vec<_>>>()?;
    Ok(draw.ring.ideal(generators)?)
}

fn operations_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    let gradings = [
        (Grading::standard(4), vec![4]),
        (Grading::blocks(&[2, 2]), vec![3, 2]),
        (Grading::new([[1, -2], [0, 1], [1, 0], [0, 1]])?, vec![2, 1]),
        (Grading::weighted([-3, -5, -4, -7]), vec![-19]),
    ];
    for seed in 0..seeds {
        let (mut draw, (free, top)) =
            (Draw::new(field.clone(), 4, seed), &gradings[seed as usize % 4]);
        let grading = &AbelianGrading::from(free.clone());
        let (j, other) =
            (ideal(&mut draw, grading, 1 + seed as usize % 3 / 2)?, ideal(&mut draw, grading, 2)?);
        let i = other.product(&j)?.sum(&ideal(&mut draw, grading, 1)?)?;
        let [a, b] = [graded_dual(&i, grading)?, graded_dual(&other, grading)?];
        for (space, expected) in [
            (a.clone(), i.clone()),
            (a.sum(&b)?, i.sum(&other)?),
            (a.intersection(&b)?, i.intersection(&other)?),
            (a.quotient(&j)?, i.quotient(&j)?),
            (a.iterated_quotient(&j, 2)?, i.quotient(&j)?.quotient(&j)?),
            (a.saturation(&j)?, i.saturation(&j)?),
            (
                a.intersection(&b)?.sum(&graded_dual(&j, grading)?)?.saturation(&other)?,
                i.intersection(&other)?.sum(&j)?.saturation(&other)?,
            ),
        ] {
            let series = hilbert_series(&expected, free)?;
            for (degree, value) in space.hilbert_function(top)?.iter() {
                assert_eq!(series.function(degree)?, value.into(), "{i} {j} {other} in {degree:?}");
            }
            let dimension =
                check_dual_basis(&expected, &space.functionals(top)?, &space.primal_basis(top)?)?;
            let elements = space.ideal_elements(top)?;
            assert_eq!(dimension + elements.len(), grading.monomials(top)?.len());
            assert!(expected.contains_ideal(&draw.ring.ideal(elements)?)?);
            assert_eq!(space.annihilates(other.generators())?, expected.contains_ideal(&other)?);
            let f = form(&mut draw, grading)? + &i.generators()[0];
            assert_eq!(space.annihilates(std::slice::from_ref(&f))?, expected.contains(&f)?);
        }
        assert!(a.quotient(&j)?.contains_up_to(&b, top)?);
        let is_inside =
            draw.ring.ideal(b.ideal_elements(top)?).and_then(|part| i.contains_ideal(&part))?;
        assert!(is_inside || !a.contains_up_to(&b, top)?);
    }
    Ok(())
}

#[test]
fn operations_agree_with_groebner_bases() -> Result<()> {
    [2, 3, 32003].into_iter().try_for_each(|p| operations_agree(prime(p), 16))?;
    operations_agree(Rationals, 8)
}

#[test]
fn torsion_gradings_agree_with_macaulays_matrix() -> Result<()> {
    for seed in 0..24 {
        let (field, order) = (prime([2, 101][seed as usize % 2]), 2 + seed as i64 % 3);
        let mut draw = Draw::new(field, 3, seed);
        let grading = &AbelianGrading::new([[1, 0, 1], [1, 1, 0], [2, -1, 1]], [order, 2])?;
        let ideal = ideal(&mut draw, grading, 2)?;
        for (degree, value) in
            graded_dual(&ideal, grading)?.hilbert_function(&[7, seed as i64, 1])?.iter()
        {
            let all = (0..512).map(|k| [k / 64, k / 8 % 8, k % 8]);
            let (columns, mut rows) = (
                Vec::from_iter(
                    all.clone().filter(|m| grading.monomial_degree(m).unwrap() == degree),
                ),
                Vec::new(),
            );
            for (f, m) in ideal.generators().iter().flat_map(|f| all.clone().map(move |m| (f, m))) {
                let multiple = f.mul_term(&m, &field.one())?;
                rows.push(columns.iter().map(|column| multiple.coefficient(column)).collect());
            }
            assert_eq!(grading.monomials(degree)?.len(), columns.len());
            assert_eq!(
                columns.len() - Matrix::new(field, columns.len(), rows)?.rank(),
                value,
                "{ideal} in {degree:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_finest_grading_identifies_just_what_it_must() -> Result<()> {
    for seed in 0..40 {
        let mut draw = Draw::new(Rationals, 3, seed);
        let (r, polynomials) = (draw.ring.clone(), draw.polynomials(1 + seed % 3, 2, 6, false));
        let grading = AbelianGrading::finest(&r, &polynomials)?;
        // Two monomials have one degree when the binomials connect them on the torus.
        let binomial = |f: &Polynomial<_>| {
            r.polynomial(f.monomials().zip([1, -1].map(|sign| Rationals.small_integer(sign))))
        };
        let binomials = polynomials.iter().filter(|f| f.term_count() == 2).map(binomial);
        let lattice = r
            .ideal(binomials.collect::<Result<Vec<_>, _>>()?)?
            .saturation(&r.parse_ideal("x*y*z")?)?;
        for k in 0..216 {
            let difference = r.monomial([k / 36, k / 6 % 6, k % 6])? - r.monomial([2, 3, 1])?;
            assert_eq!(
                grading.degree(&difference).is_ok(),
                lattice.contains(&difference)?,
                "{polynomials:?} {grading}"
            );
        }
    }
    Ok(())
}

#[test]
fn threads_change_nothing() -> Result<()> {
    let r = PolyRing::new(prime(32003), ["a", "b", "c", "x", "y", "z", "w"])?;
    let ideal = r.parse_ideal(
        "(a + 2b + 3c)*(x + y - z + w)^2 + a*x*y, (a - b + c)^2*(x + 2y + 3z - w) + b*c*z",
    )?;
    let functionals = |threads| {
        graded_dual(&ideal, &Grading::blocks(&[3, 4]).into())?
            .functionals_with(&[4, 4], &Control::new().with_threads(threads))
    };
    assert_eq!(functionals(1)?, functionals(3)?);
    Ok(())
}

#[test]
fn large_pieces_agree_with_the_hilbert_series_on_any_number_of_threads() -> Result<()> {
    let r = PolyRing::new(prime(32003), ["a", "b", "c", "d", "x", "y", "z", "w"])?;
    let ideal = r.parse_ideal(
        "(a + 2b + 3c - d)*(x + y - z + w)^2 + a*x*y, (a - b + c + 5d)^2*(x + 2y + 3z - w) + b*c*z,
         (a + 7d)*(x^2 + 3y*z - w^2) + c*z*w, (a*d + b^2 - 4c*d)*(x + w) + a*b*y",
    )?;
    let grading = Grading::blocks(&[4, 4]);
    let series = hilbert_series(&ideal, &grading)?;
    for threads in [1, 2, 5] {
        let dual = graded_dual(&ideal, &grading.clone().into())?;
        let control = Control::new().with_threads(threads);
        for (degree, value) in dual.hilbert_function_with(&[6, 5], &control)?.iter() {
            assert_eq!(series.function(degree)?, value.into(), "{degree:?}");
        }
    }
    Ok(())
}

#[test]
fn degrees_are_ordered_and_printed() -> Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
    let grading = AbelianGrading::new([[1, -2], [0, 1], [1, 0], [0, 1]], [])?;
    let degrees = grading.degrees_up_to(&[1, 1])?;
    for (i, j) in (0..8).flat_map(|i| (0..i).map(move |j| (i, j))) {
        assert!(!grading.has_degree(&[0, 1].map(|k| degrees[j][k] - degrees[i][k]))?);
    }
    let table = graded_dual(&r.parse_ideal("c - a*b^2")?, &grading)?.hilbert_function(&[1, 1])?;
    assert_eq!(
        table.to_string(),
        " 3 | 4 .\n 2 | 3 .\n 1 | 2 4\n 0 | 1 3\n-1 | . 2\n-2 | . 1\n---+----\n     0 1"
    );
    Ok(())
}

#[test]
fn refusals_name_the_cause() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (m, gaps) = (r.maximal_ideal(), AbelianGrading::new([[3], [5]], [])?);
    for grading in [
        AbelianGrading::new([[1], [-1]], [])?,
        AbelianGrading::new([[1, 0], [0, 1]], [2])?,
        AbelianGrading::new([[1], [1]], [2])?,
    ] {
        assert_eq!(graded_dual(&m, &grading).unwrap_err(), DualError::InfinitePieces);
    }
    let message = graded_dual(&r.parse_ideal("x, x - y")?, &gaps).unwrap_err().to_string();
    assert_eq!(message, "x - y is not homogeneous: it has terms of degrees [3] and [5]");
    let space = graded_dual(&r.zero_ideal(), &gaps)?;
    assert_eq!(
        [space.dimension(&[7])?, space.dimension(&[-3])?, space.dimension(&[15])?],
        [0, 0, 2]
    );
    assert!(space.dimension(&[1, 1]).unwrap_err().to_string().contains("entries in a degree"));
    let wide = PolyRing::new(Rationals, (0..26).map(|k| format!("x{k}")))?.parse_ideal("x0*x1")?;
    let huge = graded_dual(&wide, &Grading::standard(26).into())?.dimension(&[50]);
    assert!(huge.unwrap_err().to_string().contains("too large"));
    assert!(space.dimension(&[i64::MAX]).unwrap_err().to_string().contains("too large"));
    assert_eq!(
        space.sum(&graded_dual(&m, &Grading::standard(2).into())?).unwrap_err(),
        DualError::MixedGradings
    );
    Ok(())
}
