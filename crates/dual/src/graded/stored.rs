//! The stored form of a graded dual space: how it was defined, without the pieces that were computed.

use std::collections::HashMap;
use std::sync::Arc;

use multirees_groebner::{AffineRing, QuotientRing};
use multirees_poly::stored;
use multirees_poly::stored::{parsed, texts};
use multirees_rings::Field;

use super::space::forms;
use super::tower::{Definition, Tower};
use super::{AbelianGrading, GradedDual};

/// Whether it is a [`Definition::Join`], its polynomials, and the positions of its spaces among the earlier steps.
type Step = (bool, Vec<String>, Vec<usize>);

/// Appends the steps that define a space, each once, and returns the position of the last.
fn list<K: Field>(
    tower: &Tower<K>,
    steps: &mut Vec<Step>,
    seen: &mut HashMap<*const Tower<K>, usize>,
) -> usize {
    if let Some(&position) = seen.get(&std::ptr::from_ref(tower)) {
        return position;
    }
    let (is_join, (spaces, forms)): (_, (Vec<_>, Vec<_>)) = match &tower.definition {
        Definition::Meet(forms, spaces) => {
            (false, (spaces.iter().collect(), forms.iter().collect()))
        }
        Definition::Join(parts) => (true, parts.iter().map(|(space, form)| (space, form)).unzip()),
    };
    let spaces = spaces.into_iter().map(|space| list(space, steps, seen)).collect();
    let polynomials = Vec::from_iter(forms.into_iter().map(|form| form.polynomial.clone()));
    steps.push((is_join, texts(&polynomials), spaces));
    seen.insert(tower, steps.len() - 1);
    steps.len() - 1
}

stored!(GradedDual<K: Field> as |space| {
    ring: QuotientRing<K> = space.ring.clone(),
    grading: AbelianGrading = space.grading().clone(),
    steps: Vec<Step> = {
        let mut steps = Vec::new();
        list(&space.tower, &mut steps, &mut HashMap::new());
        steps
    },
} {
    let (ambient, mut towers) = (ring.ambient(), Vec::<Arc<Tower<K>>>::new());
    let shared = super::graded_dual(&ring.zero_ideal(), &grading)?.tower.grading.clone();
    for (is_join, polynomials, spaces) in steps {
        let forms = forms(&parsed(ambient, &polynomials)?, &grading)?;
        let spaces: Option<Vec<_>> = spaces.into_iter().map(|i| towers.get(i).cloned()).collect();
        let spaces = spaces.filter(|spaces| !is_join || spaces.len() == forms.len()).ok_or("a step lacks a space")?;
        let definition = if is_join { Definition::Join(spaces.into_iter().zip(forms).collect()) } else { Definition::Meet(forms, spaces) };
        towers.push(Tower::new(ambient.coefficient_ring().clone(), shared.clone(), definition));
    }
    Ok(Self { tower: towers.pop().ok_or("there is no step")?, ring, reductions: Arc::default() })
});
