//! The help: the commands by topic, each with one example.

use std::fmt::Write;

use clap::Command;

const INPUTS: &str = "\
An input is text, @path for a file, or - for standard input. An ideal is a list of polynomials, or an
expression such as (x,y)^2. A system file of msolve or PHCpack needs no --ring.";

/// An example starts with the name of its command.
const TOPICS: &[(&str, &[&str])] = &[
    (
        "Bases and operations on ideals",
        &[
            r#"groebner --ring "QQ[x,y]" "x^2-y, x*y-1" --order lex"#,
            r#"reduce --ring "QQ[x,y]" "x^2-y" "x^3""#,
            r#"equal --ring "QQ[x,y]" "(x,y)^2" "x^2, x*y, y^2""#,
            r#"dimension --ring "QQ[x,y,z]" "x*y, x*z""#,
            r#"minimal-generators --ring "QQ[x,y]" "x, y, x+y""#,
            r#"sum --ring "QQ[x,y]" "x^2" "x*y""#,
            r#"product --ring "QQ[x,y]" "x, y" "x, y^2""#,
            r#"power --ring "QQ[x,y]" "x, y^2" --exponent 3"#,
            r#"intersect --ring "QQ[x,y]" "x, y" "x-1, y""#,
            r#"quotient --ring "QQ[x,y]" "x^2, x*y" "x""#,
            r#"saturate --ring "QQ[x,y]" "x^3, x*y^2" "x, y" --exponent"#,
            r#"eliminate --ring "QQ[t,x,y]" "x-t^2, y-t^3" --vars t"#,
            r#"kernel --ring "QQ[t]" "t^3, t^4, t^5" --vars x,y,z"#,
            r#"homogenize --ring "QQ[x,y,z]" "y-x^2, z-x^3""#,
            r#"syzygies --ring "QQ[x,y]" "x^2, x*y, y^2""#,
        ],
    ),
    (
        "Rees algebras",
        &[
            r#"rees --ring "QQ[x,y]" "x, y" "x^2, y""#,
            r#"linear-type --ring "QQ[x,y]" "(x,y)^2""#,
            r#"relation-type --ring "QQ[x,y]" "x^4, x^3*y, y^4" --depth"#,
            r#"rees-multiplicity --ring "QQ[x,y]" "x^2, y^3""#,
            r#"analytic-spread --ring "QQ[x,y,z]" "x*y, y*z, x*z""#,
            r#"reduction --ring "QQ[x,y]" "(x,y)^2" "x^2, y^2""#,
            r#"joint-reduction --ring "QQ[x,y]" "x, y" "x, y^2" "x^2, y""#,
            r#"integral-closure --ring "QQ[x,y]" "x^2, y^3""#,
            r#"is-integral --ring "QQ[x,y]" "x^2, y^2" "x*y""#,
            r#"is-normal --ring "QQ[x,y]" "x^2, y""#,
        ],
    ),
    (
        "Multiplicities at a point",
        &[
            r#"local --ring "QQ[x,y]" "y^2-x^2-x^3""#,
            r#"hilbert-samuel --ring "QQ[x,y]" "x^3, x*y, y^4""#,
            r#"mixed-multiplicities --ring "QQ[x,y]" "x, y" "x^2, y^3""#,
            r#"multiplicity-sequence --ring "QQ[x,y,z]" "x*y, y*z, x*z""#,
            r#"j-multiplicity --ring "QQ[x,y]" "x^2, x*y""#,
            r#"epsilon-multiplicity --ring "QQ[x,y]" "x^2, x*y""#,
            r#"buchsbaum-rim --ring "QQ[x,y]" "{{x,y,0},{0,x,y}}""#,
            r#"milnor --ring "QQ(t)[x,y,z]" "z^5+t*y^6*z+x*y^7+x^15""#,
            r#"le-numbers --ring "QQ[x,y,z]" "y^2-x^2*z""#,
            r#"dual --ring "QQ[x,y]" "x^2, y^2" --functionals"#,
        ],
    ),
    (
        "Graded rings and projective schemes",
        &[
            r#"hilbert --ring "QQ[x,y,z]" "x*z-y^2""#,
            r#"graded-dual --ring "QQ[x,y]" "x^2, y^3" --degree 3"#,
            r#"resolution --ring "QQ[a..d]" "minors(2, {{a,b,c},{b,c,d}})""#,
            r#"depth --ring "QQ[a..d]" "(a,b)*(c,d)""#,
            r#"segre-class --ring "QQ[x,y,z]" "x^2, x*y""#,
            r#"euler-characteristic --ring "QQ[x,y,z]" "x^3+y^3+z^3""#,
            r#"projective-degrees --ring "QQ[x,y,z]" "y*z, x*z, x*y""#,
        ],
    ),
    (
        "Factors and components",
        &[
            r#"factor --ring "QQ[x,y]" "x^4-y^4""#,
            r#"gcd --ring "QQ[x,y]" "x^2-y^2" "x^3-y^3""#,
            r#"resultant --ring "QQ[x,y]" "x^2-y" "x^3-2" --var x"#,
            r#"discriminant --ring "QQ[x,p,q]" "x^3+p*x+q" --var x"#,
            r#"radical --ring "QQ[x,y]" "x^2, x*y""#,
            r#"minimal-primes --ring "QQ[x,y,z]" "x*y, x*z""#,
            r#"primary-decomposition --ring "QQ[x,y]" "x^2, x*y""#,
            r#"equidimensional-part --ring "QQ[x,y,z]" "x*y, x*z""#,
            r#"is-prime --ring "QQ[x,y]" "x^2+y^2""#,
            r#"is-primary --ring "QQ[x,y]" "x^2, y""#,
            r#"is-radical --ring "QQ[x,y]" "x*y""#,
            r#"roots --ring "QQ[x,y]" "x^2-2, y^2" --points"#,
            r#"singularities --ring "QQ[x,y]" "y^2-x^3""#,
            r#"distinguished --ring "QQ[x,y]" "x^2, x*y""#,
        ],
    ),
    (
        "Polytopes",
        &[
            r#"polytope "(0,0), (2,0), (0,3)""#,
            r#"mixed-volume --ring "QQ[x,y]" "1+x+y^2" "1+x^3+y" --ehrhart"#,
            r#"newton-polyhedron --ring "QQ[x,y]" "x^4, x*y, x^2*y^2, y^3""#,
        ],
    ),
    (
        "Output for others",
        &[
            r#"convert --ring "QQ[x,y]" "x^2-y" --to singular"#,
            r#"picture newton-polygon --ring "QQ[x,y]" "x^5+x*y^2+y^4""#,
        ],
    ),
];

/// The command with this help in place of one long list.
pub(super) fn with_examples(mut main: Command) -> Command {
    let (mut list, heading) = (String::new(), *main.get_styles().get_header());
    for (topic, examples) in TOPICS {
        let _ = writeln!(list, "{heading}{topic}:{heading:#}");
        for example in *examples {
            let name = example.split(' ').next().unwrap_or_default();
            main = main.mut_subcommand(name, |command| {
                let about = command.get_about().map(ToString::to_string).unwrap_or_default();
                let _ = writeln!(list, "  {name:22} {about}\n  {:22}   multirees {example}", "");
                command.after_help(format!("Example:\n  multirees {example}"))
            });
        }
        list.push('\n');
    }
    debug_assert_eq!(
        main.get_subcommands().count(),
        TOPICS.iter().map(|topic| topic.1.len()).sum::<usize>()
    );
    main.help_template("{about}\n\n{usage-heading} {usage}\n\n{before-help}Options for every command:\n{options}{after-help}")
        .before_help(list.trim_end().to_owned())
        .after_help(INPUTS)
}
