//! What the parser reads, what it refuses, and where it says the fault is.

use multirees_poly::ParseErrorKind::*;
use multirees_poly::*;
use multirees_rings::*;

fn fault<R: Ring>(ring: &PolyRing<R>, text: &str) -> ParseError {
    match ring.parse_list(text) {
        Err(PolyError::Parse(error)) => error,
        other => panic!("`{text}` gave {other:?}"),
    }
}

fn plane() -> PolyRing<Rationals> {
    PolyRing::new(Rationals, ["x", "y"]).unwrap()
}

#[test]
fn spellings_of_one_list() {
    let r = plane();
    let [x, y] = r.generators().unwrap();
    let expected = [x.pow(2) - &y, 2 * &x * &y - 1];
    for text in [
        "x**2 - y, 2x y - 1",
        "x2-y,2xy-1",
        "ideal {x^{2}-y, 2\\cdot xy-1};",
        "⟨x² − y, 2·x·y − 1⟩",
        "\u{feff}# a list\r\nx^2-y # first\r\n\r\n-- second\r\n-1+2*x*y\r\n",
        "x^2 -\n y, // first\n2*x*y\n - 1,",
        "(x)(x) = y; 0.2e1*x*y == 1",
        "(x^2\n-y)\n(4*x*y-2)/2",
        "[x^(2)+-y, 4/2xy--1*-1]",
    ] {
        assert_eq!(r.parse_list(text).unwrap(), expected, "{text}");
    }
    assert_eq!(r.parse_list("ideal()").unwrap(), []);
    assert_eq!(r.parse("-x^2").unwrap(), -x.pow(2));
}

#[test]
fn declared_names_win() {
    let r = PolyRing::new(Rationals, ["x", "y", "xy", "x1", "y_2", "e"]).unwrap();
    let [x, y, xy, x1, y2, e] = r.generators().unwrap();
    assert_eq!(r.parse("xy + x1^2 + yx").unwrap(), xy + x1.pow(2) + y * x);
    assert_eq!(r.parse("x_{1}y₂ + 2e3").unwrap(), x1 * y2 + 2 * e.pow(3));
    for mistyped_index in ["x2", "x12", "y2"] {
        assert_eq!(*fault(&r, mistyped_index).kind(), UnknownVariable(mistyped_index.into()));
    }
    for two_readings in ["xyx", "1.5e3"] {
        assert!(matches!(fault(&r, two_readings).kind(), Ambiguous(_)));
    }
}

#[test]
fn ambiguous_text_is_refused() {
    let r = PolyRing::new(RationalFunctions::new(Rationals, "t").unwrap(), ["x", "y"]).unwrap();
    for text in ["x^2^3", "x2^3", "x 2", "1 000", "1/2t", "x\n+y", "[x\n-y]", "x\ny, x", "x -- y"] {
        assert!(matches!(fault(&r, text).kind(), Ambiguous(_)), "{text}");
    }
}

#[test]
fn faults_have_a_kind_and_a_place() {
    for (text, kind, line, column) in [
        ("x,\r\n y² + q", UnknownVariable("q".into()), 2, 7),
        ("x*(x+y", Unclosed('('), 1, 3),
        ("x+y)", Unexpected(')'), 1, 4),
        ("x,,y", Unexpected(','), 1, 3),
        ("x//2", Unexpected('/'), 1, 3),
        ("x+", UnexpectedEnd, 1, 3),
        ("x^-1", NegativeExponent, 1, 1),
        ("x^1.5", MalformedExponent, 1, 3),
        ("x^(1/2)", MalformedExponent, 1, 5),
        ("x^4294967296", ExponentTooLarge, 1, 2),
        ("x^4294967295*x", ExponentTooLarge, 1, 14),
        ("x/(1-1)", DivisionByZero, 1, 3),
        ("1/(x+1)", DivisionByPolynomial, 1, 3),
        ("(x+y+1)^100000", TooLarge, 1, 1),
        ("3^4000000000", TooLarge, 1, 1),
        (&"(".repeat(100_000), TooDeep(250), 1, 251),
    ] {
        let error = fault(&plane(), text);
        assert_eq!((error.kind(), error.line(), error.column()), (&kind, line, column));
    }
    let message = fault(&plane(), "x^2 - q").to_string();
    assert_eq!(message, "unknown variable `q` at line 1, column 7\n  x^2 - q\n        ^");
    let integers = PolyRing::new(Integers, ["x"]).unwrap();
    assert_eq!(*fault(&integers, "0.5*x").kind(), DivisionByNonUnit("2".into()));
}

fn round_trip<R: Ring>(base: R) {
    let samples = laws::samples(&base, 12, 4);
    let r = PolyRing::new(base, ["x", "y"]).unwrap();
    for pair in samples.windows(2) {
        let terms = [([2, 1], &pair[0]), ([0, 1], &pair[1]), ([0, 0], &pair[0])];
        let f = r.polynomial(terms.map(|(m, c)| (m, c.clone()))).unwrap();
        assert_eq!(r.parse(&f.to_string()).unwrap(), f);
    }
}

#[test]
fn printing_parses_back_over_every_ring() {
    let functions = RationalFunctions::new(Rationals, "s").unwrap();
    let polynomials = UnivariateRing::new(Rationals, "a").unwrap();
    let numbers =
        SimpleExtension::new(&polynomials, polynomials.with_integers([-2, 0, 0, 1])).unwrap();
    round_trip(Rationals);
    round_trip(PrimeField::new(2).unwrap());
    round_trip(Quotient::new(GaussianIntegers, Gaussian::new(6, 2)).unwrap());
    round_trip(
        Product::new(
            Product::new(Integers, functions.clone(), "e").unwrap(),
            GaussianIntegers,
            "f",
        )
        .unwrap(),
    );
    round_trip(PrimeField::new((1 << 61) - 1).unwrap());
    round_trip(Quotient::new(Integers, 360.into()).unwrap());
    round_trip(UnivariateRing::new(functions.clone(), "t").unwrap());
    round_trip(RationalFunctions::new(functions, "t").unwrap());
    round_trip(RationalFunctions::new(numbers, "t").unwrap());
}

#[test]
fn noise_is_read_or_refused_and_what_is_read_prints_back() {
    let pieces: Vec<_> =
        "x|y|_|2|0|.|e|^|**|*|/|+|-|−|(|)|[|]|{|}|<|>|,|;|=| |\n|\r|#|²|⁻|₁|é|\\|ideal"
            .split('|')
            .collect();
    let (r, mut random, mut accepted) = (plane(), Random::new(9), 0);
    for _ in 0..40_000 {
        let length = random.below(8);
        let text: String =
            (0..length).map(|_| pieces[random.below(pieces.len() as u64) as usize]).collect();
        for f in r.parse_list(&text).unwrap_or_default() {
            assert_eq!(r.parse(&f.to_string()).unwrap(), f);
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn spellings_of_other_programs() {
    let r = plane();
    let [x, y] = r.generators().unwrap();
    let expected = [x.pow(2) - &y, 2 * &x * &y - 1];
    for text in [
        "x^2 - 1.*y, 2.*x*y - 1.",
        "x^2.0 - 10.E-1*y, 2.e0x*y - 1",
        "[x^2 - 2//2*y, (4 // 2)*x*y - 1//1]",
        "ideal\"x2-y,2xy-1\"",
        "I = ideal \"x2-y,\n2xy-1\";",
        "ideal I = x2-y,2xy-1;",
        "['x**2 - y;', '2*x*y - 1;']",
        "[\"x^2 - y\",\n \"2*x*y - 1\"]",
        "“x^2 - y, 2xy - 1”",
        "[1*x^2-1*y^1,\n2*x^1*y^1-1]:",
    ] {
        assert_eq!(r.parse_list(text).unwrap(), expected, "{text}");
    }
    for text in ["1/2//3", "x - 1 // a note", "1. x\n2. y", "x [1]"] {
        assert!(matches!(fault(&r, text).kind(), Ambiguous(_)), "{text}");
    }
}

#[test]
fn indexed_names_are_read_in_any_spelling_and_print_as_declared() {
    let families = [
        ["x[1]", "x[2]"],
        ["x(1)", "x(2)"],
        ["x_(1)", "x_(2)"],
        ["x_{1}", "x_{2}"],
        ["x₁", "x₂"],
        ["x[1,1]", "x[1,2]"],
        ["x[1][1]", "x[1][2]"],
        ["x(1)(1)", "x(1)(2)"],
        ["x_(1,1)", "x_(1,2)"],
        ["x_{1,1}", "x_{1,2}"],
    ];
    for family in families.chunks(5) {
        for [a, b] in family {
            let r = PolyRing::new(Rationals, [a, b]).unwrap();
            let [u, v] = r.generators().unwrap();
            let f = u.pow(2) * &v - 3 * &v;
            assert_eq!(f.to_string(), format!("{a}^2*{b} - 3*{b}"));
            for [c, d] in family {
                let text = format!("{c}^2{d} - 3{d}\n{c}");
                assert_eq!(r.parse_list(&text).unwrap(), [f.clone(), u.clone()], "{text}");
            }
        }
    }
}

#[test]
fn an_index_is_never_a_factor() {
    for text in ["x[1]", "x[2]", "x(1)", "x(1,2)", "x_(2)"] {
        assert_eq!(*fault(&plane(), text).kind(), UnknownVariable(text.into()));
    }
    let r = PolyRing::new(Rationals, ["x", "x(1)", "_v[1]"]).unwrap();
    assert_eq!(*fault(&r, "x(2)").kind(), UnknownVariable("x(2)".into()));
    let [x, x1, v] = r.generators().unwrap();
    assert_eq!(r.parse("x(x(1) + 2_v[1])").unwrap(), x * (x1 + 2 * v));
}

#[test]
fn ranges_of_names() {
    for (list, names) in [
        ("a..c, x9..x10", "a b c x9 x10"),
        ("x(1..2)(0..1)", "x(1)(0) x(1)(1) x(2)(0) x(2)(1)"),
        ("m_(1,1)..m_(2,2)", "m_(1,1) m_(1,2) m_(2,1) m_(2,2)"),
        ("_v[1].._v[2], u[1:2, 3]", "_v[1] _v[2] u[1,3] u[2,3]"),
        ("x₉..x₁₀, y_{1}..y_{2},", "x₉ x₁₀ y_{1} y_{2}"),
    ] {
        assert_eq!(text::parse_names(list).unwrap().join(" "), names);
    }
    for list in ["x1..y3", "x3..x1", "x..", "x[1..]"] {
        assert_eq!(text::parse_names(list), Err(RingError::InvalidRange(list.into())));
    }
    assert_eq!(text::parse_names("x(1..999)(1..999)"), Err(RingError::TooManyNames(10_000)));
}

#[test]
fn laurent_polynomials_are_fractions() {
    let (r, control) = (plane(), Control::new());
    let list = r.parse_laurent_list("(x + 1/x)^2 - 2, 3/(2x*y^-2) + y", &control).unwrap();
    let fraction = |text, denominator| (r.parse(text).unwrap(), Monomial::from(denominator));
    assert_eq!(list, [fraction("x^4 + 1", [2, 0]), fraction("3/2*y^2 + x*y", [1, 0])]);
    for text in ["1/(x + y)", "1/x y"] {
        assert!(r.parse_laurent_list(text, &control).is_err(), "{text}");
    }
}

#[test]
fn long_numbers_keep_every_digit() {
    let mut random = Random::new(3);
    let digits = String::from_iter((0..9001).map(|_| char::from(b'0' + random.below(10) as u8)));
    let r = PolyRing::new(Integers, ["x"]).unwrap();
    assert_eq!(r.parse(&digits).unwrap().constant_term(), digits.parse::<BigInt>().unwrap());
}

#[test]
fn the_size_of_an_expansion_counts_its_variables() {
    let r = PolyRing::new(Integers, (1..=10_000).map(|i| format!("x_{i}"))).unwrap();
    let sum = r.names()[..250].join("+");
    assert_eq!(*fault(&r, &format!("({sum})^2")).kind(), TooLarge);
    assert_eq!(r.parse("(x_1 + x_2)^3").unwrap().term_count(), 4);
}

#[test]
fn parsing_stops_when_cancelled() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let (r, control) = (plane(), Control::new().with_cancellation(&cancellation));
    let stopped = Some(PolyError::Interrupted(Interrupted::Cancelled));
    assert_eq!(r.parse_with("x + y", &control).err(), stopped);
    assert_eq!(r.parse_list_with("x, y", &control).err(), stopped);
    assert_eq!(r.parse_constants_with("1, 2", &control).err(), stopped);
}
