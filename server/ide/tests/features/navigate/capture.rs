//! Renaming in random nests of `let`, against a resolver that is plainly right.

use super::renamed;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// A text in pieces. Each name lists the binders in scope, innermost last; a binder lists itself.
#[derive(Default)]
struct Program {
    pieces: Vec<&'static str>,
    names: Vec<(usize, Vec<usize>)>,
    seed: u64,
}

impl Program {
    fn random(seed: u64) -> Self {
        let mut program = Self { seed, pieces: vec!["(declare-var "], ..Self::default() };
        let global = program.binder();
        program.pieces.push(" Int) (constraint (= 0 ");
        program.term(&[global], 4);
        program.pieces.push("))");
        program
    }

    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.seed >> 33) as usize % bound
    }

    fn binder(&mut self) -> usize {
        let (place, name) = (self.pieces.len(), NAMES[self.below(NAMES.len())]);
        self.names.push((place, vec![place]));
        self.pieces.push(name);
        place
    }

    fn term(&mut self, scope: &[usize], depth: u32) {
        if depth == 0 || self.below(5) == 0 {
            let binder = scope[self.below(scope.len())];
            self.names.push((self.pieces.len(), scope.to_vec()));
            return self.pieces.push(self.pieces[binder]);
        }
        self.pieces.push("(let ((");
        let binder = self.binder();
        self.pieces.push(" ");
        self.term(scope, depth - 1);
        self.pieces.push(")) ");
        self.term(&[scope, &[binder]].concat(), depth - 1);
        self.pieces.push(")");
    }

    /// The binder of each name, when the text is `pieces`.
    fn binders(&self, pieces: &[&str]) -> Vec<Option<usize>> {
        let resolve = |(place, scope): &(usize, Vec<usize>)| {
            scope.iter().copied().rfind(|&binder| pieces[binder] == pieces[*place])
        };
        self.names.iter().map(resolve).collect()
    }
}

#[test]
fn a_rename_is_accepted_exactly_if_every_name_keeps_its_binder() {
    let mut accepted = 0;
    for seed in 0..400 {
        let mut program = Program::random(seed);
        let (chosen, name) = (program.below(program.names.len()), NAMES[program.below(4)]);
        let binders = program.binders(&program.pieces);
        let mut expected = program.pieces.clone();
        for ((place, _), binder) in program.names.iter().zip(&binders) {
            if *binder == binders[chosen] {
                expected[*place] = name;
            }
        }
        let expected = (program.binders(&expected) == binders).then(|| expected.concat());
        program.pieces.insert(program.names[chosen].0, "$0");
        let marked = program.pieces.concat();
        assert_eq!(renamed(&marked, name).ok(), expected, "{marked} to {name}");
        accepted += usize::from(expected.is_some());
    }
    assert!((100..380).contains(&accepted), "{accepted} renames were accepted");
}
