//! Sends the answer, or the proved lemmas, to the client as one edit.

use tower_lsp::lsp_types::MessageType;

use super::view::View;
use crate::lsp::editor::Editor;
use crate::lsp::to_lsp;

/// Inserts what the job of `view` proved, which must be of the latest text, or says why it cannot.
pub(super) fn insert(editor: &Editor, view: &View) {
    let refuse = |message: String| editor.tell(MessageType::WARNING, message);
    let Some(proved) = view.job.insertable() else {
        return refuse("There is no answer to insert: synthesize one first.".into());
    };
    let what = if view.job.answer().is_some() { "answer" } else { "partial candidate" };
    if !editor.abilities.apply_edit {
        let texts: Vec<&str> = proved.iter().map(|definition| definition.text.as_str()).collect();
        return refuse(format!("This editor takes no edits. The {what} is: {}", texts.join("\n")));
    }
    let analysis = view.snapshot.analysis.as_ref();
    let Some(edits) = analysis.and_then(|analysis| sygus_ide::insertion(analysis, &view.job))
    else {
        return refuse(format!("The {what} was not inserted: fix the errors, then choose Insert."));
    };
    let (editor, edit) = (editor.clone(), to_lsp::workspace_edit(&view.snapshot.revision, edits));
    tokio::spawn(async move {
        let reason = match editor.client.apply_edit(edit).await {
            Ok(reply) if reply.applied => return,
            Ok(reply) => reply.failure_reason.unwrap_or_else(|| "the editor refused it".into()),
            Err(error) => error.message.into_owned(),
        };
        let message = format!("The {what} was not inserted ({reason}). Choose Insert to retry.");
        editor.tell(MessageType::WARNING, message);
    });
}
