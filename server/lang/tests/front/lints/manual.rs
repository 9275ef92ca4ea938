//! The examples of docs/diagnostics.md.

use sygus_lang::{Code, Document, convert};

use super::{apply, diagnostics};

const PAGE: &str = include_str!("../../../../../docs/diagnostics.md");

#[test]
fn every_code_has_an_example_that_gives_it_and_fixes_that_remove_it() {
    let page = PAGE.replace("\r\n", "\n");
    for &code in Code::ALL {
        let section = page.split("### ").find(|section| section.starts_with(&format!("`{code}`")));
        let block = section.and_then(|section| section.split("```").nth(1)?.split_once('\n'));
        let (language, text) = block.unwrap_or_else(|| panic!("{code} has no example"));
        let found = match language {
            "answer" => {
                Document::new("(synth-fun f () Int)").analyze().parse_answer(text).unwrap_err()
            }
            "convert" => vec![convert::to_version_2(&Document::new(text).analyze()).unwrap_err()],
            _ => diagnostics(text),
        };
        assert_eq!(found.iter().map(|each| each.code).collect::<Vec<_>>(), [code]);
        for fix in &found[0].fixes {
            let mended = apply(text, fix);
            let left = diagnostics(&mended);
            assert!(left.iter().all(|each| each.code != code && !each.is_error()), "{mended}");
        }
    }
}
