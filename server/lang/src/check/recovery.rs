//! Syntax errors. Each costs one diagnostic, and the commands around it still check.

use super::forms::excerpt;
use super::spelling::{closest, misspelt};
use super::{Checker, DeclarationKind};
use crate::command_names::{USUAL_COMMANDS, counterpart, is_command};
use crate::limits::MOST_LEVELS;
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic, Span, TextEdit};

/// Where an unclosed list's last token ends. The list itself also takes in the comments after it.
fn last_token_end(mut list: Node) -> usize {
    loop {
        match list.children().last() {
            Some(last) if last.is_unclosed() => list = last,
            Some(last) => return last.span().end,
            None if list.word().0.is_empty() => return list.span().start + 1,
            None => return list.word().1.end,
        }
    }
}

impl<'a> Checker<'a> {
    /// Passes each command among `items` to `check`, and reports what lies between them.
    pub(super) fn top_level(
        &mut self,
        mut items: &[Node<'a>],
        mut check: impl FnMut(&mut Self, Node<'a>),
    ) {
        while let Some(&first) = items.first() {
            let command = is_command(first).then_some(first);
            items = &items[usize::from(command.is_some())..];
            let strays;
            (strays, items) = items.split_at(items.iter().take_while(|&&i| !is_command(i)).count());

            let lacks_opening = strays.first().is_some_and(|s| USUAL_COMMANDS.contains(&s.text()));
            let unopened = strays.iter().find(|stray| stray.kind() == Kind::Unopened);
            if let Some(command) = command {
                if self.is_too_deep(command) {
                    self.declare_unknown(command.children().next());
                } else {
                    let closed_early = unopened.is_some() && !lacks_opening;
                    self.muted = self.syntax_errors(command) || closed_early;
                    check(self, command);
                    self.muted = false;
                }
            }
            if lacks_opening {
                let message = format!("`{}` needs a `(` before it", strays[0].text());
                let span = strays[0].span();
                let error = Diagnostic::error(Code::UnopenedParenthesis, span, message);
                self.report(error.with_fix("Add `(`", [TextEdit::insert(span.start, "(")]));
                self.declare_unknown(strays.get(1).copied());
            } else if let Some(unopened) = unopened {
                let (span, message) = (unopened.span(), "this `)` closes nothing");
                let error = Diagnostic::error(Code::UnopenedParenthesis, span, message);
                // After other strays, it is an earlier `)` that is one too many.
                let is_alone = strays.len() == 1;
                let removal = [TextEdit::replace(span, "")];
                self.report(if is_alone { error.with_fix("Remove it", removal) } else { error });
            } else if let Some(&stray) = strays.first() {
                self.not_a_command(stray);
            }
            for stray in strays {
                self.declare_unknown(stray.children().nth(1));
            }
        }
    }

    /// Keeps quiet about uses of a name that a broken command may have meant to declare.
    pub(super) fn declare_unknown(&mut self, name: Option<Node<'a>>) {
        if let Some(name) = name.filter(|name| name.kind() == Kind::Symbol) {
            self.reported.insert(name.name());
        }
    }

    /// Declares a name whose declaration has an error.
    pub(super) fn declare_broken(&mut self, kind: DeclarationKind, command: Node<'a>) {
        let name = command.children().next();
        if let Some(name) = name.filter(|name| matches!(name.kind(), Kind::Symbol | Kind::Invalid))
            && !self.globals.terms.contains_key(name.name())
        {
            self.declare(kind, (name.name().into(), name), None);
        }
    }

    fn not_a_command(&mut self, stray: Node<'a>) {
        let head = stray.children().next().filter(|head| head.kind() == Kind::Symbol);
        let Some(head) = head else {
            if stray.is_unclosed() {
                let (start, message) = (stray.span().start, "this `(` is never closed");
                return self.error(Code::UnclosedParenthesis, Span::new(start, start + 1), message);
            }
            let message = format!("expected a command, found `{}`", excerpt(stray));
            return self.error(Code::UnknownCommand, stray.span(), message);
        };
        let nearest = || closest(head.text(), USUAL_COMMANDS.into_iter());
        let meant = counterpart(head.text()).or_else(nearest).map(str::to_owned);
        let message = format!("unknown command `{}`", excerpt(head));
        self.report(misspelt(Code::UnknownCommand, head.span(), message, meant));
    }

    fn is_too_deep(&mut self, command: Node<'a>) -> bool {
        if command.descendants().len() < MOST_LEVELS {
            return false;
        }
        let mut ends = Vec::new();
        let too_deep = command.descendants().any(|node| {
            while ends.pop_if(|end| *end <= node.span().start).is_some() {}
            ends.push(node.span().end);
            ends.len() > MOST_LEVELS
        });
        if too_deep {
            let message = format!("this command nests more than {MOST_LEVELS} levels deep");
            self.error(Code::LimitExceeded, command.word().1, message);
        }
        too_deep
    }

    /// Reports a command's invalid tokens or else its missing `)`, and says whether it has either.
    fn syntax_errors(&mut self, command: Node<'a>) -> bool {
        let is_free_text = matches!(command.kind(), Kind::SetInfo | Kind::SetOptions);
        let mut invalid = command.descendants().filter(|node| node.kind() == Kind::Invalid);
        if !is_free_text && let Some(first) = invalid.next() {
            std::iter::once(first).chain(invalid).for_each(|token| self.invalid_token(token));
            return true;
        }
        if command.is_unclosed() {
            let missing = 1 + command.descendants().filter(|node| node.is_unclosed()).count();
            let (word, place) = command.word();
            let message = format!("this `{word}` lacks {missing} closing `)`");
            let span = Span::new(command.span().start, place.end);
            let edit = TextEdit::insert(last_token_end(command), ")".repeat(missing));
            let error = Diagnostic::error(Code::UnclosedParenthesis, span, message);
            self.report(error.with_fix("Close it at its end", [edit]));
        }
        command.is_unclosed()
    }

    fn invalid_token(&mut self, token: Node<'a>) {
        let message = match token.text() {
            text if !self.reported.insert(text) => return,
            "\"" => "this string has no closing `\"`".to_owned(),
            "|" => "this name has no closing `|`".to_owned(),
            text => match text.chars().find(|c| !c.is_ascii_graphic()) {
                Some(c) => format!("U+{:04X} may stand only between bars or quotes", u32::from(c)),
                None => format!("`{}` is neither a name nor a literal", excerpt(token)),
            },
        };
        self.error(Code::InvalidToken, token.span(), message);
    }
}
