//! The order of a search, and each way in which it stops.

use std::ops::ControlFlow::{Break, Continue};

use sygus_enumerate::{Class, Enumerator, Kept, Ladder, Options, Order, Stop};
use sygus_lang::{Scope, Sort, Value, Var};

use crate::{answers, finish, integers, ladder, up_to};

fn peano() -> (Ladder, Vec<Vec<Value>>) {
    let parameters = ["x", "y"].map(|name| Var::new(name, Sort::Int, Scope::Parameter));
    let ladder = Ladder::builtin(&parameters, &Sort::Bool, &[], Class::Peano, false);
    (ladder, integers(&[[3, -1], [0, 4], [-5, 2], [7, 7], [2, 9], [11, -6]]))
}

fn visits(options: Options) -> Vec<(u8, u32)> {
    let (ladder, inputs) = peano();
    let mut cells = Vec::new();
    let visit = |kept: Kept| {
        cells.extend((kept.nonterminal == ladder.start()).then_some((kept.level.0, kept.size.0)));
        Continue(())
    };
    Enumerator::new(&ladder, &inputs, options).search(visit, |_| Continue(()));
    cells.dedup();
    cells
}

#[test]
fn cells_come_in_the_papers_well_order() {
    let (ladder, _) = peano();
    let components = Vec::from_iter(ladder.levels().map(|level| ladder.components(level) as u64));
    assert_eq!(components, [10, 14, 16, 17, 18, 20]);
    let cells = visits(up_to(7, true));
    assert!(cells.is_sorted_by_key(|&(level, size)| components[usize::from(level)].pow(size)));
    assert!(!cells.is_sorted_by_key(|&(_, size)| size), "a low level runs ahead");
}

#[test]
fn the_baseline_goes_by_size_alone() {
    let cells = visits(Options { order: Order::BySize, ..up_to(5, true) });
    assert_eq!(cells, [(5, 1), (5, 3), (5, 4), (5, 5)]);
}

#[test]
fn a_part_is_built_only_when_an_answer_has_room_for_it() {
    let ladder = ladder(
        "(synth-fun f ((x Int)) Bool ((B Bool) (I Int))
           ((B Bool ((and (< I 0) (< 1 I)))) (I Int (x (+ I I)))))",
    );
    let (enumerator, _) = finish(&ladder, &[], up_to(9, false));
    // The integer terms are just `x` and `(+ x x)`.
    assert_eq!((answers(&enumerator).len(), enumerator.progress().built), (3, 5));
}

#[test]
fn a_search_resumes_right_where_it_stopped() {
    let (ladder, inputs) = peano();
    let (whole, stop) = finish(&ladder, &inputs, up_to(8, true));
    assert_eq!(stop, Stop::SizeBound);

    let mut pieces = Enumerator::new(&ladder, &inputs, up_to(8, true));
    let (mut stops, mut pauses) = (0usize, 0);
    loop {
        match pieces.search(|_| Break(()), |_| Break(())) {
            Stop::Stopped(_) => stops += 1,
            Stop::Paused => pauses += 1,
            other => break assert_eq!(other, Stop::SizeBound),
        }
    }
    assert!(pauses > 1);
    assert_eq!(stops, ladder.nonterminals().map(|id| whole.kept(id).len()).sum());
    assert_eq!((answers(&pieces), pieces.progress()), (answers(&whole), whole.progress()));
    assert_eq!(pieces.search(|_| Break(()), |_| Continue(())), Stop::SizeBound);
}

#[test]
fn a_finite_grammar_is_exhausted_across_gaps_in_size() {
    let ladder = ladder(
        "(synth-fun f ((x Int)) Int ((S Int) (A Int))
           ((S Int (x (* A A))) (A Int (1 (+ x (+ x (+ x x)))))))",
    );
    let (enumerator, stop) = finish(&ladder, &[], Options { prune: false, ..Options::default() });
    let sizes = Vec::from_iter(enumerator.kept(ladder.start()).map(|kept| kept.size.0));
    assert_eq!((stop, sizes), (Stop::Exhausted, vec![1, 3, 9, 9, 15]));
    assert_eq!(finish(&ladder, &[], up_to(14, false)).1, Stop::SizeBound);
    assert_eq!(finish(&ladder, &[], up_to(15, false)).1, Stop::Exhausted);
}

#[test]
fn an_infinite_grammar_is_exhausted_when_no_new_behaviour_is_left() {
    let ladder = ladder(
        "(synth-fun f ((p Bool) (q Bool)) Bool ((B Bool)) ((B Bool (p q (not B) (and B B)))))",
    );
    let inputs = Vec::from_iter((0..4).map(|i| vec![Value::Bool(i & 1 > 0), Value::Bool(i > 1)]));
    let (enumerator, stop) = finish(&ladder, &inputs, Options::default());
    assert_eq!((stop, answers(&enumerator).len()), (Stop::Exhausted, 16));
    assert!(!enumerator.has_undefined_values());
}

#[test]
fn a_search_holds_to_its_memory() {
    let (ladder, inputs) = peano();
    for (memory, prune) in
        [(0, true), (50_000, true), (700_000, true), (2 << 20, true), (1 << 20, false)]
    {
        let (mut enumerator, stop) =
            finish(&ladder, &inputs, Options { memory, prune, ..Options::default() });
        assert_eq!(stop, Stop::Memory);
        let at_start = Enumerator::new(&ladder, &inputs, Options::default()).bytes();
        assert!(
            (memory / 3..=memory.max(at_start)).contains(&enumerator.bytes()),
            "{}",
            enumerator.bytes()
        );
        assert_eq!(enumerator.search(|_| Break(()), |_| Continue(())), Stop::Memory);
    }
}

#[test]
fn symmetric_and_identity_arguments_are_skipped_only_when_pruning() {
    let ladder = ladder("(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 0 1 (+ I I) (- I I)))))");
    let built = |prune| finish(&ladder, &integers(&[[5]]), up_to(3, prune)).0.progress().built;
    assert_eq!((built(false), built(true)), (3 + 9 + 9, 3 + 3 + 6));
}

#[test]
fn a_very_deep_term_can_be_built() {
    let ladder = ladder("(synth-fun f () Int ((I Int)) ((I Int (0 (+ I 1)))))");
    let (enumerator, _) = finish(&ladder, &[vec![]], up_to(40_001, true));
    let last = enumerator.kept(ladder.start()).last().unwrap();
    assert_eq!((last.values.value(0), last.term().size()), (Some(Value::int(20_000)), 40_001));
}

#[test]
fn a_reopened_term_no_longer_stands_for_its_equals() {
    let (ladder, inputs) = peano();
    let equals_of_first = |reopens: bool| {
        let mut enumerator = Enumerator::new(&ladder, &inputs, up_to(7, true));
        let is_start = |kept: &Kept| kept.nonterminal == ladder.start();
        let first = |kept: Kept| if is_start(&kept) { Break(()) } else { Continue(()) };
        let Stop::Stopped(id) = enumerator.search(first, |_| Continue(())) else { panic!() };
        if reopens {
            enumerator.reopen(id);
        }
        enumerator.search(|_| Continue(()), |_| Continue(()));
        let values = enumerator.get(id).values.words();
        enumerator.kept(ladder.start()).filter(|kept| kept.values.words() == values).count()
    };
    assert_eq!(equals_of_first(false), 1);
    assert!(equals_of_first(true) > 1);
}
