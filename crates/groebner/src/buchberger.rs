//! Buchberger's algorithm as in the textbook, with the gcd and annihilator polynomials that a
//! principal ideal ring needs. It shares no code with F4, and is its reference.

use multirees_poly::{Monomial, PolyError, PolyRing, Polynomial};
use multirees_rings::{Bezout, Control, PrincipalIdealRing, Ring};

fn lead<R: Ring>(f: &Polynomial<R>) -> Monomial {
    f.leading_monomial().unwrap_or_default().into()
}

/// Takes each coefficient of `rest` to its remainder by the finest leading term that applies.
fn reduce<R: PrincipalIdealRing>(
    mut rest: Polynomial<R>,
    basis: &[Polynomial<R>],
    control: &Control,
) -> Result<Polynomial<R>, PolyError> {
    let (ring, mut terms) = (rest.ring().clone(), Vec::new());
    let base = ring.coefficient_ring();
    while !rest.is_zero() {
        control.check()?;
        let monomial = lead(&rest);
        let reducers = basis.iter().filter(|g| lead(g).divides(&monomial));
        let finer = |g: &Polynomial<R>, h: &Polynomial<R>| {
            base.divides(&g.coefficients()[0], &h.coefficients()[0])
        };
        let divides = |g: &&Polynomial<R>| finer(g, &rest);
        if let Some(g) = reducers
            .clone()
            .find(divides)
            .or_else(|| reducers.reduce(|g, h| if finer(g, h) { g } else { h }))
        {
            let (quotient, _) = base.div_rem(&rest.coefficients()[0], &g.coefficients()[0]);
            rest -= g.mul_term(&monomial.colon(&lead(g)), &quotient)?;
        }
        if rest.leading_monomial() == Some(&monomial) {
            terms.push((monomial.clone(), rest.coefficients()[0].clone()));
            rest = rest.filter_terms(|m| *m != *monomial);
        }
    }
    ring.polynomial(terms)
}

/// The S-polynomial and the gcd polynomial, where they are needed.
fn combinations<R: PrincipalIdealRing>(
    f: &Polynomial<R>,
    g: &Polynomial<R>,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    let (ring, a, b) = (f.ring().coefficient_ring(), &f.coefficients()[0], &g.coefficients()[0]);
    let (lcm, Bezout { gcd, s, t }) = (lead(f).lcm(&lead(g)), ring.bezout(a, b));
    let combine = |x, y| {
        Ok::<_, PolyError>(
            f.mul_term(&lcm.colon(&lead(f)), x)? + g.mul_term(&lcm.colon(&lead(g)), y)?,
        )
    };
    let (a_part, b_part) = (ring.div_rem(a, &gcd).0, ring.neg(&ring.div_rem(b, &gcd).0));
    let are_coprime = ring.is_one(&gcd) && lead(f).gcd(&lead(g)).degree() == 0;
    let s_polynomial = (!are_coprime).then(|| combine(&b_part, &a_part));
    s_polynomial.into_iter().chain((gcd != *a && gcd != *b).then(|| combine(&s, &t))).collect()
}

pub(crate) fn reduced_basis<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    generators: &[Polynomial<R>],
    control: &Control,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    let (order, base) = (ring.order(), ring.coefficient_ring());
    let by_lead = |f: &Polynomial<R>, g: &Polynomial<R>| order.compare(&lead(f), &lead(g));
    let covers = |f: &Polynomial<R>, g: &Polynomial<R>| {
        lead(f).divides(&lead(g)) && base.divides(&f.coefficients()[0], &g.coefficients()[0])
    };
    let (mut basis, mut pending) = (Vec::<Polynomial<R>>::new(), generators.to_vec());
    while let Some(least) = (0..pending.len()).min_by(|&i, &j| by_lead(&pending[i], &pending[j])) {
        let mut new = reduce(pending.swap_remove(least), &basis, control)?;
        if new.is_zero() {
            continue;
        }
        // Going straight to the gcd of the leading coefficients keeps the basis short.
        for old in &basis {
            if lead(old).divides(&lead(&new))
                && !base.divides(&new.coefficients()[0], &old.coefficients()[0])
            {
                let Bezout { s, t, .. } =
                    base.bezout(&old.coefficients()[0], &new.coefficients()[0]);
                let finer = old.mul_term(&lead(&new).colon(&lead(old)), &s)? + new.scale(&t);
                pending.push(std::mem::replace(&mut new, finer));
            }
        }
        let new = new.scale(&base.normalizing_unit(&new.coefficients()[0]));
        pending.extend(basis.extract_if(.., |old| covers(&new, old)));
        pending.push(new.scale(&base.annihilator(&new.coefficients()[0])));
        for old in &basis {
            pending.extend(combinations(old, &new)?);
        }
        pending.retain(|f| !f.is_zero());
        basis.push(new);
    }
    basis.sort_by(by_lead);
    let with_reduced_tail = |f: &Polynomial<R>| {
        let tail = f.filter_terms(|m| *m != *lead(f));
        Ok(f - &tail + reduce(tail, &basis, control)?)
    };
    basis.iter().map(with_reduced_tail).collect()
}
