//! Where the answer goes.

use serde_json::{Value, json};

use crate::{INVARIANT, after, analyze, definition, finished, solved};

const ANSWER: &str = "(define-fun inv.candidate ((x Int)) Bool (>= x 0))";
const EARLIER: &str = "(define-fun inv.candidate ((y Int)) Bool\n  true)";

/// The text after insertion, which must still be the same problem.
fn inserted(source: &str, answer: Value) -> String {
    let analysis = analyze(source);
    let mut text = source.to_owned();
    for edit in sygus_ide::insertion(&analysis, &after([answer])).unwrap().iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    assert_eq!(analyze(&text).problem().unwrap().meaning(), analysis.problem().unwrap().meaning());
    text
}

fn ending_in(end: &str) -> String {
    INVARIANT.replace("\n(check-synth)\n", end)
}

#[test]
fn on_its_own_line_before_check_synth() {
    for (before, after) in [
        ("\n(check-synth)\n", "\n@\n(check-synth)\n"),
        ("\n  (check-synth)", "\n  @\n  (check-synth)"),
        (" (check-synth)", " \n@\n(check-synth)"),
        (" ; no check-synth", " ; no check-synth\n@\n"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = |end| ending_in(end).replace('\n', line_end).replace('@', ANSWER);
            assert_eq!(inserted(&text(before), solved()), text(after));
        }
    }
}

#[test]
fn in_place_of_an_earlier_candidate() {
    let text = |candidate| ending_in(&format!("\n{candidate} ; mine\n\n(check-synth)"));
    assert_eq!(inserted(&text(EARLIER), solved()), text(ANSWER));
}

#[test]
fn after_every_definition_that_the_answer_may_call() {
    let expected = ending_in(&format!("\n{ANSWER}\n(check-synth)\n"));
    let early = INVARIANT.replace("(define-fun pre", &format!("  {EARLIER} \n(define-fun pre"));
    assert_eq!(inserted(&early, solved()), expected);
    assert_eq!(inserted(&format!("{INVARIANT}{EARLIER}\n"), solved()), expected);
}

#[test]
fn one_for_each_target_under_a_quoted_name_if_need_be() {
    let targets = "(synth-fun f () Int)\n(synth-fun |f g| () Int)\n(constraint (< f |f g|))\n";
    let answer = json!([definition("|f g|", "() Int", "1"), definition("f", "() Int", "0")]);
    let added = "(define-fun f.candidate () Int 0)\n(define-fun |f g.candidate| () Int 1)\n";
    assert_eq!(
        inserted(&format!("{targets}(check-synth)"), finished("solved", "answer", answer)),
        format!("{targets}{added}(check-synth)")
    );
}

#[test]
fn nowhere_without_an_answer_or_with_errors() {
    assert_eq!(sygus_ide::insertion(&analyze(INVARIANT), &after([])), None);
    assert_eq!(sygus_ide::insertion(&analyze(&ending_in(" oops")), &after([solved()])), None);
}
