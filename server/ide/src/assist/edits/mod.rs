//! Code actions that write SyGuS for the user. Each belongs to the command under the cursor.

mod grammar;
mod scaffold;

use rustc_hash::FxHashSet;
use sygus_lang::syntax::Kind;
use sygus_lang::{Analysis, TextEdit};

use crate::{Action, Effect};

/// The edits on offer at `offset`. Away from a target or a file's header they cost nothing.
pub(crate) fn at(analysis: &Analysis, offset: usize) -> Vec<Action> {
    let commands = analysis.syntax().root().children();
    let command = commands.take_while(|command| command.span().start <= offset).last();
    let Some(command) = command.filter(|command| command.span().touches(offset)) else {
        return Vec::new();
    };
    let mut actions = Vec::new();
    let is_target = matches!(command.kind(), Kind::SynthFun | Kind::SynthInv);
    if is_target {
        actions.extend(scaffold::conditions(analysis, command));
        actions.extend(grammar::levels(analysis, command));
    }
    if is_target
        || matches!(command.kind(), Kind::SetLogic | Kind::SetOptions | Kind::DeclarePrimedVar)
    {
        actions.extend(conversion(analysis));
    }
    actions
}

fn conversion(analysis: &Analysis) -> Option<Action> {
    let edits = sygus_lang::convert::to_version_2(analysis).ok()?;
    let title = "Convert the file to version 2.1".into();
    (!edits.is_empty()).then_some(Action { title, effect: Effect::Edit(edits) })
}

/// Inserts `lines` at `offset`, each after one of the file's own line ends.
fn new_lines(analysis: &Analysis, offset: usize, lines: &[String]) -> TextEdit {
    let line_end = sygus_lang::lines::line_end(analysis.syntax().text());
    let text: String = lines.iter().flat_map(|line| [line_end, line]).collect();
    TextEdit::insert(offset, text)
}

/// The names that a new one must differ from.
struct Taken(FxHashSet<String>);

impl Taken {
    /// Every name that the file declares.
    fn in_file(analysis: &Analysis) -> Taken {
        let text = analysis.syntax().text();
        let names = analysis.names.declarations().map(|(_, found)| &text[found.span.range()]);
        Taken(names.map(|name| name.trim_matches('|').into()).collect())
    }

    /// Takes `stem`, with a number after it if need be.
    fn fresh(&mut self, stem: &str) -> String {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}
