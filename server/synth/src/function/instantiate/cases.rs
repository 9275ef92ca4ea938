//! Counterexample-guided quantifier instantiation: while some input has no case, find outputs that
//! fit it and generalise them to terms.

use sygus_enumerate::derives;

use sygus_lang::{Op, Program, Rule, RuleKind, Target, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::examples::Examples;
use super::formula::{Simplifier, choose, zero};
use super::invocation::{Invocation, Member};
use super::project::Model;
use super::single::Step;
use super::{EFFORT, beyond_reach, report};
use crate::StopReason;
use crate::dice::Dice;
use crate::job::Job;
use crate::normal::difference;

const MOST_CASES: usize = 256;
/// Random inputs are far cheaper than Z3's. This many are drawn for each of the first variables.
const SAMPLES: usize = 8;
const MOST_SAMPLED: usize = 32;

/// A term for each output, and where they fit.
pub(super) struct Case {
    pub(super) terms: Vec<Term>,
    pub(super) region: Term,
}

pub(super) enum Cover {
    /// Every input lies in a region.
    Cases(Vec<Case>),
    /// One term fits every input.
    Extremum(Term),
}

pub(super) struct Cases<'a> {
    job: &'a Job,
    /// The inputs and then the outputs.
    variables: Vec<Var>,
    relation: Term,
    test: Program,
    can_divide: bool,
    simplifier: Simplifier,
    cases: Vec<(Vec<Term>, Program)>,
    regions: Vec<Term>,
    pub(super) points: Vec<Vec<Value>>,
    /// How many of the points are known to have a case.
    covered: usize,
    /// The comparisons whose winner among the cases' terms may yet be the answer.
    orders: Vec<Op>,
    /// Holds that the input lies in none of the regions.
    outside: Solver,
    scratch: Solver,
}

impl<'a> Cases<'a> {
    pub(super) fn new(job: &'a Job, group: &Invocation, examples: &Examples) -> Cases<'a> {
        let mut simplifier = Simplifier::default();
        let relation = simplifier.simplify(&Term::and(group.parts.iter().map(|(_, p)| p.clone())));
        let variables = [group.inputs.clone(), group.outputs()].concat();
        let mut dice = Dice::new(job.options.seed, job.problem.literals());
        let mut sample = |count: usize| {
            dice.scale = [8, 32, 128][count % 3];
            group.inputs.iter().map(|input| dice.value(&input.sort)).collect::<Option<Vec<_>>>()
        };
        let mut points = examples.points();
        let count = SAMPLES * group.inputs.len().min(MOST_SAMPLED);
        points.extend((0..=count).filter_map(&mut sample));
        let case = |line: Term| (vec![line.clone()], Program::new(&[line], &group.inputs));
        let is_number = matches!(&group.members[..], [only] if only.output.sort.is_numeric());
        Cases {
            job,
            test: Program::new(std::slice::from_ref(&relation), &variables),
            points,
            can_divide: group.members.iter().all(|m| can_divide(&job.problem.targets[m.target])),
            orders: if is_number { vec![Op::Le, Op::Ge] } else { Vec::new() },
            variables,
            relation,
            simplifier,
            cases: examples.lines(job.options.seed).into_iter().map(case).collect(),
            regions: Vec::new(),
            covered: 0,
            outside: Solver::new().with_effort(EFFORT),
            scratch: Solver::new().with_effort(EFFORT),
        }
    }

    /// Adds a case, or finds an input that may lack one.
    pub(super) fn step(&mut self, group: &Invocation) -> Result<Step<Cover>, StopReason> {
        while let Some(point) = self.points.get(self.covered).cloned() {
            self.covered += 1;
            self.job.charge(self.cases.len() as u64 * 10);
            let fits = |(terms, program): &mut (Vec<Term>, Program)| {
                program.run(&point);
                let outputs = (0..terms.len()).filter_map(|at| program.result(at));
                self.test.truth(point.iter().chain(outputs)) == Some(true)
            };
            if !self.cases.iter_mut().any(fits) {
                return self.add_case(group, &point);
            }
        }
        let outputs = group.outputs();
        let extremum = self.extremum(group);
        let (solver, refutation) = match &extremum {
            Some(term) => {
                let claim = self.relation.instantiate(&outputs, [term.clone()]);
                (&mut self.scratch, vec![claim.negated()])
            }
            None => {
                for (terms, _) in &self.cases[self.regions.len()..] {
                    let region = self.simplifier.substitute(&self.relation, &outputs, terms);
                    self.outside.assert(&region.negated());
                    self.regions.push(region);
                }
                (&mut self.outside, Vec::new())
            }
        };
        match (solver.check_assuming(&refutation), extremum) {
            (Sat::Sat, _) => {
                self.points.push(solver.values(&group.inputs).ok_or_else(beyond_reach)?)
            }
            (Sat::Unknown(_), Some(_)) => drop(self.orders.pop()),
            (Sat::Unknown(reason), None) => return Err(StopReason::Solver(reason)),
            (Sat::Unsat, Some(term)) => return Ok(Step::Done(Cover::Extremum(term))),
            (Sat::Unsat, None) => {
                let pairs = self.cases.iter().zip(&self.regions);
                let case = |((terms, _), region): (&(Vec<Term>, _), &Term)| Case {
                    terms: terms.clone(),
                    region: region.clone(),
                };
                return Ok(Step::Done(Cover::Cases(pairs.map(case).collect())));
            }
        }
        Ok(Step::Continue)
    }

    /// The greatest or the least of the terms, if it fits every point. That needs no guards, and
    /// spares Z3 the long proof that one of many numbers is no less than all the others.
    fn extremum(&mut self, group: &Invocation) -> Option<Term> {
        let mut terms: Vec<_> = self.cases.iter().map(|(terms, _)| terms[0].clone()).collect();
        terms
            .sort_by_key(|term| group.inputs.iter().position(|input| term.as_var() == Some(input)));
        while let Some(&order) = self.orders.last().filter(|_| terms.len() > 1) {
            let winner = tournament(order, &terms);
            let mut program = Program::new(std::slice::from_ref(&winner), &group.inputs);
            let fits = |point: &Vec<Value>| {
                self.test.truth(point.iter().chain(&program.value(point))) == Some(true)
            };
            if self.points.iter().all(fits) {
                return Some(winner);
            }
            self.orders.pop();
        }
        None
    }

    fn add_case(&mut self, group: &Invocation, point: &[Value]) -> Result<Step<Cover>, StopReason> {
        if self.cases.len() >= MOST_CASES {
            return Err(beyond_reach());
        }
        if let Some((latest, _)) = self.cases.last() {
            report::miss(self.job, group, latest, point);
        }
        let outputs = group.outputs();
        // One output can be found among its roots without asking Z3 for a value first.
        let guess = Value::zero(&outputs[0].sort).filter(|_| outputs.len() == 1);
        let mut terms = guess.and_then(|guess| self.project(point, vec![guess]));
        if terms.is_none() {
            let here = group.at(&self.relation, point);
            terms = match self.scratch.check_assuming(&[here]) {
                Sat::Sat => self.scratch.values(&outputs).and_then(|v| self.project(point, v)),
                Sat::Unsat => {
                    return Ok(Step::Infeasible(report::no_output(
                        group,
                        point,
                        &mut self.scratch,
                    )));
                }
                Sat::Unknown(reason) => return Err(StopReason::Solver(reason)),
            };
        }
        let mut terms = terms.ok_or_else(beyond_reach)?;
        for member in &group.members {
            terms = self.settled(member, terms);
        }
        let program = Program::new(&terms, &group.inputs);
        self.cases.push((terms, program));
        Ok(Step::Continue)
    }

    fn project(&mut self, point: &[Value], outputs: Vec<Value>) -> Option<Vec<Term>> {
        let values = [point, &outputs].concat();
        let model = Model { variables: &self.variables, values, can_divide: self.can_divide };
        model.project(&self.relation, outputs.len(), &mut self.simplifier)
    }

    /// `terms`, with the leaf that makes them shortest for an output that is free to be anything.
    fn settled(&self, member: &Member, terms: Vec<Term>) -> Vec<Term> {
        let (output, target) = (&member.output, &self.job.problem.targets[member.target]);
        let with = |leaf: Term| {
            let put = |term: &Term| term.instantiate(std::slice::from_ref(output), [leaf.clone()]);
            terms.iter().map(|term| collected(put(term))).collect::<Vec<_>>()
        };
        if !terms.contains(&output.term()) {
            return with(output.term());
        }
        let parameters = target.function.parameters().iter().zip(&member.arguments);
        let inputs =
            parameters.filter(|(p, _)| p.sort == output.sort).map(|(p, a)| (p.term(), a.term()));
        let zero = zero(&output.sort);
        let leaves = [(zero.clone(), zero.clone())].into_iter().chain(inputs);
        (leaves.filter(|(own, _)| derives(target, own)).map(|(_, leaf)| with(leaf)))
            .min_by_key(|terms| terms.iter().map(|term| u64::from(term.size())).sum::<u64>())
            .unwrap_or_else(|| with(zero))
    }
}

fn can_divide(target: &Target) -> bool {
    let divides = |rule: &Rule| match &rule.kind {
        RuleKind::Term(term) => {
            term.inline().subterms().iter().any(|t| matches!(t.as_app(), Some((Op::Div, _))))
        }
        RuleKind::AnyConstant | RuleKind::AnyVariable => false,
    };
    let grammar = target.grammar.as_ref();
    grammar.is_none_or(|grammar| grammar.nonterminals.iter().flat_map(|n| &n.rules).any(divides))
}

fn collected(term: Term) -> Term {
    if term.sort().is_numeric() { difference(&term, &zero(term.sort())) } else { term }
}

/// The winner under `order`. Halving keeps the size quadratic, where a chain would double with each term.
fn tournament(order: Op, terms: &[Term]) -> Term {
    if let [only] = terms {
        return only.clone();
    }
    let (front, back) = terms.split_at(terms.len() / 2);
    let [a, b] = [front, back].map(|half| tournament(order, half));
    choose(Term::app(order, [a.clone(), b.clone()]), a, b)
}
