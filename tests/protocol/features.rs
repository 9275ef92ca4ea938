//! Each editor feature, on a text whose columns differ between the encodings.

use serde_json::{Value, json};

use crate::client::{Client, range, text};
use crate::{URI, codes};

const SOURCE: &str = "\
(set-logic LIA) ; é
(synth-fun |é𝔽| ((x Int) (y Int)) Int
  ((I Int)) ((I Int (x y))))
(constraint  (= (|é𝔽| 1 2) (|é𝔽| 2 1)))
(check-synth)
";

/// A client with [`SOURCE`] open.
struct Editor {
    client: Client,
    /// The columns that `|é𝔽|` takes.
    width: u32,
    /// Whether it has the optional capabilities.
    is_rich: bool,
}

fn editors() -> [Editor; 2] {
    let markdown = json!(["markdown"]);
    let parameters = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let rich = json!({ "textDocument": {
        "hover": { "contentFormat": markdown },
        "completion": { "completionItem": { "snippetSupport": true } },
        "signatureHelp": { "signatureInformation": parameters },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "foldingRange": { "lineFoldingOnly": true },
    }});
    let bare = json!({ "general": { "positionEncodings": ["utf-8"] } });
    [(rich, 5, true), (bare, 8, false)].map(|(capabilities, width, is_rich)| {
        let mut client = Client::with_capabilities(capabilities);
        client.open(URI, SOURCE);
        Editor { client, width, is_rich }
    })
}

impl Editor {
    /// Asks with the cursor in the second call's name, unless `params` has another position.
    fn call(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        if params["position"].is_null() {
            params["position"] = self.names()[2]["start"].take();
        }
        self.client.call(&format!("textDocument/{method}"), params)
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.call(method, params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    /// The three places of `|é𝔽|`.
    fn names(&self) -> [Value; 3] {
        let name = |(line, column)| range((line, column), (line, column + self.width));
        [(1, 11), (3, 17), (3, 24 + self.width)].map(name)
    }
}

fn each(list: &Value, field: &str) -> Vec<Value> {
    list.as_array().expect("a list").iter().map(|item| item[field].clone()).collect()
}

#[test]
fn definition_references_and_highlights() {
    for mut editor in editors() {
        let names = editor.names();
        assert_eq!(editor.ask("definition", json!({})), json!({ "uri": URI, "range": names[0] }));
        let uses = editor.ask("references", json!({ "context": { "includeDeclaration": false } }));
        assert_eq!(each(&uses, "range"), names[1..]);
        let highlights = editor.ask("documentHighlight", json!({}));
        assert_eq!(each(&highlights, "range"), names);
        assert_eq!(each(&highlights, "kind"), [3, 2, 2]);
    }
}

#[test]
fn renaming() {
    for mut editor in editors() {
        let names = editor.names();
        let prepared = editor.ask("prepareRename", json!({}));
        assert_eq!(prepared, json!({ "range": names[2], "placeholder": "|é𝔽|" }));
        let edits = &editor.ask("rename", json!({ "newName": "g" }))["changes"][URI];
        assert_eq!(each(edits, "range"), names);
        assert_eq!(each(edits, "newText"), ["g"; 3]);
        let refused = editor.call("rename", json!({ "newName": "let" }));
        assert_eq!(refused["error"]["message"], "`let` is a reserved word");
    }
}

#[test]
fn symbols_folds_and_selections() {
    for mut editor in editors() {
        let names = editor.names();
        let symbols = editor.ask("documentSymbol", json!({}));
        let mut fold = json!({ "startLine": 1, "endLine": 2 });
        if editor.is_rich {
            assert_eq!(symbols[0]["selectionRange"], names[0]);
            assert_eq!(each(&symbols[0]["children"], "name"), ["I"]);
        } else {
            assert_eq!(each(&symbols, "containerName"), [Value::Null, json!("|é𝔽|")]);
            fold["endCharacter"] = json!(28);
        }
        assert_eq!(editor.ask("foldingRange", json!({})), json!([fold]));
        let steps = editor.ask("selectionRange", json!({ "positions": [names[1]["start"]] }));
        assert_eq!(steps[0]["range"], names[1]);
        assert_eq!(steps[0]["parent"]["range"], range((3, 16), (3, 22 + editor.width)));
    }
}

#[test]
fn semantic_tokens() {
    for mut editor in editors() {
        let legend = &editor.client.offered["capabilities"]["semanticTokensProvider"]["legend"];
        let types = legend["tokenTypes"].as_array().unwrap();
        let kind = |name| types.iter().position(|it| it == name).unwrap();
        let (function, number, width) = (kind("function"), kind("number"), editor.width);
        let visible = json!({ "range": range((3, 17), (3, 19 + width)) });
        let expected = json!([3, 17, width, function, 0, 0, width + 1, 1, number, 0]);
        assert_eq!(editor.ask("semanticTokens/range", visible)["data"], expected);
        let all = editor.ask("semanticTokens/full", json!({}));
        assert_eq!(
            json!(all["data"].as_array().unwrap()[15..20]),
            json!([0, 10, width, function, 1])
        );
    }
}

#[test]
fn hover_completion_and_signatures() {
    for mut editor in editors() {
        let (names, is_rich) = (editor.names(), editor.is_rich);
        let hover = editor.ask("hover", json!({}));
        assert_eq!(hover["range"], names[2]);
        assert_eq!(hover["contents"]["kind"], if is_rich { "markdown" } else { "plaintext" });
        assert_eq!(text(&hover["contents"]["value"]).contains("```"), is_rich);

        let items = editor.ask("completion", json!({}));
        assert!(each(&items, "label").contains(&json!("|é𝔽|")));
        assert!(each(&items, "sortText").iter().map(text).is_sorted());
        let version = editor.client.edit(URI, (5, 0), (5, 0), "(");
        editor.client.diagnostics(URI, version);
        let commands =
            editor.ask("completion", json!({ "position": { "line": 5, "character": 1 } }));
        assert_eq!(each(&commands, "insertTextFormat").contains(&json!(2)), is_rich);

        let position = json!({ "line": 3, "character": 20 + editor.width });
        let help = editor.ask("signatureHelp", json!({ "position": position }));
        assert_eq!(help["activeParameter"], 1);
        let signature = &help["signatures"][0];
        let second = &signature["parameters"][1]["label"];
        let shown = if is_rich {
            let units: Vec<_> = text(&signature["label"]).encode_utf16().collect();
            let [start, end]: [usize; 2] = serde_json::from_value(second.clone()).unwrap();
            String::from_utf16(&units[start..end]).unwrap()
        } else {
            text(second).into()
        };
        assert_eq!(shown.trim_matches(['(', ')']), "y Int");
    }
}

#[test]
fn formatting_touches_only_the_spacing_that_changes() {
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    for mut editor in editors() {
        let messy = "\u{feff}(set-logic LIA)\n(declare-var |é𝔽|   Int)\n";
        editor.client.edit(URI, (0, 0), (9, 0), messy);
        let gap = range((1, 13 + editor.width), (1, 16 + editor.width));
        let edits = editor.ask("formatting", options.clone());
        assert_eq!(edits, json!([{ "range": gap, "newText": " " }]));
        editor.client.edit(URI, (2, 0), (2, 0), "(");
        assert_eq!(editor.ask("formatting", options.clone()), Value::Null);
    }
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    for mut editor in editors() {
        let clean = editor.client.diagnostics(URI, 1);
        let version = editor.client.edit(URI, (0, 0), (0, 0), "\u{feff}");
        assert_eq!(editor.client.diagnostics(URI, version), clean);
        assert_eq!(editor.ask("definition", json!({}))["range"], editor.names()[0]);
    }
}

#[test]
fn unused_names_fade_and_floods_are_capped() {
    let mut client = Client::start();
    let unused: String = (0..1100).map(|n| format!("(declare-var v{n} Int)\n")).collect();
    client.open(URI, &SOURCE.replace("(check-synth)", &format!("{unused}(check-synth)")));
    let found = client.diagnostics(URI, 1);
    assert_eq!((found.len(), &found[999]["tags"]), (1000, &json!([1])));
    let version = client.edit(URI, (1104, 0), (1104, 0), &"(assume 1)".repeat(1100));
    assert_eq!(codes(&client.diagnostics(URI, version)), ["wrong-sort"; 1000]);
}
