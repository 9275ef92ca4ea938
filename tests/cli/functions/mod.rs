//! Each engine for functions, alone, on the problems in the folder of its name.

use std::fs;
use std::path::Path;

use crate::process::sygus;

fn decides_its_problems(engine: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cli/functions");
    let files: Vec<_> = fs::read_dir(folder.join(engine)).unwrap().collect();
    assert!(!files.is_empty());
    for file in files {
        let path = file.unwrap().path();
        let mut arguments = vec!["solve", "--threads=1", path.to_str().unwrap()];
        let others = sygus_synth::engine_names().into_iter().filter(|&other| other != engine);
        arguments.extend(others.flat_map(|other| ["--without", other]));
        let run = sygus(&arguments, "");
        match fs::read_to_string(&path).unwrap().lines().next() {
            Some("; expect: solved") => {
                sygus(&["verify", arguments[2], "-"], run.exits(0).stdout).exits(0)
            }
            Some("; expect: infeasible") => run.exits(1).prints("infeasible\n"),
            other => panic!("{} starts with {other:?}", path.display()),
        };
    }
}

#[test]
fn backward() {
    decides_its_problems("backward");
}

#[test]
fn circuit() {
    decides_its_problems("circuit");
}

#[test]
fn henum() {
    decides_its_problems("henum");
}

#[test]
fn instantiate() {
    decides_its_problems("instantiate");
}

#[test]
fn tree() {
    decides_its_problems("tree");
}
