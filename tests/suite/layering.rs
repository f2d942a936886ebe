//! A crate depends only on lower layers, and only on those it uses.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const LAYERS: [&str; 19] = [
    "multirees-macros",
    "multirees-control",
    "multirees-rings",
    "multirees-kernels",
    "multirees-linalg",
    "multirees-poly",
    "multirees-factor",
    "multirees-f4",
    "multirees-groebner",
    "multirees-resolution",
    "multirees-rees",
    "multirees-hilbert",
    "multirees-polytope",
    "multirees-components",
    "multirees-multiplicity",
    "multirees-dual",
    "multirees-formats",
    "multirees",
    "multirees-cli",
];

fn source_text(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_text(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn dependencies_point_down_and_are_used() {
    let arguments = ["metadata", "--format-version=1", "--no-deps", "--offline"];
    let metadata: Value = serde_json::from_slice(
        &Command::new(env!("CARGO")).args(arguments).output().unwrap().stdout,
    )
    .unwrap();
    let layer = |name: &Value| LAYERS.iter().position(|layer| name == layer);
    let published: Vec<_> = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|package| package["publish"].is_null())
        .collect();
    assert_eq!(published.len(), LAYERS.len());
    for package in published {
        let own = layer(&package["name"]).expect("every published crate is a layer");
        let source = source_text(
            &Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src"),
        );
        for dependency in package["dependencies"].as_array().unwrap() {
            let name = dependency["name"].as_str().unwrap();
            assert!(
                layer(&dependency["name"]).is_none_or(|other| other < own),
                "{} needs {name}",
                LAYERS[own]
            );
            assert!(
                dependency["kind"] == "dev" || source.contains(&name.replace('-', "_")),
                "{} does not use {name}",
                LAYERS[own]
            );
        }
    }
}
