//! Grammars as text, and an enumerator that only pastes strings together.

use std::collections::BTreeSet;

use rand::prelude::*;
use sygus_enumerate::Class::{self, *};
use sygus_enumerate::Ladder;

/// A left side, a right side and its class. Non-terminals are capital letters: `B` is Boolean, and
/// the others are integers.
pub(crate) type Rule = (char, &'static str, Class);

const POOL: &[Rule] = &[
    ('I', "y", Equalities),
    ('I', "1", Equalities),
    ('I', "J", Equalities),
    ('I', "C", Equalities),
    ('I', "(ite B I J)", Equalities),
    ('I', "(- I)", Octagons),
    ('I', "(+ I I)", Octagons),
    ('I', "(+ I J)", Octagons),
    ('I', "(+ x 1)", Octagons),
    ('I', "(+ (* C x) C)", Polyhedra),
    ('I', "(* C I)", Polyhedra),
    ('I', "(* I I)", Polynomials),
    ('I', "(square J)", Polynomials),
    ('I', "(div I J)", Peano),
    ('J', "I", Equalities),
    ('J', "x", Equalities),
    ('J', "(+ I I)", Octagons),
    ('J', "(- J I C)", Octagons),
    ('J', "(mod J C)", Peano),
    ('B', "(not B)", Equalities),
    ('B', "(and B B)", Equalities),
    ('B', "(= I I)", Equalities),
    ('B', "(<= I J)", Intervals),
    ('B', "(>= J I)", Intervals),
    ('B', "(> I J)", Intervals),
];

const ALWAYS: &[Rule] = &[
    ('I', "x", Equalities),
    ('J', "y", Equalities),
    ('C', "0", Equalities),
    ('C', "2", Equalities),
    ('B', "(< I J)", Intervals),
];

pub(crate) struct Grammar {
    pub(crate) start: char,
    pub(crate) rules: Vec<Rule>,
}

impl Grammar {
    /// A grammar over `x` and `y` that may have unit cycles, duplicates, nested rules and calls.
    pub(crate) fn random(random: &mut StdRng) -> Grammar {
        let count = random.random_range(2..10);
        let mut rules = ALWAYS.to_vec();
        rules.extend((0..count).filter_map(|_| POOL.choose(random)));
        rules.shuffle(random);
        Grammar { start: if random.random() { 'I' } else { 'B' }, rules }
    }

    pub(crate) fn text(&self) -> String {
        let sort = |name: char| if name == 'B' { "Bool" } else { "Int" };
        let others = "IJCB".chars().filter(|&name| name != self.start);
        let (mut names, mut groups) = (String::new(), String::new());
        for name in [self.start].into_iter().chain(others) {
            let own: Vec<_> = self.rules.iter().filter(|r| r.0 == name).map(|r| r.1).collect();
            names += &format!("({name} {})", sort(name));
            groups += &format!("({name} {} ({}))", sort(name), own.join(" "));
        }
        format!(
            "(define-fun square ((n Int)) Int (* n n))
             (synth-fun f ((x Int) (y Int)) {} ({names}) ({groups}))",
            sort(self.start)
        )
    }

    pub(crate) fn ladder(&self) -> Ladder {
        crate::ladder(&self.text())
    }

    /// One entry for each derivation of exactly `size` nodes, with the highest class in it.
    pub(crate) fn derivations(&self, name: char, size: usize) -> Vec<(String, Class)> {
        let mut names = name.to_string();
        for _ in &self.rules {
            let units = self.rules.iter().filter(|r| names.contains(r.0) && is_unit(r.1));
            names = units.flat_map(|r| r.1.chars()).chain([name]).collect();
        }
        let own = self.rules.iter().filter(|r| names.contains(r.0) && !is_unit(r.1));
        let distinct: BTreeSet<_> = own.map(|&(_, text, class)| (text, class)).collect();
        let expand = |(text, class): (&str, Class)| {
            let nodes =
                text.split(' ').filter(|word| !word.starts_with(char::is_uppercase)).count();
            size.checked_sub(nodes).map_or(vec![], |budget| self.fill(text, class, budget))
        };
        distinct.into_iter().flat_map(expand).collect()
    }

    fn fill(&self, text: &str, class: Class, budget: usize) -> Vec<(String, Class)> {
        let Some(at) = text.find(char::is_uppercase) else {
            return if budget == 0 { vec![(text.to_owned(), class)] } else { vec![] };
        };
        let mut filled = Vec::new();
        for size in 1..=budget {
            let rests = self.fill(&text[at + 1..], class, budget - size);
            if rests.is_empty() {
                continue;
            }
            for (first, own) in self.derivations(char::from(text.as_bytes()[at]), size) {
                let join = |(rest, class): &(String, Class)| {
                    (format!("{}{first}{rest}", &text[..at]), own.max(*class))
                };
                filled.extend(rests.iter().map(join));
            }
        }
        filled
    }
}

fn is_unit(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}
