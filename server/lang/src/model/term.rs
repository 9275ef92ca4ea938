//! Well-sorted terms, as a shared graph. `let` and `match` are gone by this stage.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::intern::{Node, intern};
use super::{Op, Sort, Value};

/// A name, without the bars that may quote it.
pub type Symbol = smol_str::SmolStr;

/// What introduced a variable. Variables of different scopes differ even if their names agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scope {
    /// `declare-var`.
    Universal,
    /// A parameter of the enclosing function.
    Parameter,
    /// A quantifier or a Horn clause. The number only tells apart binders of one name.
    Bound(u32),
    /// In a grammar rule, the non-terminal at this position.
    NonTerminal(u32),
    /// Made by an engine: a copy for another step, say.
    Internal(u32),
}

/// A variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var {
    pub name: Symbol,
    pub sort: Sort,
    pub scope: Scope,
}

impl Var {
    /// A variable with these parts.
    pub fn new(name: impl Into<Symbol>, sort: Sort, scope: Scope) -> Var {
        Var { name: name.into(), sort, scope }
    }

    /// The variable of the same name and sort in another scope.
    pub fn in_scope(&self, scope: Scope) -> Var {
        Var { scope, ..self.clone() }
    }

    /// The term that reads this variable.
    pub fn term(&self) -> Term {
        Term(intern(Kind::Var(self.clone()), self.sort.clone()))
    }
}

/// A function that the file names. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function(Arc<FunctionData>);

#[derive(Debug, PartialEq, Eq)]
struct FunctionData {
    hash: u64,
    name: Symbol,
    parameters: Vec<Var>,
    sort: Sort,
    body: Body,
}

/// What a function stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Body {
    /// A term over the parameters and the universal variables.
    Defined(Term),
    /// To be synthesized.
    Target,
    /// Any function at all: `declare-fun`, or an oracle.
    Uninterpreted,
}

impl Function {
    /// A function whose `parameters` have [`Scope::Parameter`].
    pub fn new(name: impl Into<Symbol>, parameters: Vec<Var>, sort: Sort, body: Body) -> Function {
        let name = name.into();
        let hash = FxBuildHasher.hash_one((&name, &parameters, &sort, &body));
        Function(Arc::new(FunctionData { hash, name, parameters, sort, body }))
    }

    /// The function of the same name and signature that `body` defines.
    pub fn defined_as(&self, body: Term) -> Function {
        let parameters = self.parameters().to_vec();
        Function::new(self.name().clone(), parameters, self.sort().clone(), Body::Defined(body))
    }

    /// The name.
    pub fn name(&self) -> &Symbol {
        &self.0.name
    }

    /// The parameters, in order.
    pub fn parameters(&self) -> &[Var] {
        &self.0.parameters
    }

    /// The result sort.
    pub fn sort(&self) -> &Sort {
        &self.0.sort
    }

    /// What it stands for.
    pub fn body(&self) -> &Body {
        &self.0.body
    }

    /// The defining term, if there is one.
    pub fn definition(&self) -> Option<&Term> {
        match self.body() {
            Body::Defined(term) => Some(term),
            Body::Target | Body::Uninterpreted => None,
        }
    }
}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// `forall` or `exists`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

/// The root of a term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Literal(Value),
    Var(Var),
    App(Op, Box<[Term]>),
    Call(Function, Box<[Term]>),
    Quantified(Quantifier, Box<[Var]>, Term),
}

impl Kind {
    pub(super) fn children(&self) -> &[Term] {
        match self {
            Kind::Literal(_) | Kind::Var(_) => &[],
            Kind::App(_, arguments) | Kind::Call(_, arguments) => arguments,
            Kind::Quantified(_, _, body) => std::slice::from_ref(body),
        }
    }
}

/// A well-sorted term. Cloning, comparing and hashing take constant time.
///
/// ```
/// use sygus_lang::{Op, Scope, Sort, Term, Var};
///
/// let x = Var::new("x", Sort::Int, Scope::Parameter).term();
/// let bound = Term::app(Op::Le, [x, Term::int(-1)]);
/// assert_eq!(bound.to_string(), "(<= x (- 1))");
/// assert_eq!(bound.size(), 3);
/// ```
#[derive(Clone)]
pub struct Term(Arc<Node>);

impl Term {
    /// The literal for `value`.
    pub fn literal(value: impl Into<Value>) -> Term {
        let value = value.into();
        let sort = value.sort();
        Term(intern(Kind::Literal(value), sort))
    }

    /// A small integer literal.
    pub fn int(value: i64) -> Term {
        Term::literal(Value::int(value))
    }

    /// A small whole number: a real if `sort` is `Real`, and otherwise an integer.
    pub fn number(value: i64, sort: &Sort) -> Term {
        match sort {
            Sort::Real => Term::literal(Value::real(BigInt::from(value))),
            _ => Term::int(value),
        }
    }

    /// Applies `op` to well-sorted arguments. Nothing is simplified, except that the negation of a
    /// positive literal is a literal, since both are written alike.
    ///
    /// # Panics
    /// If the arguments do not determine the sort; see [`Term::app_with_sort`].
    pub fn app(op: Op, arguments: impl Into<Box<[Term]>>) -> Term {
        let arguments = arguments.into();
        let sort = op.result_sort(arguments.iter().map(Term::sort));
        Term::app_with_sort(op, arguments, sort.expect("the arguments determine the sort"))
    }

    /// Like [`Term::app`], with the result's sort given.
    pub fn app_with_sort(op: Op, arguments: impl Into<Box<[Term]>>, sort: Sort) -> Term {
        let arguments = arguments.into();
        let op = if op == Op::Sub && arguments.len() == 1 { Op::Neg } else { op };
        match (op, arguments.first().and_then(Term::as_literal)) {
            (Op::Neg, Some(Value::Int(n))) if !n.is_negative() && !n.is_zero() => Term::literal(-n),
            (Op::Neg, Some(Value::Real(r))) if r.is_positive() => Term::literal(Value::real(-&**r)),
            _ => Term(intern(Kind::App(op, arguments), sort)),
        }
    }

    /// Calls `function` with well-sorted arguments.
    pub fn call(function: &Function, arguments: impl Into<Box<[Term]>>) -> Term {
        Term(intern(Kind::Call(function.clone(), arguments.into()), function.sort().clone()))
    }

    /// Binds `variables` in `body`. With no variables it is `body`.
    pub fn quantified(quantifier: Quantifier, variables: Vec<Var>, body: Term) -> Term {
        if variables.is_empty() {
            return body;
        }
        Term(intern(Kind::Quantified(quantifier, variables.into(), body), Sort::Bool))
    }

    /// `terms` in their order, without repeats.
    pub fn unique(terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let mut seen = FxHashSet::default();
        terms.into_iter().filter(|term| seen.insert(term.clone())).collect()
    }

    /// The same root over other children of the same sorts.
    pub fn with_children(&self, mut children: Vec<Term>) -> Term {
        match self.kind() {
            _ if children == self.children() => self.clone(),
            Kind::Literal(_) | Kind::Var(_) => self.clone(),
            Kind::App(op, _) => Term::app_with_sort(*op, children, self.sort().clone()),
            Kind::Call(function, _) => Term::call(function, children),
            Kind::Quantified(quantifier, variables, _) => {
                Term::quantified(*quantifier, variables.to_vec(), children.swap_remove(0))
            }
        }
    }

    /// The root.
    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The sort.
    #[inline]
    pub fn sort(&self) -> &Sort {
        &self.0.sort
    }

    /// The arguments, or a quantifier's body.
    pub fn children(&self) -> &[Term] {
        self.kind().children()
    }

    /// The number of nodes when written out as a tree. It saturates.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    /// Whether any named function is called.
    pub fn has_call(&self) -> bool {
        self.0.has_call
    }

    /// Whether a quantifier occurs, not counting the bodies of called functions.
    pub fn has_quantifier(&self) -> bool {
        self.0.has_quantifier
    }

    /// Whether a variable occurs, not counting the bodies of called functions.
    pub fn has_variable(&self) -> bool {
        self.0.has_variable
    }

    /// The value, if this is a literal.
    pub fn as_literal(&self) -> Option<&Value> {
        match self.kind() {
            Kind::Literal(value) => Some(value),
            _ => None,
        }
    }

    /// The truth value, if this is `true` or `false`.
    pub fn as_bool(&self) -> Option<bool> {
        self.as_literal()?.as_bool()
    }

    /// The variable, if this is one.
    pub fn as_var(&self) -> Option<&Var> {
        match self.kind() {
            Kind::Var(variable) => Some(variable),
            _ => None,
        }
    }

    /// If this is a hole in a rule, the position that its [`Scope::NonTerminal`] names.
    pub fn as_hole(&self) -> Option<usize> {
        match self.as_var()?.scope {
            Scope::NonTerminal(position) => Some(position as usize),
            _ => None,
        }
    }

    /// The operator and its arguments, if the root is built in.
    pub fn as_app(&self) -> Option<(Op, &[Term])> {
        match self.kind() {
            Kind::App(op, arguments) => Some((*op, arguments)),
            _ => None,
        }
    }
}

impl PartialEq for Term {
    #[inline]
    fn eq(&self, other: &Term) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Term {}

impl Hash for Term {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Smaller terms first, and otherwise an arbitrary order that is the same in every run.
impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        let key = |term: &Term| (term.size(), term.0.hash, Arc::as_ptr(&term.0));
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
