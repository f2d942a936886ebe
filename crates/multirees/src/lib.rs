#![doc = include_str!("../README.md")]

mod error;

pub use error::{Error, Result};
#[doc(inline)]
pub use multirees_components as components;
#[doc(inline)]
pub use multirees_control as control;
#[doc(inline)]
pub use multirees_dual as dual;
#[doc(inline)]
pub use multirees_factor as factor;
#[doc(inline)]
pub use multirees_formats as formats;
#[doc(inline)]
pub use multirees_groebner as groebner;
#[doc(inline)]
pub use multirees_hilbert as hilbert;
#[doc(inline)]
pub use multirees_linalg as linalg;
#[doc(inline)]
pub use multirees_multiplicity as multiplicity;
#[doc(inline)]
pub use multirees_poly as poly;
#[doc(inline)]
pub use multirees_polytope as polytope;
#[doc(inline)]
pub use multirees_rees as rees;
#[doc(inline)]
pub use multirees_resolution as resolution;
#[doc(inline)]
pub use multirees_rings as rings;

/// The names that most programs need: `use multirees::prelude::*`.
pub mod prelude {
    pub use crate::components::{
        Component, PrimaryComponent, equidimensional_part, equidimensional_part_with,
        hilbert_samuel_multiplicity_along, hilbert_samuel_multiplicity_along_with,
        integral_closure_of_power, integral_closure_of_power_with, is_normal, is_normal_with,
        is_primary, is_primary_with, is_prime, is_prime_with, is_radical, is_radical_with,
        minimal_primes, minimal_primes_with, primary_decomposition, primary_decomposition_with,
        radical, radical_with, roots, roots_with, singularities, singularities_with,
        symbolic_power, symbolic_power_with,
    };
    pub use crate::dual::{
        AbelianGrading, DualOptions, DualSpace, DualStrategy, Functional, GradedDual, dual_space,
        dual_space_at, dual_space_at_with, dual_space_with, graded_dual,
    };
    pub use crate::factor::{
        Factorization, discriminant, discriminant_with, factor, factor_with, resultant,
        resultant_with,
    };
    pub use crate::formats::{Export, Latex, Svg};
    pub use crate::groebner::{
        AffineRing, GroebnerBasis, GroebnerOptions, GroebnerStrategy, Ideal, LocalOrder,
        MatrixIdeals, QuotientRing, StandardBasis, StandardOptions, StandardStrategy, Submodule,
        edge_ideal, kernel, kernel_with, monomial_curve, monomial_curve_with, random_forms,
    };
    pub use crate::hilbert::{
        HilbertPolynomial, HilbertSeries, hilbert_series, hilbert_series_with,
    };
    pub use crate::multiplicity::{
        ChowClass, LocalRing, MilnorNumbers, MixedMultiplicities, MultiplicityOptions,
        MultiplicitySequence, MultiplicityStrategy, SequenceOptions, SequenceStrategy,
        analytic_spread, analytic_spread_with, buchsbaum_rim_multiplicity,
        buchsbaum_rim_multiplicity_with, chern_schwartz_macpherson_class,
        chern_schwartz_macpherson_class_with, euler_characteristic, euler_characteristic_with,
        hilbert_samuel_multiplicity, hilbert_samuel_multiplicity_with, integral_closure,
        integral_closure_with, is_reduction, is_reduction_with, j_multiplicity,
        j_multiplicity_with, localize, localize_at, localize_at_with, localize_with, milnor_number,
        milnor_number_at, milnor_number_at_with, milnor_number_with, milnor_numbers,
        milnor_numbers_at, milnor_numbers_at_with, milnor_numbers_with, minimal_reduction,
        minimal_reduction_with, mixed_multiplicities, mixed_multiplicities_with,
        mixed_multiplicity, mixed_multiplicity_with, multiplicity_sequence,
        multiplicity_sequence_with, projective_degrees, projective_degrees_with,
        projective_euler_characteristic, projective_euler_characteristic_with, reduction_number,
        reduction_number_with, segre_class, segre_class_with, tjurina_number, tjurina_number_with,
    };
    pub use crate::poly::{
        Grading, Monomial, MonomialIdeal, MonomialOrder, PolyMatrix, PolyRing, Polynomial, RingMap,
    };
    pub use crate::polytope::{
        MixedVolumeOptions, MixedVolumeStrategy, Polytope, RationalPolytope, bernstein_bound,
        bernstein_bound_with, mixed_volume, mixed_volume_with,
    };
    pub use crate::rees::{
        ModuleRees, MultiRees, ReesOptions, ReesStrategy, is_linear_type, is_linear_type_with,
        module_rees, module_rees_with, multi_rees, multi_rees_with, symmetric_algebra,
        symmetric_algebra_with,
    };
    pub use crate::resolution::{
        BettiTable, FreeResolution, GradedModule, betti_table, betti_table_with, depth, depth_with,
        free_resolution, free_resolution_with, is_cohen_macaulay, is_cohen_macaulay_with,
    };
    pub use crate::rings::{
        BigInt, BigRational, Cancellation, Control, DynField, DynRing, Field, FunctionField,
        GaloisField, GaussianIntegers, Integers, Options, PrimeField, PrincipalIdealRing, Quotient,
        RationalFunctions, Rationals, Ring, SimpleExtension, UnivariateRing,
    };
}
