//! What must hold of the command line on any text.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use rand::prelude::*;

use crate::client::eventually;

const SEARCHES: [&str; 8] = [
    "",
    "",
    "--threads=1",
    "--events",
    "--without=henum",
    "--strategy=henum",
    "--strategy=plearn --level=polyhedra",
    "--max-size=4",
];

/// The status and the output of `sygus COMMAND FILE…`, which must end in an orderly way.
fn run(command: &str, files: &[&Path]) -> (i32, String) {
    let [out, err] = ["out", "err"].map(|name| files[0].with_extension(name));
    let mut sygus = Command::new(env!("CARGO_BIN_EXE_sygus"));
    sygus.args(command.split_whitespace()).args(files);
    sygus.stdout(File::create(&out).unwrap()).stderr(File::create(&err).unwrap());
    let mut child = sygus.spawn().unwrap();
    eventually(command, || child.try_wait().unwrap().is_some());
    let status = child.wait().unwrap().code();
    let [out, err] = [out, err].map(|file| String::from_utf8(fs::read(file).unwrap()).unwrap());
    let is_fault = |text: &str| text.contains("panicked") || text.contains("internal error");
    let is_orderly = matches!(status, Some(0..=3)) && !is_fault(&out) && !is_fault(&err);
    assert!(is_orderly, "`{command}` ended with {status:?}:\n{err}{out}");
    (status.unwrap(), out)
}

pub(super) fn exercise(text: &str, rng: &mut StdRng) {
    let folder = tempfile::tempdir().unwrap();
    let [file, other] = ["problem.sl", "other.sl"].map(|name| folder.path().join(name));
    fs::write(&file, text).unwrap();
    let (checked, _) = run("check", &[&file]);

    fs::write(&other, text).unwrap();
    if run("fmt", &[&other]).0 == 0 {
        assert_eq!(run("fmt --check", &[&other]).0, 0, "a second `fmt` changes it again");
        assert_eq!(run("check", &[&other]).0, checked, "`fmt` changes the errors");
    }
    if checked != 0 {
        return;
    }
    if let (0, converted) = run("convert", &[&file]) {
        fs::write(&other, &converted).unwrap();
        assert_eq!(run("check", &[&other]).0, 0, "`convert` gives errors:\n{converted}");
    }
    run("convert --to=chc", &[&file]);
    run("omega --max-size=3 --timeout=0.3", &[&file]);

    let [first, second] = [(); 2].map(|()| {
        let command = format!("solve --timeout=0.3 {}", SEARCHES.choose(rng).unwrap());
        let (status, response) = run(&command, &[&file]);
        if status == 0 && response.starts_with('(') {
            fs::write(&other, &response).unwrap();
            let (verdict, report) = run("verify --timeout=2", &[&file, &other]);
            assert!(matches!(verdict, 0 | 3), "`{command}` gave\n{response}{report}");
            run("convert --to=smt2", &[&file, &other]);
        }
        (status, command)
    });
    assert!(first.0 + second.0 != 1, "solved and infeasible: {first:?}, {second:?}");
}
