//! The paper's theorems: HEnum is complete up to a size, and builds nothing twice.

use std::collections::{BTreeMap, BTreeSet};

use rand::prelude::*;
use sygus_enumerate::Class::{self, *};
use sygus_enumerate::{Cell, Enumerator, Ladder, Options, Order};
use sygus_lang::{BitVec, Scope, Sort, Value, Var};

use crate::naive::{Grammar, Rule};
use crate::{finish, integers, ladder, up_to};

/// The paper's Figure 1 over `x` and `y`, with `N` for what is not a literal.
const FIGURE: &[Rule] = &[
    ('B', "true", Equalities),
    ('B', "false", Equalities),
    ('B', "(not B)", Equalities),
    ('B', "(or B B)", Equalities),
    ('B', "(and B B)", Equalities),
    ('B', "(= I I)", Equalities),
    ('I', "C", Equalities),
    ('I', "N", Equalities),
    ('C', "0", Equalities),
    ('C', "D", Equalities),
    ('D', "1", Equalities),
    ('D', "3", Equalities),
    ('N', "x", Equalities),
    ('N', "y", Equalities),
    ('B', "(> I I)", Intervals),
    ('B', "(>= I I)", Intervals),
    ('B', "(< I I)", Intervals),
    ('B', "(<= I I)", Intervals),
    ('N', "(+ I I)", Octagons),
    ('N', "(- I I)", Octagons),
    ('N', "(* C I)", Polyhedra),
];
const NONLINEAR: &[Rule] =
    &[('N', "(* N N)", Polynomials), ('N', "(div I I)", Peano), ('N', "(mod I I)", Peano)];
const LINEAR: &[Rule] = &[('N', "(div I D)", Peano), ('N', "(mod I D)", Peano)];

fn builtin(sort: &Sort, top: Class, linear: bool) -> Ladder {
    let parameters = ["x", "y"].map(|name| Var::new(name, Sort::Int, Scope::Parameter));
    Ladder::builtin(&parameters, sort, &[Value::int(3), Value::int(1)], top, linear)
}

/// Checks that HEnum yields each derivation once and, in the hybrid order, at its least level.
fn check_against_naive(ladder: &Ladder, grammar: &Grammar, max_size: u32) -> Vec<String> {
    let mut texts = Vec::new();
    for order in [Order::Hybrid, Order::BySize] {
        let least_level = |class| match order {
            Order::Hybrid => ladder.levels().find(|&level| ladder.class(level) >= class).unwrap(),
            Order::BySize => ladder.top(),
        };
        let mut expected = Vec::new();
        for size in 1..=max_size {
            let derivations = grammar.derivations(grammar.start, size as usize).into_iter();
            expected.extend(derivations.map(|(text, class)| (size, text, least_level(class))));
        }
        let (enumerator, _) = finish(ladder, &[], Options { order, ..up_to(max_size, false) });
        let kept = enumerator.kept(ladder.start());
        let mut found: Vec<_> = kept.map(|k| (k.size.0, k.term().to_string(), k.level)).collect();
        expected.sort();
        found.sort();
        let difference = found.iter().zip(&expected).find(|(a, b)| a != b);
        assert_eq!((difference, found.len()), (None, expected.len()), "{:?}", grammar.rules);
        texts = found.into_iter().map(|(_, text, _)| text).collect();
    }
    texts
}

#[test]
fn the_builtin_ladder_is_the_papers_and_is_unambiguous() {
    for top in Class::ALL {
        for (start, sort) in [('B', Sort::Bool), ('I', Sort::Int)] {
            for (linear, division) in [(false, NONLINEAR), (true, LINEAR)] {
                let mut rules = [FIGURE, division].concat();
                rules.extend((start == 'I').then_some(('N', "(ite B I I)", Equalities)));
                rules.retain(|rule| rule.2 <= top);
                let ladder = builtin(&sort, top, linear);
                let texts = check_against_naive(&ladder, &Grammar { start, rules }, 5);
                assert_eq!(BTreeSet::from_iter(&texts).len(), texts.len());
            }
        }
    }
}

#[test]
fn random_grammars_yield_what_a_naive_enumerator_does() {
    let random = &mut StdRng::seed_from_u64(1);
    for _ in 0..100 {
        let grammar = Grammar::random(random);
        assert!(!check_against_naive(&grammar.ladder(), &grammar, 6).is_empty());
    }
}

type Behaviours = BTreeMap<(u32, Vec<Option<Value>>), Vec<Cell>>;

/// The cells in which each non-terminal holds each value vector.
fn behaviours(enumerator: &Enumerator) -> Behaviours {
    let mut behaviours = Behaviours::new();
    for kept in enumerator.ladder().nonterminals().flat_map(|id| enumerator.kept(id)) {
        let key = (kept.nonterminal.0, kept.values.values().collect());
        behaviours.entry(key).or_default().push(Cell { level: kept.level, size: kept.size });
    }
    behaviours.values_mut().for_each(|cells| cells.sort());
    behaviours
}

/// Checks that pruning keeps one term for each value vector in each cell that no other cell with
/// that vector dominates, and nothing else. Returns how many vectors are kept more than once.
fn check_pruning(ladder: &Ladder, inputs: &[Vec<Value>], max_size: u32, order: Order) -> usize {
    let run =
        |prune| behaviours(&finish(ladder, inputs, Options { order, ..up_to(max_size, prune) }).0);
    let mut expected = run(false);
    for cells in expected.values_mut() {
        cells.dedup();
        let all = cells.clone();
        cells.retain(|&cell| !all.iter().any(|&other| other != cell && other.dominates(cell)));
    }
    assert!(run(true) == expected, "{ladder:?} on {inputs:?}");
    expected.values().filter(|cells| cells.len() > 1).count()
}

fn random_inputs(random: &mut StdRng) -> Vec<Vec<Value>> {
    let count = random.random_range(0..5);
    let rows = (0..count).map(|_| [(); 2].map(|()| random.random_range(-3..4)));
    integers(&rows.collect::<Vec<_>>())
}

#[test]
fn pruning_reaches_every_value_vector_at_its_least_level_and_size() {
    let random = &mut StdRng::seed_from_u64(2);
    let mut kept_twice = 0;
    for round in 0..150 {
        let order = if round % 5 == 0 { Order::BySize } else { Order::Hybrid };
        let ladder = Grammar::random(random).ladder();
        kept_twice += check_pruning(&ladder, &random_inputs(random), 7, order);
    }
    assert!(kept_twice > 0, "no case had a large low term beside a small high one");
}

#[test]
fn pruning_is_complete_on_the_builtin_ladder() {
    let random = &mut StdRng::seed_from_u64(3);
    for round in 0..24 {
        let sort = if round % 2 == 0 { Sort::Bool } else { Sort::Int };
        let ladder = builtin(&sort, Peano, round % 3 == 0);
        check_pruning(&ladder, &random_inputs(random), 6, Order::Hybrid);
    }
}

#[test]
fn pruning_is_complete_on_bit_vectors_and_strings() {
    let vectors = ladder(
        "(synth-fun f ((x (_ BitVec 4))) (_ BitVec 4) ((V (_ BitVec 4)) (W (_ BitVec 4)))
           ((V (_ BitVec 4) (x #x0 #x1 #xf (bvand V V) (bvor W V) (bvxor V V) (bvadd V W) (bvsub V V)
                             (bvmul V V) (bvudiv V V) (bvshl V V) (bvlshr V V) (bvashr V V)))
            (W (_ BitVec 4) (#x0 (bvnot V)))))",
    );
    check_pruning(
        &vectors,
        &[3u32, 8, 14].map(|x| vec![BitVec::new(4, x).into()]),
        5,
        Order::Hybrid,
    );
    let strings = ladder(
        r#"(synth-fun f ((s String)) String ((S String)) ((S String (s "" "a" (str.++ S S) (str.replace S S S)))))"#,
    );
    check_pruning(&strings, &["", "ba", "aab"].map(|s| vec![Value::string(s)]), 7, Order::Hybrid);
}
