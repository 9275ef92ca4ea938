//! The `overfitting` diagnostic, and the search that it offers.

use serde_json::json;

use crate::URI;
use crate::client::{Client, text};

/// No expression is a solution, and few without `*` fit any example.
const SQUARES: &str = "\
(set-logic NIA)
(synth-fun f ((x Int)) Int ((I Int))
  ((I Int (x 0 1 (+ I I) (* I I) (* I I I) (* I 1 I) (* x I)))))
(declare-var u Int)
(constraint (or (< u 0) (> (f u) (* u u u u u u u u u u u u u u u u u u u u))))
(check-synth)
";

#[test]
fn overfitting_names_a_level_and_its_action_searches_below_it() {
    let mut client = Client::start();
    client.open(URI, SQUARES);
    client.command("omega", URI);
    let advice = client.diagnostic(URI, "overfitting");
    assert!(text(&advice["message"]).starts_with("Polynomials (`*`) brings"), "{advice}");
    let actions = client.actions(URI, (1, 11));
    assert_eq!(actions[0]["title"], "Search below Polynomials");
    assert_eq!(actions[1]["title"], "Remove the grammar's rules from Polynomials up");
    client.command_with("synthesize", actions[0]["command"]["arguments"][0].clone());
    assert_eq!(client.event(URI, "started")["ladder"], json!(["Equalities", "Octagons"]));
}
