//! Writes a staircase, a Newton polygon and a mixed subdivision as SVG files in the current folder.

use multirees::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (f, g) = (
        r.parse("y^5 + x*y^3 + x^3*y^4 + x^3*y + x^6 + x^5*y^3")?,
        r.parse("1 + x^3*y + x*y^3 + x^2*y^3")?,
    );
    for (name, picture) in [
        ("staircase.svg", Svg::staircase(&dual_space(&r.parse_ideal("x^8 + y^5, x^7*y^4")?)?)?),
        ("newton-polygon.svg", Svg::newton_polygon(&f)?),
        (
            "mixed-subdivision.svg",
            Svg::mixed_subdivision(&Polytope::newton(&f)?, &Polytope::newton(&g)?)?,
        ),
    ] {
        std::fs::write(name, format!("{picture}\n"))?;
        println!("wrote {name}");
    }
    Ok(())
}
