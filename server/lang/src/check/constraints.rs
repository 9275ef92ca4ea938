//! The commands that say what the targets must do.

use super::forms::{counted, excerpt};
use super::scope::GlobalValue;
use super::{Checker, DeclarationKind};
use crate::syntax::{Kind, Node};
use crate::{
    Assumption, Body, Code, Constraint, ConstraintKind, Function, InvariantSpec, Sort, Term, Var,
};

impl<'a> Checker<'a> {
    pub(super) fn formula(&mut self, command: Node<'a>) -> Option<()> {
        let is_assumption = command.kind() == Kind::Assume;
        let usage = if is_assumption { "(assume TERM)" } else { "(constraint TERM)" };
        let [body] = self.parts(command, usage)?;
        let term = self.condition(body)?;
        if is_assumption {
            self.problem.assumptions.push(Assumption { term, span: command.span() });
        } else {
            self.constrain(command, ConstraintKind::Plain(term));
        }
        Some(())
    }

    pub(super) fn chc_constraint(&mut self, command: Node<'a>) -> Option<()> {
        let usage = "(chc-constraint ((NAME SORT) …) BODY HEAD)";
        let [variables, body, head] = self.parts(command, usage)?;
        let clause = self.with_frame(command.span(), |checker, frame| {
            let variables = checker.variables(frame, DeclarationKind::Local, variables)?;
            let (body, head) = (checker.condition(body), checker.condition(head));
            Some(ConstraintKind::Horn { variables: variables?, body: body?, head: head? })
        })?;
        self.constrain(command, clause);
        Some(())
    }

    pub(super) fn inv_constraint(&mut self, command: Node<'a>) -> Option<()> {
        let names: [_; 4] = self.parts(command, "(inv-constraint INVARIANT PRE TRANS POST)")?;
        let [invariant, pre, trans, post] = names.map(|name| self.named_function(name));
        let invariant = invariant?;
        if *invariant.body() != Body::Target || *invariant.sort() != Sort::Bool {
            let message = format!(
                "`{}` is not an invariant to synthesize: declare it with `synth-inv`",
                excerpt(names[0])
            );
            return self.fail(Code::WrongSignature, names[0].span(), message);
        }
        let state = invariant.parameters();
        let (one, two) = ("the state", "the current state and then the next");
        let roles = [(pre, names[1], 1, one), (trans, names[2], 2, two), (post, names[3], 1, one)];
        // Stopping at the first misfit makes a slip in the invariant's own parameters one error.
        let mut fitted = roles.into_iter().map(|(function, name, copies, role)| {
            let expected: Vec<_> = state.iter().cycle().take(state.len() * copies).collect();
            let function = function?;
            self.fits(name, &function, (&expected, &Sort::Bool), role)?;
            Some(function)
        });
        let (pre, trans, post) = (fitted.next()??, fitted.next()??, fitted.next()??);
        let spec = InvariantSpec { invariant, pre, trans, post };
        self.constrain(command, ConstraintKind::Invariant(spec));
        Some(())
    }

    /// Checks that `function`, written at `name`, has the sorts of this signature.
    pub(super) fn fits(
        &mut self,
        name: Node<'a>,
        function: &Function,
        (parameters, sort): (&[&Var], &Sort),
        role: &str,
    ) -> Option<()> {
        let own = function.parameters();
        let fault = if own.len() != parameters.len() {
            let expected = counted(parameters.len(), "parameter");
            format!("must take {role} ({expected}), but takes {}", own.len())
        } else if let Some((own, model)) =
            own.iter().zip(parameters).find(|(a, b)| a.sort != b.sort)
        {
            let (own, found, model, expected) = (&own.name, &own.sort, &model.name, &model.sort);
            format!("must take {role}, but `{own}` is `{found}` where `{model}` is `{expected}`")
        } else if function.sort() != sort {
            format!("must return `{sort}`, but returns `{}`", function.sort())
        } else {
            return Some(());
        };
        self.fail(Code::WrongSignature, name.span(), format!("`{}` {fault}", excerpt(name)))
    }

    fn named_function(&mut self, name: Node<'a>) -> Option<Function> {
        self.expect_name(name)?;
        match self.global(name).unwrap_or_else(|| self.unknown_name(name))? {
            GlobalValue::Function(function) => Some(function),
            GlobalValue::Variable(_) => self.not_a_function(name),
            GlobalValue::Member(_) => self.unexpected(name, "a defined function or a target"),
        }
    }

    pub(super) fn named_target(&mut self, name: Node<'a>) -> Option<Function> {
        let function = self.named_function(name)?;
        if *function.body() != Body::Target {
            return self.unexpected(name, "a function to synthesize");
        }
        Some(function)
    }

    fn condition(&mut self, node: Node<'a>) -> Option<Term> {
        let typed = self.term_of_sort(node, Some(&Sort::Bool));
        self.lowered(typed)
    }

    fn constrain(&mut self, command: Node<'a>, kind: ConstraintKind) {
        self.problem.constraints.push(Constraint { kind, span: command.span() });
    }
}
