//! The outline, folds, selections and colours.

use expect_test::expect;
use sygus_ide::navigate::{Origin, Symbol, folds, selections, symbols, tokens};
use sygus_lang::Span;

use super::rewritten;
use crate::{analyze, at_cursor};

fn outline(symbols: &[Symbol], indent: &str) -> String {
    let entry = |it: &Symbol| {
        let line = format!("{indent}{:?} {} {}", it.kind, it.name, it.detail);
        format!("{}\n{}", line.trim_end(), outline(&it.children, &format!("{indent}  ")))
    };
    symbols.iter().map(entry).collect()
}

#[test]
fn the_outline_nests_and_survives_errors() {
    let analysis = analyze(
        "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
        (define-sort Colour (Enum (Red Green)))
        (synth-fun f ((x Int) ; first
           (y Int)) Int ((I Int) (B Bool)) ((I Int (x)) (B Bool (true))))
        (define-fun broken () Int (+ 1
        (declare-var |a b| Int) (declare-var)",
    );
    expect![[r#"
        Datatype List
          Constructor nil
          Constructor cons
            Selector head T
            Selector tail (List T)
        Datatype Colour
          Constructor Red
          Constructor Green
        Target f ((x Int) (y Int)) Int
          NonTerminal I Int
          NonTerminal B Bool
        Function broken () Int
        Variable |a b| Int
    "#]]
    .assert_eq(&outline(&symbols(&analysis), ""));
}

#[test]
fn forms_and_comment_runs_fold() {
    let source = "; a\n; b\n\n; c\n(assume (and ; d\n; e\n(= \"\n;\n;\" s) (or\np)))";
    for line_end in ["\n", "\r\n", "\r"] {
        let text = source.replace('\n', line_end);
        let shown = folds(&analyze(&text)).into_iter().map(|it| {
            let folded = text[it.span.range()].replace(line_end, "⏎");
            format!("{:?} {} {folded}\n", it.kind, it.shares_last_line)
        });
        expect![[r#"
            Comments false ; a⏎; b
            Form false (assume (and ; d⏎; e⏎(= "⏎;⏎;" s) (or⏎p)))
            Form true (= "⏎;⏎;" s)
            Form false (or⏎p)
        "#]]
        .assert_eq(&shown.collect::<String>());
    }
}

#[test]
fn a_selection_grows_form_by_form() {
    let (text, offset) = at_cursor("(assume (not$0(= x 1))) ; end");
    let steps = selections(&analyze(&text), offset);
    let steps: Vec<_> = steps.iter().map(|span| &text[span.range()]).collect();
    assert_eq!(steps, [&text, "(assume (not(= x 1)))", "(not(= x 1))", "not"]);

    let (text, offset) = at_cursor(&format!("(assume {}$0p", "(not ".repeat(5000)));
    let steps = selections(&analyze(&text), offset);
    assert_eq!((steps.len(), &text[steps[63].range()]), (64, "p"));
}

#[test]
fn colours_follow_meaning() {
    let text = "(synth-fun f ((x Int)) Int ((I Int (x 1 (- I))))) ; f\n\
                (constraint (let ((abs \"a\n;b\")) (= abs (f oops) true)))\n";
    let analysis = analyze(text);
    let all = tokens(&analysis, Span::new(0, text.len()));
    let shown = rewritten(text, all.iter().map(|it| (it.span, it)), |text, it| {
        let sign = if it.origin == Origin::Declaration { "!" } else { "" };
        format!("{text}‹{:?}{sign}›", it.kind)
    });
    expect![[r#"
        (synth-fun‹Keyword› f‹Function!› ((x‹Parameter!› Int‹Sort›)) Int‹Sort› ((I‹NonTerminal!› Int‹Sort› (x‹Parameter› 1‹Number› (-‹Operator› I‹NonTerminal›))))) ; f‹Comment›
        (constraint‹Keyword› (let‹Keyword› ((abs‹Variable!› "a‹String›
        ;b"‹String›)) (=‹Operator› abs‹Variable› (f‹Function› oops) true‹Constructor›)))
    "#]].assert_eq(&shown);
    assert_eq!(tokens(&analysis, Span::new(all[2].span.start, all[4].span.end)), all[2..=4]);
}
