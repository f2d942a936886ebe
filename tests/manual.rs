//! The code in the README and the manual, run as tests.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/guide.md")]
#[doc = include_str!("../docs/principal-ideal-rings.md")]
#[doc = include_str!("../docs/parameters.md")]
#[doc = include_str!("../docs/polytopes.md")]
#[doc = include_str!("../docs/multiplicities.md")]
#[doc = include_str!("../docs/components.md")]
#[doc = include_str!("../docs/modules.md")]
#[doc = include_str!("../docs/dual-spaces.md")]
#[doc = include_str!("../docs/graded-dual-spaces.md")]
#[doc = include_str!("../docs/formats.md")]
struct Manual;
