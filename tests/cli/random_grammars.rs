//! Whatever a grammar derives can be found again, from its examples or from a specification.

use rand::prelude::*;
use sygus_lang::{Document, Value};

use crate::process::sygus;

const CASES: u64 = 8;
/// The most operators in the hidden expression.
const OPERATORS: u32 = 3;
const EXAMPLES: usize = 5;

/// Rules are written over the non-terminals `S` and `T`, and the parameters `a` and `b`.
struct Theory {
    /// The sorts of `S`, which is also that of the parameters, and of `T`.
    sorts: [&'static str; 2],
    leaves: [&'static [&'static str]; 2],
    operators: [&'static [&'static str]; 2],
    literal: fn(&mut StdRng) -> String,
    /// Whether Z3 decides that two terms are equal.
    is_decidable: bool,
}

/// Some of a theory's rules.
struct Grammar {
    leaves: [Vec<&'static str>; 2],
    operators: [Vec<&'static str>; 2],
}

impl Grammar {
    fn random(theory: &Theory, random: &mut StdRng) -> Grammar {
        let mut some = |rules: &[&'static str]| {
            let count = random.random_range(rules.len().div_ceil(3)..=rules.len());
            rules.choose_multiple(random, count).copied().collect::<Vec<_>>()
        };
        let (mut leaves, operators) = (theory.leaves.map(&mut some), theory.operators.map(some));
        leaves[0].extend(["a", "b"]);
        Grammar { leaves, operators }
    }

    fn text(&self, [first, second]: [&str; 2]) -> String {
        let [s, t] =
            [0, 1].map(|at| [&self.leaves[at][..], &self.operators[at]].concat().join(" "));
        format!("((S {first}) (T {second})) ((S {first} ({s})) (T {second} ({t})))")
    }

    fn draw(&self, nonterminal: usize, operators: u32, random: &mut StdRng) -> String {
        let rules = if operators == 0 { &self.leaves } else { &self.operators };
        let rule = rules[nonterminal].choose(random).unwrap();
        let mut shares = vec![0; rule.matches(['S', 'T']).count()];
        for _ in 1..operators {
            *shares.choose_mut(random).unwrap() += 1;
        }
        let expand = |letter: char| match "ST".find(letter) {
            Some(hole) => self.draw(hole, shares.pop().unwrap(), random),
            None => letter.to_string(),
        };
        rule.chars().map(expand).collect()
    }
}

fn value_of(sort: &str, hidden: &str, arguments: &str) -> Value {
    let text = format!(
        "{hidden} (define-fun output () {sort} (hidden {arguments})) (synth-fun f () Bool)"
    );
    let analysis = Document::new(&text).analyze();
    let output = &analysis.problem().unwrap().definitions[1].function;
    output.definition().unwrap().evaluate(&[], &[]).unwrap()
}

fn finds_what_it_derives(theory: &Theory) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problem.sl");
    let file = path.to_str().unwrap();
    for seed in 0..CASES {
        let random = &mut StdRng::seed_from_u64(seed);
        let (grammar, sort) = (Grammar::random(theory, random), theory.sorts[0]);
        let signature = format!("((a {sort}) (b {sort})) {sort}");
        let body = grammar.draw(0, random.random_range(2..=OPERATORS), random);
        let hidden = format!("(define-fun hidden {signature} {body})");
        let constraints = if seed % 2 == 0 && theory.is_decidable {
            let variables = format!("(declare-var x {sort}) (declare-var y {sort})");
            format!("{hidden} {variables} (constraint (= (f x y) (hidden x y)))")
        } else {
            let example = |_| {
                let input = format!("{} {}", (theory.literal)(random), (theory.literal)(random));
                format!("(constraint (= (f {input}) {}))\n", value_of(sort, &hidden, &input))
            };
            (0..EXAMPLES).map(example).collect()
        };
        let rules = grammar.text(theory.sorts);
        let problem = format!(
            "(set-logic ALL)\n(synth-fun f {signature} {rules})\n{constraints}\n(check-synth)"
        );
        std::fs::write(&path, &problem).unwrap();
        for strategy in ["--strategy=auto", "--strategy=henum"] {
            let run = sygus(&["solve", strategy, file], "");
            assert!(run.status.success(), "{strategy} missed {body} in\n{problem}\n{run:#?}");
            let check = sygus(&["verify", file, "-"], &run.stdout);
            assert!(check.status.success(), "{problem}\n{}\n{check:#?}", run.stdout);
        }
    }
}

#[test]
fn integers() {
    finds_what_it_derives(&Theory {
        sorts: ["Int", "Bool"],
        leaves: [&["0", "1", "2", "(- 7)"], &["(< a b)", "(= a 0)"]],
        operators: [
            &["(+ S S)", "(- S S)", "(* 3 S)", "(mod S 2)", "(abs S)", "(ite T S S)"],
            &["(<= S S)", "(= S S)", "(not T)", "(and T T)"],
        ],
        literal: |random| Value::int(random.random_range(-20..20)).to_string(),
        is_decidable: true,
    });
}

#[test]
fn bit_vectors() {
    finds_what_it_derives(&Theory {
        sorts: ["(_ BitVec 8)", "Bool"],
        leaves: [&["#x00", "#x01", "#x0f", "#x80"], &["(bvult a b)", "(= a #x00)"]],
        operators: [
            &[
                "(bvnot S)",
                "(bvand S S)",
                "(bvxor S S)",
                "(bvsub S S)",
                "(bvlshr S S)",
                "(ite T S S)",
            ],
            &["(bvslt S S)", "(= S S)", "(or T T)"],
        ],
        literal: |random| format!("#x{:02x}", random.random::<u8>()),
        is_decidable: true,
    });
}

#[test]
fn strings() {
    finds_what_it_derives(&Theory {
        sorts: ["String", "Int"],
        leaves: [&["\"\"", "\"-\"", "\"x\""], &["0", "1", "2"]],
        operators: [
            &["(str.++ S S)", "(str.at S T)", "(str.substr S T T)", "(str.replace S S S)"],
            &["(str.len S)", "(+ T T)", "(str.indexof S S T)"],
        ],
        literal: |random| {
            let letters =
                (0..random.random_range(0..7)).map(|_| ['x', 'y', 'z', '-'].choose(random));
            format!("\"{}\"", letters.flatten().collect::<String>())
        },
        is_decidable: false,
    });
}

#[test]
fn booleans() {
    finds_what_it_derives(&Theory {
        sorts: ["Bool", "Bool"],
        leaves: [&["true", "false"], &["a", "(not b)"]],
        operators: [
            &["(and S T)", "(xor S S)", "(not T)", "(=> S S)", "(ite T S S)"],
            &["(or T T)", "(= S T)"],
        ],
        literal: |random| random.random::<bool>().to_string(),
        is_decidable: true,
    });
}
