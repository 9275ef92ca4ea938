//! Headless Neovim's own LSP client against the real binary. Each story is a Lua script.

use std::path::Path;
use std::process::Command;

fn run_story(script: &str, example: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let neovim = root.join(".tools/nvim/bin/nvim");
    assert!(neovim.exists(), "Neovim is missing: `cargo xtask test` installs it");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(example);
    std::fs::copy(root.join("examples").join(example), &file).unwrap();

    let homes = ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"];
    let output = Command::new(neovim)
        .args(["--clean", "--headless", "-n", "-l"])
        .arg(root.join("tests/nvim").join(script))
        .arg(env!("CARGO_BIN_EXE_sygus"))
        .arg(file)
        .envs(homes.map(|name| (name, folder.path())))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_code_action_inserts_a_proved_invariant_and_one_undo_removes_it() {
    run_story("synthesize.lua", "fib_19.sl");
}
