//! What the word under the pointer is.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, BitVec, Declaration, DeclarationKind, Int, Span};

use super::binding::Binding;
use super::cursor::Cursor;
use super::expressions;
use super::glossary::{self, Entry, Logic, Role};
use super::markdown::code_block;
use super::place::{Place, place};
use super::sorts::literal_sort;
use crate::wording::abridged;

const LONGEST_SIGNATURE: usize = 600;
/// Longer literals are not shown in other bases.
const LONGEST_LITERAL: usize = 130;

/// A description of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The word.
    pub span: Span,
    /// What to show.
    pub markdown: String,
}

/// Describes the name, the built-in word or the literal at `offset`.
pub fn hover(analysis: &Analysis, offset: usize) -> Option<Hover> {
    let cursor = Cursor::new(analysis, offset)?;
    let list = cursor.innermost().list;
    if let Some((_, span)) = cursor.word() {
        return Some(Hover { span, markdown: built_in(glossary::form(list)?) });
    }
    let token = cursor.token?;
    let markdown = if token.kind() != Kind::Symbol {
        literal(token).filter(|_| list.kind() != Kind::Indexed)?
    } else if let Some(id) = analysis.names.at(token.span().start + 1) {
        declared(analysis, token, &analysis.names[id])?
    } else if matches!(place(&cursor), Some((Place::Logic, _))) {
        Logic(token.name()).line()?
    } else {
        let is_known_place = place(&cursor).is_some();
        let is_qualified = matches!(list.kind(), Kind::Indexed | Kind::Qualified);
        let entry = glossary::find(Role::Sort, token.name()).or(glossary::operator(token));
        built_in(entry.filter(|_| is_known_place || is_qualified)?)
    };
    Some(Hover { span: token.span(), markdown })
}

fn built_in(entry: &Entry) -> String {
    format!("{}\n\n{}", code_block("sygus", &entry.usage.label().0), entry.line)
}

fn declared(analysis: &Analysis, token: Node<'_>, declaration: &Declaration) -> Option<String> {
    let form = Cursor::new(analysis, declaration.span.end)?.innermost().list;
    let (kind, sort) = (declaration.kind, declaration.sort.clone());
    let binding = Binding { name: token.name().into(), kind, form, sort };
    let signature = abridged(&binding.usage().label().0, LONGEST_SIGNATURE);
    let mut parts = vec![code_block("sygus", &signature)];
    parts.push(binding.comment(analysis).unwrap_or_else(|| binding.role().into()));
    if kind == DeclarationKind::NonTerminal {
        parts.extend(expressions::by_size(analysis, declaration.span));
    }
    Some(parts.join("\n\n"))
}

fn literal(token: Node<'_>) -> Option<String> {
    let sort = literal_sort(token)?;
    let mut parts = vec![code_block("sygus", &sort.to_string())];
    parts.extend(other_bases(token, sort.width()));
    Some(parts.join("\n\n"))
}

fn other_bases(token: Node<'_>, width: Option<u32>) -> Option<String> {
    let text = Some(token.text()).filter(|text| text.len() <= LONGEST_LITERAL)?;
    let Some(width) = width else {
        let number = text.parse::<Int>().ok().filter(|_| token.kind() == Kind::Numeral)?.to_big();
        return Some(format!("hexadecimal `{number:x}`, binary `{number:b}`"));
    };
    let radix = if token.kind() == Kind::Binary { 2 } else { 16 };
    let digits = text[2..].chars().filter_map(|digit| digit.to_digit(radix));
    let number = digits.fold(Int::ZERO.to_big(), |number, digit| number * radix + digit);
    let (word, width) = (BitVec::from_signed(width, &number), width as usize);
    let mut forms = vec![format!("unsigned `{number}`"), format!("signed `{}`", word.signed())];
    if radix == 16 {
        forms.push(format!("`#b{number:0width$b}`"));
    } else if width.is_multiple_of(4) {
        forms.push(format!("`#x{number:00$x}`", width / 4));
    }
    Some(forms.join(", "))
}
