//! How long an editor waits: `cargo bench -p sygus-lsp --bench latency`.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod client;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use client::{Client, eventually};
use serde_json::json;

const URI: &str = "file:///problem.sl";
const RUNS: usize = 20;

/// From `sygus.synthesize` to the first diagnostic that shows a candidate or the answer.
fn first_candidate() -> Duration {
    let mut client = Client::start();
    client.open(URI, include_str!("../../examples/fib_19.sl"));
    client.diagnostics(URI, 1);
    let start = Instant::now();
    client.command("synthesize", URI);
    client.wait("textDocument/publishDiagnostics", |params| {
        let mut diagnostics = params["diagnostics"].as_array().into_iter().flatten();
        diagnostics.any(|found| found["code"] == "candidate" || found["code"] == "solved")
    });
    start.elapsed()
}

/// From `sygus.cancel`, a second into a search, until the client knows and the process is reaped.
fn cancel() -> Duration {
    let mut client = Client::start();
    client.open(URI, include_str!("needs-an-exponential.sl"));
    client.command_with("synthesize", json!({ "uri": URI, "timeout": 0 }));
    client.diagnostic(URI, "candidate");
    std::thread::sleep(Duration::from_secs(1));
    let start = Instant::now();
    client.command("cancel", URI);
    assert_eq!(client.event(URI, "finished")["reason"], "cancelled");
    eventually("the job is reaped", || client.jobs().is_empty());
    start.elapsed()
}

/// Prints a row, and returns whether every run met the target.
fn measure(name: &str, target_ms: f64, run: fn() -> Duration) -> bool {
    let mut times: Vec<f64> = (0..RUNS).map(|_| run().as_secs_f64() * 1e3).collect();
    times.sort_by(f64::total_cmp);
    let (median, worst) = (times[RUNS / 2], times[RUNS - 1]);
    let met = worst < target_ms;
    let verdict = if met { "met" } else { "MISSED" };
    println!("{name:<28}{median:>8.1}{worst:>8.1}{target_ms:>8}  {verdict}");
    met
}

fn main() -> ExitCode {
    println!("{:<28}{:>8}{:>8}{:>8}", format!("ms, {RUNS} runs"), "median", "worst", "target");
    let met = [
        measure("first candidate on fib_19", 200.0, first_candidate),
        measure("cancel", 100.0, cancel),
    ];
    if met.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
