//! The values of options that choose from a list.

use clap::ValueEnum;
use multirees::prelude::*;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Order {
    Grevlex,
    Lex,
    Glex,
}

impl From<Order> for MonomialOrder {
    fn from(order: Order) -> Self {
        match order {
            Order::Grevlex => Self::grevlex(),
            Order::Lex => Self::lex(),
            Order::Glex => Self::graded_lex(),
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Algebra {
    /// Modulo the variables of the ring
    #[value(alias = "special-fiber")]
    SpecialFibre,
    /// Modulo the first ideal
    AssociatedGraded,
    /// With the inverses u1, u2, ... of the t's
    Extended,
    /// The symmetric algebra
    Symmetric,
    /// The relations of the saturation theorem, before the saturation
    Unsaturated,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Format {
    Latex,
    Macaulay2,
    Singular,
    Msolve,
    Phcpack,
}

/// Mirrors a strategy of the library, so that clap can list its values.
macro_rules! route {
    ($Route:ident for $Strategy:ident: $($Variant:ident),+) => {
        #[derive(Clone, Copy, Debug, ValueEnum)]
        pub(crate) enum $Route {
            $($Variant),+
        }

        impl $Route {
            pub(crate) fn options(self, control: &Control) -> Options<$Strategy> {
                Options::new(match self { $(Self::$Variant => $Strategy::$Variant),+ }).with_control(control.clone())
            }
        }
    };
}

route!(BasisRoute for GroebnerStrategy: Automatic, F4, Fglm, Buchberger);
route!(ReesRoute for ReesStrategy: Automatic, Saturation, Monomial, Elimination);
route!(MultiplicityRoute for MultiplicityStrategy: Automatic, Rees, GeneralElements, Polyhedral);
route!(DualRoute for DualStrategy: Automatic, Macaulay, Integration, ModifiedMacaulay, ModifiedIntegration);
route!(SequenceRoute for SequenceStrategy: Automatic, Hilbert, GeneralElements);

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum VolumeRoute {
    Automatic,
    Cells,
    Rees,
    InclusionExclusion,
}
