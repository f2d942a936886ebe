//! Mutated text through every parser: it is refused, or it prints as text that reads the same.
//!
//! Set `MULTIREES_FUZZ_ROUNDS` for a longer run.

use multirees::dual::numerical::NumericalSystem;
use multirees::formats::SystemFile;
use multirees::prelude::*;
use multirees::rings::Random;

const SAMPLES: [&str; 11] = [
    "['x[1]^2 - 2.*y;', \"x_(1) - 1//2\"]",
    "sep=;\nTitle\nid;y;x\n1;0,0;\"2\"\n2;3;4",
    "2\n u[1,2]*_v(1) - 5.E-1;\n u[1,2];\n\n w;",
    "ideal(x^2 - 3/2*y, (x + t)(y - 1)^{3} = 0.25e1 x_{1})",
    "x² − 2·x y⁻¹; [x**2] # note\r\n-- other\ny/(t+1)",
    "x,y\n7\nx^2-3*y,\nx*y-1:\n",
    "2 2\n x**2 - 1.5E+00*I*y;\n x*y - 1;\nTITLE : t",
    "[(0,0), (1,-2), (3,4)]",
    "0 0\n1 2; 3 −4 # rows",
    r#"{"version":1,"ring":{"version":1,"coefficients":"QQ(t)","variables":["x","y"],"order":{"blocks":[[1,"lex"],[1,"grevlex"]]}},"text":"x/t"}"#,
    "⟨x_1 \\cdot y, 1/2t⟩",
];

fn mutated(random: &mut Random) -> String {
    let mut below = |bound: usize| random.below(bound as u64) as usize;
    let mut text = Vec::from_iter(SAMPLES[below(SAMPLES.len())].chars());
    for _ in 0..=below(4) {
        let donor = Vec::from_iter(SAMPLES[below(SAMPLES.len())].chars());
        let (start, from) = (below(text.len() + 1), below(donor.len()));
        let end = text.len().min(start + [0, 1, 1, 2, 9][below(5)]);
        text.splice(start..end, donor[from..].iter().copied().take(below(4)));
    }
    text.into_iter().collect()
}

#[test]
fn mutated_text_is_read_or_refused() {
    let r =
        PolyRing::new(RationalFunctions::new(Rationals, "t").unwrap(), ["x", "y", "x_1"]).unwrap();
    let rounds =
        std::env::var("MULTIREES_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let (random, mut read) = (&mut Random::new(0), [0; 5]);
    for text in (0..rounds).map(|_| mutated(random)) {
        if let Ok(ideal) = r.parse_ideal(&text) {
            assert_eq!(
                r.parse_ideal(&ideal.to_string()).unwrap().generators(),
                ideal.generators(),
                "{text:?}"
            );
            assert_eq!(
                ideal.to_latex().matches('{').count(),
                ideal.to_latex().matches('}').count(),
                "{text:?}"
            );
            read[0] += 1;
        }
        if let Ok(polytope) = text.parse::<Polytope>() {
            assert_eq!(polytope.to_string().parse(), Ok(polytope), "{text:?}");
            read[1] += 1;
        }
        let file = SystemFile::from_msolve(&text).or_else(|_| SystemFile::from_phcpack(&text));
        if let Ok(Some(recognized)) = SystemFile::recognize(&text) {
            assert_eq!(file, Ok(recognized), "{text:?}");
        }
        if let Ok(file) = file {
            read[2] += usize::from(file.over(PrimeField::new(7).unwrap()).is_ok());
            read[3] +=
                usize::from(NumericalSystem::parse(file.variables(), file.polynomials()).is_ok());
        }
        read[4] += usize::from(
            serde_json::from_str::<Polynomial<RationalFunctions<Rationals>>>(&text).is_ok(),
        );
    }
    assert!(read.iter().all(|&count| count > 0), "every parser must be reached: {read:?}");
}

#[test]
fn the_seeds_and_findings_of_the_fuzzer_are_read_or_refused() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../fuzz/seeds")).unwrap();
    let texts = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
    assert!(texts.map(|text| crate::parsers::check(&text)).sum::<usize>() > 0);
}

#[test]
fn text_that_expands_too_far_is_a_size_limit() {
    let r: PolyRing<DynField> = "QQ(t)[x]".parse().unwrap();
    assert!(r.parse("x - t^2669328").unwrap_err().limit().is_some());
    assert!(r.parse("x - s").unwrap_err().limit().is_none());
}
