//! From a keystroke to its diagnostics, beside the time that cvc5 takes to read the same file:
//! `cargo bench -p sygus-lsp --bench typing -- /absolute/FILE…`.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod client;

use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{env, fs};

use client::Client;

const URI: &str = "file:///problem.sl";
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const TYPOS: usize = 50;
const MOST_MEGABYTES: f64 = 400.0;

/// The start of the name nearest after the middle of the longest line, in UTF-16 units.
fn middle_of_longest_line(text: &str) -> (u32, u32) {
    let (row, line) = text.lines().enumerate().max_by_key(|(_, line)| line.len()).unwrap();
    let units: Vec<u16> = line.encode_utf16().collect();
    let is_letter = |unit| u8::try_from(unit).is_ok_and(|byte| byte.is_ascii_alphabetic());
    let starts_name = |&at: &usize| units[at - 1] == u16::from(b' ') && is_letter(units[at]);
    (row as u32, (units.len() / 2..units.len()).find(starts_name).expect("a name") as u32)
}

/// The sorted milliseconds for typing and deleting a typo, and the server's peak megabytes.
fn type_typos(text: &str) -> (Vec<f64>, f64) {
    let mut client = Client::start();
    client.open(URI, text);
    client.diagnostics(URI, 1);
    let at = middle_of_longest_line(text);
    let mut times = Vec::new();
    for _ in 0..TYPOS {
        for (end, typed) in [(at, "q"), ((at.0, at.1 + 1), "")] {
            let start = Instant::now();
            let version = client.edit(URI, at, end, typed);
            let marks = client.diagnostics(URI, version);
            times.push(start.elapsed().as_secs_f64() * 1e3);
            assert_eq!(marks.iter().any(|mark| mark["severity"] == 1), !typed.is_empty());
        }
    }
    times.sort_by(f64::total_cmp);
    (times, client.server_kibibytes("VmHWM") as f64 * 1024e-6)
}

/// cvc5 reads only version 2, so it gets the converted file.
fn cvc5_milliseconds(file: &str) -> f64 {
    let mut convert = Command::new(env!("CARGO_BIN_EXE_sygus"));
    let mut convert = convert.args(["convert", file]).stdout(Stdio::piped()).spawn().unwrap();
    let output = Command::new("python3")
        .arg(format!("{ROOT}/bench/cvc5_read.py"))
        .env("PYTHONPATH", format!("{ROOT}/.tools/peers"))
        .stdin(convert.stdout.take().unwrap())
        .stderr(Stdio::inherit())
        .output()
        .expect("Python 3 runs");
    assert!(convert.wait().unwrap().success());
    String::from_utf8_lossy(&output.stdout).trim().parse().expect("cvc5 reads the file")
}

fn main() -> ExitCode {
    let files: Vec<String> = env::args().skip(1).filter(|word| word != "--bench").collect();
    if files.is_empty() {
        eprintln!("error: name the problems to type into, by absolute paths");
        return ExitCode::from(2);
    }
    println!("{:>10}{:>11}{:>9}{:>9}{:>9}", "bytes", "median ms", "95th ms", "cvc5 ms", "peak MB");
    let mut all_met = true;
    for file in files {
        let text = fs::read_to_string(&file).expect("the file can be read");
        let ((times, megabytes), peer) = (type_typos(&text), cvc5_milliseconds(&file));
        let (median, slow) = (times[times.len() / 2], times[times.len() * 95 / 100]);
        let met = slow <= peer / 2.0 && megabytes < MOST_MEGABYTES;
        let (bytes, verdict) = (text.len(), if met { "met" } else { "MISSED" });
        println!("{bytes:>10}{median:>11.1}{slow:>9.1}{peer:>9.1}{megabytes:>9.0}  {verdict}");
        all_met &= met;
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
