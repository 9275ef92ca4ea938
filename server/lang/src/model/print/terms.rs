//! Terms and definitions as text.

use std::fmt::{self, Debug, Display, Formatter, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::{Quoted, constructor_name};
use crate::model::{Body, Function, Kind, Op, Quantifier, Symbol, Term, Var, grow_stack};

/// Past this many nodes, repeated subterms are named with `let`, or the text could be exponential.
const LARGEST_TREE: u32 = 100_000;

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Printer { root: self, taken: None, names: FxHashMap::default() }.body(f, self)
    }
}

impl Debug for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// The command that introduces the function, without a grammar.
impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let list = |show: fn(&Var) -> String| {
            self.parameters().iter().map(show).collect::<Vec<_>>().join(" ")
        };
        let (name, sort) = (Quoted(self.name()), self.sort());
        let sorted = list(|p| format!("({} {})", Quoted(&p.name), p.sort));
        match self.body() {
            Body::Defined(body) => write!(f, "(define-fun {name} ({sorted}) {sort} {body})"),
            Body::Target => write!(f, "(synth-fun {name} ({sorted}) {sort})"),
            Body::Uninterpreted => {
                write!(f, "(declare-fun {name} ({}) {sort})", list(|p| p.sort.to_string()))
            }
        }
    }
}

struct Printer<'a> {
    root: &'a Term,
    /// Names that a new binder would capture. Gathered at the first binder.
    taken: Option<FxHashSet<Symbol>>,
    /// Bound variables and shared subterms that are in scope.
    names: FxHashMap<Term, Symbol>,
}

impl Printer<'_> {
    /// Prints the root, or a quantifier's body.
    fn body(&mut self, f: &mut Formatter<'_>, term: &Term) -> fmt::Result {
        if term.size() <= LARGEST_TREE {
            return self.term(f, term);
        }
        let shared = self.shared_subterms(term);
        for subterm in &shared {
            let name = self.fresh("t", self.names.len() + 1);
            write!(f, "(let (({name} ")?;
            self.term(f, subterm)?;
            f.write_str(")) ")?;
            self.names.insert(subterm.clone(), name);
        }
        self.term(f, term)?;
        for subterm in &shared {
            self.names.remove(subterm);
        }
        f.write_str(&")".repeat(shared.len()))
    }

    /// Subterms outside quantifiers that occur twice, children first.
    fn shared_subterms(&self, root: &Term) -> Vec<Term> {
        let mut uses: FxHashMap<&Term, u32> = FxHashMap::default();
        let mut stack = vec![root];
        while let Some(term) = stack.pop() {
            let count = uses.entry(term).or_default();
            *count += 1;
            if *count == 1 && !matches!(term.kind(), Kind::Quantified(..)) {
                stack.extend(term.children());
            }
        }
        let mut subterms = root.subterms();
        subterms.retain(|t| t.size() > 3 && uses.get(t) > Some(&1) && !self.names.contains_key(t));
        subterms
    }

    fn fresh(&mut self, stem: &str, first_number: usize) -> Symbol {
        let root = self.root;
        let taken = self.taken.get_or_insert_with(|| {
            let mut taken: FxHashSet<_> =
                root.free_variables().into_iter().map(|v| v.name).collect();
            let mut sorts = FxHashSet::default();
            for term in root.subterms() {
                if let Kind::Call(function, _) = term.kind() {
                    taken.insert(function.name().clone());
                }
                if let Some(data) = term.sort().as_data()
                    && sorts.insert(term.sort().clone())
                {
                    for constructor in &data.datatype().constructors {
                        taken.insert(constructor.name.clone());
                        taken.extend(constructor.fields.iter().map(|field| field.name.clone()));
                    }
                }
            }
            taken
        });
        let spelling = |n| if n == 0 { stem.into() } else { Symbol::from(format!("{stem}{n}")) };
        let mut spellings = (first_number..).map(spelling);
        spellings.find(|name| taken.insert(name.clone())).expect("numbers do not run out")
    }

    fn term(&mut self, f: &mut Formatter<'_>, term: &Term) -> fmt::Result {
        if let Some(name) = self.names.get(term) {
            return Quoted(name).fmt(f);
        }
        let open = if term.children().is_empty() { "" } else { "(" };
        match term.kind() {
            Kind::Literal(value) => return Display::fmt(value, f),
            Kind::Var(variable) => return Quoted(&variable.name).fmt(f),
            Kind::Quantified(quantifier, variables, body) => {
                return grow_stack(|| self.quantified(f, *quantifier, variables, body));
            }
            Kind::Call(function, _) => write!(f, "{open}{}", Quoted(function.name()))?,
            Kind::App(op, _) => {
                f.write_str(open)?;
                operator(f, *op, term)?;
            }
        }
        for child in term.children() {
            f.write_char(' ')?;
            grow_stack(|| self.term(f, child))?;
        }
        if open.is_empty() { Ok(()) } else { f.write_char(')') }
    }

    fn quantified(
        &mut self,
        f: &mut Formatter<'_>,
        quantifier: Quantifier,
        variables: &[Var],
        body: &Term,
    ) -> fmt::Result {
        let outer = self.names.clone();
        // A subterm named outside may mention a variable that is bound anew here.
        self.names.retain(|term, _| term.as_var().is_some());
        f.write_str(if quantifier == Quantifier::Forall { "(forall (" } else { "(exists (" })?;
        let mut introduced = Vec::new();
        for variable in variables {
            let name = self.fresh(&variable.name, 0);
            let gap = if introduced.is_empty() { "" } else { " " };
            write!(f, "{gap}({} {})", Quoted(&name), variable.sort)?;
            self.names.insert(variable.term(), name.clone());
            introduced.push(name);
        }
        f.write_str(") ")?;
        self.body(f, body)?;
        self.names = outer;
        if let Some(taken) = &mut self.taken {
            taken.retain(|name| !introduced.contains(name));
        }
        f.write_char(')')
    }
}

fn operator(f: &mut Formatter<'_>, op: Op, term: &Term) -> fmt::Result {
    let name = op.name();
    let constructor = |index| {
        let data = term.children()[0].sort().as_data();
        data.expect("testers and selectors take a datatype").constructor(index)
    };
    match op {
        Op::Divisible(n) => write!(f, "(_ {name} {n})"),
        Op::Repeat(n)
        | Op::ZeroExtend(n)
        | Op::SignExtend(n)
        | Op::RotateLeft(n)
        | Op::RotateRight(n)
        | Op::IntToBv(n)
        | Op::RePower(n) => write!(f, "(_ {name} {n})"),
        Op::Extract(a, b) | Op::ReLoop(a, b) => write!(f, "(_ {name} {a} {b})"),
        Op::ConstArray => write!(f, "(as const {})", term.sort()),
        Op::Construct(index) => f.write_str(&constructor_name(term.sort(), index)),
        Op::Test(index) => write!(f, "(_ is {})", Quoted(&constructor(index).name)),
        Op::Field(index, field) => Quoted(&constructor(index).fields[field as usize].name).fmt(f),
        _ => f.write_str(name),
    }
}
