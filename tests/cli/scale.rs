//! How soon extreme files end, and how large ones scale: `cargo bench -p sygus-lsp --bench scale`.
//! It needs Linux.

#[allow(dead_code, reason = "the tests use the rest")]
mod extremes;

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const ADDRESS_SPACE: u64 = 8 << 30;
const MOST_SECONDS: f64 = 10.0;
const MOST_GROWTH: f64 = 12.0;
const ROUNDS: usize = 5;

struct Cost {
    status: i32,
    seconds: f64,
    megabytes: f64,
}

/// Runs `sygus` with its address space capped. A signal counts as the status -1.
fn run(arguments: &[&str], file: &Path) -> Cost {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sygus"));
    command.args(arguments).arg(file).stdout(Stdio::null()).stderr(Stdio::null());
    let cap = libc::rlimit { rlim_cur: ADDRESS_SPACE, rlim_max: ADDRESS_SPACE };
    let start = Instant::now();
    // SAFETY: `setrlimit` may be called between `fork` and `exec`, zeroes are a valid `rusage`, and
    // the child is waited for only here.
    let (status, usage) = unsafe {
        command.pre_exec(move || match libc::setrlimit(libc::RLIMIT_AS, &cap) {
            0 => Ok(()),
            _ => Err(std::io::Error::last_os_error()),
        });
        let (mut status, mut usage) = (0, std::mem::zeroed::<libc::rusage>());
        let id = command.spawn().map(|child| child.id() as i32).unwrap();
        assert_eq!(libc::wait4(id, &mut status, 0, &mut usage), id);
        (status, usage)
    };
    Cost {
        status: if libc::WIFEXITED(status) { libc::WEXITSTATUS(status) } else { -1 },
        seconds: start.elapsed().as_secs_f64(),
        megabytes: usage.ru_maxrss as f64 / 1e3,
    }
}

fn extremes_end_soon(file: &Path) -> bool {
    let mut met = true;
    for extreme in extremes::all() {
        fs::write(file, extreme.bytes).unwrap();
        let Cost { status, seconds, .. } = run(&["solve"], file);
        println!("{:<30} status {status:>2} {seconds:>6.2} s", extreme.name);
        met &= status == extreme.status && seconds <= MOST_SECONDS;
    }
    met
}

/// Many definitions and constraints, as generators of benchmarks write them.
fn write_large(file: &Path, bytes: usize) {
    use std::io::Write;
    let mut text = std::io::BufWriter::new(File::create(file).unwrap());
    write!(text, "(set-logic LIA)\n(synth-fun f ((x Int)) Int)\n").unwrap();
    let mut written = 0;
    while written < bytes {
        let n = 10_000_000 + written;
        let part = format!(
            "(define-fun g{n} ((y Int)) Int (ite (< y {n}) (+ y 1) (- y 2)))\n\
             (constraint (= (f (g{n} 3)) 4))\n"
        );
        written += text.write_all(part.as_bytes()).map(|()| part.len()).unwrap();
    }
    writeln!(text, "(check-synth)").unwrap();
}

fn cvc5_reads_in(file: &Path) -> f64 {
    let mut python = Command::new("python3");
    python.args(["-B", "bench/cvc5_read.py"]).current_dir(ROOT).env("PYTHONPATH", ".tools/peers");
    let output = python.stdin(File::open(file).unwrap()).stderr(Stdio::inherit()).output().unwrap();
    let milliseconds = String::from_utf8_lossy(&output.stdout).trim().parse::<f64>();
    milliseconds.expect("cvc5 runs after `cargo xtask setup`") / 1e3
}

fn large_files_scale(folder: &Path) -> bool {
    let files = [3_600_000, 36_000_000].map(|bytes| {
        let file = folder.join(format!("{bytes}.sl"));
        write_large(&file, bytes);
        file
    });
    let mut met = true;
    for (command, status) in
        [(&["check"][..], 0), (&["fmt", "--check"], 0), (&["convert"], 0), (&["solve"], 0)]
    {
        // The files take turns, so that a drift in the machine's speed falls on both.
        let rounds = [(); ROUNDS].map(|()| files.each_ref().map(|file| run(command, file)));
        met &= rounds.iter().flatten().all(|cost| cost.status == status);
        let [small, large] = [0, 1].map(|file| {
            let mut runs = rounds.each_ref().map(|round| &round[file]);
            runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
            runs[ROUNDS / 2]
        });
        let growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
        println!(
            "{:<8} {:.2} s to {:.2} s ({:.1} times), {:.0} MB to {:.0} MB ({:.1} times)",
            command[0],
            small.seconds,
            large.seconds,
            growth[0],
            small.megabytes,
            large.megabytes,
            growth[1]
        );
        met &= growth.iter().all(|&times| times <= MOST_GROWTH);
    }
    let [small, large] = files.each_ref().map(|file| cvc5_reads_in(file));
    println!("cvc5 reads them in {small:.2} s and {large:.2} s");
    met
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().unwrap();
    // A child's peak memory starts at this process's, so the large texts are built afterwards.
    let met = [large_files_scale(folder.path()), extremes_end_soon(&folder.path().join("file.sl"))];
    println!("{}", if met.contains(&false) { "MISSED" } else { "met" });
    ExitCode::from(u8::from(met.contains(&false)))
}
