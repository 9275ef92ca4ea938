//! Hover, completion, signatures and scaffolding.

mod completion;
mod edits;
mod hover;
mod signature;

use sygus_ide::{JobState, assist};
use sygus_lang::Span;

use crate::{INVARIANT, analyze};

const ODD: &str = "; é\r(set-logic BV) (define-sort W (T) (Array T T))\r\n\
    (declare-datatype L ((nil) (cons (hd Int) (tl L)))) (synth-inv |ü $}| ((x (_ BitVec 8))))\n\
    (synth-fun f ((x Int)) Int ((S Int)) ((S Int (x (Constant Int) (- S)))))\n\
    (assume (match nil ((nil true) ((cons a b) (let ((y #x0F)) (= \"→\" ((_ extract 1) y)))))))";

#[test]
fn every_offset_of_any_text_gets_an_answer_within_it() {
    let cut = ODD.char_indices().step_by(23).map(|(at, _)| &ODD[..at]);
    for text in cut.chain([ODD, INVARIANT, ")) ( ; x", "(\u{a0}(() \"é |", "(let (("]) {
        let analysis = analyze(text);
        for offset in 0..text.len() + 2 {
            let hovered = assist::hover(&analysis, offset).map(|it| it.span);
            let replaced = assist::completions(&analysis, offset).into_iter().map(|it| it.replace);
            for span in replaced.chain(hovered) {
                assert!(span.touches(offset) && text.get(span.range()).is_some(), "{text}");
            }
            if let Some(found) = assist::signature_help(&analysis, offset) {
                assert!(found.parameters.iter().all(|it| found.label.get(it.clone()).is_some()));
                assert!(found.active.is_none_or(|active| active < found.parameters.len()));
            }
            sygus_ide::actions(&analysis, &JobState::default(), Span::new(offset, offset));
        }
    }
}
