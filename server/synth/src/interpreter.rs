//! Evaluation on demand: only the branches that are taken, and calls answered by the caller.

use rustc_hash::FxHashMap;
use sygus_lang::{
    BitVec, Function, Inliner, Kind, Op, Sort, Term, Value, Var, apply_partial, grow_stack,
};

/// Gives the value of a target or a declared function on some arguments.
pub(crate) type Calls<'a> = dyn FnMut(&Function, &[Value]) -> Option<Value> + 'a;

/// Some terms as functions of some variables. As for a [`Program`](sygus_lang::Program), `None`
/// is a value that only a solver can give; here that includes regular expressions.
pub(crate) struct Interpreter {
    /// Each subterm, with the places of its children.
    nodes: Vec<(Term, Box<[usize]>)>,
    roots: Vec<usize>,
    /// The variables come first. Each value has the number of the run that it belongs to.
    values: Vec<(u64, Option<Value>)>,
    run: u64,
    /// How many subterms have been evaluated in all runs.
    pub(crate) steps: u64,
}

impl Interpreter {
    pub(crate) fn new(terms: &[Term], variables: &[Var]) -> Interpreter {
        let inliner = &mut Inliner::default();
        let terms: Vec<Term> = terms.iter().map(|term| inliner.inline(term)).collect();
        let mut places: FxHashMap<Term, usize> = variables.iter().map(Var::term).zip(0..).collect();
        let mut nodes: Vec<_> = variables.iter().map(|v| (v.term(), Box::default())).collect();
        for term in Term::subterms_of(&terms) {
            if !places.contains_key(&term) {
                nodes.push((term.clone(), term.children().iter().map(|c| places[c]).collect()));
                places.insert(term, nodes.len() - 1);
            }
        }
        let values = nodes.iter().map(|(term, _)| match term.as_literal() {
            Some(value) => (u64::MAX, Some(value.clone())),
            None => (0, None),
        });
        let roots = terms.iter().map(|term| places[term]).collect();
        Interpreter { values: values.collect(), nodes, roots, run: 1, steps: 0 }
    }

    /// The number of distinct subterms.
    pub(crate) fn size(&self) -> usize {
        self.nodes.len()
    }

    /// Starts a run with these values for the variables.
    pub(crate) fn start(&mut self, input: &[Value]) {
        self.run += 1;
        for (place, value) in self.values.iter_mut().zip(input) {
            *place = (self.run, Some(value.clone()));
        }
    }

    /// The value of the term at `index` in this run.
    pub(crate) fn value(&mut self, index: usize, calls: &mut Calls<'_>) -> Option<Value> {
        self.settle(self.roots[index], calls);
        self.values[self.roots[index]].1.clone()
    }

    pub(crate) fn truth(&mut self, index: usize, calls: &mut Calls<'_>) -> Option<bool> {
        self.value(index, calls)?.as_bool()
    }

    /// Evaluates the node at `place`, and gives its value if that is a truth value.
    fn settle(&mut self, place: usize, calls: &mut Calls<'_>) -> Option<bool> {
        if self.values[place].0 < self.run {
            self.steps += 1;
            let value = grow_stack(|| self.evaluate(place, calls));
            self.values[place] = (self.run, value);
        }
        self.values[place].1.as_ref()?.as_bool()
    }

    fn evaluate(&mut self, place: usize, calls: &mut Calls<'_>) -> Option<Value> {
        let op = match self.nodes[place].0.kind() {
            Kind::App(op, _) => Some(*op),
            Kind::Call(..) => None,
            _ => return None,
        };
        for position in 0..self.nodes[place].1.len() {
            match (op, self.settle(self.nodes[place].1[position], calls)) {
                (Some(Op::And), Some(false)) => return Some(false.into()),
                (Some(Op::Or), Some(true)) => return Some(true.into()),
                (Some(Op::Ite), condition) => {
                    let branch = self.nodes[place].1[if condition? { 1 } else { 2 }];
                    self.settle(branch, calls);
                    return self.values[branch].1.clone();
                }
                _ => {}
            }
        }
        let (term, children) = &self.nodes[place];
        let argument = |index: usize| self.values[children[index]].1.as_ref();
        match term.kind() {
            Kind::Call(function, _) => {
                let arguments = (0..children.len()).map(|index| argument(index).cloned());
                calls(function, &arguments.collect::<Option<Vec<_>>>()?)
            }
            _ => apply_partial(op?, children.len(), argument, term.sort()),
        }
    }
}

/// Definitions of the targets, ready to answer calls.
pub(crate) struct Bodies<'a>(Vec<(&'a Function, Interpreter)>);

impl<'a> Bodies<'a> {
    pub(crate) fn new(definitions: &'a [Function]) -> Bodies<'a> {
        let compile = |function: &'a Function| {
            let body = std::slice::from_ref(function.definition()?);
            Some((function, Interpreter::new(body, function.parameters())))
        };
        Bodies(definitions.iter().filter_map(compile).collect())
    }

    pub(crate) fn call(&mut self, function: &Function, arguments: &[Value]) -> Option<Value> {
        let (_, body) = self.0.iter_mut().find(|(own, _)| own.name() == function.name())?;
        body.start(arguments);
        body.value(0, &mut |_, _| None)
    }

    pub(crate) fn size(&self) -> usize {
        self.0.iter().map(|(_, body)| body.size()).sum()
    }

    pub(crate) fn steps(&self) -> u64 {
        self.0.iter().map(|(_, body)| body.steps).sum()
    }
}

/// Every assignment to `variables`, if trying them all on terms of `nodes` subterms is quicker than
/// starting Z3. With no variables, that is the empty assignment.
pub(crate) fn every_input(
    variables: &[Var],
    nodes: usize,
) -> Option<impl Iterator<Item = Vec<Value>>> {
    const MOST_STEPS: u64 = 40_000;
    let width = |v: &Var| if v.sort == Sort::Bool { Some(1) } else { v.sort.width() };
    let bits = variables.iter().try_fold(0u32, |sum, v| sum.checked_add(width(v)?))?;
    let count = 1u64.checked_shl(bits)?;
    let input = move |mut number: u64| {
        let next = |variable: &Var| {
            let own = number;
            number >>= variable.sort.width().unwrap_or(1);
            variable.sort.width().map_or((own & 1 == 1).into(), |w| BitVec::new(w, own).into())
        };
        variables.iter().map(next).collect()
    };
    (count == 1 || count.saturating_mul(nodes as u64) <= MOST_STEPS).then(|| (0..count).map(input))
}
