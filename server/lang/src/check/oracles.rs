//! The oracle commands, which are checked and never run.

use super::{Checker, DeclarationKind};
use crate::Sort;
use crate::syntax::{Kind, Node};

impl<'a> Checker<'a> {
    pub(super) fn oracle(&mut self, command: Node<'a>) -> Option<()> {
        let reason = "Oracles are not supported: a program that a file names is never run.";
        self.unsupported(command, reason);
        let word = command.word().0;
        match command.kind() {
            Kind::DeclareOracleFun => self.declare_fun(command)?,
            Kind::OracleFormula => {
                let usage = format!("({word} ((NAME SORT) …) ((NAME SORT) …) TERM PROGRAM)");
                let [inputs, outputs, body, _] = self.parts(command, &usage)?;
                self.with_frame(body.span(), |checker, frame| {
                    checker.variables(frame, DeclarationKind::Local, inputs)?;
                    checker.variables(frame, DeclarationKind::Local, outputs)?;
                    checker.term_of_sort(body, Some(&Sort::Bool))
                })?;
            }
            _ => {
                let [target, _] = self.parts(command, &format!("({word} TARGET PROGRAM)"))?;
                self.named_target(target)?;
            }
        }
        let program = command.children().last()?;
        if !matches!(program.kind(), Kind::Symbol | Kind::String | Kind::Invalid) {
            self.unexpected::<()>(program, "a program's name");
        }
        Some(())
    }
}
