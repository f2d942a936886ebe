//! Cummings and Hauenstein, 6.3: the steady-state degree of the one-site phosphorylation cycle, for
//! one general choice of rates and totals. The equations are homogenised by t.

use multirees::prelude::*;

const STEADY_STATES: &str = "
    e + x - 8t,  f + y - 11t,  s0 + s1 - e - f - 5t,
    -2*s0*e + 3*x*t + 13*y*t,  -7*s1*f + 5*x*t + 11*y*t,  2*s0*e - 8*x*t,  7*s1*f - 24*y*t";

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["e", "f", "x", "y", "s0", "s1", "t"])?;
    let space = graded_dual(&r.parse_ideal(STEADY_STATES)?, &Grading::standard(7).into())?;
    let infinity = r.parse_ideal("t")?;
    for k in 0..4 {
        let table = space.iterated_quotient(&infinity, k)?.hilbert_function(&[8])?;
        println!("I : t^{k}  {:?}", Vec::from_iter(table.iter().map(|(_, value)| value)));
    }
    let degree = space.saturation(&infinity)?.dimension(&[8])?;
    println!("steady-state degree {degree}");
    assert_eq!(degree, 3);
    Ok(())
}
