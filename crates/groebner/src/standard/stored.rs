//! The stored forms of standard bases. Loading checks that the leads generate the initial ideal.

use multirees_poly::stored::{Damage, parsed, texts};
use multirees_poly::{MonomialIdeal, MonomialOrder, PolyMatrix, PolyRing, Polynomial, stored};
use multirees_rings::{Control, Field};

use super::{LocalOrder, StandardBasis};
use crate::module_basis::Encoding;
use crate::{AffineRing, ModuleStandardBasis};

fn checked<K: Field>(
    ring: &PolyRing<K>,
    order: &LocalOrder,
    elements: &[Polynomial<K>],
) -> Result<StandardBasis<K>, Damage> {
    let ideal = ring.ideal(elements)?;
    let system = ideal.local_system(order, &Control::new())?;
    let leads = elements.iter().filter(|f| !f.is_zero()).map(|f| system.order.lead(f).0);
    let leads = MonomialIdeal::new(ring.variable_count(), leads)?;
    if leads.generators().len() != elements.len() || ideal.local_initial_ideal(order)? != leads {
        return Err("the elements are not a minimal standard basis".into());
    }
    Ok(StandardBasis::new(&system, elements, leads)?)
}

stored!(StandardBasis<K: Field> as |basis| {
    ring: PolyRing<K> = basis.ring().clone(),
    order: MonomialOrder = basis.order.order.clone(),
    polynomials: Vec<String> = texts(basis),
} { checked(&ring, &order.into(), &parsed(&ring, &polynomials)?) });

stored!(ModuleStandardBasis<K: Field> as |basis| {
    order: MonomialOrder = basis.basis.order.without_components(),
    rows: PolyMatrix<K> = basis.encoding.rows(&basis.basis),
} {
    let encoding = Encoding::new(rows.ring(), rows.column_count())?;
    let order = LocalOrder::from(order).with_components(encoding.components().len());
    Ok(Self { basis: checked(&encoding.ring, &order, &encoding.encode_all(rows.rows())?)?, encoding })
});
