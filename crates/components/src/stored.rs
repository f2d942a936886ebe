//! The stored form of components, for serde. Sizes are computed again. That an ideal is prime is not.

use multirees_groebner::Ideal;
use multirees_poly::stored::{Damage, Decimal};
use multirees_poly::{MonomialOrder, stored};
use multirees_rings::{BigInt, Field};

use crate::size::Size;
use crate::{Component, DistinguishedSubvariety, PrimaryComponent, Singularity};

fn positive(Decimal(number): Decimal) -> Result<BigInt, Damage> {
    if number > BigInt::ZERO { Ok(number) } else { Err("a length must be positive".into()) }
}

fn size<K: Field>(prime: &Ideal<K>) -> Result<Size, Damage> {
    let leads = prime.with_order(MonomialOrder::grevlex())?.initial_ideal()?;
    Ok(Size::of(&leads)?.ok_or("the unit ideal is not prime")?)
}

stored!(Component<K: Field> as |component| {
    prime: Ideal<K> = component.prime.clone(),
    length: Decimal = Decimal(component.length.clone()),
} {
    Ok(Self { size: size(&prime)?, prime, length: positive(length)? })
});

stored!(PrimaryComponent<K: Field> as |own| {
    component: Component<K> = own.component.clone(),
    primary: Ideal<K> = own.primary.clone(),
    is_embedded: bool = own.is_embedded,
} {
    if !component.prime.contains_ideal(&primary)? {
        return Err("the primary ideal does not lie in its prime".into());
    }
    Ok(Self { component, primary, is_embedded })
});

stored!(Singularity<K: Field> as |singularity| {
    component: Component<K> = singularity.component.clone(),
    milnor: Option<Decimal> = singularity.milnor.clone().map(Decimal),
} { Ok(Self { component, milnor: milnor.map(positive).transpose()? }) });

stored!(DistinguishedSubvariety<K: Field> as |variety| {
    prime: Ideal<K> = variety.prime.clone(),
    multiplicity: Decimal = Decimal(variety.multiplicity.clone()),
} { Ok(Self { size: size(&prime)?, prime, multiplicity: positive(multiplicity)? }) });
