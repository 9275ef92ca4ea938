//! A `declare-var` name in a grammar or a candidate, where a parameter was meant.

use crate::lint::File;
use crate::lint::file::parameters;
use crate::syntax::Node;
use crate::{DeclarationKind, Diagnostic, Fix, TextEdit};

const MOST_CHOICES: usize = 4;

pub(super) fn fixes(file: &File, command: Node, error: &Diagnostic) -> Option<Vec<Fix>> {
    let variable = file.meaning(error.span).filter(|it| it.kind == DeclarationKind::Universal)?;
    let list = parameters(command);
    let own = list.first()?.span().start..list.last()?.span().end;
    let declarations = file.names.declarations().map(|(_, declaration)| declaration);
    let fitting =
        declarations.filter(|it| own.contains(&it.span.start) && it.sort == variable.sort);
    let fix = |name: &str| {
        Fix::new(format!("Change to the parameter `{name}`"), [TextEdit::replace(error.span, name)])
    };
    Some(fitting.take(MOST_CHOICES).map(|it| fix(&file.text[it.span.range()])).collect())
}
