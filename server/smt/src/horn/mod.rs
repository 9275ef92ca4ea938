//! Horn clauses, solved by Z3's Spacer.

mod answer;
mod settings;

use sygus_lang::{Body, Function, Op, Quantifier, Sort, Term};
use z3_sys::*;

pub use self::settings::Tuning;
use crate::context::{Ast, Fallible, Owned, ast, call, object};
use crate::translate::Translator;
use crate::{Interrupter, Solver, effort_spent};

/// For all values of the free variables, `body` implies `head`.
#[derive(Clone, Debug)]
pub struct Clause {
    /// A conjunction of calls of predicates and of formulas that call none.
    pub body: Term,
    /// A call of a predicate, or `false`.
    pub head: Term,
}

/// Whether the clauses have a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Horn {
    /// A definition for each predicate, in their order. It is Z3's word: check it.
    Safe(Vec<Function>),
    Unsafe,
    /// With the reason: a limit, an interrupt, an unsupported theory or an error.
    Unknown(String),
}

/// A search for a solution of Horn clauses, which can be resumed.
pub struct HornSolver {
    raw: Owned<Z3_fixedpoint>,
    predicates: Vec<Function>,
    /// The head of the clauses that end in `false`.
    failure: Ast,
    ran_out: bool,
    is_refuted: bool,
}

impl HornSolver {
    /// It fails, with the reason, if Z3 does not take the clauses.
    pub fn new(
        predicates: &[Function],
        clauses: &[Clause],
        tuning: Tuning,
    ) -> Result<HornSolver, String> {
        Translator::with(|translator| {
            let z3 = translator.context.clone();
            let raw = Owned::new(&z3, object!(z3, Z3_mk_fixedpoint())?);
            tuning.apply(&raw)?;
            // No file can use a name with a bar.
            let failed = Function::new("|failure", Vec::new(), Sort::Bool, Body::Target);
            for predicate in predicates.iter().chain([&failed]) {
                let declared = translator.function(predicate)?;
                call!(z3, Z3_fixedpoint_register_relation(raw.raw, declared.raw.cast()))?;
            }
            let failure = Term::call(&failed, []);
            for Clause { body, head } in clauses {
                let head = if head.as_bool() == Some(false) { &failure } else { head };
                let rule = Term::app(Op::Implies, [body.clone(), head.clone()]).inline();
                let rule = Term::quantified(Quantifier::Forall, rule.free_variables(), rule);
                let rule = translator.term(&rule)?;
                call!(z3, Z3_fixedpoint_add_rule(raw.raw, rule.raw, None))?;
            }
            let (failure, predicates) = (translator.term(&failure)?, predicates.to_vec());
            Ok(HornSolver { raw, predicates, failure, ran_out: false, is_refuted: false })
        })
    }

    /// Works for at most `effort` of Z3's units, starting from the lemmas of the earlier calls.
    pub fn solve(&mut self, effort: u32) -> Horn {
        let before = effort_spent();
        let result = self.query(effort.max(1));
        self.ran_out = result.is_err() && effort_spent() >= before + u64::from(effort);
        self.is_refuted = result == Ok(true);
        match result {
            Ok(true) => Horn::Unsafe,
            Ok(false) => (self.answer())
                .and_then(|answer| answer::definitions(&answer, &self.predicates))
                .map_or_else(Horn::Unknown, Horn::Safe),
            Err(reason) => {
                // A check clears the mark that an interrupt leaves on the context.
                Solver::new().check();
                // Z3 may go on to print a whole clause.
                Horn::Unknown(reason.lines().next().unwrap_or_default().to_owned())
            }
        }
    }

    /// Whether the last call used up its effort, so that another may get further.
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// After [`Horn::Unsafe`], the calls of predicates on constants from which `false` follows,
    /// each after those that it follows from.
    pub fn derivation(&self) -> Result<Vec<Term>, String> {
        if !self.is_refuted {
            return Err("there is no derivation".into());
        }
        answer::facts(&self.answer()?, &self.predicates)
    }

    /// Whether the failure can be derived.
    fn query(&self, effort: u32) -> Fallible<bool> {
        let (z3, raw) = (&self.raw.context, self.raw.raw);
        z3.set_limits(effort, u32::MAX)?;
        let query = || call!(z3, Z3_fixedpoint_query(raw, self.failure.raw));
        match Interrupter::during_any(z3, query)? {
            Z3_L_TRUE => Ok(true),
            Z3_L_FALSE => Ok(false),
            // SAFETY: the object is live, and Z3 returns a C string.
            _ => Err(unsafe { z3.text(|c| Z3_fixedpoint_get_reason_unknown(c, raw)) }?),
        }
    }

    fn answer(&self) -> Fallible<Ast> {
        ast!(self.raw.context, Z3_fixedpoint_get_answer(self.raw.raw))
    }
}
