//! A grammar as a chain of ever more expressive ones: the paper's `E₁ ⊂ … ⊂ Eₚ`.

mod builtin;
mod class;
mod constants;
mod derives;
mod family;
mod from_grammar;
mod levels;
mod production;
mod rank;
mod reshape;
mod theories;
mod weigh;

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Sort, Term, Var};

pub use class::Class;
pub use derives::derives;
pub use production::{Argument, NonTerminalId, Production, ProductionId};
pub use rank::rule_classes;
pub use weigh::{Weighings, weigh};

use crate::Level;
use family::Family;

/// A normalised grammar whose productions have levels. Cloning is cheap.
///
/// It has no unit rule, no duplicate, no production that the start symbol cannot use, and no level
/// that adds nothing. It has at least one level.
#[derive(Clone, Debug)]
pub struct Ladder(Arc<Rungs>);

#[derive(Debug)]
struct Rungs {
    draft: Draft,
    classes: Vec<Class>,
    /// What each level is named after.
    families: Vec<Family>,
    components: Vec<usize>,
}

/// A grammar on its way to being a ladder.
#[derive(Clone, Debug)]
struct Draft {
    parameters: Vec<Var>,
    /// The sort of each non-terminal.
    sorts: Vec<Sort>,
    start: NonTerminalId,
    productions: Vec<Production>,
    is_whole_grammar: bool,
    is_linear: bool,
}

impl Ladder {
    fn assemble(mut draft: Draft) -> Ladder {
        let mut seen = FxHashSet::default();
        (draft.productions)
            .retain(|p| seen.insert((p.nonterminal, p.template.clone(), p.arguments.clone())));
        let classes = levels::assign(&mut draft);
        // A leaf that several non-terminals share is one component.
        let distinct: FxHashSet<_> =
            draft.productions.iter().map(|p| (p.level, &p.template)).collect();
        let components = (0..classes.len())
            .map(|top| distinct.iter().filter(|(level, _)| level.index() <= top).count())
            .collect();
        let mut families = vec![Family::Equalities; classes.len()];
        for production in &draft.productions {
            let family = &mut families[production.level.index()];
            *family = production.rank.family.max(*family);
        }
        Ladder(Arc::new(Rungs { draft, classes, families, components }))
    }

    /// The ladder with only the productions that `keep` accepts. Non-terminals keep their ids.
    pub fn retain(&self, keep: impl FnMut(&Production) -> bool) -> Ladder {
        let mut draft = self.0.draft.clone();
        draft.productions.retain(keep);
        draft.is_whole_grammar &= draft.productions.len() == self.productions().len();
        Ladder::assemble(draft)
    }

    /// The ladder with a new start symbol of `sort`. Each of its `rules` is the template and the
    /// arguments of a [`Production`]. The other non-terminals keep their ids.
    pub fn under_new_start(
        &self,
        sort: Sort,
        rules: impl IntoIterator<Item = (Term, Vec<Argument>)>,
    ) -> Ladder {
        let start = NonTerminalId(self.0.draft.sorts.len() as u32);
        let mut draft = Draft { start, is_whole_grammar: false, ..self.0.draft.clone() };
        draft.sorts.push(sort);
        for (template, arguments) in rules {
            draft.productions.push(Production::new(start, template, arguments, rank::Rank::LEAF));
        }
        Ladder::assemble(draft)
    }

    /// The ladder without the operators above `top`.
    pub fn up_to(&self, top: Class) -> Ladder {
        self.retain(|production| production.class <= top)
    }

    /// Whether this derives all that the file's grammar does, so that running out of terms says
    /// something about the problem. A built-in ladder never does, nor one with constant holes.
    pub fn is_whole_grammar(&self) -> bool {
        self.0.draft.is_whole_grammar
    }

    /// The variables that terms may read. An example gives their values in this order.
    pub fn parameters(&self) -> &[Var] {
        &self.0.draft.parameters
    }

    /// The non-terminal whose terms are answers.
    pub fn start(&self) -> NonTerminalId {
        self.0.draft.start
    }

    /// Every non-terminal. Some may have no production.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonTerminalId> + use<> {
        (0..self.0.draft.sorts.len() as u32).map(NonTerminalId)
    }

    /// The sort of a non-terminal's terms.
    pub fn sort(&self, nonterminal: NonTerminalId) -> &Sort {
        &self.0.draft.sorts[nonterminal.index()]
    }

    /// Every production, from the lowest level up.
    pub fn productions(
        &self,
    ) -> impl DoubleEndedIterator<Item = (ProductionId, &Production)> + ExactSizeIterator + Clone
    {
        let productions = self.0.draft.productions.iter().enumerate();
        productions.map(|(index, production)| (ProductionId(index as u32), production))
    }

    /// Every level, from the lowest.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = Level> + Clone + use<> {
        self.top().and_below()
    }

    /// The highest level, which is the whole ladder.
    pub fn top(&self) -> Level {
        Level(self.0.classes.len() as u8 - 1)
    }

    /// The class of the operators that `level` adds.
    pub fn class(&self, level: Level) -> Class {
        self.0.classes[level.index()]
    }

    /// The name of `level`: that of the operators it adds, such as Octagons or Shifts. Division
    /// only by constants is Presburger.
    pub fn name(&self, level: Level) -> &'static str {
        match self.0.families[level.index()] {
            Family::Peano if self.0.draft.is_linear => "Presburger",
            family => family.name(),
        }
    }

    /// The operators that put productions at `level`, each once.
    pub fn operators(&self, level: Level) -> Vec<Op> {
        let added = self.0.draft.productions.iter().filter(|p| p.level == level);
        let mut seen = FxHashSet::default();
        added.filter_map(|p| p.rank.operator).filter(|op| seen.insert(op.name())).collect()
    }

    /// The paper's `|components(Eⱼ)|`: the leaves and operators at `level` and below.
    pub fn components(&self, level: Level) -> usize {
        self.0.components[level.index()]
    }
}

impl Index<ProductionId> for Ladder {
    type Output = Production;

    #[inline]
    fn index(&self, id: ProductionId) -> &Production {
        &self.0.draft.productions[id.index()]
    }
}
