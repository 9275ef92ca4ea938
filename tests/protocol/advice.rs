//! The `overfitting` diagnostic, and the search that it offers.

use serde_json::json;

use crate::URI;
use crate::client::{Client, text};

/// Only `1` is a solution, and an example rules out just a sixth of the rest.
const NONZERO: &str = "\
(set-logic NIA)
(synth-fun f ((x Int)) Int ((I Int) (C Int))
  ((I Int (1 (+ x C) (* C C (+ x C)))) (C Int (2 3 4 5 6 7))))
(declare-var u Int)
(constraint (not (= (f u) 0)))
(check-synth)
";

#[test]
fn overfitting_names_a_level_and_its_action_searches_below_it() {
    let mut client = Client::start();
    client.open(URI, NONZERO);
    client.command("omega", URI);
    let advice = client.diagnostic(URI, "overfitting");
    assert!(text(&advice["message"]).starts_with("Polyhedra (`*`) brings"), "{advice}");
    let actions = client.actions(URI, (1, 11));
    assert_eq!(actions[0]["title"], "Search below Polyhedra");
    assert_eq!(actions[1]["title"], "Remove the grammar's rules from Polyhedra up");
    client.command_with("synthesize", actions[0]["command"]["arguments"][0].clone());
    assert_eq!(client.event(URI, "started")["ladder"], json!(["Equalities", "Octagons"]));
}
