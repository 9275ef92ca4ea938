//! Lenses, hints, diagnostics and actions side by side, since they have to agree.

use expect_test::{Expect, expect};
use serde_json::{Value, json};
use sygus_ide::{JobState, Phase};
use sygus_lang::Span;

use crate::{EVERYWHERE, INVARIANT, after, analyze, definition, finished, solved};

const FUNCTION: &str = "\
(synth-fun f ((x Int)) Int)
(declare-var u Int)
(declare-var |v w| Int)
(constraint (> (f u) |v w|))
(check-synth)
";

/// Shows the lenses (buttons in brackets), the lines with hints, the marks and the actions.
fn check(source: &str, job: &JobState, expected: Expect) {
    let analysis = analyze(source);
    let lenses = sygus_ide::lenses(&analysis, job).into_iter();
    let lenses =
        lenses.map(|it| if it.command.is_some() { format!("[{}]", it.title) } else { it.title });
    let mut shown = vec![lenses.collect::<Vec<_>>().join(" · ")];
    let mut hinted = source.to_owned();
    for hint in sygus_ide::hints(&analysis, job, EVERYWHERE).iter().rev() {
        hinted.insert_str(hint.offset, &format!("«{}»", hint.label));
    }
    shown.extend(hinted.lines().filter(|line| line.contains('«')).map(String::from));
    for mark in sygus_ide::diagnostics(&analysis, job) {
        let place = &source[mark.span.range()];
        shown.push(format!("{} {} at `{place}`: {}", mark.severity, mark.code, mark.message));
    }
    let actions = sygus_ide::actions(&analysis, job, Span::new(source.len(), source.len()));
    shown.extend(actions.into_iter().map(|action| format!("action: {}", action.title)));
    expected.assert_eq(&(shown.join("\n") + "\n"));
}

fn x(value: &str) -> Value {
    json!([{ "name": "x", "value": value }])
}

fn candidate() -> Value {
    let definitions = [definition("inv", "((x Int)) Bool", "(<= x 1)")];
    json!({
        "event": "candidate", "round": 14, "definitions": definitions,
        "level": "Intervals", "size": 3, "lemma": false,
    })
}

fn counterexample(condition: &str, state: Value, next: Value, known: &str) -> Value {
    json!({
        "event": "counterexample", "round": 14, "condition": condition, "constraint": 0,
        "state": state, "next": next, "known": known,
    })
}

fn omega(levels: usize) -> Value {
    let level = |name, expressions, consistent, [low, omega, high]: [&str; 3]| {
        json!({
            "name": name, "expressions": expressions, "consistent": consistent,
            "omega": omega, "exact": low == high, "low": low, "high": high,
        })
    };
    let ladder = [
        level("Equalities", "120", "0", ["0"; 3]),
        level("Intervals", "4500", "31", ["29"; 3]),
        level("Octagons", "1234567", "1300", ["1150", "1200", "1250"]),
    ];
    json!({ "event": "omega", "maxSize": 7, "examples": 4, "levels": ladder[..levels] })
}

#[test]
fn idle() {
    check(
        INVARIANT,
        &JobState::default(),
        expect![[r#"
            [Synthesize invariant] · [Ω by grammar]
            action: Synthesize invariant
            action: Write a candidate yourself
        "#]],
    );
    check(
        FUNCTION,
        &JobState::default(),
        expect![[r#"
            [Synthesize function] · [Ω by grammar]
            action: Synthesize function
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn waiting() {
    check(
        INVARIANT,
        &JobState { phase: Phase::Queued, ..JobState::default() },
        expect![[r#"
            [Cancel] · waiting for another job to end
            action: Synthesize invariant
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
    check(
        INVARIANT,
        &JobState { estimating: true, ..JobState::default() },
        expect![[r#"
            [Cancel] · estimating Ω · [Synthesize invariant]
            action: Synthesize invariant
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn running_then_cancelled() {
    let step = counterexample("preserved", x("1"), x("2"), "neither");
    let mut job = after([candidate(), step, omega(3)]);
    check(
        INVARIANT,
        &job,
        expect![[r#"
            [Cancel] · round 14, Intervals, size 3, 0.0 s · [Ω≤7 ≈ 1,200 (4 examples)]
            (synth-inv inv ((x Int))«? (<= x 1)»«Ω≤7 ≈ 1,200 (4 examples)»)
            (define-fun trans ((a Int)«= 1» (b Int)«= 2») Bool (= b (+ a 1)))
            info candidate at `inv`: Candidate of round 14 (Intervals, size 3): (<= x 1)
            Ω≤7 ≈ 1,200 (4 examples)
            info counterexample at `trans`: The candidate of round 14 is not preserved by a step: x = 1 → x = 2
            action: Synthesize invariant
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
    job.cancel();
    check(
        INVARIANT,
        &job,
        expect![[r#"
            [Synthesize invariant] · [Ω≤7 ≈ 1,200 (4 examples)]
            (synth-inv inv ((x Int))«Ω≤7 ≈ 1,200 (4 examples)»)
            action: Synthesize invariant
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn a_counterexample_stands_on_its_condition() {
    let job =
        |condition, state, known| after([counterexample(condition, state, Value::Null, known)]);
    check(
        INVARIANT,
        &job("initial", x("0"), "good"),
        expect![[r#"
            [Cancel] · round 14, 0.0 s
            (define-fun pre ((x Int)«= 0») Bool (= x 0))
            info counterexample at `pre`: The candidate of round 14 excludes an initial state: x = 0 (reachable)
            action: Synthesize invariant
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
    check(
        INVARIANT,
        &job("post", x("(- 1)"), "bad"),
        expect![[r#"
            [Cancel] · round 14, 0.0 s
            (define-fun post ((x Int)«= (- 1)») Bool (>= x 0))
            info counterexample at `post`: The candidate of round 14 allows a state that violates the postcondition: x = (- 1) (leads to a violation)
            action: Synthesize invariant
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
    let input = json!([{ "name": "|v w|", "value": "5" }, { "name": "u", "value": "3" }]);
    check(
        FUNCTION,
        &job("constraint", input, "neither"),
        expect![[r#"
            [Cancel] · round 14, 0.0 s
            (declare-var u«= 3» Int)
            (declare-var |v w|«= 5» Int)
            info counterexample at `(constraint (> (f u) |v w|))`: The candidate of round 14 violates this constraint: |v w| = 5, u = 3
            action: Synthesize function
            action: Cancel synthesis
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn solved_with_omega_to_follow() {
    check(
        INVARIANT,
        &after([candidate(), solved(), omega(1)]),
        expect![[r#"
            ✓ proved in 0.04 s (henum) · [Insert] · [Ω≤7: nothing this small fits the 4 examples]
            (synth-inv inv ((x Int))«✓ (>= x 0)»«Ω≤7: nothing this small fits the 4 examples»)
            info solved at `inv`: Proved in 3 rounds and 0.04 s (henum): (>= x 0)
            Ω≤7: nothing this small fits the 4 examples
            action: Synthesize invariant
            action: Insert the answer
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn wrong_and_undecided_differ() {
    let trace = [0, 1, 1000].map(|step| json!({ "step": step, "state": x(&step.to_string()) }));
    let evidence = json!({ "summary": "it fails", "constraint": 0, "trace": trace, "input": [] });
    check(
        INVARIANT,
        &after([finished("infeasible", "evidence", evidence)]),
        expect![[r#"
            ✗ infeasible, shown in 0.04 s (henum)
            (define-fun post ((x Int)«= 1000») Bool (>= x 0))
            error infeasible at `post`: Infeasible: it fails
            step 0: x = 0
            step 1: x = 1
            … 998 more steps …
            step 1000: x = 1000
            action: Synthesize invariant
            action: Write a candidate yourself
        "#]],
    );
    let unknown = finished("unknown", "reason", json!("out of time"));
    check(
        INVARIANT,
        &after([candidate(), unknown]),
        expect![[r#"
            [Synthesize invariant] · ? could not decide: out of time · [Ω by grammar]
            warning unknown at `inv`: Could not decide: out of time
            action: Synthesize invariant
            action: Write a candidate yourself
        "#]],
    );
}

#[test]
fn errors_hide_every_result() {
    let broken = INVARIANT.replace("(= x 0)", "oops");
    check(
        &broken,
        &after([candidate(), omega(3)]),
        expect![[r#"
        [Cancel] · round 14, Intervals, size 3, 0.0 s
        error unknown-name at `oops`: unknown name `oops`
        action: Cancel synthesis
    "#]],
    );
    check(
        &broken,
        &after([solved()]),
        expect![[r#"
        Fix the errors to synthesize
        error unknown-name at `oops`: unknown name `oops`
    "#]],
    );
}

#[test]
fn omega_for_each_level() {
    expect![[r#"
        Ω≤7, the expressions of at most 7 nodes that fit the 4 examples but are not solutions:
        Equalities: none of its 120 expressions fits
        Intervals: Ω = 29 of 31 that fit, among 4,500
        Octagons: Ω ≈ 1,200 (95%: 1,150 to 1,250) of 1,300 that fit, among 1,234,567"#]]
    .assert_eq(&sygus_ide::omega_by_level(&after([omega(3)]).omega.unwrap()));
}

#[test]
fn lemmas_outlast_guesses_and_are_offered_when_the_search_gives_up() {
    let proved = |body| json!([definition("inv", "((x Int)) Bool", body)]);
    let lemma = |body| {
        let mut event = candidate();
        (event["lemma"], event["definitions"]) = (json!(true), proved(body));
        event
    };
    check(
        INVARIANT,
        &after([lemma("(>= x 0)"), lemma("(< x 9)"), candidate()]),
        expect![[r#"
        [Cancel] · round 14, Intervals, size 3, 0.0 s
        (synth-inv inv ((x Int))«? (<= x 1)»«⊢ (< x 9), (>= x 0)»)
        info candidate at `inv`: Candidate of round 14 (Intervals, size 3): (<= x 1)
        info candidate at `inv`: Lemmas proved, newest first:
        (< x 9)
        (>= x 0)
        action: Synthesize invariant
        action: Cancel synthesis
        action: Write a candidate yourself
    "#]],
    );
    let mut unknown = finished("unknown", "reason", json!("out of time"));
    unknown["partial"] = proved("(>= x 0)");
    check(
        INVARIANT,
        &after([lemma("(>= x 0)"), unknown]),
        expect![[r#"
        [Synthesize invariant] · ? could not decide: out of time · [Insert the proved lemmas] · [Ω by grammar]
        (synth-inv inv ((x Int))«⊢ (>= x 0)»)
        info candidate at `inv`: Proved, but not enough for an answer: (>= x 0)
        warning unknown at `inv`: Could not decide: out of time
        action: Synthesize invariant
        action: Insert the proved lemmas
        action: Write a candidate yourself
    "#]],
    );
}

#[test]
fn a_part_of_a_state_is_placed_by_name() {
    let source = "\
(synth-inv inv ((w Int) (x Int)))
(define-fun any ((x Int) (w Int)) Bool true)
(define-fun trans ((a Int) (b Int) (c Int) (d Int)) Bool (= d (+ b 1)))
(inv-constraint inv any trans any)
(check-synth)
";
    let job = after([counterexample("preserved", x("1"), x("2"), "neither")]);
    let hints = sygus_ide::hints(&analyze(source), &job, EVERYWHERE);
    let placed: Vec<_> = hints.iter().map(|it| (&source[..it.offset], &*it.label)).collect();
    assert!(
        matches!(placed[..], [(b, "= 1"), (d, "= 2")] if b.ends_with("(b Int)") && d.ends_with("(d Int)"))
    );
}
