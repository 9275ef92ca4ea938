//! The paper's six grammars (Figure 1), for a target that comes without one.

use sygus_lang::{Op, Sort, Term, Value, Var};

use super::constants::literals;
use super::production::hole;
use super::rank::Rank;
use super::theories::add_related_sorts;
use super::{Argument, Class, Draft, Ladder, NonTerminalId, Production};

impl Ladder {
    /// The paper's ladder up to `top`, for terms of `sort` over `parameters`.
    ///
    /// Its literals are 0, 1 and `constants`. Unless `sort` is Boolean it has `ite` from the first
    /// level. If `linear`, it has no product of unknowns and divides only by nonzero literals.
    /// Other sorts get the operators of their theories. No term has two derivations.
    pub fn builtin(
        parameters: &[Var],
        sort: &Sort,
        constants: &[Value],
        top: Class,
        linear: bool,
    ) -> Ladder {
        let mut sorts = vec![sort.clone()];
        for other in [&Sort::Bool].into_iter().chain(parameters.iter().map(|p| &p.sort)) {
            if !sorts.contains(other) {
                sorts.push(other.clone());
            }
        }
        add_related_sorts(&mut sorts);
        let mut draft = Draft {
            parameters: parameters.to_vec(),
            sorts: sorts.clone(),
            start: NonTerminalId(0),
            productions: Vec::new(),
            is_whole_grammar: false,
            is_linear: linear,
        };
        let terms_of = |sort: &Sort| sorts.iter().position(|s| s == sort).map(id);
        let truths = terms_of(&Sort::Bool).expect("Bool was added above");
        for (terms, own) in (0..).map(id).zip(&sorts) {
            let variables = parameters.iter().filter(|p| p.sort == *own).map(Var::term);
            let leaves =
                Leaves { variables: variables.collect(), literals: literals(own, constants) };
            draft.add_leaves(terms, leaves.variables.iter().chain(&leaves.literals));
            if terms == truths {
                draft.add(truths, Op::Not, [truths]);
                draft.add(truths, Op::And, [truths; 2]);
                draft.add(truths, Op::Or, [truths; 2]);
                continue;
            }
            draft.add(truths, Op::Eq, [terms; 2]);
            if *sort != Sort::Bool {
                draft.add(terms, Op::Ite, [truths, terms, terms]);
            }
            if own.is_numeric() {
                draft.add_arithmetic(terms, truths, &leaves);
            }
            draft.add_theory(terms, &sorts);
        }
        if let (Some(reals), Some(integers)) = (terms_of(&Sort::Real), terms_of(&Sort::Int)) {
            draft.add(reals, Op::ToReal, [integers]);
        }
        draft.productions.retain(|production| production.class <= top);
        Ladder::assemble(draft)
    }
}

struct Leaves {
    variables: Vec<Term>,
    literals: Vec<Term>,
}

fn id(index: usize) -> NonTerminalId {
    NonTerminalId(index as u32)
}

impl Draft {
    fn add_arithmetic(&mut self, terms: NonTerminalId, truths: NonTerminalId, leaves: &Leaves) {
        let sort = self.sorts[terms.index()].clone();
        for comparison in [Op::Le, Op::Lt, Op::Ge, Op::Gt] {
            self.add(truths, comparison, [terms; 2]);
        }
        self.add(terms, Op::Add, [terms; 2]);
        self.add(terms, Op::Sub, [terms; 2]);

        let scalars = self.nonterminal_of(&sort, &leaves.literals);
        self.add_in(Rank::of(Op::Mul, 1), terms, Op::Mul, vec![scalars.into(), terms.into()]);

        let divisors = if self.is_linear {
            let zero = Value::zero(&sort);
            let nonzero = leaves.literals.iter().filter(|c| c.as_literal() != zero.as_ref());
            self.nonterminal_of(&sort, nonzero)
        } else {
            let variables = self.nonterminal_of(&sort, &leaves.variables);
            self.add(terms, Op::Mul, [Argument { leaves: variables, compounds: terms }; 2]);
            terms
        };
        let divisions: &[Op] = if sort == Sort::Int { &[Op::Div, Op::Mod] } else { &[Op::RealDiv] };
        for &division in divisions {
            self.add(terms, division, [terms, divisors]);
        }
    }

    /// A new non-terminal that derives just `leaves`.
    fn nonterminal_of<'a>(
        &mut self,
        sort: &Sort,
        leaves: impl IntoIterator<Item = &'a Term>,
    ) -> NonTerminalId {
        let nonterminal = id(self.sorts.len());
        self.sorts.push(sort.clone());
        self.add_leaves(nonterminal, leaves);
        nonterminal
    }

    fn add_leaves<'a>(&mut self, to: NonTerminalId, leaves: impl IntoIterator<Item = &'a Term>) {
        let production = |leaf: &Term| Production::new(to, leaf.clone(), vec![], Rank::LEAF);
        self.productions.extend(leaves.into_iter().map(production));
    }

    fn add<const N: usize>(&mut self, to: NonTerminalId, op: Op, from: [impl Into<Argument>; N]) {
        self.add_in(Rank::of(op, N), to, op, from.map(Into::into).into());
    }

    pub(super) fn add_in(
        &mut self,
        rank: Rank,
        to: NonTerminalId,
        op: Op,
        arguments: Vec<Argument>,
    ) {
        let sorts = arguments.iter().map(|argument| &self.sorts[argument.compounds.index()]);
        let holes: Vec<Term> = sorts.enumerate().map(|(index, sort)| hole(index, sort)).collect();
        let template = Term::app_with_sort(op, holes, self.sorts[to.index()].clone());
        self.productions.push(Production::new(to, template, arguments, rank));
    }
}
