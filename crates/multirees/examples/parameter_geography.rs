//! Cummings and Hauenstein, 6.2: the nonzero steady states of a two-site modification system, for
//! one general choice of its parameters. The curve of solutions lies in P^1 x P^2.

use multirees::prelude::*;

const SYSTEM: &str = "
    h w^2 (3v^2 + u v + 7u^2) + (49h - 33s) u v^2 w + (165h - 5s) u^2 v w + (84h - 91s) u^3 w
        + h (51v^3 w - 52u^2 v^2 - 166u^3 v - 91u^4 - 51u v^3),
    h w^2 (3v^2 + u v + 7u^2) + (48h - 51s) v^3 w + (51h - 19s) u v^2 w + (159h - 161s) u^2 v w
        + h (91u^3 w - 52u v^3 - 166u^2 v^2 - 91u^3 v - 51v^4),
    29u + 31v - 37w   # a general slice";

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["s", "h", "u", "v", "w"])?;
    let space = graded_dual(&r.parse_ideal(SYSTEM)?, &Grading::blocks(&[2, 3]).into())?;
    println!("{}\n", space.hilbert_function(&[10, 10])?);

    let off_the_axes = space.saturation(&r.parse_ideal("u*v*w")?)?;
    println!("{}", off_the_axes.hilbert_function(&[6, 6])?);
    let solutions = off_the_axes.dimension(&[6, 6])?;
    println!("{solutions} solutions");
    assert_eq!(solutions, 7);
    Ok(())
}
