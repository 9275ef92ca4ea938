//! What a file means, apart from how it is written: sorts, values, terms and the problem.

mod bitvec;
mod datatype;
mod eval;
mod example;
mod grammar;
mod inhabited;
mod int;
mod intern;
mod objective;
mod op;
mod print;
mod problem;
mod rewrite;
mod sort;
mod span;
mod term;
mod value;
mod variables;

pub use bitvec::BitVec;
pub use datatype::{Constructor, DataSort, Datatype, Family, Field, SortPattern};
pub use eval::{Program, apply, apply_partial};
pub use example::IoExample;
pub use grammar::{Grammar, NonTerminal, Rule, RuleKind};
pub use int::Int;
pub use objective::{Direction, Objective, TotalWeight, Weight};
pub use op::Op;
pub use print::Quoted;
pub use problem::{
    Answer, Assumption, Candidate, Constraint, ConstraintKind, Definition, InvariantSpec, Problem,
    Target, Universal, Unsupported,
};
pub use rewrite::{Inliner, Substitution, grow_stack};
pub use sort::Sort;
pub use span::Span;
pub use term::{Body, Function, Kind, Quantifier, Scope, Symbol, Term, Var};
pub use value::{ArrayValue, DataValue, Text, Value};
