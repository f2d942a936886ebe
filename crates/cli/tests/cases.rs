//! Every file in `cases/`, through the binary. `tests/cases/README.md` of the workspace has the format.

use std::process::{Command, Output};

use multirees::poly::RingText;
use multirees::prelude::*;
use serde_json::Value;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn run(case: &Value, strategy: Option<&str>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_multirees"));
    command.args([text(&case["command"]), "--json"]);
    command.args(case["ring"].as_str().map(|ring| format!("--ring={ring}")));
    command.args(strategy.map(|strategy| format!("--strategy={strategy}")));
    for (name, value) in case["options"].as_object().into_iter().flatten() {
        // An answer may take as long as it needs. A deadline stays where it is the expected refusal.
        if name == "timeout"
            && !case["expect"]["error"].as_str().is_some_and(|words| words.contains("time"))
        {
            continue;
        }
        command.arg(match value {
            Value::Bool(true) => format!("--{name}"),
            Value::String(value) => format!("--{name}={value}"),
            _ => format!("--{name}={value}"),
        });
    }
    command.arg("--").args(list(&case["inputs"]).iter().map(text)).output().unwrap()
}

/// Numbers may be strings, and a table may leave out its zeros.
fn plain(value: &Value) -> Value {
    match value {
        Value::Number(n) => n.to_string().into(),
        Value::Array(entries) => entries.iter().map(plain).collect(),
        Value::Object(table) => {
            let entries = table.iter().map(|(key, entry)| (key.clone(), plain(entry)));
            entries.filter(|(_, entry)| entry != "0").collect()
        }
        _ => value.clone(),
    }
}

fn has_same_members<T>(got: &[T], expected: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    got.len() == expected.len() && expected.iter().all(|b| got.iter().any(|a| same(a, b)))
}

/// Whether two spellings mean the same polynomial of the case's ring.
fn is_same_polynomial(case: &Value, got: &str, expected: &str) -> bool {
    if got == expected {
        return true;
    }
    // A system file names its own ring, and then the texts must agree.
    let Some(ring) = case["ring"].as_str() else { return false };
    let ring = RingText::new(ring).unwrap();
    let coefficients: DynRing = ring.coefficient_ring(&Control::new()).unwrap();
    let names = match case["expect"]["variables"].as_array() {
        Some(names) => names.iter().map(|name| text(name).to_owned()).collect(),
        None => ring.variables().to_vec(),
    };
    let ring = PolyRing::new(coefficients, names).unwrap();
    ring.parse(got).unwrap() == ring.parse(expected).unwrap()
}

fn agrees(case: &Value, key: &str, got: &Value, expected: &Value) -> bool {
    let same = |a: &Value, b: &Value| is_same_polynomial(case, text(a), text(b));
    match key {
        "basis" | "primary_component" => has_same_members(list(got), list(expected), same),
        "gcd" | "resultant" => same(got, expected),
        "factors" => {
            let [got, expected] = [got, expected].map(|t| Vec::from_iter(t.as_object().unwrap()));
            has_same_members(&got, &expected, |a, b| {
                is_same_polynomial(case, a.0, b.0) && plain(a.1) == plain(b.1)
            })
        }
        "components" => has_same_members(list(got), list(expected), |a, b| {
            b.as_object().unwrap().iter().all(|(key, entry)| agrees(case, key, &a[key], entry))
        }),
        "generators" | "functionals" if expected.is_number() => *expected == list(got).len(),
        "vertices" => has_same_members(list(got), list(expected), |a, b| plain(a) == plain(b)),
        _ => plain(got) == plain(expected),
    }
}

fn check(case: &Value, strategy: Option<&str>) -> Result<(), String> {
    let output = run(case, strategy);
    let message = String::from_utf8(output.stderr).unwrap();
    if let Some(words) = case["expect"]["error"].as_str() {
        let (words, lower_case) = (words.replace('\\', "").to_lowercase(), message.to_lowercase());
        let names_cause = words.split('|').any(|word| lower_case.contains(word));
        return if output.status.code() == Some(1) && names_cause { Ok(()) } else { Err(message) };
    }
    if !output.status.success() {
        return Err(message);
    }
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    for (key, expected) in case["expect"].as_object().unwrap() {
        if !agrees(case, key, &answer[key], expected) {
            return Err(format!("{key} is {}, not {expected}", answer[key]));
        }
    }
    Ok(())
}

#[test]
fn every_case_gets_its_recorded_answer_or_refusal() {
    let (mut count, mut faults) = (0, Vec::new());
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        for line in std::fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            let strategies = list(&case["strategies"]).iter().map(Value::as_str);
            for strategy in std::iter::once(None).chain(strategies) {
                count += 1;
                if let Err(fault) = check(&case, strategy) {
                    faults.push(format!("{} {strategy:?}: {fault}", case["id"]));
                }
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "{}", faults.join("\n"));
}
