//! Satisfiability checks.

use std::time::Duration;

use sygus_lang::{Op, Term, Value, Var};
use z3_sys::*;

use crate::Interrupter;
use crate::context::{Ast, Context, Fallible, Owned, call, object, pointers};
use crate::model::Model;
use crate::translate::Translator;

/// The result of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sat {
    Sat,
    Unsat,
    /// With the reason: a limit, an interrupt, an incomplete theory or an error.
    Unknown(String),
}

/// A stack of assertions. Defined functions are inlined; targets and declared functions are
/// uninterpreted. After an error, every check is unknown until the scope of the error is popped.
///
/// ```
/// use sygus_lang::{Op, Scope, Sort, Term, Value, Var};
/// use sygus_smt::{Sat, Solver};
///
/// let x = Var::new("x", Sort::Int, Scope::Universal).term();
/// let mut solver = Solver::new();
/// solver.assert(&Term::app(Op::Lt, [Term::int(2), x.clone(), Term::int(4)]));
/// assert_eq!(solver.check(), Sat::Sat);
/// assert_eq!(solver.value(&x), Some(Value::int(3)));
/// assert_eq!(solver.check_assuming(&[x.equals(&Term::int(5))]), Sat::Unsat);
/// ```
pub struct Solver {
    raw: Fallible<Owned<Z3_solver>>,
    depth: usize,
    /// The first error, and the depth of the scope that it spoils.
    failure: Option<(usize, String)>,
    effort: Option<u32>,
    timeout: Option<Duration>,
    model: Option<Model>,
    core: Vec<Term>,
}

impl Default for Solver {
    fn default() -> Solver {
        Solver::new()
    }
}

impl Solver {
    /// A solver for many checks. It is cheap to make.
    pub fn new() -> Solver {
        Solver::made_by(Z3_mk_simple_solver)
    }

    /// A solver for one hard check, with all of Z3's preprocessing. Scopes and assumptions work,
    /// but turn that preprocessing off.
    pub fn one_shot() -> Solver {
        Solver::made_by(Z3_mk_solver)
    }

    fn made_by(make: unsafe extern "C" fn(Z3_context) -> Option<Z3_solver>) -> Solver {
        let raw = Translator::with(|translator| Ok(translator.context.clone()))
            .and_then(|context| Ok(Owned::new(&context, object!(context, make())?)));
        let (effort, timeout) = (None, None);
        let mut solver =
            Solver { raw, depth: 0, failure: None, effort, timeout, model: None, core: Vec::new() };
        // Otherwise Z3 takes over the process's signal handler.
        solver.configure("ctrl_c", |context, parameters, name| {
            call!(context, Z3_params_set_bool(parameters, name, false))
        });
        solver
    }

    /// Limits each check to this much of Z3's own measure of work, which is the same in every run.
    pub fn set_effort(&mut self, effort: Option<u32>) {
        self.effort = effort;
    }

    /// This solver, after [`Solver::set_effort`].
    pub fn with_effort(mut self, effort: u32) -> Solver {
        self.effort = Some(effort);
        self
    }

    /// Limits the time of each check. Z3 may overrun it.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.timeout = timeout;
    }

    /// Seeds Z3's random choices. Call it before the first assertion.
    pub fn set_seed(&mut self, seed: u64) {
        let seed = (seed ^ (seed >> 32)) as u32;
        self.configure("random_seed", |context, parameters, name| {
            call!(context, Z3_params_set_uint(parameters, name, seed))
        });
    }

    /// Adds a Boolean term to the current scope.
    pub fn assert(&mut self, term: &Term) {
        self.change(self.depth, |solver| {
            let term = Translator::with(|translator| translator.term(term))?;
            call!(solver.context, Z3_solver_assert(solver.raw, term.raw))
        });
    }

    /// Opens a scope.
    pub fn push(&mut self) {
        self.depth += 1;
        self.change(0, |solver| call!(solver.context, Z3_solver_push(solver.raw)));
    }

    /// Closes the latest scope and forgets its assertions.
    pub fn pop(&mut self) {
        let Some(depth) = self.depth.checked_sub(1) else {
            return self.change(0, |_| Err("a scope was closed that was never opened".into()));
        };
        self.depth = depth;
        self.failure.take_if(|(spoiled, _)| *spoiled > depth);
        self.change(0, |solver| call!(solver.context, Z3_solver_pop(solver.raw, 1)));
    }

    /// Whether the assertions can all hold.
    pub fn check(&mut self) -> Sat {
        self.check_assuming(&[])
    }

    /// Whether the assertions and these Boolean terms can all hold. The terms leave nothing
    /// behind. Variables and their negations are the cheapest, and keep what Z3 has learned.
    pub fn check_assuming(&mut self, assumptions: &[Term]) -> Sat {
        self.model = None;
        self.core.clear();
        // Z3 names each compound assumption, and keeps the definition until its scope closes.
        let scoped = !assumptions.iter().all(is_propositional_literal);
        if scoped {
            self.push();
        }
        let result = self.decide(assumptions).unwrap_or_else(Sat::Unknown);
        if scoped {
            self.pop();
        }
        result
    }

    /// The value of `term` in the model of the last check, which outlives later assertions and
    /// scopes. What the model leaves open is filled in. It is `None` unless that check was
    /// satisfiable, and for what a [`Value`] cannot hold, such as an irrational number.
    pub fn value(&self, term: &Term) -> Option<Value> {
        self.model.as_ref()?.value(term)
    }

    /// The [`Solver::value`] of each variable.
    pub fn values(&self, variables: &[Var]) -> Option<Vec<Value>> {
        let model = self.model.as_ref()?;
        variables.iter().map(|variable| model.variable(variable)).collect()
    }

    /// After an unsatisfiable check, assumptions that suffice for that, in the order given. They
    /// need not be minimal.
    pub fn unsat_core(&self) -> Vec<Term> {
        self.core.clone()
    }

    fn decide(&mut self, assumptions: &[Term]) -> Fallible<Sat> {
        if let Some((_, reason)) = &self.failure {
            return Err(reason.clone());
        }
        let solver = self.raw.as_ref()?;
        let (context, raw) = (&solver.context, solver.raw);
        let assumed: Vec<Ast> = Translator::with(|translator| {
            assumptions.iter().map(|a| translator.term(a)).collect()
        })?;
        let literals = pointers(&assumed);
        self.set_limits(context)?;
        let result = Interrupter::during(solver, || {
            call!(
                context,
                Z3_solver_check_assumptions(raw, literals.len() as u32, literals.as_ptr())
            )
        })?;
        if result == Z3_L_TRUE {
            self.model =
                Some(Model(Owned::new(context, object!(context, Z3_solver_get_model(raw))?)));
            return Ok(Sat::Sat);
        }
        if result != Z3_L_FALSE {
            // SAFETY: the solver is live, and Z3 returns a C string.
            return Err(unsafe { context.text(|c| Z3_solver_get_reason_unknown(c, raw)) }?);
        }
        if !assumptions.is_empty() {
            let core = Owned::new(context, object!(context, Z3_solver_get_unsat_core(raw))?);
            let core: rustc_hash::FxHashSet<_> = core.elements()?.iter().map(|a| a.raw).collect();
            // Z3 4.8.12 leaves a plain `false` out of its core.
            let needed = (assumptions.iter().zip(&literals))
                .filter(|(term, ast)| core.contains(ast) || term.as_bool() == Some(false));
            self.core = needed.map(|(term, _)| term.clone()).collect();
        }
        Ok(Sat::Unsat)
    }

    fn set_limits(&self, context: &Context) -> Fallible<()> {
        let milliseconds = self.timeout.map(|t| t.as_millis().try_into().unwrap_or(u32::MAX));
        let effort = self.effort.map_or(0, |effort| effort.max(1));
        let timeout = milliseconds.map_or(u32::MAX, |milliseconds| milliseconds.max(1));
        context.set_limits(effort, timeout)
    }

    fn configure(
        &mut self,
        name: &str,
        set: impl FnOnce(&Context, Z3_params, Z3_symbol) -> Fallible<()>,
    ) {
        self.change(0, |solver| {
            let context = &solver.context;
            let parameters = Owned::new(context, object!(context, Z3_mk_params())?);
            set(context, parameters.raw, context.symbol(name)?)?;
            call!(context, Z3_solver_set_params(solver.raw, parameters.raw))
        });
    }

    /// Runs `step`. If it fails, the scope at depth `spoiled` can no longer be trusted.
    fn change(&mut self, spoiled: usize, step: impl FnOnce(&Owned<Z3_solver>) -> Fallible<()>) {
        if let Ok(solver) = &self.raw
            && let Err(reason) = step(solver)
            && self.failure.as_ref().is_none_or(|(earlier, _)| *earlier > spoiled)
        {
            self.failure = Some((spoiled, reason));
        }
    }
}

fn is_propositional_literal(term: &Term) -> bool {
    match term.as_app() {
        Some((Op::Not, [inner])) => inner.as_var().is_some(),
        _ => term.as_var().is_some(),
    }
}
