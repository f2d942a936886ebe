//! The answers of other systems, through the library.

use multirees::Result;
use multirees::prelude::*;
use serde_json::{Value, json};

use crate::dual::check_dual_basis;
use crate::random::square_root_of_two;

struct Case<'a, R: Ring> {
    record: &'a Value,
    ring: QuotientRing<R>,
    strategy: &'a str,
    control: Control,
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap())
}

fn integers(text: &str) -> impl Iterator<Item = i64> {
    text.split(',').map(|entry| entry.parse().unwrap())
}

fn number(n: &BigInt) -> Value {
    i64::try_from(n).map_or_else(|_| n.to_string().into(), Value::from)
}

fn numbers(list: &[BigInt]) -> Value {
    list.iter().map(number).collect()
}

fn table<'a, I: ToString + 'a>(entries: impl Iterator<Item = (&'a [I], &'a BigInt)>) -> Value {
    let key = |index: &[I]| index.iter().map(I::to_string).collect::<Vec<_>>().join(",");
    entries.map(|(index, n)| (key(index), number(n))).collect()
}

fn without_zeros(value: &Value) -> Value {
    match value.as_object() {
        Some(table) => table
            .iter()
            .filter(|(_, n)| **n != 0)
            .map(|(key, n)| (key.clone(), n.clone()))
            .collect(),
        None => value.clone(),
    }
}

impl<K: PrincipalIdealRing> Case<'_, K> {
    fn option(&self, name: &str) -> Option<&str> {
        self.record["options"][name].as_str()
    }

    fn options<S: Default, const N: usize>(&self, names: [(&str, S); N]) -> Options<S> {
        let named = names.into_iter().find(|(name, _)| *name == self.strategy);
        Options::new(named.map(|(_, strategy)| strategy).unwrap_or_default())
            .with_control(self.control.clone())
    }

    fn basis(&self, ideal: &Ideal<K>) -> Result<Value> {
        self.basis_under("basis", ideal)
    }

    /// The basis as the record spells it, if it is the recorded one.
    fn basis_under(&self, key: &str, ideal: &Ideal<K>) -> Result<Value> {
        let order = match self.option("order") {
            Some("lex") => MonomialOrder::lex(),
            Some("glex") => MonomialOrder::graded_lex(),
            _ => MonomialOrder::grevlex(),
        };
        let basis = ideal.with_order(order)?.groebner_basis_with(&(&self.control).into())?;
        let recorded = &self.record["expect"][key];
        let expected =
            texts(recorded).map(|text| basis.ring().parse(text)).collect::<Result<Vec<_>, _>>()?;
        // Outside fields, other systems choose other leading coefficients and tails.
        let same = expected.len() == basis.len()
            && if K::IS_FIELD {
                expected.iter().all(|f| basis.contains(f))
            } else {
                let term = |f: &Polynomial<K>| {
                    (
                        f.leading_monomial().map(<[u32]>::to_vec),
                        f.ring().coefficient_ring().normalize(&f.coefficients()[0]),
                    )
                };
                expected.iter().all(|f| basis.iter().any(|g| term(f) == term(g)))
                    && basis.normal_forms(&expected)?.iter().all(Polynomial::is_zero)
            };
        Ok(
            json!({"variables": basis.ring().names(), "basis": if same { recorded.clone() } else { basis.to_string().into() }}),
        )
    }

    fn ideals(&self) -> Result<Vec<Ideal<K>>> {
        let ideals = texts(&self.record["inputs"])
            .map(|text| self.ring.parse_ideal(text))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(ideals)
    }

    fn ring_answer(&self) -> Result<Value> {
        let (ideals, options) = (self.ideals()?, &GroebnerOptions::from(&self.control));
        let first = &ideals[0];
        match self.record["command"].as_str().unwrap() {
            "groebner" => self.basis(first),
            "saturate" => self.basis(&first.saturation_with(&ideals[1], options)?),
            "quotient" => self.basis(&first.quotient_with(&ideals[1], options)?),
            "intersect" => self.basis(&first.intersection_with(&ideals[1], options)?),
            "eliminate" => self.basis(&first.eliminate_with(
                &Vec::from_iter(self.option("vars").unwrap().split(',')),
                options,
            )?),
            "rees" => self.basis(multi_rees_with(&ideals, &(&self.control).into())?.ideal()),
            other => panic!("unknown command {other}"),
        }
    }
}

impl<K: Field> Case<'_, K> {
    fn field_answer(&self) -> Result<Value> {
        if self.record["ring"].is_null() {
            return self.polytopes(&[]);
        }
        let ideals = self.ideals()?;
        let first = &ideals[0];
        let multiplicity = &self.options([
            ("rees", MultiplicityStrategy::Rees),
            ("general-elements", MultiplicityStrategy::GeneralElements),
            ("polyhedral", MultiplicityStrategy::Polyhedral),
        ]);
        let sequence = &self.options([
            ("hilbert", SequenceStrategy::Hilbert),
            ("general-elements", SequenceStrategy::GeneralElements),
        ]);
        match self.record["command"].as_str().unwrap() {
            "hilbert" => self.hilbert(first),
            "mixed-multiplicities" => Ok(
                json!({"mixed_multiplicities": table(mixed_multiplicities_with(&ideals, multiplicity)?.iter())}),
            ),
            "milnor" => {
                let f = &first.generators()[0];
                let milnor = match self.option("at") {
                    Some(point) => {
                        milnor_numbers_at_with(f, &f.ring().parse_constants(point)?, multiplicity)?
                    }
                    None => milnor_numbers_with(f, multiplicity)?,
                };
                Ok(json!({
                    "sectional": numbers(milnor.sectional()),
                    "milnor": milnor.milnor_number().map(number),
                    "euler_characteristic": milnor.euler_characteristic().as_ref().map(number),
                }))
            }
            "multiplicity-sequence" => Ok(
                json!({"sequence": numbers(multiplicity_sequence_with(first, sequence)?.entries())}),
            ),
            "j-multiplicity" => {
                Ok(json!({"j_multiplicity": number(&j_multiplicity_with(first, sequence)?)}))
            }
            "analytic-spread" => {
                Ok(json!({"analytic_spread": analytic_spread_with(first, sequence)?}))
            }
            "dual" => self.dual(first),
            "graded-dual" => self.graded_dual(first),
            "mixed-volume" | "polytope" => self.polytopes(&ideals),
            _ => self.ring_answer(),
        }
    }

    fn polytopes(&self, ideals: &[Ideal<K>]) -> Result<Value> {
        let polytopes: Vec<Polytope> = if self.record["ring"].is_null() {
            texts(&self.record["inputs"]).map(str::parse).collect::<Result<_, _>>()?
        } else {
            ideals
                .iter()
                .flat_map(Ideal::generators)
                .map(Polytope::newton)
                .collect::<Result<_, _>>()?
        };
        if self.record["command"] == "mixed-volume" {
            let options = self.options([
                ("cells", MixedVolumeStrategy::Cells),
                ("inclusion-exclusion", MixedVolumeStrategy::InclusionExclusion),
            ]);
            let volume = match self.strategy {
                "rees" => multirees::multiplicity::mixed_volume_by_rees(&polytopes)?,
                _ => mixed_volume_with(&polytopes, &options)?,
            };
            return Ok(json!({"mixed_volume": number(&volume)}));
        }
        let (polytope, ehrhart) = (&polytopes[0], polytopes[0].ehrhart_polynomial()?);
        Ok(json!({
            "dimension": polytope.dimension(),
            "vertices": Vec::from_iter(polytope.vertices().iter().map(|vertex| numbers(vertex))),
            "f_vector": polytope.f_vector()?,
            "normalized_volume": number(&polytope.normalized_volume()?),
            "lattice_points": number(&polytope.lattice_point_count()?),
            "ehrhart": Vec::from_iter((0..=polytope.dimension() as u32).map(|k| ehrhart.coefficient(&[k]).to_string())),
        }))
    }

    fn dual(&self, ideal: &Ideal<K>) -> Result<Value> {
        let options = self.options([
            ("macaulay", DualStrategy::Macaulay),
            ("integration", DualStrategy::Integration),
            ("modified-macaulay", DualStrategy::ModifiedMacaulay),
            ("modified-integration", DualStrategy::ModifiedIntegration),
        ]);
        let space = match self.option("at") {
            Some(point) => {
                dual_space_at_with(ideal, &ideal.ambient().parse_constants(point)?, &options)?
            }
            None => dual_space_with(ideal, &options)?,
        };
        Ok(json!({
            "multiplicity": space.multiplicity(),
            "nil_index": space.nil_index(),
            "directional": space.directional_multiplicities(),
            "hilbert_function": space.hilbert_function(),
            "functionals": check_dual_basis(ideal, &space.functionals()?, space.primal_basis())?,
            "primary_component": self.basis_under("primary_component", &space.primary_component(MonomialOrder::grevlex())?)?["basis"],
        }))
    }

    fn graded_dual(&self, ideal: &Ideal<K>) -> Result<Value> {
        let (control, mut space) = (&self.control, graded_dual(ideal, &self.grading()?.into())?);
        if let Some(text) = self.option("colon") {
            space = space.quotient(&self.ring.parse_ideal(text)?)?;
        }
        if let Some(text) = self.option("saturate") {
            space = space.saturation_with(&self.ring.parse_ideal(text)?, control)?;
        }
        let degree = Vec::from_iter(integers(self.option("degree").unwrap()));
        let values = space.hilbert_function_with(&degree, control)?;
        let values =
            Vec::from_iter(values.iter().map(|(degree, value)| (degree, BigInt::from(value))));
        Ok(json!({
            "hilbert_function": table(values.iter().map(|(degree, value)| (*degree, value))),
            "functionals": check_dual_basis(ideal, &space.functionals_with(&degree, control)?, &space.primal_basis(&degree)?)?,
        }))
    }

    fn grading(&self) -> Result<Grading> {
        Ok(match self.option("degrees") {
            Some(text) => Grading::new(text.split(';').map(integers))?,
            None => Grading::standard(self.ring.ambient().variable_count()),
        })
    }

    fn hilbert(&self, ideal: &Ideal<K>) -> Result<Value> {
        let grading = self.grading()?;
        let series = hilbert_series_with(ideal, &grading, &(&self.control).into())?;
        Ok(json!({
            "numerator": table(series.numerator().terms()),
            "dimension": series.dimension().map_or(-1, |d| d as i64),
            "multidegree": table(series.multidegree()?.terms()),
            "polynomial": series.polynomial().ok().map(|polynomial| table(polynomial.binomial_terms())),
        }))
    }
}

fn check<R: Ring>(
    record: &Value,
    field: R,
    answer: impl Fn(&Case<'_, R>) -> Result<Value>,
    variables: &str,
    relations: &str,
) {
    let ambient = PolyRing::new(field, variables.split(',')).unwrap();
    let ring = ambient.modulo(ambient.parse_list(relations).unwrap()).unwrap();
    let listed = texts(&record["strategies"]).map(|strategy| (strategy, false));
    for (strategy, certify) in [("automatic", false), ("automatic", true)].into_iter().chain(listed)
    {
        let case = Case {
            record,
            ring: ring.clone(),
            strategy,
            control: Control::new().with_certify(certify),
        };
        let name = format!("{} by {strategy}, certify {certify}", record["id"]);
        match (answer(&case), record["expect"]["error"].as_str()) {
            (Err(error), Some(words)) => assert!(
                words.split('|').any(|word| error.to_string().contains(word)),
                "{name}: {error}"
            ),
            (Ok(answer), None) => {
                for (key, expected) in record["expect"].as_object().unwrap() {
                    assert_eq!(
                        without_zeros(&answer[key]),
                        without_zeros(expected),
                        "{name}: {key}"
                    );
                }
            }
            (answer, _) => panic!("{name}: {answer:?}"),
        }
    }
}

fn check_file(lines: &str) {
    for record in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (base, rest) = record["ring"].as_str().unwrap_or("QQ[x]").rsplit_once('[').unwrap();
        let (variables, relations) = rest.split_once(']').unwrap();
        let relations = relations.trim_start_matches('/');
        let modulus = base.strip_prefix("ZZ/").map(|modulus| modulus.parse::<BigInt>().unwrap());
        let prime =
            modulus.as_ref().and_then(|modulus| PrimeField::new(modulus.try_into().ok()?).ok());
        match (base, prime, modulus) {
            ("QQ", ..) => {
                check(&record, Rationals, |case| case.field_answer(), variables, relations)
            }
            ("QQ[a]/(a^2-2)", ..) => check(
                &record,
                square_root_of_two(),
                |case| case.dual(&case.ideals()?[0]),
                variables,
                relations,
            ),
            ("QQ(t)", ..) => check(
                &record,
                RationalFunctions::new(Rationals, "t").unwrap(),
                |case| case.field_answer(),
                variables,
                relations,
            ),
            (_, Some(prime), _) => {
                check(&record, prime, |case| case.field_answer(), variables, relations)
            }
            (.., Some(n)) => check(
                &record,
                Quotient::new(Integers, n).unwrap(),
                |case| case.ring_answer(),
                variables,
                relations,
            ),
            _ => check(&record, Integers, |case| case.ring_answer(), variables, relations),
        }
    }
}

macro_rules! case_files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check_file(include_str!(concat!("../cases/", stringify!($name), ".jsonl")));
        }
    )*};
}

case_files!(ideals, rees, hilbert, mixed, milnor, rings, polytopes, sequence, dual, graded);
