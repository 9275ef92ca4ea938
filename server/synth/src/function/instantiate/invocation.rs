//! Reading constraints as one relation between an input and the targets' outputs there.

use sygus_lang::{Kind, Op, Scope, Substitution, Term, Value, Var};

use crate::normal::solved_for;
use crate::spec::{Spec, target_calls};

const OUTPUT: Scope = Scope::Internal(2);

pub(super) struct Reading {
    /// Each target is in one.
    pub(super) groups: Vec<Invocation>,
    /// Whether no constraint was left out for calling a target on two inputs, or for depending on
    /// a variable that the target cannot see.
    pub(super) is_whole: bool,
    /// The claims that no target has a part in, each with the position of its command.
    pub(super) facts: Vec<(usize, Term)>,
}

/// Targets that share constraints, all called on the same input.
pub(super) struct Invocation {
    /// The parameters of the first member.
    pub(super) inputs: Vec<Var>,
    pub(super) members: Vec<Member>,
    /// What must hold of the inputs and outputs, each with the position of its command.
    pub(super) parts: Vec<(usize, Term)>,
    /// The universal variables in terms of the inputs, unless two parts disagree on one.
    pub(super) universals: Option<Substitution>,
}

#[derive(Clone)]
pub(super) struct Member {
    /// A position in [`Spec::targets`].
    pub(super) target: usize,
    pub(super) output: Var,
    /// The inputs, in the order in which this target takes them.
    pub(super) arguments: Vec<Var>,
}

impl Reading {
    pub(super) fn of(spec: &Spec) -> Reading {
        let mut conjuncts = Vec::new();
        for obligation in &spec.obligations {
            for conjunct in obligation.formula.operands(Op::And) {
                let formula = spec.guarded(conjunct);
                let calls = target_calls(&formula).into_iter();
                let calls = calls.filter_map(|call| Some((target_of(spec, &call)?, call)));
                conjuncts.push((obligation.constraint, formula, calls.collect::<Vec<_>>()));
            }
        }
        // Targets that meet in a constraint get the same label.
        let mut labels: Vec<usize> = (0..spec.targets.len()).collect();
        for pair in conjuncts.iter().flat_map(|(.., calls)| calls.windows(2)) {
            let (kept, merged) = (labels[pair[0].0], labels[pair[1].0]);
            labels.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
        }
        let mut groups: Vec<Invocation> = Vec::new();
        let (mut is_whole, mut facts) = (true, Vec::new());
        for (constraint, formula, calls) in &conjuncts {
            let Some(&(first, _)) = calls.first() else {
                facts.push((*constraint, formula.clone()));
                continue;
            };
            let related = |group: &Invocation| labels[group.members[0].target] == labels[first];
            let at = groups.iter().position(related).unwrap_or_else(|| {
                groups.push(Invocation::new(spec, first));
                groups.len() - 1
            });
            is_whole &= groups[at].add(spec, *constraint, formula, calls).is_some();
        }
        for target in 0..spec.targets.len() {
            if groups.iter().flat_map(|group| &group.members).all(|m| m.target != target) {
                groups.push(Invocation::new(spec, target));
            }
        }
        Reading { groups, is_whole, facts }
    }
}

fn target_of(spec: &Spec, call: &Term) -> Option<usize> {
    let Kind::Call(called, _) = call.kind() else { return None };
    spec.targets.iter().position(|target| target == called)
}

impl Member {
    fn new(spec: &Spec, target: usize, arguments: Vec<Var>) -> Member {
        let function = &spec.targets[target];
        let output = Var::new(function.name().clone(), function.sort().clone(), OUTPUT);
        Member { target, output, arguments }
    }

    /// A term over the inputs, written over this target's own parameters.
    pub(super) fn body(&self, spec: &Spec, term: &Term) -> Term {
        term.instantiate(
            &self.arguments,
            spec.targets[self.target].parameters().iter().map(Var::term),
        )
    }
}

impl Invocation {
    fn new(spec: &Spec, target: usize) -> Invocation {
        let inputs = spec.targets[target].parameters().to_vec();
        let members = vec![Member::new(spec, target, inputs.clone())];
        Invocation { inputs, members, parts: Vec::new(), universals: Some(Substitution::default()) }
    }

    pub(super) fn outputs(&self) -> Vec<Var> {
        self.members.iter().map(|member| member.output.clone()).collect()
    }

    /// `formula` at one input.
    pub(super) fn at(&self, formula: &Term, point: &[Value]) -> Term {
        formula.instantiate(&self.inputs, point.iter().cloned().map(Term::literal))
    }

    /// An input as the user knows it: by the universal variables where it determines them.
    pub(super) fn shown(&self, point: &[Value]) -> (Vec<Var>, Vec<Value>) {
        let Some(universals) = self.universals.as_ref().filter(|known| !known.is_empty()) else {
            return (self.inputs.clone(), point.to_vec());
        };
        let position = |term: &Term| self.inputs.iter().position(|i| term.as_var() == Some(i));
        let mut pairs: Vec<_> = universals.iter().collect();
        pairs.sort_by_key(|(variable, term)| (position(term), *variable));
        let value = |term: &Term| match position(term) {
            Some(at) => Some(point[at].clone()),
            None => term.evaluate(&self.inputs, point),
        };
        pairs.into_iter().filter_map(|(v, term)| Some((v.clone(), value(term)?))).unzip()
    }

    /// Takes in a constraint, if its variables can be renamed so that every call reads the inputs.
    fn add(
        &mut self,
        spec: &Spec,
        constraint: usize,
        formula: &Term,
        calls: &[(usize, Term)],
    ) -> Option<()> {
        if calls.iter().any(|(_, call)| call.children().iter().any(Term::has_call)) {
            return None;
        }
        let mut members = self.members.clone();
        let place = |members: &[Member], target| members.iter().position(|m| m.target == target);
        let known = calls.iter().find_map(|(target, call)| Some((place(&members, *target)?, call)));
        let (expected, lead) = known
            .map_or((&self.inputs, &calls[0].1), |(at, call)| (&self.members[at].arguments, call));
        let sorts = lead.children().iter().map(Term::sort);
        sorts.eq(expected.iter().map(|input| &input.sort)).then_some(())?;
        let (renaming, premise) = unify(expected, lead.children());

        let mut outputs = Vec::new();
        for (target, call) in calls {
            let arguments = match call.children() == lead.children() {
                true => expected.clone(),
                false => permutation(expected, lead.children(), call.children())?,
            };
            let at = place(&members, *target).unwrap_or_else(|| {
                members.push(Member::new(spec, *target, arguments.clone()));
                members.len() - 1
            });
            (members[at].arguments == arguments).then_some(())?;
            outputs.push((call, members[at].output.term()));
        }
        let output = |term: &Term| outputs.iter().find(|(call, _)| *call == term);
        let relation = formula.replace(|term| output(term).map(|(_, output)| output.clone()));
        let part = Term::or([premise.negated(), relation.substitute(&renaming)]);
        let is_visible = |v: &Var| v.scope == OUTPUT || self.inputs.contains(v);
        part.free_variables().iter().all(is_visible).then_some(())?;

        self.members = members;
        self.parts.push((constraint, part));
        self.universals.take_if(|known| {
            renaming.into_iter().any(|(v, term)| *known.entry(v).or_insert(term.clone()) != term)
        });
        Some(())
    }
}

/// The variables of `arguments` in terms of `inputs`, and what else must hold for the two to be equal.
fn unify(inputs: &[Var], arguments: &[Term]) -> (Substitution, Term) {
    let (mut renaming, mut others) = (Substitution::default(), Vec::new());
    for (input, argument) in inputs.iter().zip(arguments) {
        match argument.as_var().filter(|variable| !renaming.contains_key(variable)) {
            Some(variable) => drop(renaming.insert(variable.clone(), input.term())),
            None => others.push((input.term(), argument)),
        }
    }
    let mut equations = Vec::new();
    for (input, argument) in others {
        let argument = argument.substitute(&renaming);
        let mut unknowns = argument.free_variables();
        unknowns.retain(|v| !inputs.contains(v) && v.sort == *input.sort() && v.sort.is_numeric());
        let solution = unknowns.into_iter().find_map(|unknown| {
            let (value, is_exact) = solved_for(&unknown.term(), &argument, &input)?;
            (!value.free_variables().contains(&unknown)).then_some((unknown, value, is_exact))
        });
        if !matches!(solution, Some((.., true))) {
            equations.push(input.equals(&argument));
        }
        if let Some((unknown, value, _)) = solution {
            let solved = Substitution::from_iter([(unknown, value)]);
            renaming.values_mut().for_each(|term| *term = term.substitute(&solved));
            renaming.extend(solved);
        }
    }
    let premise = Term::and(equations).substitute(&renaming);
    (renaming, premise)
}

/// `inputs`, reordered as `other` reorders `lead`.
fn permutation(inputs: &[Var], lead: &[Term], other: &[Term]) -> Option<Vec<Var>> {
    let mut left: Vec<_> = lead.iter().zip(inputs).collect();
    let take = |term| Some(left.remove(left.iter().position(|(own, _)| *own == term)?).1.clone());
    other.iter().map(take).collect::<Option<_>>().filter(|_| lead.len() == other.len())
}
