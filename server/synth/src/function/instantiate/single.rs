//! The way from a relation between inputs and outputs to a definition of each target.

use sygus_events::Evidence;
use sygus_lang::{Function, Op, Term};

use super::cases::{Case, Cases, Cover};
use super::examples::Examples;
use super::guards::Guards;
use super::invocation::Invocation;
use super::{beyond_reach, define};
use crate::StopReason;
use crate::job::Job;

/// What a small piece of work came to.
pub(super) enum Step<T> {
    Continue,
    Done(T),
    Infeasible(Evidence),
}

pub(super) struct Single<'a> {
    job: &'a Job,
    group: Invocation,
    examples: Examples,
    search: Cases<'a>,
    /// Once they cover every input: the cases, each narrowed to where the `bodies` agree with it.
    cases: Vec<Case>,
    /// For the member after those that have a body.
    guards: Option<Guards<'a>>,
    bodies: Vec<Term>,
}

impl<'a> Single<'a> {
    pub(super) fn new(job: &'a Job, group: Invocation) -> Single<'a> {
        let examples = Examples::of(&group);
        let search = Cases::new(job, &group, &examples);
        Single { job, group, examples, search, cases: Vec::new(), guards: None, bodies: Vec::new() }
    }

    pub(super) fn step(&mut self) -> Result<Step<Vec<Function>>, StopReason> {
        if self.bodies.len() == self.group.members.len() {
            return self.definitions().map(Step::Done).ok_or_else(beyond_reach);
        }
        if !self.cases.is_empty() {
            return self.decide().map(|()| Step::Continue);
        }
        match self.search.step(&self.group)? {
            Step::Continue => {}
            Step::Done(Cover::Cases(cases)) => self.cases = cases,
            Step::Done(Cover::Extremum(body)) => self.bodies.push(body),
            Step::Infeasible(evidence) => return Ok(Step::Infeasible(evidence)),
        }
        Ok(Step::Continue)
    }

    /// Each target gets guards of its own, since it may tell far fewer cases apart than all do.
    fn decide(&mut self) -> Result<(), StopReason> {
        let Single { job, group, examples, search, cases, bodies, .. } = self;
        let member = bodies.len();
        let mut terms: Vec<_> = cases.iter().map(|case| case.terms[member].clone()).collect();
        terms.sort_by_key(|term| (term.as_literal().cloned(), term.clone()));
        terms.dedup();
        if let [only] = &terms[..] {
            bodies.push(only.clone());
            return Ok(());
        }
        let guards = self.guards.get_or_insert_with(|| {
            let option = |term: Term| {
                let own = cases.iter().filter(|case| case.terms[member] == term);
                (Term::or(own.map(|case| case.region.clone())), term)
            };
            let options = terms.into_iter().map(option).collect();
            Guards::new(job, &group.inputs, options, examples.tests(), &search.points)
        });
        let Some(list) = guards.step()? else { return Ok(()) };
        for case in cases.iter_mut() {
            case.region = Term::and([case.region.clone(), list.where_chosen(&case.terms[member])]);
        }
        cases.retain(|case| case.region.as_bool() != Some(false));
        bodies.push(list.term());
        self.guards = None;
        Ok(())
    }

    fn definitions(&self) -> Option<Vec<Function>> {
        let Single { job, group, bodies, .. } = self;
        let size = |function: &Function| function.definition().map(Term::size);
        let definitions = group.members.iter().zip(bodies).map(|(member, body)| {
            let forms = [Some(body), self.stated()].into_iter().flatten();
            let defined = |form| define(job, member.target, &member.body(&job.spec, form));
            forms.filter_map(defined).min_by_key(size)
        });
        definitions.collect()
    }

    /// The other side, if the only constraint is an equation for the only output.
    fn stated(&self) -> Option<&Term> {
        let ([member], [(_, part)]) = (&self.group.members[..], &self.group.parts[..]) else {
            return None;
        };
        let (Op::Eq, [a, b]) = part.as_app()? else { return None };
        let (_, other) =
            [(a, b), (b, a)].into_iter().find(|(a, _)| a.as_var() == Some(&member.output))?;
        (!other.free_variables().contains(&member.output)).then_some(other)
    }
}
