//! Files whose names hide an operator or a constructor, so that a term changes when it is printed.

use std::fs;

use crate::process::sygus;

/// The first answer that a search finds for each is wrong as text.
const PROBLEMS: [&str; 4] = [
    "(define-fun bvnot ((x (_ BitVec 4))) (_ BitVec 4) x)
     (synth-fun f ((x (_ BitVec 4))) (_ BitVec 4))
     (declare-var x (_ BitVec 4)) (constraint (= (f x) (bvxor x #xf)))",
    "(synth-fun bvneg ((x (_ BitVec 8))) (_ BitVec 8))
     (declare-var x (_ BitVec 8)) (constraint (= (bvadd (bvneg x) x) #x00))",
    "(declare-datatype C ((R) (G))) (define-fun k () C R) (synth-fun f ((R C)) C)
     (declare-var x C) (constraint (= (f x) k))",
    "(define-fun mod ((x Int) (y Int)) Int x) (synth-fun inv ((x Int)) Bool)
     (define-fun pre ((x Int)) Bool (= x 0))
     (define-fun trans ((x Int) (y Int)) Bool (= y (+ x 2)))
     (define-fun post ((x Int)) Bool (not (= x 1001)))
     (inv-constraint inv pre trans post)",
];

#[test]
fn what_is_printed_is_right_as_text_or_the_search_gives_up() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for problem in PROBLEMS {
        fs::write(path, format!("(set-logic ALL) {problem} (check-synth)")).unwrap();
        let run = sygus(&["solve", "--timeout=1", path], "");
        match run.stdout.as_str() {
            "fail\n" => run.exits(3),
            answer => sygus(&["verify", path, "-"], answer).exits(0),
        };
    }
}
