//! The commands in the README and the docs, run as they are written.
//!
//! - A `console` block gives each command after `$ `, and then its output. `…` stands for any text.
//! - In an `sh` block, each `sygus` command on an example must end with a result.
//! - A block marked `file=NAME` is saved under that name for the commands after it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use crate::process::{ROOT, sygus};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([Path::new(ROOT).join("README.md")]).collect()
}

fn shell(command: &str, folder: &Path) -> Output {
    let binaries = Path::new(env!("CARGO_BIN_EXE_sygus")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(folder).env("PATH", path);
    shell.env_remove("CLICOLOR_FORCE").output().unwrap()
}

fn fits(pattern: &str, text: &str) -> bool {
    match pattern.split_once('…') {
        None => pattern == text,
        Some((start, rest)) => text.strip_prefix(start).is_some_and(|text| {
            (0..=text.len()).any(|at| text.get(at..).is_some_and(|end| fits(rest, end)))
        }),
    }
}

/// Gives the number of commands that it ran.
fn run_page(page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    assert!(shell(&format!("cp -R '{ROOT}/examples' ."), folder).status.success());
    let (text, mut count) = (fs::read_to_string(page).unwrap(), 0);
    for block in text.split("\n```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once("file=") {
            fs::write(folder.join(name), format!("{body}\n")).unwrap();
        } else if kind == "console" {
            for exchange in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let output = String::from_utf8(shell(command, folder).stdout).unwrap();
                let is_right = fits(expected.trim_end(), output.trim_end());
                assert!(is_right, "{}: `{command}` printed\n{output}", page.display());
                count += 1;
            }
        } else if kind == "sh" {
            let is_runnable = |line: &&str| line.starts_with("sygus ") && line.contains("examples");
            for command in body.lines().filter(is_runnable) {
                let output = shell(command, folder);
                let is_result = matches!(output.status.code(), Some(0 | 1));
                assert!(is_result, "{}: `{command}` gave {output:?}", page.display());
                count += 1;
            }
        }
    }
    count
}

#[test]
fn the_commands_do_what_the_pages_say() {
    assert!(pages().iter().map(|page| run_page(page)).sum::<usize>() >= 20);
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    };
    for page in pages() {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let link = link.split(')').next().unwrap();
            if link.starts_with("http") {
                continue;
            }
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            let is_there = file.exists()
                && (heading.is_empty() || fs::read_to_string(file).is_ok_and(has_heading));
            assert!(is_there, "{} links to {link}", page.display());
        }
    }
}

#[test]
fn every_flag_is_in_the_reference() {
    let text: String = pages().iter().map(|page| fs::read_to_string(page).unwrap()).collect();
    for command in ["solve", "check", "verify", "fmt", "convert", "omega", "study", "lsp"] {
        let help = sygus(&[command, "--help"], "").exits(0).stdout;
        let flags = help.lines().filter_map(|line| line.split_whitespace().next());
        for flag in flags.filter(|word| word.starts_with("--")) {
            assert!(text.contains(flag), "no page has `{command} {flag}`");
        }
    }
}

#[test]
fn man_pages_and_completions_cover_the_public_commands_only() {
    let folder = tempfile::tempdir().unwrap();
    sygus(&["manual", folder.path().to_str().unwrap()], "").exits(0);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("man/man1/sygus-solve.1").contains("timeout"));
    assert!(!read("man/man1/sygus.1").contains("job"));
    let complete = "bash -c '. completions/sygus.bash; COMP_WORDS=(sygus solve --ti); COMP_CWORD=2; \
                    _sygus sygus --ti solve; echo $COMPREPLY'";
    assert_eq!(shell(complete, folder.path()).stdout, b"--timeout\n");
    assert!(!read("completions/sygus.bash").contains("omega-only"));
}
