//! The values of options that choose from a list.

use std::str::FromStr;

use clap::ValueEnum;
use multirees::poly::PolyError;
use multirees::prelude::*;

use crate::failure::Failure;

/// The text of an order, which fits only a ring with the right number of variables.
#[derive(Clone, Debug)]
pub(crate) struct Order(String);

impl FromStr for Order {
    type Err = PolyError;

    fn from_str(text: &str) -> Result<Self, PolyError> {
        match MonomialOrder::parse(text, 0) {
            Err(fault @ PolyError::OrderText(_)) => Err(fault),
            _ => Ok(Self(text.to_owned())),
        }
    }
}

impl Order {
    pub(crate) fn on<R: Ring>(&self, ring: &PolyRing<R>) -> Result<MonomialOrder, Failure> {
        MonomialOrder::parse(&self.0, ring.variable_count()).map_err(Failure::in_option("order"))
    }

    /// The same ideal in this order.
    pub(crate) fn apply<R: Ring>(&self, ideal: &Ideal<R>) -> Result<Ideal<R>, Failure> {
        Ok(ideal.with_order(self.on(ideal.ambient())?)?)
    }

    /// The order, if some variable is less than 1 in it.
    pub(crate) fn if_local<R: Ring>(
        &self,
        ring: &PolyRing<R>,
    ) -> Result<Option<LocalOrder>, Failure> {
        let order = self.on(ring)?;
        let is_local = matches!(ring.with_order(order.clone()), Err(PolyError::OrderNotGlobal(_)));
        Ok(is_local.then(|| order.into()))
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum GradedRing {
    /// The multi-Rees algebra
    Rees,
    /// With the inverses of the t's
    Extended,
    /// The multi-Rees algebra modulo the first ideal
    FormRing,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Picture {
    /// The staircase of an isolated point
    Staircase,
    /// The Newton polygon of a polynomial
    NewtonPolygon,
    /// The mixed subdivision of the sum of two polygons
    MixedSubdivision,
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
