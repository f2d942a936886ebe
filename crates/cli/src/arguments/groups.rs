//! The inputs and options that several commands share, or that one has many of.

use clap::Args;

use crate::choices::{
    Algebra, BasisRoute, DualRoute, MultiplicityRoute, Order, ReesRoute, SequenceRoute,
};

#[derive(Debug, Args)]
pub(crate) struct OneIdeal {
    pub(crate) ideal: String,
    #[command(flatten)]
    pub(crate) engine: Engine,
}

#[derive(Debug, Args)]
pub(crate) struct TwoIdeals {
    #[arg(value_name = "I")]
    pub(crate) first: String,
    #[arg(value_name = "J")]
    pub(crate) second: String,
    #[command(flatten)]
    pub(crate) engine: Engine,
}

#[derive(Debug, Args)]
pub(crate) struct Engine {
    /// The monomial order: grevlex, lex, glex, "weights(1,2,3)", "blocks(2: lex, 1: grevlex)" or local; the
    /// first variable is the largest
    #[arg(long, default_value = "grevlex")]
    pub(crate) order: Order,
    /// The algorithm for Gröbner bases
    #[arg(long, default_value = "automatic")]
    pub(crate) strategy: BasisRoute,
}

#[derive(Debug, Args)]
pub(crate) struct Rees {
    #[arg(required = true)]
    pub(crate) ideals: Vec<String>,
    /// Print the reduced Gröbner basis in this order, in place of generators
    #[arg(long)]
    pub(crate) order: Option<Order>,
    /// The route to the defining ideal
    #[arg(long, default_value = "automatic")]
    pub(crate) strategy: ReesRoute,
    /// Present this algebra in place of the multi-Rees algebra
    #[arg(long)]
    pub(crate) algebra: Option<Algebra>,
    /// The input is one matrix, such as {{x,y},{z,0}}, whose columns generate a module
    #[arg(long, conflicts_with_all = ["strategy", "algebra"])]
    pub(crate) module: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Hilbert {
    pub(crate) ideal: String,
    /// One degree vector for each variable, such as "1,-2;0,1"; all 1 by default
    #[arg(long)]
    pub(crate) degrees: Option<String>,
    /// Also print the Hilbert function in this degree, such as 4,4
    #[arg(long)]
    pub(crate) degree: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Point {
    /// The point, such as 1,-2; the origin by default
    #[arg(long)]
    pub(crate) at: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Sequence {
    pub(crate) ideal: String,
    #[command(flatten)]
    pub(crate) point: Point,
    /// The algorithm
    #[arg(long, default_value = "automatic")]
    pub(crate) strategy: SequenceRoute,
}

#[derive(Debug, Args)]
pub(crate) struct Local {
    #[command(flatten)]
    pub(crate) point: Point,
    /// The algorithm
    #[arg(long, default_value = "automatic")]
    pub(crate) strategy: MultiplicityRoute,
}

#[derive(Debug, Args)]
pub(crate) struct Dual {
    pub(crate) ideal: String,
    #[command(flatten)]
    pub(crate) point: Point,
    /// Also print the dual basis
    #[arg(long)]
    pub(crate) functionals: bool,
    /// Also print the Gröbner basis of the primary component
    #[arg(long)]
    pub(crate) component: bool,
    /// The order of that basis
    #[arg(long, default_value = "grevlex")]
    pub(crate) order: Order,
    /// Also print the directional multiplicity along this vector
    #[arg(long, value_name = "VECTOR")]
    pub(crate) along: Option<String>,
    /// Also print the size of the matrix at each order
    #[arg(long)]
    pub(crate) steps: bool,
    /// Stop at this order; the point need not be isolated then
    #[arg(long, value_name = "ORDER")]
    pub(crate) truncate: Option<usize>,
    /// The algorithm
    #[arg(long, default_value = "automatic")]
    pub(crate) strategy: DualRoute,
    /// Over RR or CC, first move the point to the root nearby, and print that; a point with six
    /// digits is refined unasked if its ranks are unclear
    #[arg(long)]
    pub(crate) refine: bool,
    /// Over RR or CC, count singular values below this as zero; by default, only what the input
    /// shows to be noise, and at most 1e-6
    #[arg(long, value_parser = real)]
    pub(crate) tolerance: Option<f64>,
}

impl Dual {
    pub(crate) fn is_exact_only(&self) -> bool {
        self.component
            || self.steps
            || self.along.is_some()
            || !matches!(self.strategy, DualRoute::Automatic)
    }
}

#[derive(Debug, Args)]
pub(crate) struct Graded {
    pub(crate) ideal: String,
    /// One degree vector for each variable, such as "1,-2;0,1"; all 1 by default
    #[arg(long)]
    pub(crate) degrees: Option<String>,
    /// The last entries of each degree count modulo these orders, such as 2,3
    #[arg(long, value_name = "ORDERS")]
    pub(crate) torsion: Option<String>,
    /// The degree to go up to, such as 4,4
    #[arg(long)]
    pub(crate) degree: String,
    /// First take the quotient by this ideal
    #[arg(long, value_name = "IDEAL")]
    pub(crate) colon: Option<String>,
    /// Then saturate by this ideal
    #[arg(long, value_name = "IDEAL")]
    pub(crate) saturate: Option<String>,
    /// Also print the dual basis in that degree
    #[arg(long)]
    pub(crate) functionals: bool,
    /// Also print a basis of the ideal in that degree
    #[arg(long)]
    pub(crate) elements: bool,
    /// Over RR or CC, count singular values below this as zero; by default, only what the input
    /// shows to be noise, and at most 1e-6
    #[arg(long, value_parser = real)]
    pub(crate) tolerance: Option<f64>,
}

fn real(text: &str) -> Result<f64, std::num::ParseFloatError> {
    text.trim().parse()
}
