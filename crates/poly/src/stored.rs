//! The stored form of values, for serde.
//!
//! A value is stored as a record with a format version, and loaded through its constructor, so that
//! damaged data is refused. Coefficients and big integers are text.

use std::error::Error;
use std::marker::PhantomData;

use multirees_rings::{
    BigInt, Control, DynField, DynRing, EuclideanDomain, Field, FunctionField, GaloisField,
    GaussianIntegers, Integers, PrimeField, Product, Quotient, RationalFunctions, Rationals, Ring,
    SimpleExtension, Univariate, UnivariateRing,
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{
    FromDynRing, Grading, Monomial, MonomialIdeal, MonomialOrder, PolyError, PolyMatrix, PolyRing,
    Polynomial, RingText,
};

/// Why stored data was refused.
pub type Damage = Box<dyn Error + Send + Sync>;

const LARGEST_DEGREE: u64 = 100_000;

/// The `version` of every record.
#[derive(Clone, Copy, Debug)]
pub struct Version;

impl Version {
    const CURRENT: u32 = 1;
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::CURRENT.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            Self::CURRENT => Ok(Self),
            other => Err(de::Error::custom(format_args!(
                "format version {other} is unknown; this release reads version {}",
                Self::CURRENT
            ))),
        }
    }
}

/// An integer as decimal text, which no reader rounds.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Decimal(pub BigInt);

impl From<Decimal> for String {
    fn from(n: Decimal) -> Self {
        n.0.to_string()
    }
}

impl TryFrom<String> for Decimal {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
            .ok()
            .filter(|_| !text.contains('_'))
            .map(Self)
            .ok_or_else(|| format!("`{text}` is not an integer"))
    }
}

/// Implements serde for a type as a record of `field: Type = expression`, and a block that loads it.
#[doc(hidden)]
#[macro_export]
macro_rules! stored {
    ($Type:ident $(<$R:ident $(: $Bound:path)?>)? as |$value:ident| { $($field:ident: $Field:ty = $get:expr),+ $(,)? } $load:block) => {
        const _: () = {
            use serde::{Deserialize, Serialize};

            #[derive(Serialize, Deserialize)]
            #[serde(deny_unknown_fields, bound = "")]
            struct Record$(<$R: $crate::StorableRing $(+ $Bound)?>)? {
                version: $crate::stored::Version,
                $($field: $Field),+
            }

            impl$(<$R: $crate::StorableRing $(+ $Bound)?>)? Serialize for $Type$(<$R>)? {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                    let $value = self;
                    let record: Record$(<$R>)? = Record { version: $crate::stored::Version, $($field: $get),+ };
                    record.serialize(serializer)
                }
            }

            impl<'de $(, $R: $crate::StorableRing $(+ $Bound)?)?> Deserialize<'de> for $Type$(<$R>)? {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                    let Record { $($field,)+ .. }: Record$(<$R>)? = Record::deserialize(deserializer)?;
                    let load = || -> std::result::Result<Self, $crate::stored::Damage> { $load };
                    load().map_err(|damage| serde::de::Error::custom(format_args!("invalid {}: {damage}", stringify!($Type))))
                }
            }
        };
    };
}

/// A coefficient ring that can be rebuilt from a description, so that its polynomials can be stored.
pub trait StorableRing: Ring {
    /// The text that stands for the ring in stored data. By default it is the printed form.
    fn description(&self) -> String {
        self.to_string()
    }

    /// The ring of a description, or `None` if it describes no ring of this type.
    fn from_description(description: &str) -> Option<Self>;
}

macro_rules! unique {
    ($($Ring:ident),*) => {$(
        impl StorableRing for $Ring {
            fn from_description(description: &str) -> Option<Self> {
                (description == Self.description()).then_some(Self)
            }
        }
    )*};
}

unique!(Integers, Rationals, GaussianIntegers);

impl StorableRing for PrimeField {
    fn from_description(description: &str) -> Option<Self> {
        Self::new(description.strip_prefix("ZZ/")?.parse().ok()?).ok()
    }
}

/// The printed form is the text that [`RingText`] reads.
fn from_text<R: FromDynRing>(description: &str) -> Option<R> {
    RingText::new(&format!("{description}[]")).ok()?.coefficient_ring(&Control::new()).ok()
}

impl StorableRing for DynField {
    fn from_description(description: &str) -> Option<Self> {
        from_text(description)
    }
}

impl StorableRing for DynRing {
    fn from_description(description: &str) -> Option<Self> {
        from_text(description)
    }
}

impl StorableRing for FunctionField {
    fn from_description(description: &str) -> Option<Self> {
        let field: DynField = from_text(description)?;
        Self::new(field, [""; 0]).ok()
    }
}

impl StorableRing for GaloisField {
    fn from_description(description: &str) -> Option<Self> {
        Self::from_extension(&SimpleExtension::from_description(description)?).ok()
    }
}

/// Splits `before(inside)` at the bracket that the last one closes.
fn last_brackets(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let (text, mut depth) = (text.strip_suffix(close)?, 0);
    let start = text.rfind(|c| {
        depth += i32::from(c == close) - i32::from(c == open);
        depth < 0
    })?;
    Some((&text[..start], &text[start + 1..]))
}

/// Splits `ring/n` or `ring/(modulus)`.
fn modulo(text: &str) -> Option<(&str, &str)> {
    last_brackets(text, '(', ')').map_or_else(
        || text.rsplit_once('/'),
        |(ring, modulus)| Some((ring.strip_suffix('/')?, modulus)),
    )
}

impl<R: StorableRing> StorableRing for UnivariateRing<R> {
    fn description(&self) -> String {
        format!("{}[{}]", self.base().description(), self.name())
    }

    fn from_description(description: &str) -> Option<Self> {
        let (base, name) = last_brackets(description, '[', ']')?;
        Self::new(R::from_description(base)?, name).ok()
    }
}

impl<K: Field + StorableRing> StorableRing for RationalFunctions<K> {
    fn from_description(description: &str) -> Option<Self> {
        let (base, name) = last_brackets(description, '(', ')')?;
        Self::new(K::from_description(base)?, name).ok()
    }
}

fn element<R: Ring>(ring: &R, text: &str) -> Option<R::Element> {
    Some(PolyRing::new(ring.clone(), [""; 0]).ok()?.parse(text).ok()?.constant_term())
}

/// A modulus whose irreducibility is undecided is accepted, since it may have been assumed.
impl<K: Field + StorableRing> StorableRing for SimpleExtension<K> {
    fn from_description(description: &str) -> Option<Self> {
        let (polynomials, modulus) = modulo(description)?;
        let polynomials = UnivariateRing::<K>::from_description(polynomials)?;
        let modulus = element(&polynomials, modulus)
            .filter(|f| f.degree() <= Some(LARGEST_DEGREE as usize))?;
        let is_reducible =
            |f: &Univariate<_>| polynomials.base().is_irreducible(f.coefficients()) == Some(false);
        Self::assume_irreducible(&polynomials, Some(modulus).filter(|f| !is_reducible(f))?).ok()
    }
}

impl<D: EuclideanDomain + StorableRing> StorableRing for Quotient<D> {
    fn from_description(description: &str) -> Option<Self> {
        let (domain, modulus) = modulo(description)?;
        let domain = D::from_description(domain)?;
        Self::new(domain.clone(), element(&domain, modulus)?).ok()
    }
}

/// As `e{first}{second}`, with the name of the idempotent in front.
impl<A: StorableRing, B: StorableRing> StorableRing for Product<A, B> {
    fn description(&self) -> String {
        format!(
            "{}{{{}}}{{{}}}",
            self.idempotent_name(),
            self.factors().0.description(),
            self.factors().1.description()
        )
    }

    fn from_description(description: &str) -> Option<Self> {
        let (rest, second) = last_brackets(description, '{', '}')?;
        let (name, first) = last_brackets(rest, '{', '}')?;
        Self::new(A::from_description(first)?, B::from_description(second)?, name).ok()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent, bound = "")]
struct Description<R>(String, #[serde(skip)] PhantomData<R>);

stored!(PolyRing<R> as |ring| {
    coefficients: Description<R> = Description(ring.coefficient_ring().description(), PhantomData),
    variables: Vec<String> = ring.names().to_vec(),
    order: MonomialOrder = ring.order().clone(),
} {
    let base = R::from_description(&coefficients.0).ok_or_else(|| format!("`{}` is not a coefficient ring of the type asked for", coefficients.0))?;
    Ok(Self::new(base, variables)?.with_order(order)?)
});

stored!(Polynomial<R> as |f| { ring: PolyRing<R> = f.ring().clone(), text: String = format!("{f:#}") } { Ok(ring.parse(&text)?) });

stored!(MonomialIdeal as |ideal| {
    variables: usize = ideal.variable_count(),
    generators: Vec<Monomial> = ideal.generators().to_vec(),
} { Ok(Self::new(variables, generators)?) });

stored!(Grading as |grading| { rank: usize = grading.rank, degrees: Vec<Vec<i64>> = grading.degrees.clone() } {
    degrees.iter().try_for_each(|degree| crate::error::check_length("entries in a degree", rank, degree.len()))?;
    Ok(Self { rank, degrees })
});

/// As the bare list of its exponents.
impl Serialize for Monomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Monomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::deserialize(deserializer)?.into_iter().collect())
    }
}

stored!(PolyMatrix<R> as |matrix| {
    ring: PolyRing<R> = matrix.ring().clone(),
    columns: usize = matrix.column_count(),
    rows: Vec<Vec<String>> = matrix.rows().iter().map(|row| texts(row)).collect(),
} {
    let rows = rows.iter().map(|row| parsed(&ring, row)).collect::<Result<Vec<_>, _>>()?;
    Ok(Self::with_columns(&ring, columns, rows)?)
});

/// Polynomials whose ring is stored beside them.
pub fn texts<R: Ring>(polynomials: &[Polynomial<R>]) -> Vec<String> {
    polynomials.iter().map(|f| format!("{f:#}")).collect()
}

/// The inverse of [`texts`].
///
/// # Errors
/// If a text is not a polynomial of the ring.
pub fn parsed<R: Ring>(
    ring: &PolyRing<R>,
    texts: &[String],
) -> Result<Vec<Polynomial<R>>, PolyError> {
    texts.iter().map(|text| ring.parse(text)).collect()
}
