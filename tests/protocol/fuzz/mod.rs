//! Mutated files and random edits, through every feature. `cargo xtask fuzz` runs it for longer.

mod commands;
mod mutate;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use rand::prelude::*;
use serde_json::{Value, json};

use self::mutate::{boundary, position};
use crate::client::{Client, range};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const QUICK_CASES: u64 = 25;
const LARGEST_FILE: u64 = 20_000;
const INTERNAL_ERROR: i64 = -32603;
/// These come from a job, some time after the text's own.
const JOB_CODES: [&str; 6] =
    ["candidate", "counterexample", "overfitting", "solved", "infeasible", "unknown"];

const REQUESTS: &str = "codeAction codeLens completion definition documentHighlight \
    documentSymbol foldingRange formatting hover inlayHint prepareRename references rename \
    selectionRange semanticTokens/full semanticTokens/range signatureHelp";

/// Sends every request about a place. None may fail inside the server.
pub(crate) fn ask_everything(client: &mut Client, uri: &str, at: (u32, u32)) {
    let position = range(at, at)["start"].take();
    let params = json!({
        "textDocument": { "uri": uri },
        "position": position,
        "positions": [position],
        "newName": "renamed",
        "options": { "tabSize": 2, "insertSpaces": true },
    });
    for request in REQUESTS.split_whitespace() {
        let mut params = params.clone();
        params["range"] = range(if request == "codeAction" { at } else { (0, 0) }, at);
        match request {
            "codeAction" => params["context"] = json!({ "diagnostics": [] }),
            "references" => params["context"] = json!({ "includeDeclaration": true }),
            _ => {}
        }
        let error = client.call(&format!("textDocument/{request}"), params)["error"].take();
        let is_refusal = request.ends_with("ename") && error["code"] != INTERNAL_ERROR;
        assert!(error.is_null() || is_refusal, "{request} at {at:?}: {error}");
    }
}

fn own_diagnostics(client: &mut Client, uri: &str, version: i64) -> Vec<Value> {
    let mut found = client.diagnostics(uri, version);
    found.retain(|it| JOB_CODES.iter().all(|&code| it["code"] != code));
    found
}

/// Edits `text` as the server is told to, so that it is the culprit if a check fails.
fn edit_session(text: &mut String, rng: &mut StdRng) {
    let mut client =
        if rng.random() { Client::start() } else { Client::with_capabilities(json!({})) };
    let (uri, mut version) = ("untitled:edited", 1);
    client.open(uri, text);
    if rng.random_ratio(1, 3) {
        client.command_with("synthesize", json!({ "uri": uri, "timeout": 0.2, "insert": false }));
        if sygus_lang::Document::new(text).analyze().problem().is_some() {
            client.event(uri, "finished");
        }
    }
    let mut undo = None;
    for _ in 0..rng.random_range(1..12) {
        let at = boundary(text, rng.random_range(0..=text.len()));
        let (span, new) = undo.take().unwrap_or_else(|| mutate::edit(text, rng));
        let (from, to) = (position(text, span.start), position(text, span.end));
        ask_everything(&mut client, uri, if rng.random() { to } else { position(text, at) });
        version = client.edit(uri, from, to, &new);
        let (old, written) = (text[span.clone()].to_owned(), span.start..span.start + new.len());
        text.replace_range(span, &new);
        let is_nameable = [written.start, written.end].iter().all(|&at| boundary(text, at) == at);
        undo = (is_nameable && rng.random_ratio(1, 3)).then_some((written, old));
    }
    ask_everything(&mut client, uri, position(text, text.len()));
    client.open("untitled:fresh", text);
    let fresh = own_diagnostics(&mut client, "untitled:fresh", 1);
    assert_eq!(own_diagnostics(&mut client, uri, version), fresh, "edits and a fresh open differ");
}

fn problems_in(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        let entries = path.read_dir().unwrap();
        return entries.flat_map(|entry| problems_in(&entry.unwrap().path())).collect();
    }
    let is_problem = path.extension().is_some_and(|extension| extension == "sl");
    Vec::from_iter(
        (is_problem && path.metadata().unwrap().len() <= LARGEST_FILE).then(|| path.into()),
    )
}

/// Runs the case of one seed. Gives the text at fault, if there is one.
fn case(seed: u64, folders: &[Vec<PathBuf>]) -> Result<(), String> {
    let rng = &mut StdRng::seed_from_u64(seed);
    let file = folders.choose(rng).unwrap().choose(rng).expect("each folder has a problem");
    let mut text = String::from_utf8_lossy(&fs::read(file).unwrap()).into_owned();
    let run = AssertUnwindSafe(|| {
        for _ in 0..rng.random_range(1..6) {
            text = mutate::valid_variant(&text, rng);
        }
        commands::exercise(&text, rng);
        edit_session(&mut text, rng);
        commands::exercise(&text, rng);
    });
    catch_unwind(run).map_err(|_| text)
}

#[test]
fn mutated_files_and_random_edits_break_nothing() {
    let setting = |name| env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let (first, seconds) = (setting("SYGUS_FUZZ_SEED").unwrap_or(0), setting("SYGUS_FUZZ_SECONDS"));
    let mut folders = Vec::from(["examples", "tests/cli"].map(|it| Path::new(ROOT).join(it)));
    let more = env::var_os("SYGUS_FUZZ_FOLDERS").filter(|more| !more.is_empty());
    folders.extend(more.iter().flat_map(env::split_paths));
    let mut folders = Vec::from_iter(folders.iter().map(|folder| problems_in(folder)));
    folders.iter_mut().for_each(|files| files.sort());

    let (start, mut seed, mut faults) = (Instant::now(), first, Vec::new());
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR"));
    while seed == first
        || seconds.map_or(seed < first + QUICK_CASES, |s| start.elapsed() < Duration::from_secs(s))
    {
        if let Err(text) = case(seed, &folders) {
            let file = kept.join(format!("fuzz-{seed}.sl"));
            eprintln!("seed {seed} fails on {}", file.display());
            fs::write(file, text).unwrap();
            faults.push(seed);
        }
        seed += 1;
    }
    eprintln!("{} cases, {} with a fault", seed - first, faults.len());
    assert!(faults.is_empty(), "the seeds that fail: {faults:?}");
}
