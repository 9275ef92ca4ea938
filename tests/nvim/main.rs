//! Headless Neovim against the real binary. Each story is a Lua script in `stories/`.

use std::path::Path;
use std::process::Command;

fn run_story(name: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap();
    let neovim = root.join(".tools/nvim/bin/nvim");
    assert!(neovim.exists(), "Neovim is missing: `cargo xtask test` installs it");
    let folder = tempfile::tempdir().unwrap();

    let homes = ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"];
    let output = Command::new(neovim)
        .args(["--clean", "--headless", "-n", "-l"])
        .arg(root.join(format!("tests/nvim/stories/{name}.lua")))
        .arg(env!("CARGO_BIN_EXE_sygus"))
        .current_dir(folder.path())
        .env("LUA_PATH", root.join("tests/nvim/?.lua;;"))
        .envs(homes.map(|name| (name, folder.path())))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_documented_lines_without_the_plugin_insert_a_proved_invariant_as_one_undo_step() {
    run_story("bare");
}

#[test]
fn a_typo_is_marked_and_an_answer_is_inserted_broken_and_strengthened() {
    run_story("invariant");
}

#[test]
fn a_string_example_is_solved_and_the_input_that_it_leaves_open_is_added() {
    run_story("examples");
}

#[test]
fn each_subcommand_works_and_markup_in_a_name_stays_text() {
    run_story("commands");
}

#[test]
fn marks_follow_an_endless_job_until_it_is_cancelled_or_the_server_dies() {
    run_story("endless");
}

#[test]
fn a_stale_edit_is_refused_and_lenses_follow_a_buffer_that_was_left() {
    run_story("races");
}

#[test]
fn quitting_during_a_job_leaves_no_process() {
    run_story("quit");
}

#[test]
fn file_type_detection_leaves_s_lang_alone() {
    run_story("filetype");
}

#[test]
fn a_clone_compiles_its_parser_and_highlights_with_it() {
    run_story("highlight");
}

#[test]
fn the_archive_layout_needs_no_path_and_no_compiler_and_has_help() {
    run_story("archive");
}

#[test]
fn a_missing_server_and_compiler_are_explained_and_plain_syntax_applies() {
    run_story("missing");
}

#[test]
fn every_editing_feature_works_through_neovims_own_client() {
    run_story("editing");
}
