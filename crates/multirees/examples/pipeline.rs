//! The route of Goel, Roy and Verma step by step: from ideals to their multi-Rees algebra, its
//! Hilbert polynomial modulo the first ideal, and the mixed multiplicities.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let ideals = [r.maximal_ideal(), r.parse_ideal("x*y, y*z, x*z")?];

    let rees = multi_rees(&ideals)?;
    println!("The defining ideal in {}:", rees.ring());
    for generator in rees.generators()? {
        println!("  {generator}");
    }

    let form_ring = rees.associated_graded(0)?;
    let series = hilbert_series(form_ring.ideal(), form_ring.grading())?;
    println!("Hilbert series:     {}", series.reduced());
    println!("Hilbert polynomial: {}", series.polynomial()?);

    println!("{}", mixed_multiplicities(&ideals)?);
    Ok(())
}
