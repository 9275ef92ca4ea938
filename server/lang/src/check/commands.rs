//! Which code checks each command, and the commands that need little.

use super::scope::{Dependency, Global, GlobalValue};
use super::{Checker, DeclarationKind};
use crate::syntax::{Kind, Node};
use crate::{Code, Scope, Symbol, Universal, Var};

impl<'a> Checker<'a> {
    pub(super) fn command(&mut self, command: Node<'a>) {
        let kind = command.kind();
        if self.problem.check_synth.is_some() && shapes_the_problem(kind) {
            self.unsupported(command, "Changing the problem after `check-synth` is not supported.");
        }
        let outcome = match kind {
            Kind::SetLogic => self.set_logic(command),
            Kind::SetInfo | Kind::SetOption => self.setting(command),
            Kind::SetFeature => self.set_feature(command),
            Kind::SetOptions => Some(()),
            Kind::DeclareWeight => self.declare_weight(command),
            Kind::DeclareVar | Kind::DeclarePrimedVar => self.declare_var(command),
            Kind::DeclareSort => self.declare_sort(command),
            Kind::DefineSort => self.define_sort(command),
            Kind::DeclareDatatype | Kind::DeclareDatatypes => self.datatypes(command),
            Kind::DeclareFun => self.declare_fun(command),
            Kind::DefineFun => self.define_fun(command),
            Kind::SynthFun | Kind::SynthInv => self.synth_fun(command),
            Kind::Assume | Kind::Constraint => self.formula(command),
            Kind::InvConstraint => self.inv_constraint(command),
            Kind::ChcConstraint => self.chc_constraint(command),
            Kind::CheckSynth => {
                self.problem.check_synth.get_or_insert(command.span());
                self.parts(command, "(check-synth)").map(|[]| ())
            }
            Kind::OptimizeSynth => self.optimize_synth(command),
            Kind::DeclareOracleFun | Kind::OracleFormula | Kind::OracleInterface => {
                self.oracle(command)
            }
            _ => self.unexpected(command, "a command"),
        };
        if outcome.is_none() {
            self.salvage(command);
        }
    }

    /// Declares the name of a command that failed, so that its uses get no errors of their own.
    fn salvage(&mut self, command: Node<'a>) {
        let kind = match command.kind() {
            Kind::DeclareVar | Kind::DeclarePrimedVar => DeclarationKind::Universal,
            Kind::SynthFun | Kind::SynthInv => DeclarationKind::Target,
            Kind::DefineFun | Kind::DeclareFun | Kind::DeclareOracleFun => {
                DeclarationKind::Function
            }
            Kind::DeclareSort | Kind::DefineSort => {
                return self.declare_unknown(command.children().next());
            }
            Kind::DeclareDatatype | Kind::DeclareDatatypes => {
                return command.descendants().for_each(|name| self.declare_unknown(Some(name)));
            }
            _ => return,
        };
        self.declare_broken(kind, command);
    }

    fn set_logic(&mut self, command: Node<'a>) -> Option<()> {
        let [logic] = self.parts(command, "(set-logic LOGIC)")?;
        self.problem.logic = Some(self.expect_name(logic)?.name().into());
        Some(())
    }

    fn setting(&mut self, command: Node<'a>) -> Option<()> {
        let usage = format!("({} :KEYWORD VALUE)", command.word().0);
        let ([keyword], _) = self.leading_parts(command, &usage)?;
        self.expect(keyword, Kind::Keyword, "a keyword, which begins with `:`").map(drop)
    }

    fn set_feature(&mut self, command: Node<'a>) -> Option<()> {
        let [_, value] = self.parts(command, "(set-feature :FEATURE BOOLEAN)")?;
        self.setting(command)?;
        if matches!(value.text(), "true" | "false") {
            return Some(());
        }
        self.unexpected(value, "`true` or `false`")
    }

    fn declare_var(&mut self, command: Node<'a>) -> Option<()> {
        let is_primed = command.kind() == Kind::DeclarePrimedVar;
        let usage =
            if is_primed { "(declare-primed-var NAME SORT)" } else { "(declare-var NAME SORT)" };
        let [name, sort] = self.parts(command, usage)?;
        let name = self.expect_name(name)?;
        let sort = self.sort(sort);
        let next = is_primed.then(|| Symbol::from(format!("{}!", name.name())));
        for symbol in std::iter::once(Symbol::from(name.name())).chain(next) {
            let meaning = sort.clone().map(|sort| {
                let variable = Var::new(symbol.clone(), sort, Scope::Universal);
                let value = GlobalValue::Variable(self.variable(&variable));
                self.problem.universals.push(Universal { variable, name_span: name.span() });
                let dependency = Some(Dependency { name: symbol.clone(), is_target: false });
                Global { value, dependency }
            });
            self.declare(DeclarationKind::Universal, (symbol, name), meaning);
        }
        Some(())
    }

    pub(super) fn require_target(&mut self) {
        if let Some(span) = self.problem.check_synth
            && self.problem.targets.is_empty()
            && !self.has_errors()
        {
            let message = "there is nothing to synthesize: add a `synth-fun` or a `synth-inv`";
            self.error(Code::NoTarget, span, message);
        }
    }
}

fn shapes_the_problem(command: Kind) -> bool {
    use Kind::*;
    matches!(command, SynthFun | SynthInv | Assume | Constraint | InvConstraint | ChcConstraint)
}
