//! Jabbar Nezhad, Example 3.3: over Z/8 the Rees ideal is more than the saturated syzygies.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Quotient::new(Integers, 8.into())?, ["x", "y"])?;
    let ideals = [r.parse_ideal("2x, 2y")?];
    let (rees, symmetric) = (multi_rees(&ideals)?, symmetric_algebra(&ideals)?);
    println!("syzygies:   {}", symmetric.ideal());
    println!("Rees ideal: {}", rees.ring().ideal(rees.generators()?)?);

    let saturated = symmetric.ideal().saturation(&rees.ring().parse_ideal("x*y")?)?;
    assert!(!saturated.contains_ideal(rees.ideal())?);
    Ok(())
}
