//! Inputs that several tests share.

use crate::process::ROOT;

pub(crate) fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/examples/{name}.sl")).unwrap()
}

/// `cuont` is on line 4, at column 19.
pub(crate) const MISSPELT: &str = "(set-logic LIA)
(synth-fun f ((x Int)) Int)
(declare-var count Int)
(constraint (= (f cuont) count))
(check-synth)
";

/// Safe, but only because x = 3^n, which no invariant can say. Its search never ends.
pub(crate) const ENDLESS: &str = "(set-logic LIA)
(synth-inv inv ((rising Bool) (n Int) (x Int)))
(define-fun pre ((rising Bool) (n Int) (x Int)) Bool (and rising (= n 0) (= x 1)))
(define-fun trans ((rising Bool) (n Int) (x Int) (rising! Bool) (n! Int) (x! Int)) Bool
  (ite rising
    (and (= n! (+ n 1)) (= x! (* 3 x)))
    (and (not rising!) (> n 0) (= n! (- n 1)) (= x (* 3 x!)))))
(define-fun post ((rising Bool) (n Int) (x Int)) Bool (or rising (> n 0) (= x 1)))
(inv-constraint inv pre trans post)
(check-synth)
";

/// Keeps Z3 in one call: any answer is right only if 40 pigeons do not fit in 39 holes.
pub(crate) fn pigeonhole() -> String {
    let pigeons: Vec<_> = (0..40).map(|pigeon| format!("p{pigeon}")).collect();
    let each = |show: fn(&String) -> String| pigeons.iter().map(show).collect::<String>();
    format!(
        "(set-logic LIA) (synth-fun f () Int) {}
         (constraint (and (= f 0) (not (and {} (distinct {})))))
         (check-synth)",
        each(|pigeon| format!("(declare-var {pigeon} Int)")),
        each(|pigeon| format!("(<= 1 {pigeon} 39)")),
        pigeons.join(" "),
    )
}
