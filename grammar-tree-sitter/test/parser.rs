//! Tests of the committed parser that need no tree-sitter CLI.

use tree_sitter::{Language, Parser};

/// The tree of `text`, without field names.
fn parse(text: &str) -> String {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_sygus::LANGUAGE.into()).unwrap();
    without_fields(&parser.parse(text, None).unwrap().root_node().to_sexp())
}

fn without_fields(tree: &str) -> String {
    tree.split_whitespace().filter(|word| !word.ends_with(':')).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_corpus_parses_as_recorded() {
    let mut cases = 0;
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/test/corpus")).unwrap() {
        let content = std::fs::read_to_string(file.unwrap().path()).unwrap();
        // Titles and cases alternate between the rules.
        for case in content.split("====================\n").skip(2).step_by(2) {
            let (text, tree) = case.split_once("\n---\n").unwrap();
            assert_eq!(parse(text), without_fields(tree), "{text}");
            cases += 1;
        }
    }
    assert!(cases > 0);
}

#[test]
fn the_scanner_knows_exactly_the_grammars_commands() {
    let language = Language::from(tree_sitter_sygus::LANGUAGE);
    let words = (0..language.node_kind_count() as u16)
        .filter(|&id| language.node_kind_is_visible(id) && !language.node_kind_is_named(id))
        .filter_map(|id| language.node_kind_for_id(id))
        .filter(|word| !["(", ")"].contains(word));
    for word in words {
        let is_command = !parse(&format!("({word})")).contains("unknown_command");
        let recovers = parse(&format!("(assume ({word})")).contains("(assume (unclosed))");
        assert_eq!(recovers, is_command, "{word}");
    }
}
