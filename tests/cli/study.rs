//! `sygus study`.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::problems::{MISSPELT, example};
use crate::process::{Ended, Process};

/// Made-up results in version 1 of the format, which must always open. Never edit this file.
const VERSION_1: &str = include_str!("study-v1.jsonl");

/// A folder of files, which a word of a command line names as `@name`.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn records(&self, name: &str) -> Vec<Value> {
        self.read(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn start(&self, line: &str) -> Process {
        let root = format!("{}/", self.0.path().display());
        let words: Vec<_> = line.split(' ').map(|word| word.replace('@', &root)).collect();
        Process::start(&["study"].into_iter().chain(words.iter().map(|w| &**w)).collect::<Vec<_>>())
    }

    fn study(&self, line: &str) -> Ended {
        self.start(line).wait()
    }
}

const ONE_RUN: &str = "@ --levels octagons --strategies henum --no-omega --results @r.jsonl";

#[test]
fn version_1_opens_and_gives_every_figure() {
    let folder = Folder::with(&[("r.jsonl", VERSION_1)]);
    let ended = folder.study("--results @r.jsonl").exits(0);
    let text = ended.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "| equalities | 0 of 1 | - | - |",
        "| peano | 1 of 2 | 0 of 1 | 0 of 1 |",
        "| peano | 1 | 0 | 0 |",
        "| <b>&.sl | size | peano |",
        "| intervals | 0.300 s, 5 rounds (n = 2) |",
        "| henum | time up: rounds | 0% | 100% | 0% | 1 |",
        "| peano | 6.00 (n = 1) | 0.25 (n = 1) |",
        "| size | 2 | 1.00 |",
        "| size | Ω up: rounds | 100% | 0% | 0% | 1 |",
    ] {
        assert!(text.contains(row), "no `{row}` in {}", ended.stdout);
    }
    let page = folder.read("r.html");
    assert_eq!(page.matches("<svg").count(), 5);
    assert!(page.contains("&lt;b&gt;&amp;.sl") && !page.contains("<b>&.sl"));
    assert_eq!(folder.read("r.jsonl"), VERSION_1);
}

#[test]
fn runs_each_strategy_and_counts_omega() {
    let folder = Folder::with(&[("a.sl", &example("counter"))]);
    folder.study("@ --levels octagons --timeout 100 --results @r.jsonl").exits(0);
    let records = folder.records("r.jsonl");
    assert!(records[..3].iter().all(|run| run["result"]["outcome"] == "solved"), "{records:?}");
    let plearn = &records[1]["result"];
    assert!(plearn["cost"].as_f64() > plearn["seconds"].as_f64());
    assert_eq!(records[3]["result"]["levels"][0]["name"], "Equalities");
}

#[test]
fn reuses_a_result_only_for_the_same_contents_and_settings() {
    let folder = Folder::with(&[("a.sl", &example("counter")), ("bad.sl", MISSPELT)]);
    folder.study(ONE_RUN).exits(1).remarks("bad.sl has 1 error").remarks("1 job to do");
    folder.study(ONE_RUN).remarks("0 jobs to do, 1 reused");
    folder.study(&format!("{ONE_RUN} --seeds 2")).remarks("1 job to do, 1 reused");
    folder.study(&format!("{ONE_RUN} --timeout 9")).remarks("1 job to do, 0 reused");
    folder.write("a.sl", &(example("counter") + "; edited\n"));
    folder.study(ONE_RUN).remarks("1 job to do, 0 reused");
    folder.study("--results @r.jsonl").exits(0).remarks("left out 3 results").shows("1 run of");
}

#[test]
fn a_torn_line_is_kept_and_spoils_no_other() {
    let torn = &VERSION_1[..VERSION_1.len() - 20];
    let folder = Folder::with(&[("a.sl", &example("counter")), ("r.jsonl", torn)]);
    folder.study(ONE_RUN).exits(0).remarks("r.jsonl:11: ignoring a damaged line");
    folder.study(ONE_RUN).exits(0).remarks("0 jobs to do");
    assert!(folder.read("r.jsonl").starts_with(torn));
}

#[test]
fn files_that_are_not_ours_are_left_alone() {
    for (name, text, complaint) in [
        ("r.jsonl", "{\"sygusStudy\":2}\n", "version 2"),
        ("r.jsonl", "{\"mine\":1}", "does not hold the results"),
        ("r.html", "<p>mine", "is not the report"),
    ] {
        let folder = Folder::with(&[("a.sl", &example("counter")), (name, text)]);
        folder.study(ONE_RUN).exits(2).remarks(complaint);
        assert_eq!(folder.read(name), text);
    }
}

#[test]
fn shards_split_the_work_evenly_and_merge() {
    let folder = Folder::with(&[("a.sl", &example("counter")), ("b.sl", &example("counter"))]);
    let work = "@ --levels octagons --strategies henum --no-omega --seeds 3";
    for shard in 1..=3 {
        folder.study(&format!("{work} --shard {shard}/3 --results @{shard}")).exits(0);
        assert_eq!(folder.records(&shard.to_string()).len(), 2);
    }
    folder.study("--merge @1 @2 @3 @1 --results @all").exits(0).shows("of 6 |");
    folder.study(&format!("{work} --results @1 --merge @2 @3")).remarks("0 jobs to do, 6 reused");
    folder.study("@ --shard 0/3").exits(2).remarks("K from 1 to N");
}

#[cfg(target_os = "linux")]
mod signals {
    use std::time::Duration;

    use super::*;
    use crate::problems::pigeonhole;

    fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> T {
        let mut tries = (0..6000).inspect(|_| std::thread::sleep(Duration::from_millis(10)));
        tries.find_map(|_| look()).expect("it never happened")
    }

    fn is_solving(process: &str) -> bool {
        fs::read_to_string(format!("/proc/{process}/cmdline")).is_ok_and(|l| l.contains("--events"))
    }

    fn child_of(study: &Process) -> String {
        let children = format!("/proc/{0}/task/{0}/children", study.id());
        eventually(|| {
            Some(fs::read_to_string(&children).ok()?.trim().to_owned()).filter(|id| is_solving(id))
        })
    }

    fn signal(process: &str, signal: i32) {
        // SAFETY: `kill` has no preconditions.
        unsafe { libc::kill(process.parse().unwrap(), signal) };
    }

    #[test]
    fn a_hung_child_is_killed_and_counts_as_a_failure() {
        let folder = Folder::with(&[("a.sl", &pigeonhole())]);
        let study = folder.start(&format!("{ONE_RUN} --timeout 2"));
        let child = child_of(&study);
        signal(&child, libc::SIGSTOP);
        study.wait().exits(0).shows("1 of 1");
        assert!(!is_solving(&child));
    }

    #[test]
    fn ctrl_c_leaves_no_child_and_no_result() {
        let folder = Folder::with(&[("a.sl", &pigeonhole())]);
        let study = folder.start(&format!("{ONE_RUN} --timeout 100"));
        let child = child_of(&study);
        signal(&study.id().to_string(), libc::SIGINT);
        study.wait();
        eventually(|| (!is_solving(&child)).then_some(()));
        assert_eq!(folder.read("r.jsonl"), "");
    }
}
