use crate::extremes::{self, Extreme, nested, problem};
use crate::problems::{ENDLESS, pigeonhole};
use crate::process::sygus;

#[test]
fn an_extreme_file_gets_its_answer_or_a_short_message() {
    for Extreme { name, bytes, status, says } in extremes::all() {
        let run = sygus(&["solve", "-"], bytes);
        let output = format!("{}{}", run.stdout, run.stderr);
        assert_eq!(run.status.code(), Some(status), "{name}: {output}");
        assert!(output.contains(says) && output.len() < 4000, "{name}: {output}");
    }
}

#[test]
fn five_thousand_levels_pass_through_every_command() {
    let candidate = "(define-fun f.candidate ((x Int)) Int x) (check-synth)";
    for formula in [
        nested("(not (not ", "(= (f v) v)", "))", 2500),
        format!("(< v {})", nested("(+ 1 ", "(f v)", ")", 5000)),
        nested("(let ((v (+ v 1))) ", "(= (f v) v)", ")", 5000),
    ] {
        let problem = problem("", &formula);
        for command in
            [&["check"][..], &["fmt"], &["convert"], &["solve"], &["omega", "--max-size=1"]]
        {
            sygus(&[command, &["-"]].concat(), &problem).exits(0);
        }
        let answered = problem.replace("(check-synth)", candidate);
        sygus(&["verify", "-"], &answered).exits(0);
        sygus(&["convert", "--to=smt2", "-"], &answered).exits(0);
    }
}

#[test]
fn the_time_limit_holds_while_the_file_is_read() {
    let large = problem(&"(assume (< 0 1 2 3 4 5 6 7 8 9))\n".repeat(200_000), "true");
    sygus(&["solve", "--timeout=0.01", "-"], &large)
        .exits(3)
        .prints("fail\n")
        .remarks("time limit");
    let run = sygus(&["solve", "--timeout=0.01", "--events", "-"], &large).exits(3);
    assert_eq!(run.finished()["outcome"], "unknown");
}

#[test]
fn the_time_limit_ends_an_endless_search() {
    let run = sygus(&["solve", "--timeout", "0.3", "-"], ENDLESS);
    run.exits(3).prints("fail\n").remarks("time limit");
}

#[test]
fn the_time_limit_holds_while_z3_is_busy() {
    let run = sygus(&["solve", "--events", "--timeout", "0.5", "-"], pigeonhole());
    assert!(run.exits(3).finished()["reason"].as_str().unwrap().contains("time limit"));
}

#[test]
fn the_memory_limit_holds_while_z3_is_busy() {
    let run = sygus(&["solve", "--memory", "1", "-"], pigeonhole());
    run.exits(3).prints("fail\n").remarks("memory limit of 1 MiB");
}

#[test]
fn limits_too_large_to_reach_are_no_limits() {
    let memory = u64::MAX.to_string();
    sygus(&["solve", "--timeout=1e300", "--memory", &memory, "examples/counter.sl"], "").exits(0);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_while_z3_is_busy() {
    use std::os::unix::process::ExitStatusExt;

    let mut process = crate::process::Process::start(&["solve", "--events", "-"]);
    process.send(pigeonhole());
    process.close_stdin();
    process.await_event("started");
    // Z3 would catch the signal only during a call, and no event says that one has begun.
    std::thread::sleep(std::time::Duration::from_millis(500));
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(process.id() as i32, libc::SIGINT) }, 0);
    let run = process.wait();
    assert_eq!((run.status.signal(), run.stderr.as_str()), (Some(libc::SIGINT), ""));
}
