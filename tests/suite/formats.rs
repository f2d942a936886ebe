//! LaTeX, pictures, and exchange with other programs.

use multirees::Result;
use multirees::formats::{FormatError, SystemFile};
use multirees::multiplicity::hilbert_coefficients;
use multirees::prelude::*;

use crate::random::{Draw, prime, square_root_of_two};

#[test]
fn latex_of_polynomials_series_and_tables() -> Result<()> {
    let r = PolyRing::new(RationalFunctions::new(Rationals, "t")?, ["x", "T1_2"])?;
    assert_eq!(
        r.parse("-(t + 1)*x^12 + T1_2/(t^2 - 2) - 3/4")?.to_latex(),
        r"\left(-t - 1\right) x^{12} + \frac{1}{t^{2} - 2} T_{1,2} - \frac{3}{4}"
    );
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let ideal = r.parse_ideal("x^2, x*y")?;
    assert_eq!(
        hilbert_series(&ideal, &Grading::standard(2))?.to_latex(),
        r"\frac{1 - 2 t^{2} + t^{3}}{\left(1 - t\right)^{2}}"
    );
    assert_eq!(
        hilbert_series(&r.parse_ideal("y")?, &Grading::weighted([-1, -2]))?.reduced().to_latex(),
        r"\frac{1}{1 - t^{-1}}"
    );
    assert_eq!(milnor_numbers(&r.parse("x^2*y")?)?.to_latex(), r"(1, 1, \infty)");
    assert_eq!(multiplicity_sequence(&ideal)?.to_latex(), r"\left(0, 1, 2\right)");
    assert!(
        hilbert_coefficients(&ideal)?
            .to_latex()
            .starts_with("\\begin{array}{r|rrr}\n & 0 & 1 & 2 \\\\\n\\hline\n2 & 0 & 1 & 2 \\\\")
    );
    let table = graded_dual(&ideal, &Grading::blocks(&[1, 1]).into())?.hilbert_function(&[1, 1])?;
    assert_eq!(
        table.to_latex(),
        "\\begin{array}{r|rr}\n & 0 & 1 \\\\\n\\hline\n1 & 1 & 0 \\\\\n0 & 1 & 1\n\\end{array}"
    );
    assert_eq!(
        Functional::at_origin(r.parse("x^2 - y")?).to_latex(),
        r"\partial_{x}^{2} - \partial_{y}"
    );
    Ok(())
}

#[test]
fn names_stay_text() -> Result<()> {
    let r = PolyRing::new(Rationals, ["input", "a_b_", "x'", "x1", "x_1", "é"])?;
    let f = r.parse("input*a_b_*x'^2*x1*x_1*é")?;
    assert_eq!(
        f.to_latex(),
        r"\mathit{input} \mathit{a\_b\_} \textit{x'}^{2} \mathit{x1} \mathit{x\_1} \textit{é}"
    );
    let r = PolyRing::new(Rationals, ["exit", "R", "x", "x_1", "v1"])?;
    let ideal = r.parse_ideal("exit*R - x*x_1*v1")?;
    assert_eq!(
        ideal.to_macaulay2()?,
        "-- v10 stands for exit\n-- v4 stands for x_1\nR0 = QQ[v10, R, x, v4, v1];\nI = ideal(-x*v4*v1+v10*R);\n"
    );
    assert_eq!(
        ideal.to_singular()?,
        "// v10 stands for exit\nring R0 = 0, (v10, R, x, x_1, v1), dp;\nideal I = -x*x_1*v1+v10*R;\n"
    );
    Ok(())
}

#[test]
fn rings_for_macaulay2_and_singular() -> Result<()> {
    let r = PolyRing::new(square_root_of_two(), ["x", "y"])?.with_order(MonomialOrder::lex())?;
    let ideal = r.modulo([r.parse("x^2 - a*y")?])?.parse_ideal("3")?;
    assert_eq!(
        ideal.to_macaulay2()?,
        "K = toField(QQ[a]/(a^2-2));\nR = K[x, y, MonomialOrder => Lex];\nR = R/ideal(x^2-a*y);\nI = ideal matrix(R, {{3}});\n"
    );
    assert_eq!(
        ideal.to_singular()?,
        "ring S = (0, a), (x, y), lp;\nminpoly = a^2-2;\nqring R = std(ideal(x^2-a*y));\nideal I = 3;\n"
    );
    let twice = RationalFunctions::new(RationalFunctions::new(Rationals, "s")?, "t")?;
    assert_eq!(PolyRing::new(twice, ["x"])?.to_macaulay2()?, "K = frac(QQ[s, t]);\nR = K[x];\n");
    let over_a_root = PolyRing::new(RationalFunctions::new(square_root_of_two(), "t")?, ["x"])?;
    assert!(matches!(over_a_root.to_macaulay2(), Err(FormatError::UnsupportedRing { .. })));
    let eight = PolyRing::new(Quotient::new(Integers, 8.into())?, ["x"])?;
    assert_eq!(eight.to_singular()?, "ring R = (integer, 8), (x), dp;\n");
    assert!(matches!(
        eight.to_msolve(),
        Err(FormatError::UnsupportedRing { program: "msolve", .. })
    ));
    assert_eq!(
        PolyRing::new(prime((1 << 61) - 1), ["x"])?.to_singular()?,
        "ring R = (integer, 2305843009213693951), (x), dp;\n"
    );
    Ok(())
}

#[test]
fn system_files_read_back() -> Result<()> {
    for seed in 0..20 {
        let mut draw = Draw::new(Rationals, 3, seed);
        let (r, mut generators) = (draw.ring.clone(), draw.polynomials(seed % 4, 3, 3, false));
        generators.retain(|f| !f.is_zero());
        let ideal = r.ideal([r.parse("x^2/3 - y*z")?].iter().chain(&generators))?;
        for file in [
            SystemFile::from_msolve(&ideal.to_msolve()?)?,
            SystemFile::from_phcpack(&ideal.to_phcpack()?.replace('\n', "\r\n"))?,
        ] {
            assert_eq!(file.over(Rationals)?.generators(), ideal.generators());
        }
    }
    let complex = SystemFile::from_phcpack(
        " 1 2\n (1.0E+00 - 2.5e-1*I)*y\n + x1**2;\n\nTHE SOLUTIONS :\n 1 2",
    )?;
    assert_eq!((complex.variables().join(","), complex.is_complex()), ("y,x1".to_owned(), true));
    assert_eq!(
        SystemFile::from_msolve("x\n7\nx^2\n-1\n")?.over(prime(7))?.to_string(),
        "ideal(x^2 - 1)"
    );
    let fault = |text| {
        SystemFile::from_msolve(text).and_then(|file| file.over(Rationals)).unwrap_err().to_string()
    };
    assert!(
        fault("x,y\n0\nx,\ny+z").contains("`z` at line 4, column 3")
            && fault("x,y\n7\nx").contains("characteristic 7")
    );
    for text in ["3\nx;\ny;", "1\nx;\ny;", "1 2\nx;", "x;"] {
        assert!(
            matches!(SystemFile::from_phcpack(text), Err(FormatError::Layout { .. })),
            "{text}"
        );
    }
    Ok(())
}

#[test]
fn pictures_have_their_parts() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let staircase =
        Svg::staircase(&dual_space(&r.parse_ideal("x^2 + (y - 1)^2 - 1, y^2")?)?)?.to_string();
    assert_eq!(
        ["fill=\"white\" stroke", "fill=\"black\" stroke"]
            .map(|dot| staircase.matches(dot).count()),
        [6, 4]
    );
    let square = Polytope::new([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    assert!(
        Svg::mixed_subdivision(&square, &Polytope::standard_simplex(2).dilate(3))?
            .to_string()
            .contains("mixed volume 6")
    );
    assert_eq!(
        Svg::newton_polygon(&PolyRing::new(Rationals, ["x"])?.one()),
        Err(FormatError::NotPlanar(1))
    );
    assert!(Svg::newton_polygon(&r.parse("x^4000000000 + y")?)?.to_string().len() < 5000);
    Ok(())
}

#[test]
fn indexed_names_take_the_spelling_of_each_program() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x[1,2]", "y(3)", "z₁"])?;
    let ideal = r.parse_ideal("x[1,2]^2 - y(3)*z₁")?;
    assert_eq!(
        ideal.to_macaulay2()?,
        "R = QQ[x_(1,2), y_3, z_1];\nI = ideal(x_(1,2)^2-y_3*z_1);\n"
    );
    assert_eq!(
        ideal.to_singular()?,
        "ring R = 0, (x(1)(2), y(3), z(1)), dp;\nideal I = x(1)(2)^2-y(3)*z(1);\n"
    );
    assert_eq!(ideal.to_msolve()?, "x[1][2],y[3],z[1]\n0\nx[1][2]^2-y[3]*z[1]\n");
    assert_eq!(ideal.to_phcpack()?, "1 3\n x[1,2]^2 - y[3]*z[1];\n");
    assert_eq!(ideal.to_latex(), r"\langle x_{1,2}^{2} - y_{3} z_{1} \rangle");
    let alike = PolyRing::new(RationalFunctions::new(Rationals, "t[1]")?, ["x[1]", "x(1)"])?;
    assert_eq!(
        alike.to_singular()?,
        "// v1 stands for x[1]\nring R = (0, t(1)), (v1, x(1)), dp;\n"
    );
    Ok(())
}

#[test]
fn greek_names_are_commands() -> Result<()> {
    let r = PolyRing::new(Rationals, ["λ", "μ_1", "alpha2", "Ω[1,2]", "dθ", "lambda"])?;
    assert_eq!(
        r.parse("λ^2*μ_1*alpha2*Ω[1,2]*dθ*lambda")?.to_latex(),
        r"\lambda^{2} \mu_{1} \alpha_{2} \Omega_{1,2} \mathit{d{\theta}} \mathit{lambda}"
    );
    Ok(())
}

#[test]
fn exports_keep_within_what_the_program_reads() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let long = r.parse_ideal("x - 1234567890123456789012/11, y - 10^18 + x/(10^18 - 1)")?;
    let text = long.to_phcpack()?;
    assert!(text.contains("1.234567890123456789012E+21/11") && text.contains("1.0E+18"), "{text}");
    assert_eq!(SystemFile::from_phcpack(&text)?.over(Rationals)?.generators(), long.generators());
    assert!(r.parse_ideal("x^40000")?.to_singular()?.contains("(dp, L(80000))"));
    let ideal = |text| r.parse_ideal(text);
    let large_prime = PolyRing::new(RationalFunctions::new(prime(536_870_923), "t")?, ["x"])?;
    let twice = RationalFunctions::new(RationalFunctions::new(Rationals, "s")?, "t")?;
    let twice = PolyRing::new(twice, ["x"])?;
    for (export, cause) in [
        (ideal("x^65536 - y")?.to_msolve(), "exponent 65536"),
        (ideal("0")?.to_msolve(), "zero ideal"),
        (PolyRing::new(Rationals, ["x(-1)"])?.parse_ideal("x(-1)")?.to_msolve(), "`x(-1)`"),
        (ideal("x^2147483648")?.to_singular(), "exponent"),
        (twice.ideal([twice.parse("s")?.pow(32_768)])?.to_singular(), "parameter `s`"),
        (large_prime.to_singular(), "2^29"),
        (large_prime.to_macaulay2(), "2^29"),
        (ideal("x^2000000000*y^2000000000")?.to_macaulay2(), "degree"),
        (ideal("x^1000000000 - y")?.to_phcpack(), "exponent"),
        (ideal("x - 10^400*y")?.to_phcpack(), "401 digits"),
        (ideal("x")?.to_phcpack(), "`y` does not occur"),
    ] {
        let Err(FormatError::Unwritable { reason, .. }) = &export else {
            panic!("{cause}: {export:?}")
        };
        assert!(reason.contains(cause), "{reason}");
    }
    Ok(())
}

#[test]
fn system_files_are_told_from_lists() -> Result<()> {
    for text in [
        "x,y,\n0\n-y+x^2,\nx*y-1/2;\n",
        "# a note; with, signs\nx, y\n0\n-y+x^2, # first\nx*y-1/2:",
        "2\n x^2 - y;\n x*y - 5.E-1;\n\n z^2;",
        "% a note\r\n2 2\r\n x**2 - 1.*y;\r\n x*y - 5e-1;\r\nsee the book of Li; page 3;",
    ] {
        let file = SystemFile::recognize(text)?.expect(text);
        assert_eq!(file.over(Rationals)?.to_string(), "ideal(x^2 - y, x*y - 1/2)");
    }
    for (text, expected) in [
        ("3\n -x;\n y;", "PHCpack"),
        ("2\n -x,\n y", "PHCpack"),
        ("2\n x\n y", "PHCpack"),
        ("2 2 2\n -x;\n y;", "PHCpack"),
        ("x,y\n-x^2,\ny", "msolve"),
        ("x,y\n-7\n-x,\ny", "msolve"),
        ("x y\n0\n-x,\ny", "msolve"),
        ("x,x\n0\nx", "msolve"),
    ] {
        let result = SystemFile::recognize(text);
        let is_refused =
            matches!(result, Err(FormatError::Layout { program, .. }) if program == expected);
        assert!(is_refused, "{text:?}: {result:?}");
    }
    for list in ["x,y", "x,\n0,\ny", "x\n0\ny", "2,\nx", "4\n,x", "6\nx\ny", "x,y\n,z", "2;\nx;"] {
        assert_eq!(SystemFile::recognize(list)?, None, "{list:?}");
    }
    Ok(())
}
