//! The binary as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The status, and standard output or else standard error.
fn run_with_input(arguments: &[&str], input: &[u8]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_multirees"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.stdout.is_empty() || output.stderr.is_empty());
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

/// Arguments are separated by spaces.
fn run(line: &str) -> (i32, String) {
    run_with_input(&Vec::from_iter(line.split(' ')), b"")
}

#[test]
fn every_command_answers_in_json() {
    for (line, expected) in [
        (
            "groebner --ring QQ[x,y] -x^2+y,2*x*y-1 --order lex",
            json!({"basis": ["y^3-1/4", "x-2*y^2"]}),
        ),
        ("saturate --ring GF(7)[x,y] x^2*y x", json!({"basis": ["y"]})),
        ("quotient --ring QQ[x,y]/(x*y) 0 x", json!({"basis": ["y"]})),
        ("intersect --ring QQ[x_1..x_2] x_1 x_1+x_2", json!({"basis": ["x_1^2+x_1*x_2"]})),
        ("sum --ring ZZ/(2^61-1)[x,y] x y-1", json!({"basis": ["y-1", "x"]})),
        ("product --ring QQ[a]/(a^2-2)[x] x-a x+a", json!({"basis": ["x^2-2"]})),
        ("power --ring ZZ/2[a]/(a^2+a+1)[x] x+a --exponent 2", json!({"basis": ["x^2+a+1"]})),
        (
            "eliminate --ring QQ[a..c] a-b^2,c-b^3 --vars b",
            json!({"variables": ["a", "c"], "basis": ["a^3-c^2"]}),
        ),
        (
            "kernel --ring QQ(s,t)[x] s*x,x/t --vars u,v",
            json!({"variables": ["u", "v"], "basis": ["u-s*t*v"]}),
        ),
        (
            "reduce --ring QQ[x,y] x-y x^2,x^2-y^2",
            json!({"normal_forms": ["y^2", "0"], "members": [false, true]}),
        ),
        ("groebner --ring ZZ[x] 4*x,6*x+2", json!({"basis": ["4", "2*x+2"]})),
        ("groebner --ring QQ[t][x] t*x,(t+1)*x+t", json!({"basis": ["t^2", "x+t"]})),
        ("groebner --ring ZZ/3[t]/(t^2)[x] t*x^2+x", json!({"basis": ["x"]})),
        ("groebner --ring ZZ[i]/(i^2+1)[x] 5*x,(1+3*i)*x", json!({"basis": ["(2+i)*x"]})),
        ("groebner --ring ZZ/4[i]/(i^2+1)[x] 6+2*i", json!({"basis": ["-2-2*i"]})),
        ("syzygies --ring ZZ/8[x] 2*x", json!({"syzygies": [["4"]]})),
        ("linear-type --ring ZZ/8[x,y] 2*x,2*y", json!({"linear_type": false})),
        (
            "rees --ring ZZ/4[x] 2*x --algebra unsaturated",
            json!({"variables": ["T1_1", "x"], "saturate_by": ["x"], "generators": ["2*T1_1", "T1_1^2"]}),
        ),
        ("equal --ring QQ[x,y] x,y x+y,x-y", json!({"equal": true})),
        (
            "dimension --ring QQ[x,y] x^4000000000,y^4000000000",
            json!({"dimension": 0, "length": "16000000000000000000"}),
        ),
        ("minimal-generators --ring QQ[x,y] x*y,x,2*x", json!({"generators": ["x"]})),
        (
            "rees --ring QQ[x,y] x,y",
            json!({"variables": ["T1_1", "T1_2", "x", "y"], "generators": ["T1_2*x-T1_1*y"]}),
        ),
        (
            "rees --ring QQ[x] x,x --algebra special-fibre --order lex",
            json!({"variables": ["T1_1", "T1_2"], "basis": ["T1_1-T1_2"]}),
        ),
        (
            "hilbert --ring QQ[x,y] x*y --degrees -1;-2 --degree -4",
            json!({"numerator": {"0": 1, "-3": -1}, "dimension": 1, "multidegree": {"1": -3}, "hilbert_function": {"-4": 2}}),
        ),
        (
            "mixed-multiplicities --ring QQ[x,y] x,y x^2,y^3",
            json!({"mixed_multiplicities": {"1,0": 1, "0,1": 2}}),
        ),
        (
            "mixed-multiplicities --ring QQ[x,y] x,y x^2,y^3 --index 0,1",
            json!({"mixed_multiplicities": {"0,1": 2}}),
        ),
        ("hilbert-samuel --ring QQ[x,y]/(y^2-(x+1)^3) x+1,y --at -1,0", json!({"multiplicity": 2})),
        (
            "milnor --ring QQ[x,y] x^2*y",
            json!({"sectional": [1, 1], "milnor": null, "alternating_sum": 0, "euler_characteristic": 0}),
        ),
        (
            "milnor --ring QQ[x,y] x^4+y^5+x^2*y^3 --tjurina",
            json!({"sectional": [1, 3], "milnor": 12, "tjurina": 11}),
        ),
        ("mixed-volume (0,0),(2,0) (0,-1),(1,2)", json!({"mixed_volume": 6})),
        ("mixed-volume --ring QQ[x,y] x*y-1,x+y+1 --strategy rees", json!({"mixed_volume": 2})),
        (
            "polytope (0,0),(2,2),(1,1)",
            json!({"dimension": 1, "vertices": [[0, 0], [2, 2]], "f_vector": [2], "normalized_volume": 2, "lattice_points": 3, "ehrhart": [1, 2]}),
        ),
        (
            "integral-closure --ring QQ[x,y] x^2,y^2",
            json!({"basis": ["y^2", "x*y", "x^2"], "generators": ["y^2", "x*y", "x^2"]}),
        ),
        ("multiplicity-sequence --ring QQ[x,y] x^2,x*y", json!({"sequence": [0, 1, 2]})),
        ("j-multiplicity --ring QQ[x,y] (x-1)^2,(x-1)*y --at 1,0", json!({"j_multiplicity": 2})),
        ("analytic-spread --ring QQ[x,y] x^2,x*y,y^2", json!({"analytic_spread": 2})),
        (
            "dual --ring QQ[x,y] 2*y-(x-1)^2,y^2,(x-1)*y --at 1,0 --functionals --component --along 0,3",
            json!({
            "multiplicity": 3, "nil_index": 2, "breadth": 1, "directional": [3, 2], "along": 2, "hilbert_function": [1, 1, 1],
            "primal_basis": [[0, 0], [1, 0], [2, 0]], "functionals": [{"0,0": 1}, {"1,0": 1}, {"2,0": 1, "0,1": "1/2"}],
            "primary_component": ["y^2", "x*y-y", "x^2-2*x-2*y+1"]}),
        ),
        (
            "graded-dual --ring QQ[x,y] x^2-y^2 --degrees 1,0;1,1 --torsion 2 --degree 2,0 --functionals --elements",
            json!({
            "hilbert_function": {"0,0": 1, "1,0": 1, "1,1": 1, "2,0": 1}, "functionals": [{"2,0": 1, "0,2": 1}], "elements": ["x^2-y^2"]}),
        ),
    ] {
        for extra in ["--json", "--json --certify --threads 2 --seed 5 --timeout 600"] {
            let (status, text) = run(&format!("{line} {extra}"));
            assert_eq!(
                (status, serde_json::from_str::<Value>(&text).ok().as_ref()),
                (0, Some(&expected)),
                "{line}: {text}"
            );
        }
    }
}

#[test]
fn the_briancon_speder_family() {
    let answer = run("milnor --ring QQ(t)[x,y,z] z^5+t*y^6*z+x*y^7+x^15");
    assert_eq!(answer, (0, "Milnor numbers: (1, 4, 26, 364)\n".to_owned()));
}

#[test]
fn an_approximate_complex_root() {
    let (status, text) = run("dual --ring CC[x,y] (x^2+1)^2,y^3 --at 1e-11+i,1e-12 --json");
    let answer: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (status, &answer["multiplicity"], &answer["directional"]),
        (0, &json!(6), &json!([2, 3]))
    );
}

#[test]
fn system_files_name_their_ring() {
    let (_, msolve) = run("convert --ring GF(7)[x,y] x^2-y,x*y-1 --to msolve");
    assert_eq!(msolve, "x,y\n7\nx^2-y,\nx*y-1\n");
    for (arguments, file, status, words) in [
        ("dimension -", &*msolve, 0, "length: 3"),
        ("dimension --ring GF(7)[y,x] -", &msolve, 0, "length: 3"),
        ("dimension --ring QQ[x,y] -", &msolve, 1, "characteristic 7"),
        ("mixed-volume -", "2\n (1+2*i)*x**2 - y;\n x*y - 1;\nTITLE : t", 0, "3"),
        ("dual --ring CC[x] --at i -", "1\n (x - I)^2;", 0, "multiplicity:     2"),
        ("groebner --ring QQ[x] -", "1\n -x + 3;", 1, "ambiguous"),
        ("groebner -", "1\n -x + 3;", 0, "x - 3"),
    ] {
        let (found, text) = run_with_input(&Vec::from_iter(arguments.split(' ')), file.as_bytes());
        assert!(found == status && text.contains(words), "{arguments}: {text}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_multirees"));
    command.args(["convert", "--to", "latex", "--ring", "ZZ/101[x,y,z]", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn text_output_is_input_again_in_any_encoding() {
    let (_, text) = run("eliminate --ring QQ[t,x,y,z] x-t,y-t^2,z-t^3 --vars t");
    assert_eq!(text, "# in QQ[x,y,z]\ny^2 - x*z\nx*y - z\nx^2 - y\n");
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(windows.encode_utf16().flat_map(bytes));
    for input in [
        text.as_bytes(),
        windows.as_bytes(),
        &utf16(u16::to_le_bytes),
        &utf16(u16::to_be_bytes)[2..],
    ] {
        let again = run_with_input(&["groebner", "--ring", "QQ[x,y,z]", "-"], input);
        assert_eq!(again, (0, text.split_once('\n').unwrap().1.to_owned()));
    }
    let (status, message) = run_with_input(&["groebner", "--ring", "QQ[x]", "-"], b"x\nx\xb2");
    assert!(status == 1 && message.contains("standard input: line 2 is not UTF-8"), "{message}");
}

#[test]
fn refusals_name_the_cause() {
    for (line, expected_status, words) in [
        ("groebner x", 2, "--ring"),
        ("groebner --ring QQ[x] x --order lax", 2, "invalid value"),
        ("groebner --ring QQ[x] x --timeout -1", 2, "not negative"),
        ("groebner --ring QQ[x] -x+q", 1, "unknown variable `q` at line 1, column 4"),
        ("groebner --ring QQ[x] @no-such-file", 1, "cannot read no-such-file"),
        ("groebner --ring QQ[x] -", 1, "no polynomial"),
        ("groebner --ring QQ[x x", 1, "matching brackets"),
        ("groebner --ring QQ x", 1, "must end with its variables"),
        ("groebner --ring HH[x] x", 1, "`HH` is not"),
        ("groebner --ring RR[x] x", 1, "needs exact coefficients"),
        ("groebner --ring QQ(x)[x] x", 1, "`x` is used twice"),
        ("groebner --ring QQ[x_9..x_1] 1", 1, "not a range"),
        ("groebner --ring QQ[x1..x99999999999] 1", 1, "limit"),
        ("groebner --ring ZZ/1[x] x", 1, "modulus 1"),
        ("groebner --ring GF(6)[x] x", 1, "no finite field"),
        ("groebner --ring QQ[x,y] x*y --strategy fglm", 1, "not zero-dimensional"),
        ("groebner --ring QQ[x,y] x^2-y,x*y-1 --timeout 0", 1, "time limit"),
        ("hilbert --ring ZZ/9[x] x", 1, "needs a field"),
        ("hilbert --ring QQ[t][x] x", 1, "needs a field"),
        ("hilbert --ring QQ[a]/(a^2-1)[x] x", 1, "needs a field"),
        ("groebner --ring ZZ[x] x/2", 1, "not a unit"),
        ("groebner --ring ZZ/4[t][x] x", 1, "move the rest"),
        ("groebner --ring ZZ[x] x --strategy fglm", 1, "not a field"),
        ("hilbert --ring QQ[x,y] x+1", 1, "not homogeneous"),
        ("hilbert --ring QQ[x,y] x --degrees 1", 1, "expected 2 degree vectors, found 1"),
        ("hilbert --ring QQ[x,y] x --degrees 1;0.5", 1, "`0.5` is not an integer"),
        ("mixed-multiplicities --ring QQ[x,y] x x,y", 1, "not primary"),
        ("mixed-volume (0,0),(1,1)", 1, "needs 2 polytopes, found 1"),
        ("polytope (0,0),(1,1,1)", 1, "coordinates"),
        ("multiplicity-sequence --ring QQ[x,y] x+1", 1, "unit ideal"),
        (
            "milnor --ring QQ[x,y] x*y --strategy general-elements --certify",
            1,
            "cannot be certified",
        ),
        ("dual --ring QQ[x,y] x,y --at 1", 1, "expected 2 coordinates"),
        ("dual --ring QQ[x,y] x,y --tolerance 1e-3", 1, "RR or CC"),
        ("dual --ring RR[x,y] x^2,y --at 1e-6,0", 1, "rank is unclear"),
        ("dual --ring QQ[x] x --refine", 1, "RR or CC"),
        ("dual --ring RR[x,y] x^2,y --at 1e-6,0 --refine", 0, "root:             0.0, 0.0"),
        ("dual --ring RR[x] (x^2-2)^3 --at 1.41421", 0, "multiplicity:     3"),
        (
            "graded-dual --ring RR[x,y] x^2-4*y^2 --colon x-2*y --degree 1 --elements",
            0,
            "x + 2.0000",
        ),
        ("graded-dual --ring RR[x] x --degree 1 --saturate x", 1, "needs exact"),
        ("dual --ring CC[x] x --component", 1, "needs exact"),
        ("graded-dual --ring QQ[x,y] x --degree 1,1", 1, "expected 1 entries in a degree"),
        ("milnor --ring QQ[x,y] x,y,x", 1, "complete intersection"),
        ("milnor --ring QQ[x,y] x --at 1", 1, "expected 2 coordinates"),
        ("milnor --ring QQ[x,y]/(x) y", 1, "polynomial ring"),
    ] {
        let (status, message) = run(line);
        assert!(status == expected_status && message.contains(words), "{line}: {status} {message}");
    }
}

#[test]
fn the_help_has_a_working_example_of_every_command() {
    let (status, help) = run("--help");
    let examples =
        Vec::from_iter(help.lines().filter_map(|line| line.trim().strip_prefix("multirees ")));
    assert!(status == 0 && examples.len() > 50, "{help}");
    for example in examples {
        // Every second piece is between quotes.
        let pieces = example.split('"').zip([false, true].into_iter().cycle());
        let words =
            pieces.flat_map(
                |(text, is_quoted)| {
                    if is_quoted { vec![text] } else { text.split_whitespace().collect() }
                },
            );
        let words = Vec::from_iter(words);
        let (status, text) = run_with_input(&words, b"");
        assert_eq!(status, 0, "{example}: {text}");
        assert!(run_with_input(&[words[0], "--help"], b"").1.contains(example));
    }
}

#[test]
fn pictures_are_svg() {
    for line in [
        "picture staircase --ring QQ[x,y] (x-1)^2,y^3 --at 1,0",
        "picture mixed-subdivision (0,0),(1,0),(0,1) (0,0),(2,1)",
        "picture mixed-subdivision --ring QQ[x,y] 1+x+y 1+x^2*y",
    ] {
        let (status, text) = run(line);
        assert!(
            status == 0 && text.starts_with("<svg") && text.trim_end().ends_with("</svg>"),
            "{text}"
        );
    }
}
