use crate::problems::{ENDLESS, pigeonhole};
use crate::process::sygus;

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
