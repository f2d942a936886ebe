//! The defining ideal from those of the single Rees algebras.
//!
//! The tensor product of the algebra so far with the Rees algebra of the next ideal is the
//! multi-Rees algebra wherever that ideal, or every earlier one, is the unit ideal. So one
//! saturation by an element that vanishes on the rest, and is not a zero divisor, removes the
//! difference. A variable is much the cheapest such element.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::Polynomial;
use multirees_rings::PrincipalIdealRing;

use crate::presentation::Presentation;
use crate::relations::{is_regular, regular_generator, simplicity};
use crate::{ReesError, elimination};

pub(crate) fn defining_ideal<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let ring = &presentation.ring;
    let zero = ring.zero_ideal();
    let mut known = elimination::extend(&zero, &presentation.blocks[0], options)?;
    for (position, block) in presentation.blocks.iter().enumerate().skip(1) {
        known = match joining_element(presentation, position, options)? {
            Some(element) => {
                let tensor_product = known.sum(&elimination::extend(&zero, block, options)?)?;
                tensor_product
                    .saturation_with(&ring.ideal([element.to_ring(ring.ambient())?])?, options)?
            }
            None => elimination::extend(&known, block, options)?,
        };
    }
    Ok(known)
}

fn joining_element<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    position: usize,
    options: &GroebnerOptions,
) -> Result<Option<Polynomial<R>>, ReesError> {
    let (base, ideal) = (presentation.base(), &presentation.ideals[position]);
    let sums = presentation.ideals[..position].iter().map(|earlier| earlier.sum(ideal));
    let sums = sums.collect::<Result<Vec<_>, _>>()?;
    'variables: for variable in base.ambient().variables().into_iter().rev() {
        for sum in &sums {
            if !sum
                .saturation_with(&base.ideal([&variable])?, options)?
                .contains_with(&base.ambient().one(), options)?
            {
                continue 'variables;
            }
        }
        if is_regular(base, &variable, options)? {
            return Ok(Some(variable));
        }
    }
    let own = regular_generator(ideal, options)?;
    let other =
        if position == 1 { regular_generator(&presentation.ideals[0], options)? } else { None };
    Ok(own.into_iter().chain(other).map(|(_, f)| f).min_by_key(|f| simplicity(f)).cloned())
}
