//! Ways to write the same input, and ways to get it wrong, from `input.jsonl`.

use std::process::Command;

use serde_json::Value;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn input_is_read_as_meant_or_refused_with_its_cause() {
    for line in include_str!("input.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_multirees"));
        command.args([text(&case["command"]), "--json"]);
        command.args(case["ring"].as_str().map(|ring| format!("--ring={ring}")));
        let inputs = case["inputs"].as_array().unwrap().iter().map(text);
        let output = command.arg("--").args(inputs).output().unwrap();
        let (id, message) = (&case["id"], String::from_utf8(output.stderr).unwrap());
        if let Some(words) = case["expect"]["error"].as_str() {
            let names_cause = words.replace('\\', "").split('|').any(|word| message.contains(word));
            assert!(output.status.code() == Some(1) && names_cause, "{id}: {message}");
            continue;
        }
        assert!(output.status.success(), "{id}: {message}");
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(&answer[key], expected, "{id}");
        }
    }
}
