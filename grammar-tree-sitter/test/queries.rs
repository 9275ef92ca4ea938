//! What the queries capture.

use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};
use tree_sitter_sygus::{FOLDS_QUERY, HIGHLIGHTS_QUERY, INDENTS_QUERY, LANGUAGE, LOCALS_QUERY};

const TEXT: &str = "; why\n(define-fun f ((x Int)) Int (let ((y 1)) (+ x y)))";

/// The texts that `query` captures as `name`, in the order of the text.
fn captured(query: &str, name: &str) -> Vec<&'static str> {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE.into()).unwrap();
    let tree = parser.parse(TEXT, None).unwrap();
    let query = Query::new(&LANGUAGE.into(), query).unwrap();
    let index = query.capture_index_for_name(name).unwrap();
    let mut ranges = Vec::new();
    QueryCursor::new().matches(&query, tree.root_node(), TEXT.as_bytes()).for_each(|found| {
        ranges.extend(found.nodes_for_capture_index(index).map(|node| node.byte_range()));
    });
    ranges.sort_by_key(|range| range.start);
    ranges.into_iter().map(|range| &TEXT[range]).collect()
}

#[test]
fn highlights_tell_parameters_and_operators() {
    assert_eq!(captured(HIGHLIGHTS_QUERY, "variable.parameter"), ["x"]);
    assert_eq!(captured(HIGHLIGHTS_QUERY, "operator"), ["+"]);
}

#[test]
fn locals_are_defined_in_nested_scopes() {
    assert_eq!(captured(LOCALS_QUERY, "local.definition"), ["f", "x", "y"]);
    assert_eq!(captured(LOCALS_QUERY, "local.scope"), [TEXT, &TEXT[6..], "(let ((y 1)) (+ x y))"]);
}

#[test]
fn comments_commands_and_terms_fold() {
    let folds = ["; why", &TEXT[6..], "(let ((y 1)) (+ x y))", "((y 1))", "(+ x y)"];
    assert_eq!(captured(FOLDS_QUERY, "fold"), folds);
}

#[test]
fn every_list_indents() {
    assert_eq!(captured(INDENTS_QUERY, "indent.begin").len(), TEXT.matches('(').count());
}
