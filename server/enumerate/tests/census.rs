//! The census counts and lists what a naive enumerator does.

use num_bigint::BigUint;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use rustc_hash::{FxHashMap, FxHashSet};
use sygus_enumerate::{Argument, Census, Class, Column, Ladder, Level, NonTerminalId, Size};
use sygus_lang::{Op, Scope, Sort, Term, Value, Var};

fn ladder(sort: &Sort) -> Ladder {
    let parameters = ["x", "y"].map(|name| Var::new(name, Sort::Int, Scope::Parameter));
    Ladder::builtin(&parameters, sort, &[], Class::Peano, false)
}

/// Every derivation of exactly `size` nodes, with its level.
fn derivations(ladder: &Ladder, nonterminal: NonTerminalId, size: u32) -> Vec<(Term, Level)> {
    let mut found = Vec::new();
    for (_, p) in
        ladder.productions().filter(|(_, p)| p.nonterminal == nonterminal && p.weight.0 <= size)
    {
        for (arguments, level) in tuples(ladder, &p.arguments, size - p.weight.0) {
            found.push((p.apply(&arguments), level.max(p.level)));
        }
    }
    found
}

fn tuples(ladder: &Ladder, arguments: &[Argument], size: u32) -> Vec<(Vec<Term>, Level)> {
    let Some((last, earlier)) = arguments.split_last() else {
        return if size == 0 { vec![(vec![], Level(0))] } else { vec![] };
    };
    let mut found = Vec::new();
    for own in 1..=size {
        let prefixes = tuples(ladder, earlier, size - own);
        if prefixes.is_empty() {
            continue;
        }
        for (term, level) in derivations(ladder, last.at(Size(own)), own) {
            let extend = |(prefix, other): &(Vec<Term>, Level)| {
                ([&prefix[..], std::slice::from_ref(&term)].concat(), level.max(*other))
            };
            found.extend(prefixes.iter().map(extend));
        }
    }
    found
}

fn census(ladder: &Ladder, inputs: &[Vec<Value>], outputs: &[Value], size: u32) -> Census {
    let mut census = Census::new(ladder, inputs);
    let agrees = |column: Column<'_>| column.values().eq(outputs.iter().cloned().map(Some));
    (0..size).for_each(|_| census.grow(agrees, |_| true).unwrap());
    census
}

#[test]
fn counts_and_listings_are_those_of_brute_force() {
    let mut listed = 0;
    for seed in 0..40 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let sort = if rng.random() { Sort::Bool } else { Sort::Int };
        let (ladder, size) =
            (ladder(&sort).retain(|_| rng.random_bool(0.7)), rng.random_range(4..=6));
        let small = |rng: &mut StdRng| Value::int(rng.random_range(-1..=2));
        let inputs: Vec<_> =
            (0..rng.random_range(0..=3)).map(|_| vec![small(rng), small(rng)]).collect();
        let output = |_| if sort == Sort::Int { small(rng) } else { Value::Bool(rng.random()) };
        let outputs: Vec<_> = inputs.iter().map(output).collect();

        let census = census(&ladder, &inputs, &outputs, size);
        let all: Vec<_> =
            (1..=size).flat_map(|s| derivations(&ladder, ladder.start(), s)).collect();
        for level in ladder.levels() {
            let mut terms: Vec<_> =
                all.iter().filter(|d| d.1 == level).map(|d| d.0.clone()).collect();
            assert_eq!(census.expressions(level, Size(size)), terms.len().into(), "seed {seed}");
            for (input, output) in inputs.iter().zip(&outputs) {
                terms.retain(|term| {
                    term.evaluate(ladder.parameters(), input).as_ref() == Some(output)
                });
            }
            assert_eq!(census.consistent(level, Size(size)), terms.len().into(), "seed {seed}");
            let mut found = census.sample(level, Size(size), usize::MAX, rng);
            found.sort();
            terms.sort();
            assert_eq!(found, terms, "seed {seed}");
            listed += found.len();
        }
    }
    assert!(listed > 10_000);
}

#[test]
fn counts_and_samples_outgrow_a_machine_word() {
    let is_sum_or_leaf = |op| matches!(op, None | Some(Op::Add));
    let ladder = ladder(&Sort::Int).retain(|production| is_sum_or_leaf(production.operator()));
    let (census, top) = (census(&ladder, &[], &[], 101), ladder.top());
    // Trees with n sums: the nth Catalan number of shapes, with four choices at each leaf.
    let (mut shapes, mut expected) = (BigUint::from(1u32), BigUint::ZERO);
    for n in 1..=50u32 {
        shapes = shapes * (4 * n - 2) / (n + 1);
        expected += &shapes * BigUint::from(4u32).pow(n + 1);
    }
    assert_eq!(census.consistent(top, Size(101)), expected);
    let sample = census.sample(top, Size(101), 400, &mut StdRng::seed_from_u64(0));
    assert_eq!(sample.iter().collect::<FxHashSet<_>>().len(), 400);
    // Each further sum multiplies the count by nearly 16, so about 374 have the largest size.
    assert!((355..393).contains(&sample.iter().filter(|term| term.size() == 101).count()));
}

#[test]
fn every_consistent_derivation_is_drawn_equally_often() {
    let ladder = ladder(&Sort::Bool);
    let census = census(&ladder, &[vec![Value::int(0), Value::int(1)]], &[true.into()], 4);
    let total = usize::try_from(census.consistent(Level(1), Size(4))).unwrap();
    let (mut drawn, rng) = (FxHashMap::<Term, usize>::default(), &mut StdRng::seed_from_u64(0));
    for _ in 0..100 * total {
        *drawn.entry(census.sample(Level(1), Size(4), 3, rng).remove(0)).or_default() += 1;
    }
    assert_eq!(drawn.len(), total);
    assert!(drawn.values().all(|times| (60..140).contains(times)), "{drawn:?}");
}

#[test]
fn a_refused_size_can_be_tried_again() {
    let (ladder, inputs) = (ladder(&Sort::Bool), [vec![Value::int(3), Value::int(7)]]);
    let (whole, mut resumed) =
        (census(&ladder, &inputs, &[true.into()], 7), Census::new(&ladder, &inputs));
    let (mut budget, mut refusals) = (1000, 0);
    while resumed.size() < Size(7) {
        if resumed.grow(|c| c.value(0) == Some(true.into()), |cost| cost.work < budget).is_err() {
            (budget, refusals) = (budget * 2, refusals + 1);
        }
    }
    assert!(refusals > 3);
    for level in ladder.levels() {
        assert_eq!(resumed.consistent(level, Size(7)), whole.consistent(level, Size(7)));
    }
}
