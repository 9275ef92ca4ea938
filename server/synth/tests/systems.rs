//! Every engine against exhaustive search, on small random transition systems.

use std::collections::HashSet;
use std::time::Duration;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use sygus_events::Outcome;
use sygus_lang::Document;
use sygus_synth::{Options, Stop, engine_names, solve};

/// Integers stay in `0..=TOP`.
const TOP: i64 = 5;
/// How many safe systems are tried, and how many unsafe ones.
const EACH: usize = 12;
/// The state, and then an input that is 0 or 1 and is fresh at every step.
const NAMES: [&str; 4] = ["x", "y", "(ite b 1 0)", "u"];

type Values = [i64; 4];

/// A variable times a factor, plus another variable or none, plus a constant.
struct Sum(usize, i64, Option<usize>, i64);

impl Sum {
    fn random(rng: &mut SmallRng, variables: usize) -> Sum {
        let second = rng.random_ratio(1, 3).then(|| rng.random_range(0..variables));
        let factor = *[1, 1, 1, -1, 2].choose(rng).unwrap();
        Sum(rng.random_range(0..variables), factor, second, rng.random_range(-3..=2))
    }

    fn value(&self, values: Values) -> i64 {
        values[self.0] * self.1 + self.2.map_or(0, |second| values[second]) + self.3
    }

    fn text(&self) -> String {
        let number = |n: i64| if n < 0 { format!("(- {})", -n) } else { n.to_string() };
        let second = self.2.map_or("0", |second| NAMES[second]);
        format!("(+ (* {} {}) {second} {})", number(self.1), NAMES[self.0], number(self.3))
    }
}

/// The next `x` and `y`, a sum that makes `b` true if it is positive, and a guard of the same kind.
type Branch = [Sum; 4];

struct System {
    /// `x` starts at most here, `y` at 0 and `b` false.
    start: i64,
    branches: Vec<Branch>,
    /// The one pair of `x` and `y` that violates the postcondition.
    bad: [i64; 2],
}

impl System {
    fn random(rng: &mut SmallRng) -> System {
        let branch = |rng: &mut SmallRng| {
            let mut sums: Branch = std::array::from_fn(|_| Sum::random(rng, 4));
            // Counters and lenient guards make for runs of some length.
            let counter = rng.random_range(0..2);
            (sums[counter], sums[3].3) = (Sum(counter, 1, None, 1), sums[3].3 + 4);
            sums
        };
        let branches = (0..rng.random_range(1..=3)).map(|_| branch(rng)).collect();
        let bad = [rng.random_range(1..=TOP), rng.random_range(1..=TOP)];
        System { start: rng.random_range(0..=2), branches, bad }
    }

    /// Whether no bad state is reachable, and how many states are.
    fn search(&self) -> (bool, usize) {
        let mut open: Vec<[i64; 3]> = (0..=self.start).map(|x| [x, 0, 0]).collect();
        let mut seen: HashSet<_> = open.iter().copied().collect();
        while let Some([x, y, b]) = open.pop() {
            for (branch, u) in self.branches.iter().flat_map(|branch| [(branch, 0), (branch, 1)]) {
                let [x, y, b, guard] = branch.each_ref().map(|sum| sum.value([x, y, b, u]));
                let next = [x, y, i64::from(b > 0)];
                if guard > 0 && [x, y].iter().all(|n| (0..=TOP).contains(n)) && seen.insert(next) {
                    open.push(next);
                }
            }
        }
        (seen.iter().all(|state| state[..2] != self.bad), seen.len())
    }

    fn text(&self) -> String {
        let branch = |branch: &Branch| {
            let [x, y, b, guard] = branch.each_ref().map(Sum::text);
            format!("(and (> {guard} 0) (= x! {x}) (= y! {y}) (= b! (> {b} 0)))")
        };
        let branches: String = self.branches.iter().map(branch).collect();
        let (state, start, [x, y]) = ("(x Int) (y Int) (b Bool)", self.start, self.bad);
        format!(
            "(set-logic LIA) (declare-var u Int) (synth-inv inv ({state}))
             (define-fun pre ({state}) Bool (and (<= 0 x {start}) (= y 0) (not b)))
             (define-fun trans ({state} (x! Int) (y! Int) (b! Bool)) Bool
               (and (<= 0 u 1) (<= 0 x! {TOP}) (<= 0 y! {TOP}) (or false {branches})))
             (define-fun post ({state}) Bool (not (and (= x {x}) (= y {y}))))
             (inv-constraint inv pre trans post) (check-synth)"
        )
    }
}

/// Problems, each with whether it is safe.
fn problems() -> Vec<(String, bool)> {
    let of_kind = |is_safe: bool| {
        let mut rng = SmallRng::seed_from_u64(is_safe.into());
        let systems = std::iter::repeat_with(move || System::random(&mut rng));
        let fits = move |it: &System| matches!(it.search(), (safe, 6..) if safe == is_safe);
        systems.filter(fits).take(EACH).map(move |system| (system.text(), is_safe))
    };
    of_kind(true).chain(of_kind(false)).collect()
}

/// Whether the problem is safe, if that is decided.
fn decide(source: &str, without: &[String], limit: Duration) -> Option<bool> {
    let analysis = Document::new(source).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    let options = Options { without: without.to_vec(), timeout: Some(limit), ..Options::default() };
    match solve(problem, &options, &Stop::default(), None).outcome {
        Outcome::Solved { .. } => Some(true),
        Outcome::Infeasible { .. } => Some(false),
        Outcome::Unknown { reason } => {
            assert!(!reason.contains("internal"), "without {without:?}: {reason}\n{source}");
            None
        }
    }
}

/// The limit grows until `share` problems are decided, so a slow machine only takes longer.
fn agrees(without: &[String], share: usize) {
    let mut open = problems();
    for milliseconds in [100, 400, 1_600, 6_400] {
        open.retain(|(source, is_safe)| {
            let verdict = decide(source, without, Duration::from_millis(milliseconds));
            assert_ne!(verdict, Some(!is_safe), "without {without:?}:\n{source}");
            verdict.is_none()
        });
        if 2 * EACH - open.len() >= share {
            return;
        }
    }
    panic!("without {without:?}, {} problems stay open, such as\n{}", open.len(), open[0].0);
}

#[test]
fn all_engines_together_decide_every_system() {
    agrees(&[], 2 * EACH);
}

#[test]
fn no_engine_disagrees_with_exhaustive_search() {
    for engine in ["guess", "henum", "quantified", "refute", "spacer"] {
        let others = engine_names().into_iter().filter(|&other| other != engine);
        let share = match engine {
            // It is for arrays, and these systems have none.
            "quantified" => 0,
            _ => EACH,
        };
        agrees(&others.map(String::from).collect::<Vec<_>>(), share);
    }
}

/// Decides a loop over `x` and `y` of one sort, with a true postcondition and with a false one.
fn decides(logic: &str, sort: &str, [pre, trans]: [&str; 2], [holds, fails]: [&str; 2]) {
    for (post, is_safe) in [(holds, true), (fails, false)] {
        let state = format!("(x {sort}) (y {sort})");
        let source = format!(
            "(set-logic {logic}) (synth-inv inv ({state}))
             (define-fun pre ({state}) Bool {pre})
             (define-fun trans ({state} (x! {sort}) (y! {sort})) Bool {trans})
             (define-fun post ({state}) Bool {post})
             (inv-constraint inv pre trans post) (check-synth)"
        );
        assert_eq!(decide(&source, &[], Duration::from_secs(60)), Some(is_safe), "{source}");
    }
}

#[test]
fn real_states() {
    let code = ["(and (= x 0.0) (= y 0.0))", "(and (= x! (+ x 0.5)) (= y! (+ y x)))"];
    decides("LRA", "Real", code, ["(>= y 0.0)", "(< y 7.5)"]);
}

#[test]
fn bit_vector_states() {
    let code = ["(and (= x #x00) (= y #x00))", "(and (= x! (bvadd x #x01)) (= y! (bvadd y #x01)))"];
    decides("BV", "(_ BitVec 8)", code, ["(=> (= x #xf0) (= y #xf0))", "(bvult y #xf0)"]);
}
