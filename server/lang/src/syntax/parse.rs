//! Running tree-sitter, and flattening its tree. Both steps reuse what an edit left alone.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use ropey::Rope;
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

use super::node::Entry;
use super::{Kind, Syntax};

/// Walking a node shorter than this is as quick as finding it in the earlier tree.
const WORTH_COPYING: u32 = 32;

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(Grammar::load);

struct Grammar {
    language: Language,
    /// Indexed by tree-sitter's kind id.
    kinds: Vec<Option<Kind>>,
    unclosed: u16,
}

impl Grammar {
    fn load() -> Self {
        let language = Language::from(tree_sitter_sygus::LANGUAGE);
        let kind = |id| {
            let name = language.node_kind_for_id(id).filter(|_| language.node_kind_is_named(id));
            name.and_then(Kind::named)
        };
        let kinds = (0..).take(language.node_kind_count()).map(kind).collect();
        Self { kinds, unclosed: language.id_for_node_kind("unclosed", true), language }
    }
}

/// The flat tree of one text and, if it is being edited, tree-sitter's.
pub(crate) struct Parse {
    tree: Option<Tree>,
    pub(crate) syntax: Arc<Syntax>,
}

impl Parse {
    pub(crate) fn new(text: String, baseline: Option<&Baseline>) -> Self {
        let tree = tree_of(&text, baseline);
        let entries = flatten(&tree, text.len(), baseline);
        Self { tree: Some(tree), syntax: Arc::new(Syntax { text, entries }) }
    }

    pub(crate) fn flat_only(text: String) -> Self {
        Self { tree: None, syntax: Arc::new(Syntax::parse(text)) }
    }

    /// The starting point for parsing an edited text.
    pub(crate) fn baseline(&self) -> Option<Baseline> {
        let length = self.syntax.text.len();
        let (tree, syntax) = (self.tree.clone()?, Arc::clone(&self.syntax));
        Some(Baseline { tree, syntax, same_prefix: length, same_suffix: length })
    }
}

pub(super) fn entries_of(text: &str) -> Vec<Entry> {
    flatten(&tree_of(text, None), text.len(), None)
}

fn tree_of(text: &str, baseline: Option<&Baseline>) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&GRAMMAR.language).expect("the grammar's ABI is supported");
    parser
        .parse(text, baseline.map(|baseline| &baseline.tree))
        .expect("the parser has a language and is never cancelled")
}

/// An earlier parse, and what has been edited since.
#[derive(Clone)]
pub(crate) struct Baseline {
    tree: Tree,
    syntax: Arc<Syntax>,
    /// How many bytes at each end of the text no edit has touched.
    same_prefix: usize,
    same_suffix: usize,
}

impl Baseline {
    /// Notes that `range` of `before` was replaced by `inserted` bytes, giving `after`.
    pub(crate) fn edit(
        &mut self,
        before: &Rope,
        after: &Rope,
        range: Range<usize>,
        inserted: usize,
    ) {
        self.same_prefix = self.same_prefix.min(range.start);
        self.same_suffix = self.same_suffix.min(before.len_bytes() - range.end);
        self.tree.edit(&InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + inserted,
            start_position: point(before, range.start),
            old_end_position: point(before, range.end),
            new_end_position: point(after, range.start + inserted),
        });
    }

    /// The earlier entries for `entry` and its descendants, if its text and kind are unchanged.
    /// Those two decide all that is inside a node.
    fn subtree(&self, entry: Entry, text_length: usize) -> Option<&[Entry]> {
        let (start, end) = (entry.start as usize, entry.end as usize);
        let old_start = if end <= self.same_prefix {
            start
        } else if text_length - start <= self.same_suffix {
            self.syntax.text.len() - (text_length - start)
        } else {
            return None;
        };
        // Apart from the root, no two nodes start at the same byte.
        let entries = &self.syntax.entries[1..];
        let index = entries.binary_search_by_key(&old_start, |old| old.start as usize).ok()?;
        let old = entries[index];
        (old.kind == entry.kind && old.end - old.start == entry.end - entry.start)
            .then(|| &entries[index..=index + old.descendants as usize])
    }
}

/// The rope also ends a line at a lone CR, which tree-sitter does not. Only byte offsets are read
/// back from the tree, so the difference is harmless.
fn point(text: &Rope, offset: usize) -> Point {
    let row = text.byte_to_line(offset);
    Point { row, column: offset - text.line_to_byte(row) }
}

fn flatten(tree: &Tree, text_length: usize, baseline: Option<&Baseline>) -> Vec<Entry> {
    let grammar = &*GRAMMAR;
    let mut entries = Vec::with_capacity(tree.root_node().descendant_count());
    entries.push(Entry::new(Kind::SourceFile, 0, text_length));
    let mut cursor = tree.walk();
    let mut open = if cursor.goto_first_child() { vec![0] } else { Vec::new() };
    while let Some(&parent) = open.last() {
        let node = cursor.node();
        let id = node.kind_id();
        if let Some(&Some(kind)) = grammar.kinds.get(usize::from(id)) {
            let new = Entry::new(kind, node.start_byte(), node.end_byte());
            let worth_copying = baseline.filter(|_| new.end - new.start >= WORTH_COPYING);
            if let Some(old) = worth_copying.and_then(|old| old.subtree(new, text_length)) {
                let moved = |offset| offset - old[0].start + new.start;
                entries.extend(old.iter().map(|&old| Entry {
                    start: moved(old.start),
                    end: moved(old.end),
                    ..old
                }));
            } else {
                entries.push(new);
                if cursor.goto_first_child() {
                    open.push(entries.len() - 1);
                    continue;
                }
            }
        } else if id == grammar.unclosed {
            entries[parent].unclosed = true;
        }
        while !cursor.goto_next_sibling() {
            let Some(finished) = open.pop() else { break };
            entries[finished].descendants = (entries.len() - finished - 1) as u32;
            cursor.goto_parent();
        }
    }
    entries
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flattening_drops_no_other_named_nodes() {
        let Grammar { language, kinds, .. } = &*GRAMMAR;
        let mut dropped: Vec<_> = (0..)
            .zip(kinds)
            .filter(|&(id, kind)| kind.is_none() && language.node_kind_is_named(id))
            .filter_map(|(id, _)| language.node_kind_for_id(id))
            .collect();
        dropped.sort_unstable();
        assert_eq!(dropped, ["comment", "unclosed"]);
    }
}
