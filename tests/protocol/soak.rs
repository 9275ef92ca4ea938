//! A long day's work on one server: `cargo bench -p sygus-lsp --bench soak`.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod client;

use std::process::ExitCode;
use std::time::Duration;

use client::{Client, eventually, is_alive, kill};
use rand::prelude::*;
use serde_json::json;

const DOCUMENTS: usize = 20;
const EDITS: usize = 10_000;
const JOBS: usize = 300;
const MOST_GROWTH: f64 = 1.2;

const ENDLESS: &str = include_str!("needs-an-exponential.sl");
const SOLVABLE: [&str; 3] = [
    include_str!("../../examples/fib_19.sl"),
    include_str!("../../examples/max2.sl"),
    include_str!("../../examples/initials.sl"),
];

fn uri(document: usize) -> String {
    format!("file:///{document}.sl")
}

/// Two edits: something is typed on the first line, looked at, and deleted.
fn type_and_delete(client: &mut Client, rng: &mut StdRng) {
    let uri = &uri(rng.random_range(0..DOCUMENTS));
    let typed = *["(", " ", "(assume true)", "(declare-var new Int)", "typo"].choose(rng).unwrap();
    let version = client.edit(uri, (0, 0), (0, 0), typed);
    client.diagnostics(uri, version);
    client.lenses(uri);
    client.edit(uri, (0, 0), (0, typed.len() as u32), "");
    client.hints(uri);
    client.actions(uri, (5, 3));
}

/// Runs a job to its answer, or has it cancelled or killed. Gives the processes that it saw.
fn run_job(client: &mut Client, number: usize, rng: &mut StdRng) -> Vec<u32> {
    let is_endless = !number.is_multiple_of(3);
    let uri = &uri(2 * rng.random_range(0..DOCUMENTS / 2) + usize::from(is_endless));
    client.inbox.clear();
    client.command_with("synthesize", json!({ "uri": uri, "timeout": 0, "insert": false }));
    client.event(uri, "started");
    let processes = client.jobs();
    for _ in 0..3 {
        client.hints(uri);
        std::thread::sleep(Duration::from_millis(rng.random_range(0..40)));
    }
    match number % 3 {
        1 => client.command("cancel", uri),
        2 => client.jobs().into_iter().for_each(kill),
        _ => {}
    }
    let outcome = client.event(uri, "finished")["outcome"].take();
    assert_eq!(outcome, if is_endless { "unknown" } else { "solved" });
    processes
}

fn settled_kibibytes(client: &mut Client) -> u64 {
    eventually("every job is reaped", || client.jobs().is_empty());
    client.server_kibibytes("VmRSS")
}

fn main() -> ExitCode {
    let (mut client, rng) = (Client::start(), &mut StdRng::seed_from_u64(0));
    for document in 0..DOCUMENTS {
        let text = if document % 2 == 1 { ENDLESS } else { SOLVABLE[document % SOLVABLE.len()] };
        client.open(&uri(document), &format!("\n{text}"));
    }
    let (mut edits, mut early, mut processes) = (0, 0, Vec::new());
    for job in 1..=JOBS {
        processes.extend(run_job(&mut client, job, rng));
        while edits < EDITS * job / JOBS {
            type_and_delete(&mut client, rng);
            edits += 2;
        }
        if job == JOBS / 10 {
            early = settled_kibibytes(&mut client);
        }
    }
    let late = settled_kibibytes(&mut client);
    let (alive, files) =
        (processes.into_iter().filter(|&id| is_alive(id)).count(), client.files_left());
    println!("{edits} edits and {JOBS} jobs leave {alive} processes and {files} files");
    println!("memory: {early} KiB after the first tenth, {late} KiB at the end");
    let met = alive + files == 0 && late as f64 <= early as f64 * MOST_GROWTH;
    println!("{}", if met { "met" } else { "MISSED" });
    ExitCode::from(u8::from(!met))
}
