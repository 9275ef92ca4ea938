use crate::process::sygus;

#[test]
fn help_lists_the_public_subcommands_only() {
    let help = sygus(&["--help"], "").exits(0).stdout;
    let listed = |name| help.contains(&format!("\n  {name} "));
    assert!(
        ["lsp", "solve", "check", "verify", "fmt", "convert"].into_iter().all(listed),
        "{help}"
    );
    assert!(!listed("job"), "{help}");
}

#[test]
fn version() {
    sygus(&["--version"], "").exits(0).prints(&format!("sygus {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_missing_or_unknown_subcommand_is_bad_usage() {
    sygus(&[], "").exits(2).prints("").remarks("Usage");
    sygus(&["slove"], "").exits(2).remarks("solve");
}

#[test]
fn a_bad_value_is_refused_with_its_flag() {
    let flags = ["timeout=0", "timeout=-1", "timeout=nan", "memory=0", "threads=0", "max-size=0"];
    for setting in flags.into_iter().chain(["level=cubes", "strategy=luck"]) {
        let (flag, _) = setting.split_once('=').unwrap();
        let arguments = ["solve", &format!("--{setting}"), "examples/counter.sl"];
        sygus(&arguments, "").exits(2).prints("").remarks(flag);
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    for command in ["solve", "check", "verify", "fmt", "convert"] {
        sygus(&[command, "missing.sl"], "").exits(2).prints("").remarks("cannot read missing.sl");
        sygus(&[command, "examples"], "").exits(2).prints("").remarks("cannot read examples");
    }
}

#[test]
fn a_file_with_nothing_to_synthesize_is_bad_input() {
    for command in ["solve", "verify"] {
        sygus(&[command, "-"], "").exits(2).prints("").remarks("synth-fun");
    }
}
