//! Input as papers have it, against the script that an expert would write for the best peer.

use multirees::prelude::*;
use multirees::rings::Random;

use crate::families::{Task, form, system, task, trinomials};
use crate::peers::Problem;
use crate::systems::{rational_normal_curve, ring};

/// Powers of the variables, as many random terms of lower degree, and a square that makes it degenerate.
pub(crate) fn milnor(n: usize) -> Task {
    let (r, random, degree) = (ring(Integers, n), &mut Random::new(1), 36 / n as u32);
    let lower = Monomial::of_degree(n, degree - 2).unwrap();
    let drawn =
        Vec::from_iter((0..n).map(|_| lower[random.below(lower.len() as u64) as usize].clone()));
    let powers = (0..n).map(|i| Monomial::power(n, i, degree + i as u32));
    let f = form(&r, powers.chain(drawn), random)
        + r.sum(r.variables()).unwrap().pow(2) * r.variables()[0].pow(degree - 5);
    let problem = Problem::new("ZZ/32003", &r, &[vec![f]]);
    let peers = vec![problem.singular("ds", "", "vdim(std(jacob(I0[1])))")];
    let name = format!("degree {degree} in {n} variables");
    task(name, "milnor --no-sectional", problem, "/milnor", peers)
}

/// The peer counts the points of one entry off the base loci, from one draw of general elements.
pub(crate) fn mixed(degree: usize) -> Task {
    let problem = trinomials(degree);
    let mut with_inverse = trinomials(degree);
    with_inverse.variables.push("w".into());
    let general = "proc g(ideal I) { return((matrix(I) * random(30000, ncols(I), 1))[1,1]); }";
    let points = "vdim(std(ideal(g(I0), g(I1), g(I2), g(I0) - 1, w * g(I1) * g(I2) - 1)))";
    let peers = vec![with_inverse.singular("dp", general, points)];
    let (name, command) =
        (format!("trinomials of degree {degree}"), "mixed-multiplicities --index 1,1,1");
    Task { proving: &[], ..task(name, command, problem, "/mixed_multiplicities/1,1,1", peers) }
}

fn rees(name: String, problem: Problem) -> Task {
    let peers = vec![
        problem.macaulay2("ReesAlgebra", "", "numgens trim reesIdeal(I0, I0_0, Trim => false)"),
        problem.macaulay2("ReesAlgebra", "", "numgens trim reesIdeal(I0, Trim => false)"),
    ];
    task(name, "rees", problem, "/generators", peers)
}

pub(crate) fn rees_of_curve(n: usize) -> Task {
    rees(format!("rational normal curve {n}"), system("QQ", n + 1, rational_normal_curve))
}

pub(crate) fn rees_of_binary_forms(degree: usize) -> Task {
    let (r, random) = (ring(Integers, 2), &mut Random::new(1));
    let forms = (0..3).map(|_| form(&r, Monomial::of_degree(2, degree as u32).unwrap(), random));
    rees(
        format!("three binary forms of degree {degree}"),
        Problem::new("QQ", &r, &[forms.collect()]),
    )
}

pub(crate) fn rees_of_pfaffians(n: usize) -> Task {
    let r = ring(Integers, n * (n - 1) / 2);
    let pfaffians = PolyMatrix::skew(&r, n).unwrap().pfaffians(4).unwrap();
    rees(format!("4-Pfaffians of size {n}"), Problem::new("QQ", &r, &[pfaffians]))
}

/// The toric ideal of the 3 × 3 × n tables with given margins.
pub(crate) fn tables(n: usize) -> Task {
    let r = ring(Integers, 9 + 6 * n);
    let cells = (0..3).flat_map(|i| (0..3).flat_map(move |j| (0..n).map(move |k| (i, j, k))));
    let margins = |(i, j, k)| [3 * i + j, 9 + i * n + k, 9 + (3 + j) * n + k];
    let monomial =
        |cell| margins(cell).map(|i: usize| r.variables()[i].clone()).into_iter().product();
    toric(format!("3 × 3 × {n} tables"), &r, cells.map(monomial).collect())
}

/// The projective monomial curve with n random exponents below 3,000.
pub(crate) fn monomial_curve(n: usize) -> Task {
    let (r, random) = (ring(Integers, 2), &mut Random::new(1));
    let monomial = |a: u32| r.monomial([a, 3000 - a]).unwrap();
    toric(
        format!("curve with {n} exponents"),
        &r,
        (0..n).map(|_| monomial(random.below(3000) as u32)).collect(),
    )
}

fn toric(name: String, r: &PolyRing<Integers>, monomials: Vec<Polynomial<Integers>>) -> Task {
    let columns = Vec::from_iter(monomials.iter().map(|f| f.leading_monomial().unwrap()));
    let peers = vec![crate::peers::four_ti_two(&columns)];
    let command = format!("kernel --vars z_1..z_{}", columns.len());
    Task {
        proving: &[],
        ..task(name, &command, Problem::new("QQ", r, &[monomials]), "/basis", peers)
    }
}

/// The hull of 3 n random vertices of the cube of dimension n.
pub(crate) fn polytope(n: usize) -> Task {
    let (r, random) = (ring(Integers, n), &mut Random::new(1));
    let points = Vec::from_iter(
        (0..3 * n).map(|_| Monomial::from_iter((0..n).map(|_| random.below(2) as u32))),
    );
    let peers = vec![crate::peers::normaliz(&points)];
    let problem = Problem::new("QQ", &r, &[vec![form(&r, points, random)]]);
    Task {
        proving: &[],
        ..task(format!("0/1 in dimension {n}"), "polytope", problem, "/normalized_volume", peers)
    }
}

pub(crate) fn betti_numbers(n: usize) -> Task {
    let r = ring(Integers, 3 * n);
    let minors = PolyMatrix::generic(&r, 3, n).unwrap().minors(2).unwrap();
    let problem = Problem::new("ZZ/32003", &r, &[minors]);
    let peers = vec![problem.macaulay2("Elimination", "", "(minimalBetti I0)#(5,{7},7)")];
    task(format!("2-minors of 3 × {n}"), "resolution", problem, "/betti/5,7", peers)
}

pub(crate) fn primes(n: usize) -> Task {
    let r = ring(Integers, 3 * n);
    let x = r.variables();
    let corners = (0..2 * n).filter(|i| i % n < n - 1);
    let minors = corners.map(|i| &x[i] * &x[i + n + 1] - &x[i + 1] * &x[i + n]);
    let problem = Problem::new("QQ", &r, &[minors.collect()]);
    let peers = vec![problem.singular("dp", "LIB \"primdec.lib\";", "size(minAssGTZ(I0))")];
    task(format!("adjacent 2-minors of 3 × {n}"), "minimal-primes", problem, "/components", peers)
}
