//! Code actions.

use sygus_ide::{Action, Effect};
use tower_lsp::lsp_types as lsp;

use super::workspace_edit;
use crate::lsp::commands;
use crate::lsp::document::Revision;

/// Nothing if the action is not of a `wanted` kind, or the client has no way to take it.
pub(in crate::lsp) fn action(
    revision: &Revision,
    Action { title, effect }: Action,
    wanted: Option<&[lsp::CodeActionKind]>,
) -> Option<lsp::CodeActionOrCommand> {
    let (kind, edit, command) = match effect {
        Effect::Fix(edits) => {
            (lsp::CodeActionKind::QUICKFIX, Some(workspace_edit(revision, edits)), None)
        }
        Effect::Edit(edits) => {
            (lsp::CodeActionKind::REFACTOR_REWRITE, Some(workspace_edit(revision, edits)), None)
        }
        Effect::SearchUpTo(top) => {
            let command = commands::encode_search(title.clone(), top, &revision.uri);
            (lsp::CodeActionKind::QUICKFIX, None, Some(command))
        }
        Effect::Run(command) => {
            let command = commands::encode(title.clone(), Some(command), &revision.uri);
            (lsp::CodeActionKind::REFACTOR_REWRITE, None, Some(command))
        }
    };
    let covers = |general: &lsp::CodeActionKind| {
        let rest = kind.as_str().strip_prefix(general.as_str());
        general.as_str().is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
    };
    if wanted.is_some_and(|wanted| !wanted.iter().any(covers)) {
        return None;
    }
    if !revision.abilities.action_literals {
        return command.map(Into::into);
    }
    Some(lsp::CodeAction { title, kind: Some(kind), edit, command, ..Default::default() }.into())
}
