//! The stored forms of multiplicities.

use multirees_components::Component;
use multirees_groebner::Ideal;
use multirees_hilbert::HilbertPolynomial;
use multirees_poly::stored;
use multirees_poly::stored::{Damage, Decimal};
use multirees_rings::{BigInt, Field};

use crate::{
    ChowClass, HilbertCoefficients, LocalRing, MilnorNumbers, MixedMultiplicities,
    MultiplicitySequence, SequenceTerm, localize,
};

fn listed<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> Vec<Decimal> {
    numbers.into_iter().cloned().map(Decimal).collect()
}

fn counts(numbers: Vec<Decimal>) -> Result<Vec<BigInt>, Damage> {
    if numbers.is_empty() || numbers.iter().any(|n| n.0 < BigInt::ZERO) {
        return Err("multiplicities must be present and not negative".into());
    }
    Ok(numbers.into_iter().map(|n| n.0).collect())
}

stored!(MultiplicitySequence as |sequence| { entries: Vec<Decimal> = listed(sequence.entries()) } { Ok(Self(counts(entries)?)) });

stored!(HilbertCoefficients as |table| { polynomial: HilbertPolynomial = table.polynomial().clone() } {
    polynomial.evaluate(&[0, 0])?;
    Ok(Self(polynomial))
});

stored!(MilnorNumbers as |numbers| {
    sectional: Vec<Decimal> = listed(numbers.sectional()),
    milnor: Option<Decimal> = numbers.milnor_number().cloned().map(Decimal),
    of_form: bool = numbers.of_form,
} { Ok(Self { sectional: counts(sectional)?, milnor: milnor.map(|n| counts(vec![n])).transpose()?.and_then(|mut list| list.pop()), of_form }) });

stored!(MixedMultiplicities as |table| {
    entries: Vec<(Vec<usize>, Decimal)> = table.iter().map(|(index, entry)| (index.to_vec(), Decimal(entry.clone()))).collect(),
} {
    let (indices, numbers): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
    let mut entries = indices.iter().zip(counts(numbers)?);
    let gap = || Damage::from("the table must list every index once, in lexicographic order");
    let dimension = indices[0].iter().try_fold(1u16, |sum, &a| sum.checked_add(a.try_into().ok()?)).ok_or_else(gap)?;
    let next = |wanted: &[usize]| entries.next().filter(|(index, _)| *index == wanted).map(|(_, entry)| entry).ok_or_else(gap);
    let table = Self::from_fn(indices[0].len(), dimension.into(), next)?;
    (table.iter().len() == indices.len() && !indices[0].is_empty()).then_some(table).ok_or_else(gap)
});

stored!(ChowClass as |class| { coefficients: Vec<Decimal> = listed(class.coefficients()) } {
    Ok(Self { coefficients: coefficients.into_iter().map(|n| n.0).collect() })
});

stored!(LocalRing<K: Field> as |ring| {
    centred: Ideal<K> = ring.ideal.clone(),
    point: Vec<String> = ring.point.iter().map(|a| ring.ideal.ambient().coefficient_ring().format(a)).collect(),
} {
    let point = centred.ambient().parse_constants(&format!("[{}]", point.join(",")))?;
    if point.len() != centred.ambient().variable_count() {
        return Err("the point needs one coordinate for each variable".into());
    }
    Ok(Self { point, ..localize(&centred)? })
});

stored!(SequenceTerm<K: Field> as |term| {
    index: usize = term.index,
    component: Component<K> = term.component.clone(),
    multiplicity: Decimal = Decimal(term.multiplicity.clone()),
} { Ok(Self { index, component, multiplicity: counts(vec![multiplicity])?.remove(0) }) });
