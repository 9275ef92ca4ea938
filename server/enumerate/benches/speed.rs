//! HEnum's speed and memory against their targets. Pass `--alone` to leave cvc5 out.

use std::fs::File;
use std::ops::ControlFlow::{Break, Continue};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use rand::prelude::*;
use sygus_enumerate::{Class, Enumerator, Kept, Ladder, Options, Size, Stop};
use sygus_lang::{BitVec, Constraint, ConstraintKind, Document, Scope, Sort, Term, Value, Var};

const EXAMPLES: usize = 16;
const MEMORY: usize = 4_000_000_000;

const VECTORS: &str = "(set-logic ALL) (define-sort W () (_ BitVec 64))
    (define-fun shr1 ((x W)) W (bvlshr x (_ bv1 64)))
    (define-fun shl1 ((x W)) W (bvshl x (_ bv1 64)))
    (define-fun if0 ((x W) (y W) (z W)) W (ite (= x (_ bv1 64)) y z))
    (synth-fun f ((x W)) W ((S W)) ((S W (x (_ bv0 64) (_ bv1 64) (bvnot S) (shr1 S) (shl1 S)
        (bvand S S) (bvor S S) (bvxor S S) (bvadd S S) (if0 S S S))))) (check-synth)";
const STRINGS: &str = r#"(set-logic ALL) (synth-fun f ((s String)) String ((S String) (I Int))
    ((S String (s " " "." (str.++ S S) (str.replace S S S) (str.at S I) (str.substr S I I)))
     (I Int (0 1 (+ I I) (- I I) (str.len S) (str.indexof S S I))))) (check-synth)"#;

fn main() -> ExitCode {
    let random = &mut StdRng::seed_from_u64(1);
    let mut all_met = true;
    let mut report = |is_met: bool, figure: String| {
        println!("{:6} {figure}", if is_met { "met" } else { "MISSED" });
        all_met &= is_met;
    };

    let parameters = ["x", "y", "z"].map(|name| Var::new(name, Sort::Int, Scope::Parameter));
    let peano = Ladder::builtin(&parameters, &Sort::Bool, &[], Class::Peano, false);
    let speed = rate(&peano, 10_000_000, || Value::int(random.random_range(-20..20)));
    report(speed >= 10.0, format!("Peano predicates: {speed:.1}M terms/s (at least 10M)"));
    let speed = rate(&ladder(VECTORS), 5_000_000, || BitVec::new(64, random.next_u64()).into());
    println!("       64-bit vectors: {speed:.1}M terms/s");
    let mut text =
        || String::from_iter((0..12).filter_map(|_| ['a', 'b', 'c', ' '].choose(random)));
    let speed = rate(&ladder(STRINGS), 1_000_000, || Value::string(&text()));
    println!("       strings: {speed:.1}M terms/s");

    let mut times = [(); 9].map(|()| exhaust(9).0);
    times.sort_by(f64::total_cmp);
    let ours = times[times.len() / 2];
    println!("       exhaust.sl to 9 nodes: {:.2} ms", ours * 1e3);
    if !std::env::args().any(|argument| argument == "--alone") {
        let theirs = cvc5_seconds();
        let ratio = theirs / ours;
        report(ratio >= 500.0, format!("{ratio:.0} times cvc5's {theirs:.1} s (at least 500)"));
    }
    for size in [11, 13, 15] {
        let (seconds, enumerator) = exhaust(size);
        let speed = enumerator.progress().built as f64 / seconds / 1e6;
        let bytes = memory_stats::memory_stats().expect("resident memory").physical_mem;
        let figure = format!("to {size} nodes: {seconds:.2} s, {speed:.1}M terms/s");
        report(bytes <= MEMORY, format!("{:.2} GB (at most 4) {figure}", bytes as f64 / 1e9));
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn ladder(text: &str) -> Ladder {
    let analysis = Document::new(text).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics));
    Ladder::from_grammar(&problem.targets[0], &[]).expect("a grammar")
}

/// Millions of terms a second, over the first `terms` terms.
fn rate(ladder: &Ladder, terms: u64, mut value: impl FnMut() -> Value) -> f64 {
    let row = |_| ladder.parameters().iter().map(|_| value()).collect();
    let inputs = Vec::from_iter((0..EXAMPLES).map(row));
    let start = Instant::now();
    let mut enumerator =
        Enumerator::new(ladder, &inputs, Options { memory: MEMORY, ..Options::default() });
    enumerator
        .search(|_| Continue(()), |at| if at.built < terms { Continue(()) } else { Break(()) });
    enumerator.progress().built as f64 / start.elapsed().as_secs_f64() / 1e6
}

/// The seconds to read `exhaust.sl` and to reject every term of up to `size` nodes.
fn exhaust(size: u32) -> (f64, Enumerator) {
    let start = Instant::now();
    let analysis = Document::new(include_str!("../../../bench/exhaust.sl")).analyze();
    let problem = analysis.problem().expect("a valid problem");
    let value = |term: &Term| term.evaluate(&[], &[]).expect("a constant");
    let example = |constraint: &Constraint| {
        let ConstraintKind::Plain(equation) = &constraint.kind else { panic!("an equation") };
        let equation = equation.children();
        (Vec::from_iter(equation[0].children().iter().map(value)), value(&equation[1]))
    };
    let (inputs, outputs): (Vec<_>, Vec<_>) = problem.constraints.iter().map(example).unzip();
    let ladder = Ladder::from_grammar(&problem.targets[0], &[]).expect("a grammar");
    let options = Options { max_size: Some(Size(size)), memory: MEMORY, ..Options::default() };
    let mut enumerator = Enumerator::new(&ladder, &inputs, options);
    let expected = enumerator.expect(&outputs);
    let visit = |kept: Kept| if kept.values.agrees(&expected) { Break(()) } else { Continue(()) };
    assert_eq!(enumerator.search(visit, |_| Continue(())), Stop::SizeBound);
    (start.elapsed().as_secs_f64(), enumerator)
}

fn cvc5_seconds() -> f64 {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let output = Command::new("python3")
        .arg(root.join("bench/cvc5_exhaust.py"))
        .env("PYTHONPATH", root.join(".tools/peers"))
        .stdin(File::open(root.join("bench/exhaust.sl")).expect("the problem"))
        .stderr(Stdio::inherit())
        .output()
        .expect("python3 runs");
    let seconds = String::from_utf8_lossy(&output.stdout).trim().parse();
    seconds.expect("a time from cvc5, which must be installed in .tools/peers")
}
