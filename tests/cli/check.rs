use serde_json::{Value, json};

use crate::problems::{MISSPELT, example};
use crate::process::{Process, ROOT, sygus};

fn errors(text: &str) -> Vec<Value> {
    let run = sygus(&["check", "--format", "json", "-"], text).exits(1);
    let all: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    all.into_iter().filter(|found| found["severity"] == "error").collect()
}

#[test]
fn every_example_is_clean() {
    let files = std::fs::read_dir(format!("{ROOT}/examples")).unwrap();
    let files: Vec<_> = files.map(|file| file.unwrap().path().display().to_string()).collect();
    let mut arguments = vec!["check"];
    arguments.extend(files.iter().map(String::as_str));
    sygus(&arguments, "").exits(0).prints("").remarks("0 errors, 0 warnings");
    arguments.extend(["--format", "json"]);
    sygus(&arguments, "").exits(0).prints("[]\n");
}

#[test]
fn an_error_is_shown_in_its_line() {
    let excerpt = "4 | (constraint (= (f cuont) count))\n  |                   ^^^^^\n";
    let run = sygus(&["check", "-"], MISSPELT).exits(1).remarks("1 error,");
    run.shows("error[unknown-name]").shows(&format!("--> <stdin>:4:19\n  |\n{excerpt}"));
}

#[test]
fn json_has_the_documented_fields() {
    let [mut error] = errors(MISSPELT).try_into().unwrap();
    assert!(error["message"].take().as_str().unwrap().contains("cuont"));
    let expected = json!({
        "file": "<stdin>", "line": 4, "column": 19,
        "severity": "error", "code": "unknown-name", "message": null,
    });
    assert_eq!(error, expected);
}

#[test]
fn columns_count_characters_whatever_the_line_ends() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = MISSPELT.replace("(constraint", "(declare-var |π😀| Int) (constraint");
        let [error] = errors(&text.replace('\n', line_end)).try_into().unwrap();
        assert_eq!((&error["line"], &error["column"]), (&json!(4), &json!(42)));
    }
}

#[test]
fn a_byte_order_mark_is_ignored() {
    sygus(&["check", "-"], format!("\u{feff}{}", example("counter"))).exits(0).prints("");
}

#[test]
fn a_megabyte_line_gives_a_short_excerpt_and_the_true_column() {
    let padding = "count ".repeat(100_000);
    let text = MISSPELT.replace("(f cuont)", &format!("(f (+ {padding}cuont {padding}))"));
    let run = sygus(&["check", "-"], text).exits(1).shows("<stdin>:4:600022").shows("count cuont");
    assert!(run.stdout.len() < 1000, "{}", run.stdout.len());
}

#[test]
fn an_error_at_the_very_end_has_an_excerpt() {
    for text in ["(", "(set-logic LIA\n", "(set-logic |é", ")\r\n"] {
        sygus(&["check", "-"], text).exits(1).shows("--> <stdin>:");
    }
}

#[test]
fn an_unreadable_file_does_not_hide_the_others() {
    sygus(&["check", "missing.sl", "-"], MISSPELT).exits(2).remarks("missing.sl").shows("cuont");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut process = Process::start(&["check", "-"]);
    process.close_stdout();
    process.send(MISSPELT.replace("(check-synth)", &"(constraint typo)\n".repeat(5000)));
    process.close_stdin();
    assert_eq!(process.wait().exits(3).stderr, "");
}
