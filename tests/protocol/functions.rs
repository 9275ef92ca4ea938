//! "Synthesize function": hints on examples, inputs that they leave open, and evidence.

use serde_json::{Value, json};

use crate::URI;
use crate::client::{Client, eventually, range, text};

/// Its examples are on lines 9 and 10.
const USER_NAME: &str = include_str!("../../examples/user_name.sl");

fn opened(source: &str) -> Client {
    let mut client = Client::start();
    client.open(URI, source);
    client
}

fn searching(source: &str) -> Client {
    let mut client = opened(source);
    client.command("synthesize", URI);
    client
}

/// The labels of the hints from a line on.
fn labels(client: &mut Client, first_line: u64) -> Vec<String> {
    let hints = client.hints(URI).into_iter();
    let later = hints.filter(|hint| hint["position"]["line"].as_u64() >= Some(first_line));
    later.map(|hint| text(&hint["label"]).into()).collect()
}

/// The actions that add an example, once the job has ended.
fn additions(client: &mut Client) -> Vec<Value> {
    client.diagnostic(URI, "solved");
    eventually("the job ends", || client.jobs().is_empty());
    let mut actions = client.actions(URI, (0, 0));
    actions.retain(|action| text(&action["title"]).starts_with("Add the example"));
    actions
}

fn ambiguity(client: &mut Client) -> Value {
    client.wait("sygus/event", |event| event["ambiguity"].is_object())["ambiguity"].take()
}

#[test]
fn examples_show_the_answer_and_nothing_before_a_search() {
    let mut client = opened(USER_NAME);
    assert!(labels(&mut client, 9).is_empty());
    client.command("synthesize", URI);
    client.diagnostic(URI, "solved");
    assert_eq!(labels(&mut client, 9), [r#"✓ "ada""#, r#"✓ "bob""#]);
    eventually("the job ends", || client.jobs().is_empty());
    let lenses = client.lenses(URI);
    assert!(lenses[2].starts_with("Ω≤") && lenses[2].ends_with("(2 examples)"), "{lenses:?}");
}

#[test]
fn examples_follow_the_users_candidate_as_it_is_typed() {
    let mut client = opened(
        "(synth-fun f ((x Int)) Int)
(define-fun gives ((x Int) (y Int)) Bool (= y (f x)))
(define-fun f.candidate ((x Int)) Int (div 6 x))
(constraint (= (f 2) 3))
(constraint (gives 1 8))
(constraint (= (f 0) 0))
(constraint (> (f 5) 0))
(check-synth)",
    );
    assert_eq!(labels(&mut client, 0), ["✓ 3", "✗ 6", "? no fixed value"]);
    assert_eq!(client.hints(URI)[1]["tooltip"], "Your candidate returns 6, not 8.");
    let mark = client.diagnostic(URI, "counterexample");
    assert_eq!(mark["message"], "The candidate returns 6, not 8");
    client.edit(URI, (2, 43), (2, 44), "8");
    assert_eq!(labels(&mut client, 0), ["✗ 4", "✓ 8", "? no fixed value"]);
    client.edit(URI, (2, 43), (2, 44), "oops");
    assert!(labels(&mut client, 0).is_empty());
}

#[test]
fn a_candidate_may_match_a_regular_expression() {
    let mut client = opened(
        r#"(synth-fun f ((s String)) Bool)
(define-fun f.candidate ((s String)) Bool (str.in_re s (re.+ (re.range "0" "9"))))
(constraint (f "12"))
(constraint (not (f "7")))
(check-synth)"#,
    );
    assert_eq!(labels(&mut client, 0), ["✓ true", "✗ true"]);
}

#[test]
fn a_candidate_whose_value_explodes_is_not_run_to_the_end() {
    let body = format!("{}s{}", "(twice ".repeat(60), ")".repeat(60));
    let mut client = opened(&format!(
        r#"(synth-fun f ((s String)) String)
(define-fun twice ((s String)) String (str.++ s s))
(define-fun f.candidate ((s String)) String {body})
(constraint (= (f "") ""))
(constraint (= (f "a") "a"))
(check-synth)"#
    ));
    assert_eq!(labels(&mut client, 0), [r#"✓ """#, "? too costly"]);
}

#[test]
fn each_of_a_thousand_examples_gets_its_hint_and_its_verdict() {
    let examples: String =
        (0..1000).map(|x| format!("(constraint (= (f {x}) {}))\n", x + x % 2)).collect();
    let mut client = opened(&format!(
        "(synth-fun f ((x Int)) Int)\n(define-fun f.candidate ((x Int)) Int x)\n{examples}(check-synth)"
    ));
    let expected = (0..1000).map(|x| format!("{} {x}", if x % 2 == 0 { '✓' } else { '✗' }));
    assert_eq!(labels(&mut client, 0), expected.collect::<Vec<_>>());
    client.diagnostic(URI, "counterexample");
    assert!(client.lenses(URI).contains(&"constraints ✗ (500 of 1000)".into()));
}

#[test]
fn either_output_of_an_open_input_can_be_added_as_an_example() {
    for (choice, field, sign) in [(0, "output", '✓'), (1, "rivalOutput", '✗')] {
        let mut client = opened(&USER_NAME.replace(r#""bob"))"#, r#""bob")) ; last"#));
        client.command_with("synthesize", json!({ "uri": URI, "insert": true }));
        let inserted = client.wait("workspace/applyEdit", |_| true);
        let candidate = &inserted["edit"]["documentChanges"][0]["edits"][0]["newText"];
        client.edit(URI, (12, 0), (12, 0), text(candidate));
        let found = ambiguity(&mut client);
        assert_ne!(found["output"], found["rivalOutput"]);
        let call = format!("(user {})", text(&found["input"][0]["value"]));
        let mark = client.diagnostic(URI, "overfitting");
        assert!(text(&mark["message"]).starts_with(&format!("The examples leave {call} open.")));

        let edit = &additions(&mut client)[choice]["edit"]["documentChanges"][0]["edits"][0];
        assert_eq!(edit["range"], range((10, 52), (10, 52)));
        assert_eq!(edit["newText"], format!("\n(constraint (= {call} {}))", text(&found[field])));
        client.edit(URI, (10, 52), (10, 52), text(&edit["newText"]));
        assert_eq!(labels(&mut client, 11), [format!("{sign} {}", text(&found["output"]))]);
        assert!(client.lenses(URI).iter().all(|lens| !lens.contains("open")));
    }
}

#[test]
fn an_answer_too_large_to_enumerate_gets_a_rival_by_one_changed_subterm() {
    let mut client = searching(
        "(set-logic LIA)
(synth-fun f ((x Int) (y Int)) Int
  ((N Int) (B Bool))
  ((N Int (x y 0 1 100 (+ N N) (- N N) (ite B N N))) (B Bool ((< N N)))))
(define-fun f.candidate ((x Int) (y Int)) Int
  (ite (< x y) (+ (+ (+ x x) (+ x x)) (+ (+ x x) (+ x 100))) (- (- (- (- 1 y) y) (+ y y)) (+ y y))))
(constraint (= (f 10 25) 170))
(constraint (= (f 31 70) 317))
(constraint (= (f 40 13) (- 77)))
(constraint (= (f 90 27) (- 161)))
(check-synth)",
    );
    let found = ambiguity(&mut client);
    assert!(text(&found["rival"]["body"]).starts_with("(ite "), "{found}");
    assert_ne!(found["output"], found["rivalOutput"]);
}

#[test]
fn examples_that_leave_one_small_answer_raise_no_question() {
    let mut client = searching(
        "(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x 1 (+ N N)))))
(constraint (= (f 2) 5))
(constraint (= (f 7) 15))
(check-synth)",
    );
    assert_eq!(additions(&mut client), [] as [Value; 0]);
}

#[test]
fn two_examples_that_contradict_each_other_are_both_marked() {
    let extra = "(constraint (= \"Ada\" (user \"ada@example.org\")))\n(check-synth)";
    let mut client = searching(&USER_NAME.replace("(check-synth)", extra));
    let is_infeasible = |params: &Value| params["diagnostics"][0]["code"] == "infeasible";
    let marks = &client.wait("textDocument/publishDiagnostics", is_infeasible)["diagnostics"];
    assert_eq!(marks[0]["range"], range((9, 0), (9, 47)));
    assert!(text(&marks[0]["message"]).ends_with(r#"must be "ada" here, and "Ada" on line 13"#));
    assert_eq!(marks[1]["range"], range((12, 0), (12, 47)));
    assert!(text(&marks[1]["message"]).ends_with(r#"must be "Ada" here, and "ada" on line 10"#));
}

#[test]
fn the_input_that_no_output_fits_stands_beside_its_variable() {
    let mut client = searching(
        "(synth-fun f ((x Int)) Int)
(declare-var n Int)
(constraint (=> (= n 7) (and (< n (f n)) (< (f n) 8))))
(check-synth)",
    );
    let mark = client.diagnostic(URI, "infeasible");
    assert_eq!(mark["range"]["start"]["line"], 2);
    assert!(text(&mark["message"]).ends_with("input: n = 7"), "{mark}");
    assert_eq!(labels(&mut client, 1), ["= 7"]);
}

#[test]
fn several_targets_get_one_edit_and_each_example_its_own_candidate() {
    let mut client = opened(
        "(synth-fun f ((x Int)) Int)
(synth-fun g ((x Int)) Int)
(define-fun f.candidate ((y Int)) Int y)
(define-fun g.candidate ((y Int)) Int (+ y 1))
(constraint (= (f 2) 2))
(constraint (= (g 2) 3))
(check-synth)",
    );
    assert_eq!(client.lenses(URI)[0], "Synthesize function");
    assert!(client.lenses(URI).iter().all(|lens| !lens.contains('Ω')));
    assert_eq!(labels(&mut client, 0), ["✓ 2", "✓ 3"]);
    let action = client.actions(URI, (4, 0)).remove(0);
    assert_eq!(action["title"], "Synthesize function");
    client.request("workspace/executeCommand", action["command"].clone());
    let applied = client.wait("workspace/applyEdit", |_| true);
    let edits = &applied["edit"]["documentChanges"][0]["edits"];
    assert_eq!(edits[0]["newText"], "(define-fun f.candidate ((x Int)) Int x)");
    assert_eq!(edits[1]["newText"], "(define-fun g.candidate ((x Int)) Int (+ x 1))");
}
