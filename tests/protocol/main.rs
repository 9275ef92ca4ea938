//! The language server, through the real binary.

mod advice;
mod answers;
mod candidates;
mod client;
mod faults;
mod features;
mod functions;
mod fuzz;
mod lifecycle;
mod running;
mod settings;
mod stopping;
mod sync;

use client::Client;
use serde_json::{Value, json};

const URI: &str = "file:///problem.sl";

/// The search on it never ends. Its target is on line 3, and `pre` on line 4.
const ENDLESS: &str = include_str!("needs-an-exponential.sl");

/// Solved in a few rounds. Its target is on line 1, and `(check-synth)` on line 6.
const EASY: &str = "\
(set-logic LIA)
(synth-inv inv ((x Int)))
(define-fun pre ((x Int)) Bool (= x 0))
(define-fun trans ((x Int) (x! Int)) Bool (= x! (+ x 1)))
(define-fun post ((x Int)) Bool (not (= x (- 1))))
(inv-constraint inv pre trans post)
(check-synth)
";

/// Opens [`ENDLESS`] and waits for its job to start. No time limit can end it for the test.
fn start_endless(client: &mut Client, uri: &str) {
    client.open(uri, ENDLESS);
    client.command_with("synthesize", json!({ "uri": uri, "timeout": 0 }));
    client.event(uri, "started");
}

/// A client with an endless job, and the job's process.
fn client_with_endless_job() -> (Client, u32) {
    let mut client = Client::start();
    start_endless(&mut client, URI);
    let [job] = client.jobs()[..] else { panic!("expected one job: {:?}", client.jobs()) };
    (client, job)
}

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| client::text(&diagnostic["code"])).collect()
}
