//! Chen, Kim and Montaño: a multiplicity sequence, its table, and what it says about reductions.

use multirees::multiplicity::{have_same_integral_closure, hilbert_coefficients};
use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
    let ideal = r.parse_ideal("a^2, a*b, b^3, a*d - b*c, c^2 - b*d")?;
    println!("{}", hilbert_coefficients(&ideal)?);
    assert_eq!(multiplicity_sequence(&ideal)?.to_string(), "(0, 0, 0, 5, 7)");
    println!("analytic spread {}", analytic_spread(&ideal)?);

    let (corners, square) = (r.parse_ideal("a^2, b^2")?, r.parse_ideal("a, b")?.power(2)?);
    assert!(have_same_integral_closure(&corners, &square)?);
    println!("{corners} is a reduction of {square}");
    Ok(())
}
