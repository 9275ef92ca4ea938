use expect_test::expect;
use sygus_enumerate::{Class, Ladder, Size};
use sygus_ide::{Effect, JobState};
use sygus_lang::Span;

use crate::{INVARIANT, analyze, at_cursor};

/// The text after the action whose title has `words`, if it is on offer. It has no errors.
fn applied(marked: &str, words: &str) -> Option<String> {
    let (mut text, offset) = at_cursor(marked);
    let actions =
        sygus_ide::actions(&analyze(&text), &JobState::default(), Span::new(offset, offset));
    let Effect::Edit(edits) = actions.into_iter().find(|it| it.title.contains(words))?.effect
    else {
        panic!("`{words}` is not an edit");
    };
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    assert!(!analyze(&text).has_errors(), "{text}");
    Some(text)
}

#[test]
fn a_scaffold_takes_no_name_that_is_in_use() {
    let source = "(declare-var pre Int)\r\n(synth-inv $0inv ((x Int) (x! Bool))) ; why\r\n";
    let text = applied(source, "Scaffold").unwrap();
    assert_eq!(text.matches('\n').count(), text.matches("\r\n").count());
    expect![[r#"
        (declare-var pre Int)
        (synth-inv inv ((x Int) (x! Bool))) ; why
        (define-fun pre2 ((x Int) (x! Bool)) Bool true)
        (define-fun trans ((x Int) (x! Bool) (x!2 Int) (x!! Bool)) Bool (and (= x!2 x) (= x!! x!)))
        (define-fun post ((x Int) (x! Bool)) Bool true)
        (inv-constraint inv pre2 trans post)
    "#]]
    .assert_eq(&text.replace('\r', ""));
    assert_eq!(applied(&format!("$0{INVARIANT}"), "Scaffold"), None);
}

#[test]
fn a_grammar_is_written_into_the_target() {
    let source = "(set-logic LIA)\n(synth-fun $0f ((Start Int)) Int)\n(constraint (= (f 2) 1))\n";
    expect![[r#"
        (set-logic NIA)
        (synth-fun f ((Start Int)) Int
          ((Start2 Int) (Formula Bool) (Literal Int) (Factor Int))
          ((Start2 Int (Start 0 1 2 (ite Formula Start2 Start2) (+ Start2 Start2) (- Start2 Start2)
             (* Literal Start2) (* Factor Factor)))
           (Formula Bool (true false (= Start2 Start2) (not Formula) (and Formula Formula)
             (or Formula Formula) (<= Start2 Start2) (< Start2 Start2) (>= Start2 Start2)
             (> Start2 Start2)))
           (Literal Int (0 1 2))
           (Factor Int (Start (ite Formula Start2 Start2) (+ Start2 Start2) (- Start2 Start2)
             (* Literal Start2) (* Factor Factor)))))
        (constraint (= (f 2) 1))
    "#]]
    .assert_eq(&applied(source, "Polynomials").unwrap());
    assert_eq!(applied(&format!("{INVARIANT}$0"), "Write out"), None);
    let hidden = "(define-fun mod ((x Int)) Int x) (synth-fun $0f ((x Int)) Int)";
    assert_eq!(applied(hidden, "Peano"), None);
}

#[test]
fn a_written_grammar_has_the_rules_of_its_level() {
    for class in Class::ALL {
        let source = format!("(set-logic LIA)\n$0{INVARIANT}");
        let analysis = analyze(&applied(&source, class.name()).unwrap());
        assert!(analysis.diagnostics.is_empty(), "{:?}", analysis.diagnostics);
        let target = &analysis.problem().unwrap().targets[0];
        let (parameters, sort) = (target.function.parameters(), target.function.sort());
        let level = Ladder::builtin(parameters, sort, &[], class, false);
        assert_eq!(counts(&Ladder::from_grammar(target, &[]).unwrap()), counts(&level), "{class}");
    }
}

/// How many terms of each size, up to 7, the start symbol derives.
fn counts(ladder: &Ladder) -> Vec<usize> {
    let mut table = vec![[0; 8]; ladder.nonterminals().len()];
    for size in 1..8 {
        for (_, production) in ladder.productions() {
            let mut ways = [0; 8];
            ways[production.weight.index()] = 1;
            for argument in &production.arguments {
                let own = |nodes: usize| table[argument.at(Size(nodes as u32)).index()][nodes];
                ways = std::array::from_fn(|all| (1..=all).map(|n| own(n) * ways[all - n]).sum());
            }
            table[production.nonterminal.index()][size] += ways[size];
        }
    }
    table[ladder.start().index()].into()
}

#[test]
fn conversion_is_offered_only_for_version_1() {
    let source = "(set-logic $0LIA)\n(synth-fun f () Int ((Start Int (0 -1))))\n(check-synth)\n";
    let converted = applied(source, "Convert").unwrap();
    expect![[r#"
        (set-logic LIA)
        (synth-fun f () Int ((Start Int)) ((Start Int (0 (- 1)))))
        (check-synth)
    "#]]
    .assert_eq(&converted);
    assert_eq!(applied(&format!("$0{converted}"), "Convert"), None);
}
