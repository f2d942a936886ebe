//! Mantzaflaris, Rahkooy and Zafeirakopoulos, Example 12: the structure of a multiple point, and
//! the matrices of the four algorithms.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let ideal = r.parse_ideal("x^2 + (y - 1)^2 - 1, y^2")?;
    let space = dual_space(&ideal)?;
    println!("{space}");
    space.functionals()?.iter().for_each(|functional| println!("  {functional}"));
    assert_eq!(space.directional_multiplicities(), [4, 2]);

    use DualStrategy::{Integration, Macaulay, ModifiedIntegration, ModifiedMacaulay};
    for strategy in [Macaulay, ModifiedMacaulay, Integration, ModifiedIntegration] {
        let space = dual_space_with(&ideal, &Options::new(strategy))?;
        let sizes = space.steps().iter().map(|step| format!("{}x{}", step.rows, step.columns));
        println!("{strategy:?}: {}", Vec::from_iter(sizes).join(", "));
    }
    Ok(())
}
