//! The direction of dependencies between the crates, as `docs/architecture.md` draws it.

use serde_json::Value;
use xshell::{Shell, cmd};

/// Each crate of the workspace, and the others that it may use.
const LAYERS: [(&str, &[&str]); 9] = [
    ("tree-sitter-sygus", &[]),
    ("sygus-events", &[]),
    ("sygus-lang", &["tree-sitter-sygus"]),
    ("sygus-enumerate", &["sygus-lang"]),
    ("sygus-smt", &["sygus-lang"]),
    ("sygus-ide", &["sygus-enumerate", "sygus-events", "sygus-lang"]),
    ("sygus-synth", &["sygus-enumerate", "sygus-events", "sygus-lang", "sygus-smt"]),
    ("sygus-lsp", &["sygus-enumerate", "sygus-events", "sygus-ide", "sygus-lang", "sygus-synth"]),
    ("xtask", &[]),
];

/// Libraries that only one crate may name.
const OWNERS: [(&str, &str); 4] = [
    ("z3-sys", "sygus-smt"),
    ("tree-sitter", "sygus-lang"),
    ("tower-lsp", "sygus-lsp"),
    ("tokio", "sygus-lsp"),
];

#[test]
fn dependencies_run_one_way() {
    let shell = Shell::new().unwrap();
    let metadata = cmd!(shell, "cargo metadata --no-deps --offline --format-version 1").read();
    let metadata: Value = serde_json::from_str(&metadata.unwrap()).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    assert_eq!(packages.len(), LAYERS.len());
    for package in packages {
        let name = package["name"].as_str().unwrap();
        let (_, allowed) = LAYERS.iter().find(|(layer, _)| *layer == name).expect(name);
        let dependencies = package["dependencies"].as_array().unwrap();
        for dependency in dependencies.iter().filter(|it| it["kind"] != "dev") {
            let used = dependency["name"].as_str().unwrap();
            let is_allowed = match OWNERS.iter().find(|(library, _)| *library == used) {
                Some((_, owner)) => *owner == name,
                None => dependency["path"].is_null() || allowed.contains(&used),
            };
            assert!(is_allowed, "{name} must not depend on {used}");
        }
    }
}
