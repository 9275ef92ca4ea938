//! What the grammar offers for joining terms, read from the meaning of its rules.

use sygus_enumerate::{Argument, Ladder, NonTerminalId, Production, derives};
use sygus_lang::{Body, Function, Kind, Op, Scope, Sort, Target, Term, Var};

fn holes(term: &Term) -> Vec<Term> {
    term.subterms().into_iter().filter(|part| part.as_hole().is_some()).collect()
}

fn rules_of(ladder: &Ladder, nonterminal: NonTerminalId) -> impl Iterator<Item = &Production> {
    ladder.productions().map(|(_, rule)| rule).filter(move |rule| rule.nonterminal == nonterminal)
}

/// A rule that returns one of two terms of its own non-terminal, depending on its other arguments.
pub(super) struct Conditional {
    rule: Production,
    /// The arguments that it returns when the test holds, and when it does not.
    branches: [usize; 2],
    /// The test, as a function of the other arguments in their order.
    test: Function,
    tested: Vec<Argument>,
}

impl Conditional {
    pub(super) fn all(ladder: &Ladder) -> Vec<Conditional> {
        let rules = rules_of(ladder, ladder.start()).enumerate();
        rules.filter_map(|(number, rule)| Conditional::of(rule, number)).collect()
    }

    fn of(rule: &Production, number: usize) -> Option<Conditional> {
        let meaning = rule.template.inline();
        let (Op::Ite, [test, then, otherwise]) = meaning.as_app()? else { return None };
        let branches = [then.as_hole()?, otherwise.as_hole()?];
        if branches[0] == branches[1]
            || branches.iter().any(|&at| rule.arguments[at] != rule.nonterminal.into())
            || holes(test).iter().any(|read| read == then || read == otherwise)
        {
            return None;
        }
        let mut others = holes(&rule.template);
        others.retain(|other| other != then && other != otherwise);
        others.sort_by_key(Term::as_hole);
        let tested = others.iter().filter_map(Term::as_hole).map(|at| rule.arguments[at]).collect();
        let parameters = others.iter().filter_map(Term::as_var).cloned().collect();
        let body = Body::Defined(test.clone());
        let test = Function::new(format!("test{number}"), parameters, Sort::Bool, body);
        Some(Conditional { rule: rule.clone(), branches, test, tested })
    }

    pub(super) fn is_among(all: &[Conditional], rule: &Production) -> bool {
        all.iter()
            .any(|c| c.rule.nonterminal == rule.nonterminal && c.rule.template == rule.template)
    }

    /// The ladder whose terms are calls of the conditionals' tests.
    pub(super) fn tests(all: &[Conditional], ladder: &Ladder) -> Ladder {
        let rule = |Conditional { test, tested, .. }: &Conditional| {
            let renumbered = |(read, at): (&Var, u32)| read.in_scope(Scope::NonTerminal(at)).term();
            let holes: Vec<Term> = test.parameters().iter().zip(0..).map(renumbered).collect();
            (Term::call(test, holes), tested.clone())
        };
        let tests = ladder.under_new_start(Sort::Bool, all.iter().map(rule));
        tests.retain(|rule| !Conditional::is_among(all, rule))
    }

    /// The term that chooses between `branches` by `call`, a term of [`Conditional::tests`].
    pub(super) fn join(all: &[Conditional], call: &Term, branches: [Term; 2]) -> Option<Term> {
        let Kind::Call(test, tested) = call.kind() else { return None };
        let conditional = all.iter().find(|conditional| conditional.test == *test)?;
        let mut tested = tested.iter();
        let argument = |at| match conditional.branches.iter().position(|&branch| branch == at) {
            Some(side) => Some(branches[side].clone()),
            None => tested.next().cloned(),
        };
        let arguments: Option<Vec<_>> =
            (0..conditional.rule.arguments.len()).map(argument).collect();
        Some(conditional.rule.apply(&arguments?))
    }
}

/// The conjunction and the disjunction of a Boolean start symbol's own terms.
pub(super) struct Connectives {
    and: Option<Production>,
    or: Option<Production>,
    not: Option<Production>,
}

impl Connectives {
    /// There are none unless the grammar has both, or one of them and negation.
    pub(super) fn of(ladder: &Ladder) -> Option<Connectives> {
        let find = |op, arity| {
            let is_wanted = |rule: &&Production| {
                let meaning = rule.template.inline();
                rule.arguments == vec![Argument::from(ladder.start()); arity]
                    && holes(&meaning).len() == arity
                    && meaning.as_app().is_some_and(|(root, operands)| {
                        root == op && operands.iter().all(|operand| operand.as_hole().is_some())
                    })
            };
            rules_of(ladder, ladder.start()).find(is_wanted).cloned()
        };
        let (and, or, not) = (find(Op::And, 2), find(Op::Or, 2), find(Op::Not, 1));
        let count = [&and, &or, &not].into_iter().flatten().count();
        (count >= 2).then_some(Connectives { and, or, not })
    }

    /// The ladder of literals.
    pub(super) fn literals(&self, ladder: &Ladder) -> Ladder {
        let joins = [&self.and, &self.or];
        ladder.retain(|rule| {
            rule.nonterminal != ladder.start()
                || joins.into_iter().flatten().all(|join| join.template != rule.template)
        })
    }

    /// The term that has the value `decisive` if either of `operands` has.
    pub(super) fn join(&self, decisive: bool, operands: [Term; 2]) -> Option<Term> {
        let (own, dual) = if decisive { (&self.or, &self.and) } else { (&self.and, &self.or) };
        if let Some(own) = own {
            return Some(own.apply(&operands));
        }
        let not = self.not.as_ref()?;
        let negate = |term: Term| not.apply(&[term]);
        Some(negate(dual.as_ref()?.apply(&operands.map(negate))))
    }
}

/// A way to use the terms of another non-terminal as answers.
pub(super) struct Frame {
    pub(super) inner: NonTerminalId,
    /// A rule and its arguments, with which it returns the one at this position. There is none if
    /// the start symbol has every rule of `inner` itself.
    wrapper: Option<(Production, Vec<Term>, usize)>,
}

impl Frame {
    pub(super) fn all(target: &Target, ladder: &Ladder) -> Vec<Frame> {
        let start = ladder.start();
        let is_inherited = |rule: &Production| {
            rules_of(ladder, start)
                .any(|r| r.template == rule.template && r.arguments == rule.arguments)
        };
        let included = (ladder.nonterminals())
            .filter(|&inner| ladder.sort(inner) == ladder.sort(start))
            .filter(|&inner| inner != start && rules_of(ladder, inner).all(is_inherited));
        let plain = [start].into_iter().chain(included).map(|inner| Frame { inner, wrapper: None });
        let wrapped =
            rules_of(ladder, start).filter_map(|rule| Frame::guarded(target, ladder, rule));
        plain.chain(wrapped).collect()
    }

    /// The frame of a rule that returns one argument if another equals a term of the grammar.
    fn guarded(target: &Target, ladder: &Ladder, rule: &Production) -> Option<Frame> {
        let meaning = rule.template.inline();
        let (Op::Ite, [guard, then, _]) = meaning.as_app()? else { return None };
        let (Op::Eq, [left, right]) = guard.as_app()? else { return None };
        let (key, value) =
            left.as_hole().map(|at| (at, right)).or(right.as_hole().map(|at| (at, left)))?;
        let position = then.as_hole().filter(|&at| at != key && holes(value).is_empty())?;
        let leaf = |argument: &Argument| {
            let leaf = rules_of(ladder, argument.leaves).find(|rule| rule.arguments.is_empty());
            Some(leaf?.template.clone())
        };
        let mut arguments: Vec<Term> = rule.arguments.iter().map(leaf).collect::<Option<_>>()?;
        arguments[key] = value.clone();
        derives(target, &rule.apply(&arguments)).then(|| Frame {
            inner: rule.arguments[position].compounds,
            wrapper: Some((rule.clone(), arguments, position)),
        })
    }

    pub(super) fn around(&self, term: Term) -> Term {
        let Some((rule, arguments, position)) = &self.wrapper else { return term };
        let mut arguments = arguments.clone();
        arguments[*position] = term;
        rule.apply(&arguments)
    }
}
