//! One text through the parsers of rings, orders, expressions and system files. The fuzz target shares this file.

use std::time::Duration;

use multirees::formats::SystemFile;
use multirees::poly::RingText;
use multirees::prelude::*;

/// A short text can ask for a long computation. That is no fault as long as it stops when told to.
fn briefly() -> Control {
    Control::new().with_threads(1).with_timeout(Duration::from_millis(30))
}

fn ring(text: &str, control: &Control) -> multirees::Result<QuotientRing<DynRing>> {
    let text = RingText::new(text)?;
    let (ambient, relations) = text.over(text.coefficient_ring(control)?, control)?;
    Ok(ambient.modulo(relations)?)
}

/// What was read must print as text that reads the same, unless the time is up.
fn assert_same<T: PartialEq + std::fmt::Debug>(again: multirees::Result<T>, first: T, text: &str) {
    match again {
        Err(error) => assert!(error.limit().is_some(), "{text:?}: {error}"),
        Ok(again) => assert_eq!(again, first, "{text:?}"),
    }
}

/// Returns how many parsers have accepted it.
pub(crate) fn check(text: &str) -> usize {
    let mut accepted = 0;
    if let Ok(first) = ring(text, &briefly()) {
        let again = ring(&first.to_string(), &briefly()).map(|ring| ring.to_string());
        assert_same(again, first.to_string(), text);
        accepted += 1;
    }
    if let Ok(order) = MonomialOrder::parse(text, 3) {
        assert_eq!(MonomialOrder::parse(&order.to_string(), 3), Ok(order), "{text:?}");
        accepted += 1;
    }
    let r: PolyRing<DynField> = "QQ(t)[x,y,x_1]".parse().expect("it is a ring");
    let read = |text: &str| Ok(r.evaluate_ideal_with(text, &briefly())?.generators().to_vec());
    if let Ok(generators) = read(text) {
        assert_same(read(&format!("{generators:?}")), generators, text);
        accepted += 1;
    }
    if let Ok(module) = Submodule::parse_with(&r, text, &briefly()) {
        let again = Submodule::parse_with(&r, &module.to_string(), &briefly());
        assert_same(
            again.map(|again| again.to_string()).map_err(Into::into),
            module.to_string(),
            text,
        );
        accepted += 1;
    }
    if let Ok(Some(file)) = SystemFile::recognize(text) {
        let named = SystemFile::from_msolve(text).or_else(|_| SystemFile::from_phcpack(text));
        assert_eq!(named.as_ref(), Ok(&file), "{text:?}");
        let field = PrimeField::new(7).expect("7 is prime");
        accepted += usize::from(matches!(briefly().run(|| file.over(field)), Ok(Ok(_))));
    }
    accepted
}
