//! Files at and past the limits. The tests check how each ends, and a benchmark how soon.

/// A file, the exit status of `solve` on it, and a part of what that prints.
pub(crate) struct Extreme {
    pub(crate) name: &'static str,
    pub(crate) bytes: Vec<u8>,
    pub(crate) status: i32,
    pub(crate) says: &'static str,
}

/// A problem whose answer is the identity, given `definitions` and a `formula` that is true.
pub(crate) fn problem(definitions: &str, formula: &str) -> String {
    format!(
        "(set-logic ALL)\n{definitions}\n(synth-fun f ((x Int)) Int)\n(declare-var v Int)\n\
         (constraint (= (f v) v))\n(constraint {formula})\n(check-synth)\n"
    )
}

pub(crate) fn nested(opening: &str, core: &str, closing: &str, levels: usize) -> String {
    format!("{}{core}{}", opening.repeat(levels), closing.repeat(levels))
}

/// `d0` to `d60`. In `body`, `D` stands for the definition before.
fn doubling(signature: &str, first: &str, body: &str, formula: &str) -> Vec<u8> {
    let define = |n: usize, body: &str| format!("(define-fun d{n} {signature} {body})\n");
    let later = (1..=60).map(|n| define(n, &body.replace('D', &format!("d{}", n - 1))));
    problem(&(define(0, first) + &later.collect::<String>()), formula).into()
}

pub(crate) fn all() -> Vec<Extreme> {
    const ANSWER: &str = "(define-fun f ((x Int)) Int x)";
    let million_nots = problem("", &nested("(not ", "true", ")", 1_000_000));
    let wide = problem("(declare-var w (_ BitVec 100000000000))", "true");
    let widest = problem("(declare-var w (_ BitVec 65536))", "(= (bvnot (bvnot w)) w)");
    let numeral = |digits| problem("", &format!("(< (f 1) {})", "7".repeat(digits)));
    let (unary, sum) = ("((y Int)) Int", "(= (d60 (f v)) (* 1152921504606846976 v))");
    let shared = doubling(unary, "y", "(+ (D y) (D y))", sum);
    let constants = doubling("() Int", "1", "(+ D D)", "(= (f d60) 1152921504606846976)");
    let composed = doubling(unary, "(+ y 1)", "(D (D y))", "(> (d60 (f v)) v)");
    let squared = doubling("() Int", "3", "(* D D)", "(> (f d60) 0)");
    let joined = doubling("() String", "\"a\"", "(str.++ D D)", "(> (f (str.len d60)) 0)");
    let power = doubling(unary, "y", "(* (D y) (D y))", "(>= (d60 (f v)) 0)");
    let quantified = "(and (forall ((q Int)) (D y)) (D y))";
    let quantified = doubling("((y Int)) Bool", "(>= y y)", quantified, "(d60 v)");
    let binary = (0..=255).cycle().take(100_000).collect();
    [
        ("a million nested terms", million_nots.into(), 2, "levels deep"),
        ("a million open parentheses", vec![b'('; 1_000_000], 2, "error"),
        ("a bit-vector 10^11 wide", wide.into(), 2, "more than 65536 bits"),
        ("a bit-vector 65,536 wide", widest.into(), 0, ANSWER),
        ("sixty doubling functions", shared, 0, ANSWER),
        ("sixty doubling constants", constants, 0, ANSWER),
        ("sixty self-compositions", composed, 2, "expanding the definitions"),
        ("sixty squarings", squared, 2, "more than 1048576"),
        ("sixty squarings of a variable", power, 2, "more than 1048576"),
        ("sixty doubling quantifiers", quantified, 2, "more than 1048576"),
        ("sixty doubling strings", joined, 2, "more than 1048576"),
        ("a 100,000-digit numeral", numeral(100_000).into(), 0, ANSWER),
        ("a million-digit numeral", numeral(1_000_000).into(), 2, "digits"),
        (
            "10,000 errors",
            problem(&"(assume 1)\n".repeat(10_000), "true").into(),
            2,
            "10000 errors",
        ),
        ("an empty file", Vec::new(), 2, "no `synth-fun`"),
        ("a binary file", binary, 2, "binary file"),
        ("a file past 64 MiB", vec![b' '; (64 << 20) + 1], 2, "larger than 64 MiB"),
    ]
    .map(|(name, bytes, status, says)| Extreme { name, bytes, status, says })
    .into()
}
