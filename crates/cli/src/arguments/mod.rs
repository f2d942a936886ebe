//! The command line.

mod groups;
mod help;

use std::ffi::OsString;
use std::time::Duration;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
pub(crate) use groups::*;

use crate::choices::{Format, GradedRing, Picture, VolumeRoute};

/// Exact multiplicities in commutative algebra.
#[derive(Debug, Parser)]
#[command(name = "multirees", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Common {
    /// The ring: `QQ[x,y]`, `ZZ/32003[a..d]`, `QQ(t)[x,y]`, `QQ[a]/(a^2-2)[x,y]`, `ZZ/8[x,y]`, `QQ[x,y]/(x*y)`
    #[arg(long, global = true)]
    pub(crate) ring: Option<String>,
    /// Print one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// The number of threads; 0 uses every core
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub(crate) threads: usize,
    /// The seed of every random choice
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Give up after this time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Use only algorithms that prove their answer
    #[arg(long, global = true)]
    pub(crate) certify: bool,
    /// Also print a polynomial in the parameters outside whose zeros the answer holds
    #[arg(long, global = true)]
    pub(crate) exceptional: bool,
    /// Afterwards, print to standard error which routes won and how much work was done
    #[arg(long, global = true)]
    pub(crate) verbose: bool,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    #[command(flatten)]
    Basis(BasisCommand),
    /// Normal forms of polynomials, and whether they lie in an ideal
    Reduce {
        ideal: String,
        polynomials: String,
        #[command(flatten)]
        engine: Engine,
    },
    /// Whether two ideals are equal
    Equal(TwoIdeals),
    /// The dimension of the ring modulo an ideal, and its length if that is finite
    Dimension { ideal: String },
    /// A minimal generating set of a homogeneous ideal
    MinimalGenerators { ideal: String },
    /// The monic greatest common divisor of polynomials
    Gcd {
        #[arg(required = true)]
        polynomials: Vec<String>,
    },
    #[command(flatten)]
    Factors(FactorCommand),
    /// Generators of the first syzygies of a list of polynomials
    Syzygies { polynomials: String },
    /// Whether the multi-Rees algebra of ideals is their symmetric algebra
    LinearType {
        #[arg(required = true)]
        ideals: Vec<String>,
    },
    /// The defining ideal of the multi-Rees algebra
    Rees(Rees),
    /// The bidegrees of the equations of a multi-Rees algebra, its relation type and its fibre type
    RelationType {
        #[arg(required = true)]
        ideals: Vec<String>,
        /// Also print the depth and regularity of the algebra, and whether it is Cohen-Macaulay
        #[arg(long)]
        depth: bool,
    },
    /// The Hilbert series, polynomial and multidegree of the ring modulo a homogeneous ideal
    Hilbert(Hilbert),
    #[command(flatten)]
    Local(LocalCommand),
    /// The mixed volume of n point lists, or with --ring of n polynomials
    MixedVolume {
        #[arg(required = true)]
        inputs: Vec<String>,
        /// The algorithm
        #[arg(long, default_value = "automatic")]
        strategy: VolumeRoute,
        /// Also print the mixed Ehrhart polynomial
        #[arg(long)]
        ehrhart: bool,
    },
    /// The faces, volume and Ehrhart polynomial of points, inequalities or a Normaliz file, or with --ring of a polynomial
    Polytope {
        points: String,
        /// Leave out the Ehrhart polynomial and the number of lattice points, which can take long
        #[arg(long)]
        no_ehrhart: bool,
    },
    /// The epsilon-multiplicity of a monomial ideal
    EpsilonMultiplicity { ideal: String },
    /// The Newton polyhedron of a monomial ideal, and the reduction by its vertices
    NewtonPolyhedron { ideal: String },
    /// The integral closure of an ideal of a polynomial ring
    IntegralClosure {
        ideal: String,
        /// Of this power of the ideal
        #[arg(long, value_name = "N")]
        power: Option<u32>,
    },
    #[command(flatten)]
    Components(ComponentCommand),
    #[command(flatten)]
    Projective(ProjectiveCommand),
    /// The dual space at a point: multiplicity, nil-index and directional multiplicities
    Dual(Dual),
    /// The multigraded dual space and Hilbert function up to a degree
    GradedDual(Graded),
    /// An SVG picture of something in the plane
    Picture {
        /// What to draw
        kind: Picture,
        /// An ideal; a polynomial; or two point lists, or with --ring two polynomials
        #[arg(required = true)]
        inputs: Vec<String>,
        #[command(flatten)]
        point: Point,
    },
    /// An ideal and its ring as LaTeX, or as input for another program
    Convert {
        ideal: String,
        /// The format
        #[arg(long)]
        to: Format,
    },
}

/// The commands on single polynomials.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum FactorCommand {
    /// The irreducible factors of a polynomial
    Factor { polynomial: String },
    /// The resultant of two polynomials
    Resultant {
        #[arg(required = true)]
        polynomials: Vec<String>,
        /// The variable to eliminate
        #[arg(long)]
        var: String,
    },
    /// The discriminant of a polynomial
    Discriminant {
        polynomial: String,
        /// The variable to eliminate
        #[arg(long)]
        var: String,
    },
}

/// The commands that rest on the primes of an ideal.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum ComponentCommand {
    /// The radical of an ideal
    Radical { ideal: String },
    /// The minimal primes of an ideal, with their dimensions, degrees and lengths
    MinimalPrimes { ideal: String },
    /// An irredundant primary decomposition of an ideal
    PrimaryDecomposition { ideal: String },
    /// The intersection of the primary components of the highest dimension
    EquidimensionalPart { ideal: String },
    /// Whether an ideal is prime
    IsPrime { ideal: String },
    /// Whether an ideal is primary
    IsPrimary { ideal: String },
    /// Whether an ideal is radical
    IsRadical { ideal: String },
    /// Whether every power of an ideal is integrally closed
    IsNormal { ideal: String },
    /// Whether polynomials lie in the integral closure of an ideal
    IsIntegral { ideal: String, polynomials: String },
    /// The zeros of a zero-dimensional ideal, with their multiplicities
    Roots {
        ideal: String,
        /// Also print a point of each component, over its residue field
        #[arg(long)]
        points: bool,
    },
    /// The singular points of a hypersurface, with their Milnor and Tjurina numbers
    Singularities {
        polynomial: String,
        /// Also print a point of each component, over its residue field
        #[arg(long)]
        points: bool,
    },
    /// The distinguished subvarieties of an ideal, with their multiplicities
    Distinguished { ideal: String },
}

/// The commands on a homogeneous ideal, its scheme and its rational map.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum ProjectiveCommand {
    /// The Betti table, regularity and depth of the ring modulo a homogeneous ideal
    Resolution {
        ideal: String,
        /// Resolve the cokernel of a matrix, such as {{x,y},{z,0}}
        #[arg(long)]
        module: bool,
        /// One degree vector for each variable, such as "1,0;0,1"; all 1 by default
        #[arg(long)]
        degrees: Option<String>,
        /// Also print the matrices of a minimal resolution
        #[arg(long)]
        maps: bool,
    },
    /// The depth of the ring modulo a homogeneous ideal, and whether it is Cohen-Macaulay
    Depth { ideal: String },
    /// The Segre class of a projective scheme
    SegreClass { ideal: String },
    /// The Euler characteristic and Chern-Schwartz-MacPherson class of a projective variety
    EulerCharacteristic { ideal: String },
    /// The projective degrees of a rational map, its degree, and whether it is birational
    ProjectiveDegrees { forms: String },
}

/// The commands that work in the local ring of a point.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum LocalCommand {
    /// The mixed multiplicities of I_0, ..., I_r, where I_0 is primary to the point
    MixedMultiplicities {
        #[arg(required = true)]
        ideals: Vec<String>,
        /// Compute only this entry, such as 0,1,1
        #[arg(long)]
        index: Option<String>,
        #[command(flatten)]
        local: Local,
    },
    /// The Hilbert-Samuel multiplicity of an ideal that is primary to the point
    HilbertSamuel {
        ideal: String,
        /// Localise at this minimal prime of the ideal, in place of a point
        #[arg(long, value_name = "PRIME", conflicts_with_all = ["at", "strategy"])]
        along: Option<String>,
        #[command(flatten)]
        local: Local,
    },
    /// The multiplicity of the Rees algebra of ideals, of the extended one, or of their form ring
    ReesMultiplicity {
        #[arg(required = true)]
        ideals: Vec<String>,
        /// The ring whose multiplicity is wanted
        #[arg(long, default_value = "rees")]
        algebra: GradedRing,
        #[command(flatten)]
        local: Local,
    },
    /// Whether polynomials, one from each of the ideals, are a joint reduction of those
    JointReduction {
        polynomials: String,
        #[arg(required = true)]
        ideals: Vec<String>,
        #[command(flatten)]
        point: Point,
    },
    /// The Buchsbaum-Rim multiplicity of the columns of a matrix, such as {{x,y,0},{0,x,y}}
    BuchsbaumRim {
        matrix: String,
        #[command(flatten)]
        point: Point,
    },
    /// The Lê numbers of a polynomial whose singularity need not be isolated
    LeNumbers {
        polynomial: String,
        #[command(flatten)]
        point: Point,
    },
    /// The Milnor numbers of a polynomial and its sections, or that of a complete intersection
    Milnor {
        polynomial: String,
        /// Also print the Tjurina number
        #[arg(long)]
        tjurina: bool,
        /// Leave out the sectional numbers, which can take much longer
        #[arg(long)]
        no_sectional: bool,
        /// For a form, also print Huh's bounds on the sectional numbers, from its Newton polytope
        #[arg(long)]
        bounds: bool,
        #[command(flatten)]
        local: Local,
    },
    /// The multiplicity sequence of an ideal
    MultiplicitySequence {
        #[command(flatten)]
        input: Sequence,
        /// Compute only this entry
        #[arg(long, value_name = "I", conflicts_with = "table")]
        index: Option<usize>,
        /// Also print the table of Hilbert coefficients
        #[arg(long)]
        table: bool,
        /// Also print the share of each prime, in coordinates that are centred at the point
        #[arg(long, conflicts_with = "index")]
        terms: bool,
    },
    /// The j-multiplicity of an ideal
    JMultiplicity(Sequence),
    /// The analytic spread of an ideal
    AnalyticSpread(Sequence),
    /// The dimension, multiplicity and tangent cone of the ring modulo an ideal at a point
    Local {
        ideal: String,
        #[command(flatten)]
        point: Point,
    },
    /// A minimal reduction of an ideal, or with a second ideal whether that is a reduction of it
    Reduction {
        ideal: String,
        smaller: Option<String>,
        #[command(flatten)]
        point: Point,
    },
}

/// The commands that print the reduced Gröbner basis of an ideal.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum BasisCommand {
    /// The reduced Gröbner basis of an ideal, or in a local order a standard basis
    Groebner(OneIdeal),
    /// The saturation I : J^∞
    Saturate {
        #[command(flatten)]
        input: TwoIdeals,
        /// Also print the least k for which it is I : J^k
        #[arg(long)]
        exponent: bool,
    },
    /// The quotient I : J
    Quotient(TwoIdeals),
    /// The intersection of two ideals
    Intersect(TwoIdeals),
    /// The sum of two ideals
    Sum(TwoIdeals),
    /// The product of two ideals
    Product(TwoIdeals),
    /// The ideal of the projective closure, with one more variable
    Homogenize(OneIdeal),
    /// A power of an ideal
    Power {
        #[command(flatten)]
        input: OneIdeal,
        /// The power to take
        #[arg(long, value_name = "N")]
        exponent: u32,
    },
    /// The elements of an ideal that avoid some variables
    Eliminate {
        #[command(flatten)]
        input: OneIdeal,
        /// The variables to eliminate, such as x,y
        #[arg(long)]
        vars: String,
    },
    /// The relations among polynomials: the kernel of the map that sends new variables to them
    Kernel {
        polynomials: String,
        /// The new variables, one for each polynomial
        #[arg(long)]
        vars: String,
        #[command(flatten)]
        engine: Engine,
    },
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration =
        text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds that is not negative".to_owned())
}

impl Arguments {
    /// An argument such as `-x^2+y` is a value. A space in front hides it from clap's short flags.
    pub(crate) fn from_environment() -> Self {
        let shield = |argument: OsString| match argument.to_str() {
            Some(text)
                if text.starts_with('-')
                    && !text.starts_with("--")
                    && !["-", "-h", "-V"].contains(&text) =>
            {
                format!(" {text}").into()
            }
            _ => argument,
        };
        let arguments = Vec::from_iter(std::env::args_os().map(shield));
        let asks_for_help =
            |argument: &OsString| ["-h", "--help", "help"].iter().any(|word| argument == word);
        if arguments.len() > 1 && !arguments.iter().any(asks_for_help) {
            return Self::parse_from(arguments);
        }
        let matches = help::with_examples(Self::command()).get_matches_from(arguments);
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}
