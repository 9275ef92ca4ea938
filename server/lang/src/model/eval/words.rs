//! The fast path of a [`super::Program`]: integers and Booleans in machine words.

use super::program::Step;
use crate::model::{Op, Sort, Value};

/// Stands for a division by zero. A true result of this value counts as an overflow.
const UNDEFINED: i64 = i64::MIN;

/// Three-address code over the program's registers and some of its own.
#[derive(Clone, Debug)]
pub(super) struct WordCode {
    words: Vec<i64>,
    instructions: Vec<Instruction>,
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    code: Code,
    operands: [u32; 3],
    result: u32,
}

#[derive(Clone, Copy, Debug)]
enum Code {
    And,
    Or,
    Ite,
    Eq,
    Le,
    Lt,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
}

fn word(value: &Value) -> Option<i64> {
    match value {
        Value::Bool(truth) => Some(i64::from(*truth)),
        Value::Int(number) => number.to_i64().filter(|&word| word != UNDEFINED),
        _ => None,
    }
}

impl WordCode {
    /// `None` if some step or literal is outside the fast path.
    pub(super) fn compile(registers: &[Option<Value>], steps: &[Step]) -> Option<WordCode> {
        let words = registers.iter().map(|value| value.as_ref().map_or(Some(UNDEFINED), word));
        let mut code = WordCode { words: words.collect::<Option<_>>()?, instructions: Vec::new() };
        let zero = code.register();
        for step in steps {
            let arguments: Vec<u32> = step.arguments.iter().map(|&a| a as u32).collect();
            let before = code.instructions.len();
            let last = code.step(step.op, &arguments, zero)?;
            if code.instructions.len() == before {
                code.emit(Code::Add, [last, zero, zero]);
            }
            code.words.pop();
            code.instructions.last_mut()?.result = step.result as u32;
        }
        Some(code)
    }

    fn step(&mut self, op: Op, arguments: &[u32], zero: u32) -> Option<u32> {
        let mut emit = |code, a, b| self.emit(code, [a, b, zero]);
        let mut fold = |code, all: &[u32]| all.iter().copied().reduce(|a, b| emit(code, a, b));
        Some(match (op, arguments) {
            (Op::And, _) => fold(Code::And, arguments)?,
            (Op::Or, _) => fold(Code::Or, arguments)?,
            (Op::Add, _) => fold(Code::Add, arguments)?,
            (Op::Sub, _) => fold(Code::Sub, arguments)?,
            (Op::Mul, _) => fold(Code::Mul, arguments)?,
            (Op::Div, _) => fold(Code::Div, arguments)?,
            (Op::Mod, _) => fold(Code::Mod, arguments)?,
            (Op::Not, &[a]) => emit(Code::Eq, a, zero),
            (Op::Neg, &[a]) => emit(Code::Sub, zero, a),
            (Op::Eq, &[a, b]) => emit(Code::Eq, a, b),
            (Op::Le, &[a, b]) | (Op::Ge, &[b, a]) => emit(Code::Le, a, b),
            (Op::Lt, &[a, b]) | (Op::Gt, &[b, a]) => emit(Code::Lt, a, b),
            (Op::Xor | Op::Distinct, &[a, b]) => {
                let equal = emit(Code::Eq, a, b);
                emit(Code::Eq, equal, zero)
            }
            (Op::Implies, &[a, b]) => {
                let unless = emit(Code::Eq, a, zero);
                emit(Code::Or, unless, b)
            }
            (Op::Ite, &[a, b, c]) => self.emit(Code::Ite, [a, b, c]),
            _ => return None,
        })
    }

    fn register(&mut self) -> u32 {
        self.words.push(0);
        self.words.len() as u32 - 1
    }

    fn emit(&mut self, code: Code, operands: [u32; 3]) -> u32 {
        let result = self.register();
        self.instructions.push(Instruction { code, operands, result });
        result
    }

    /// `None` if an input or a result does not fit a word.
    pub(super) fn run(&mut self, inputs: &[Option<Value>]) -> Option<()> {
        let words = &mut self.words[..];
        for (register, input) in words.iter_mut().zip(inputs) {
            *register = input.as_ref().map_or(Some(UNDEFINED), word)?;
        }
        let fits = |result: Option<i64>| result.filter(|&word| word != UNDEFINED);
        for &Instruction { code, operands, result } in &self.instructions {
            let (a, b) = (words[operands[0] as usize], words[operands[1] as usize]);
            words[result as usize] = match code {
                Code::And if a == 0 || b == 0 => 0,
                Code::Or if a == 1 || b == 1 => 1,
                Code::Ite if a == 0 => words[operands[2] as usize],
                _ if a == UNDEFINED || b == UNDEFINED => UNDEFINED,
                Code::And | Code::Or | Code::Ite => b,
                Code::Eq => i64::from(a == b),
                Code::Le => i64::from(a <= b),
                Code::Lt => i64::from(a < b),
                Code::Add => fits(a.checked_add(b))?,
                Code::Sub => fits(a.checked_sub(b))?,
                Code::Mul => fits(a.checked_mul(b))?,
                Code::Div => a.checked_div_euclid(b).unwrap_or(UNDEFINED),
                Code::Mod => a.checked_rem_euclid(b).unwrap_or(UNDEFINED),
            };
        }
        Some(())
    }

    #[inline]
    pub(super) fn value(&self, register: usize, sort: &Sort) -> Option<Value> {
        match (self.words[register], sort) {
            (UNDEFINED, _) => None,
            (word, Sort::Bool) => Some(Value::Bool(word != 0)),
            (word, _) => Some(Value::int(word)),
        }
    }
}
