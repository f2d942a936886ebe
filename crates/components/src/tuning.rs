//! The thresholds of decomposition. None affects a prime.

/// A basis element with more terms is not factored on the chance that it splits. Such elements are
/// nearly always irreducible, and there can be hundreds of them.
pub(crate) const MOST_TERMS_TO_FACTOR: usize = 200;

/// The fibres that are factored to prove an ideal prime, in characteristic 0. By Hilbert's
/// irreducibility theorem the first nearly always does.
pub(crate) const FIBRES_IN_CHARACTERISTIC_ZERO: u32 = 2;

/// The same in characteristic p, where a fibre only rules out most degrees of a factor.
pub(crate) const FIBRES_IN_CHARACTERISTIC_P: u32 = 6;

/// In characteristic p there may be no primitive linear form. After so many failures a tower of
/// fields decides, which is slower.
pub(crate) const LINEAR_FORMS_TRIED: u32 = 3;
