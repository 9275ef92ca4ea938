//! Evaluation on a budget. It runs inside the server, where a few lines of nested definitions must
//! not be able to take all the time or memory.

use rustc_hash::FxHashMap;
use sygus_lang::{Function, Kind, Op, Sort, Term, Value, apply_partial, grow_stack};

/// The nodes that may be visited for one term, and for all the terms of a request.
const STEPS_FOR_ONE: usize = 20_000;
const STEPS_FOR_ALL: usize = 2_000_000;
/// The most characters of a string, or bytes of a number, that are computed with.
const LONGEST_VALUE: usize = 4096;
/// Copying this many of them costs about a step.
const LENGTH_PER_STEP: usize = 32;

/// What each term has become within one call, starting with the parameters.
type Frame = FxHashMap<Term, Term>;

/// Expands definitions and replaces each operation on constants by its value.
#[derive(Default)]
pub(super) struct Folder {
    steps: usize,
    limit: usize,
}

impl Folder {
    /// What is left of `term`. Nothing if that would cost too much.
    pub(super) fn fold(&mut self, term: &Term) -> Option<Term> {
        self.limit = STEPS_FOR_ALL.min(self.steps + STEPS_FOR_ONE);
        self.visit(term, &mut Frame::default())
    }

    /// What is left of a call of `function` on `input`.
    pub(super) fn call(&mut self, function: &Function, input: &[Value]) -> Option<Term> {
        let arguments: Vec<Term> = input.iter().cloned().map(Term::literal).collect();
        self.fold(&Term::call(function, arguments))
    }

    fn visit(&mut self, term: &Term, frame: &mut Frame) -> Option<Term> {
        self.steps += 1;
        if self.steps > self.limit {
            return None;
        }
        if let Some(known) = term.as_literal().map(|_| term).or_else(|| frame.get(term)) {
            return Some(known.clone());
        }
        let folded = grow_stack(|| self.reduce(term, frame))?;
        frame.insert(term.clone(), folded.clone());
        Some(folded)
    }

    fn reduce(&mut self, term: &Term, frame: &mut Frame) -> Option<Term> {
        // A decision tree costs only its depth.
        if let Some((Op::Ite, [condition, then, otherwise])) = term.as_app()
            && let Some(holds) = self.visit(condition, frame)?.as_bool()
        {
            return self.visit(if holds { then } else { otherwise }, frame);
        }
        let children = term.children().iter().map(|child| self.visit(child, frame));
        let children: Vec<Term> = children.collect::<Option<_>>()?;
        let value = match term.kind() {
            Kind::Call(function, _) => match function.definition() {
                Some(body) => {
                    let parameters = function.parameters().iter().map(|it| it.term());
                    return self.visit(body, &mut parameters.zip(children).collect());
                }
                None => None,
            },
            // A regular expression is no value, so only a whole term can be matched against one.
            Kind::App(..) if children.iter().any(|child| *child.sort() == Sort::RegLan) => {
                let is_match = *term.sort() != Sort::RegLan;
                is_match.then(|| term.with_children(children.clone()).evaluate(&[], &[])).flatten()
            }
            Kind::App(op, _) => {
                apply_partial(*op, children.len(), |at| children[at].as_literal(), term.sort())
            }
            _ => None,
        };
        let Some(value) = value else { return Some(term.with_children(children)) };
        let length = length(&value);
        self.steps += length / LENGTH_PER_STEP;
        (length <= LONGEST_VALUE).then(|| Term::literal(value))
    }
}

/// About how much there is to write. Counting stops soon after [`LONGEST_VALUE`].
fn length(value: &Value) -> usize {
    let (mut length, mut pending) = (0, vec![value]);
    while let Some(value) = pending.pop().filter(|_| length <= LONGEST_VALUE) {
        length += 1;
        match value {
            Value::String(text) => length += text.len(),
            Value::Int(number) => length += number.bits() as usize / 8,
            Value::Real(ratio) => {
                length += (ratio.numer().bits() + ratio.denom().bits()) as usize / 8
            }
            Value::BitVec(vector) => length += vector.width() as usize / 8,
            Value::Data(data) => pending.extend(&data.fields),
            Value::Array(array) => {
                pending.extend(array.entries.iter().flat_map(|(index, element)| [index, element]));
                pending.push(&array.default);
            }
            Value::Bool(_) => {}
        }
    }
    length
}
