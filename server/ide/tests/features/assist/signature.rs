use expect_test::expect;
use sygus_ide::assist::signature_help;

use crate::{analyze, at_cursor};

fn shown(marked: &str) -> String {
    let (text, offset) = at_cursor(marked);
    let Some(mut found) = signature_help(&analyze(&text), offset) else { return "nothing".into() };
    if let Some(active) = found.active {
        found.label.insert(found.parameters[active].end, '»');
        found.label.insert(found.parameters[active].start, '«');
    }
    found.label
}

#[test]
fn the_active_parameter_follows_the_cursor() {
    let sources = [
        "(synth-fun f ((|é| Int) (y Bool)) Int) (constraint (= (f 1 $0",
        "(assume (and true false true $0))",
        "(assume (not true $0))",
        "(assume (= (+ 1 2)$0 3))",
        "(assume ((_ extract 3 0) $0",
        "(define-fun f ((x $0",
        "(inv-constraint inv pre $0)",
        "(check-synth) $0",
    ];
    expect![[r#"
        (f (|é| Int) «(y Bool)») → Int
        (and Bool «Bool» …) → Bool
        (not Bool) → Bool
        (= T «T» …) → Bool
        ((_ extract i j) «BitVec[n]») → BitVec[i-j+1]
        (define-fun NAME «((NAME SORT) …)» SORT TERM)
        (inv-constraint INVARIANT PRE «TRANS» POST)
        nothing"#]]
    .assert_eq(&sources.map(shown).join("\n"));
}
