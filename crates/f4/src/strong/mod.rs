//! Strong Gröbner bases over principal ideal rings, by F4 with Howell forms in place of echelon
//! forms.
//!
//! A pair puts both of its multiples into the matrix. Where two rows lead in one column, their gcd
//! combination leads from then on, which gives the gcd polynomial and the S-polynomial at once. A
//! new row is followed by its multiple that annihilates the leading coefficient. Every entry is
//! kept a remainder modulo the leading coefficient of its column, which bounds coefficient growth
//! as it does in a Hermite form. Nothing is randomised, and no modulus is factored.

mod howell;
mod pairs;
mod run;
mod words;

use multirees_rings::{BigInt, HybridInt, Integers, PrincipalIdealRing, Quotient};
use words::{SmallIntegers, WordQuotient};

use crate::backend::{Problem, Solution, cast};
use crate::f4::Stop;

pub(crate) fn solve<R: PrincipalIdealRing>(problem: &Problem<'_, R>) -> Result<Solution<R>, Stop> {
    if let Some(problem) = problem.over::<Integers>() {
        solve_over_integers(&problem).map(cast)
    } else if let Some(solution) = problem.over().and_then(|problem| solve_in_words(&problem)) {
        solution.map(cast)
    } else {
        solve_in(problem, problem.ring.coefficient_ring(), Clone::clone, |c| c)
    }
}

fn solve_over_integers(problem: &Problem<'_, Integers>) -> Result<Solution<Integers>, Stop> {
    solve_in(problem, &SmallIntegers, |c| HybridInt::from(c.clone()), BigInt::from)
}

/// `None` if the modulus does not fit a word.
fn solve_in_words(
    problem: &Problem<'_, Quotient<Integers>>,
) -> Option<Result<Solution<Quotient<Integers>>, Stop>> {
    let ring = WordQuotient::new(problem.ring.coefficient_ring())?;
    Some(solve_in(problem, &ring, words::word, BigInt::from))
}

/// Solves the problem with the coefficients moved to an isomorphic ring.
fn solve_in<R: PrincipalIdealRing, S: PrincipalIdealRing>(
    problem: &Problem<'_, R>,
    ring: &S,
    import: impl Fn(&R::Element) -> S::Element,
    export: impl Fn(S::Element) -> R::Element + Sync,
) -> Result<Solution<R>, Stop> {
    let outcome = problem.packed(
        |row| row.iter().map(&import).collect(),
        |layout, inputs| {
            run::run(problem.job, ring, layout, inputs, problem.basis_length, problem.control)
        },
    )?;
    problem.solution(outcome, |row| row.into_iter().map(&export).collect())
}
