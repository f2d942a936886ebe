//! The tasks: for each kind of computation, families of growing size.

use multirees::prelude::*;
use multirees::rings::Random;

use crate::experts;
use crate::peers::{Peer, Problem};
use crate::systems::{cyclic, eco, katsura, kss, noon, ring};

pub(crate) struct Task {
    pub(crate) name: String,
    /// The command and its options.
    pub(crate) command: Vec<String>,
    pub(crate) problem: Problem,
    /// Where the JSON holds the number that the peers must confirm. A list stands for its length.
    pub(crate) answer: String,
    /// The options of the route that proves its answer.
    pub(crate) proving: &'static [&'static str],
    pub(crate) peers: Vec<Peer>,
}

/// A name, the sizes, and the task of a size.
type Group = (&'static str, &'static [usize], fn(usize) -> Task);

pub(crate) const GROUPS: &[Group] = &[
    ("milnor", &[3], experts::milnor),
    ("mixed", &[4, 8], experts::mixed),
    ("rees", &[5], experts::rees_of_curve),
    ("rees", &[7], experts::rees_of_binary_forms),
    ("rees", &[6], experts::rees_of_pfaffians),
    ("toric", &[4], experts::tables),
    ("toric", &[14], experts::monomial_curve),
    ("polytope", &[9], experts::polytope),
    ("betti", &[5], experts::betti_numbers),
    ("primes", &[5], experts::primes),
    ("multiplicity", &[10], multiplicity),
    ("graded-dual", &[5], graded),
    ("groebner-p", &[11, 12], |n| basis_over_field(MODULO_P, KATSURA, n)),
    ("groebner-p", &[8], |n| basis_over_field(MODULO_P, ("cyclic", cyclic), n)),
    ("groebner-p", &[12], |n| basis_over_field(MODULO_P, ("eco", eco), n)),
    ("groebner-p", &[8], |n| basis_over_field(MODULO_P, ("noon", noon), n)),
    ("groebner-q", &[10], |n| basis_over_field("QQ", KATSURA, n)),
    ("groebner-q", &[7], |n| basis_over_field("QQ", ("cyclic", cyclic), n)),
    ("crate-p", &[11], |n| beside_the_crate(MODULO_P, n)),
    ("crate-q", &[10], |n| beside_the_crate("QQ", n)),
    ("groebner-z", &[7], strong_basis),
    ("mixed-volume", &[12], volume),
    ("package", &[5], mixed_of_binomials),
    ("package", &[15], |n| milnor("QQ(t)", format!("z^5+t*y^6*z+x*y^7+x^{n}"))),
    ("package", &[6], sequence_of_binomials),
    ("package", &[4], dual_of_powers),
];

const MODULO_P: &str = "ZZ/1073741827";
const KATSURA: (&str, System) = ("katsura", katsura);
const CERTIFY: &[&str] = &["--certify"];
const BY_REES: &[&str] = &["--certify", "--strategy", "rees"];

pub(crate) fn task(
    name: String,
    command: &str,
    problem: Problem,
    answer: &str,
    peers: Vec<Peer>,
) -> Task {
    let command = command.split(' ').map(str::to_owned).collect();
    Task { name, command, problem, answer: answer.to_owned(), proving: CERTIFY, peers }
}

type System = fn(&PolyRing<Integers>) -> Vec<Polynomial<Integers>>;

pub(crate) fn system(coefficients: &'static str, variables: usize, system: System) -> Problem {
    let r = ring(Integers, variables);
    Problem::new(coefficients, &r, &[system(&r)])
}

/// The ideals in these variables, in which `{k}` stands for `k` and `{j}` for one less.
fn pattern(coefficients: &'static str, variables: &str, ideals: &[&str], k: usize) -> Problem {
    let fill =
        |ideal: &&str| ideal.replace("{k}", &k.to_string()).replace("{j}", &(k - 1).to_string());
    let variables = variables.chars().map(String::from).collect();
    Problem { coefficients, variables, ideals: ideals.iter().map(fill).collect() }
}

fn basis_over_field(coefficients: &'static str, (name, family): (&str, System), n: usize) -> Task {
    let problem = system(coefficients, n, family);
    let peers = vec![problem.msolve(&[]), problem.msolve(&["-l", "44"])];
    Task { proving: &[], ..task(format!("{name}-{n}"), "groebner", problem, "/basis", peers) }
}

fn beside_the_crate(coefficients: &'static str, n: usize) -> Task {
    let task = basis_over_field(coefficients, KATSURA, n);
    Task { peers: vec![task.problem.groebner_crate()], ..task }
}

fn strong_basis(n: usize) -> Task {
    let problem = system("ZZ", n, katsura);
    let peers = vec![problem.singular("dp", "option(redSB); option(redTail);", "size(std(I0))")];
    Task { proving: &[], ..task(format!("katsura-{n}"), "groebner", problem, "/basis", peers) }
}

pub(crate) fn form(
    r: &PolyRing<Integers>,
    monomials: impl IntoIterator<Item = Monomial>,
    random: &mut Random,
) -> Polynomial<Integers> {
    let term = |m: Monomial| r.monomial(&m).unwrap() * (1 + random.below(99));
    r.sum(monomials.into_iter().map(term)).unwrap()
}

/// Macaulay2 gives only the entry at `index`.
fn mixed(name: String, problem: Problem, index: &str) -> Task {
    let entry = format!("mixedMultiplicity((I0,I1,I2),({index}))");
    let peers = vec![problem.macaulay2("MixedMultiplicity", "", &entry)];
    task(name, "mixed-multiplicities", problem, &format!("/mixed_multiplicities/{index}"), peers)
}

fn mixed_of_binomials(degree: usize) -> Task {
    let ideals = ["x,y,z", "x^{k}+2*y^{j}*z,y^{k}+3*z^{j}*x", "x*y^{j}+5*z^{k},x^{j}*z+7*y^{k}"];
    let problem = pattern("ZZ/32003", "xyz", &ideals, degree);
    mixed(format!("mixed multiplicities, binomials of degree {degree}"), problem, "0,1,1")
}

/// The maximal ideal and two ideals of three random trinomials.
pub(crate) fn trinomials(degree: usize) -> Problem {
    let (r, random) = (ring(Integers, 4), &mut Random::new(1));
    let all = Monomial::of_degree(4, degree as u32).unwrap();
    let mut trinomial = |_| {
        let monomials = [(); 3].map(|()| all[random.below(all.len() as u64) as usize].clone());
        form(&r, monomials, random)
    };
    let ideals =
        [r.variables(), (0..3).map(&mut trinomial).collect(), (0..3).map(trinomial).collect()];
    Problem::new("ZZ/32003", &r, &ideals)
}

fn milnor(coefficients: &'static str, f: String) -> Task {
    let problem = pattern(coefficients, "xyz", &[&f], 1);
    let peers = vec![problem.macaulay2("MixedMultiplicity", "", "(secMilnorNumbers I0_0)#2")];
    Task {
        proving: BY_REES,
        ..task(format!("Milnor numbers of `{f}`"), "milnor", problem, "/sectional/2", peers)
    }
}

fn sequence(name: String, problem: Problem, index: usize) -> Task {
    let entry = format!("(multiplicitySequence I0)#{index}");
    let peers = vec![problem.macaulay2("MultiplicitySequence", "", &entry)];
    let (answer, proving) = (format!("/sequence/{index}"), &["--certify", "--strategy", "hilbert"]);
    Task { proving, ..task(name, "multiplicity-sequence", problem, &answer, peers) }
}

fn sequence_of_binomials(k: usize) -> Task {
    let ideal = "x*y^{k}-z^{k}*w,y*z^{k}-2*w^{k}*x,z*w^{k}-3*x^{k}*y";
    sequence(
        format!("multiplicity sequence, binomials of degree {}", k + 1),
        pattern("QQ", "xyzw", &[ideal], k),
        3,
    )
}

fn volume(n: usize) -> Task {
    let r = ring(Integers, n);
    let peers = vec![system("QQ", n, cyclic).gfan()];
    let problem = Problem::new("QQ", &r, &Vec::from_iter(cyclic(&r).into_iter().map(|f| vec![f])));
    let task = task(format!("cyclic-{n}"), "mixed-volume", problem, "/mixed_volume", peers);
    Task { proving: &[], ..task }
}

fn dual(name: String, problem: Problem) -> Task {
    let count = "numColumns gens zeroDimensionalDual(point{apply(gens R, v -> 0_QQ)}, I0)";
    let peers = vec![problem.macaulay2("NoetherianOperators", "", count)];
    task(name, "dual --functionals", problem, "/multiplicity", peers)
}

fn dual_of_powers(k: usize) -> Task {
    let ideal = "x^{k}+y*z^{k},y^{k}+z*x^{k}+x*y^{j},z^{k}+x*y^{k}";
    dual(format!("dual basis, perturbed powers {k}"), pattern("QQ", "xyz", &[ideal], k))
}

fn multiplicity(n: usize) -> Task {
    let problem = system("ZZ/32003", n, kss);
    let peers = vec![problem.singular("ds", "", "vdim(std(I0))")];
    Task { proving: &[], ..task(format!("kss-{n}"), "dual", problem, "/multiplicity", peers) }
}

/// Three dense forms of bidegree (1, 2) and three of bidegree (2, 1) on P^3 × P^3.
fn graded(d: usize) -> Task {
    let (r, random) = (ring(Integers, 8), &mut Random::new(1));
    let grading = AbelianGrading::from(Grading::blocks(&[4, 4]));
    let degrees = [[1, 2], [2, 1]].repeat(3).into_iter();
    let forms = degrees.map(|degree| form(&r, grading.monomials(&degree).unwrap(), random));
    let problem = Problem::new("ZZ/32003", &r, &[forms.collect()]);
    let table = format!(
        "(L = coker leadTerm gb(I0, DegreeLimit => {{{d},{d}}}); \
         last apply({{0,0}}..{{{d},{d}}}, e -> numColumns basis(e, L)))"
    );
    let peers = vec![problem.macaulay2("Elimination", ", Degrees => {4:{1,0}, 4:{0,1}}", &table)];
    let command = format!("graded-dual --degrees 1,0;1,0;1,0;1,0;0,1;0,1;0,1;0,1 --degree {d},{d}");
    let (name, answer) = (format!("P³ × P³ to ({d},{d})"), format!("/hilbert_function/{d},{d}"));
    Task { proving: &[], ..task(name, &command, problem, &answer, peers) }
}
