//! A checked synthesis problem, and answers to it.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::{
    Function, Grammar, Kind, Objective, Op, Span, Symbol, Term, TotalWeight, Value, Var, Weight,
    grow_stack,
};
use crate::check::{self, Globals};

/// Everything that a file without errors asks for.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub logic: Option<Symbol>,
    pub targets: Vec<Target>,
    pub universals: Vec<Universal>,
    /// Every `define-fun` that is not a candidate.
    pub definitions: Vec<Definition>,
    pub assumptions: Vec<Assumption>,
    pub constraints: Vec<Constraint>,
    pub candidates: Vec<Candidate>,
    pub weights: Vec<Weight>,
    /// Each `(_ w f)` that the file mentions, once.
    pub total_weights: Vec<TotalWeight>,
    pub objectives: Vec<Objective>,
    /// Whether each objective outranks all later ones.
    pub is_lexicographic: bool,
    /// Valid parts of the file that no engine may ignore, and none supports.
    pub unsupported: Vec<Unsupported>,
    /// The `check-synth` or `optimize-synth` command.
    pub check_synth: Option<Span>,
    /// The names by which an answer is read.
    pub(crate) globals: Arc<Globals>,
    /// Listed on first use, for all clones.
    pub(crate) subterms: Arc<OnceLock<Vec<Term>>>,
}

/// A function to synthesize.
#[derive(Clone, Debug)]
pub struct Target {
    pub function: Function,
    pub grammar: Option<Grammar>,
    /// The whole command.
    pub span: Span,
    pub name_span: Span,
    /// From the name to the result sort, or to the parameter list for `synth-inv`.
    pub signature_span: Span,
}

/// A `declare-var`.
#[derive(Clone, Debug)]
pub struct Universal {
    pub variable: Var,
    pub name_span: Span,
}

/// A `define-fun`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub function: Function,
    /// The whole command.
    pub span: Span,
    pub name_span: Span,
    /// Each `(name Sort)` pair.
    pub parameter_spans: Vec<Span>,
    pub body_span: Span,
}

/// A definition named `TARGET.candidate`, with the target's signature.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// A position in [`Problem::targets`].
    pub target: usize,
    pub definition: Definition,
}

/// An `assume`.
#[derive(Clone, Debug)]
pub struct Assumption {
    pub term: Term,
    pub span: Span,
}

/// Something that must hold for all values of the universal variables that meet the assumptions.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub kind: ConstraintKind,
    /// The whole command.
    pub span: Span,
}

/// The three commands that constrain targets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ConstraintKind {
    Plain(Term),
    Invariant(InvariantSpec),
    /// For all `variables`, `body` implies `head`.
    Horn {
        variables: Vec<Var>,
        body: Term,
        head: Term,
    },
}

/// The four functions of an `inv-constraint`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InvariantSpec {
    pub invariant: Function,
    pub pre: Function,
    pub trans: Function,
    pub post: Function,
}

/// A reason why a valid file cannot be solved here.
#[derive(Clone, Debug)]
pub struct Unsupported {
    /// A sentence for the user.
    pub reason: String,
    pub span: Span,
}

/// Definitions for targets, under the targets' own names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub definitions: Vec<Function>,
}

impl Problem {
    /// A digest that edits to comments, spacing and candidates leave unchanged.
    pub fn meaning(&self) -> u64 {
        let state = &mut DefaultHasher::new();
        self.logic.hash(state);
        self.targets.iter().for_each(|t| (0, &t.function, &t.grammar).hash(state));
        self.universals.iter().for_each(|u| (1, &u.variable).hash(state));
        self.definitions.iter().for_each(|d| (2, &d.function).hash(state));
        self.assumptions.iter().for_each(|a| (3, &a.term).hash(state));
        self.constraints.iter().for_each(|c| (4, &c.kind).hash(state));
        self.unsupported.iter().for_each(|u| (5, &u.reason).hash(state));
        (&self.weights, &self.objectives, self.is_lexicographic).hash(state);
        state.finish()
    }

    /// Whether the file has an `inv-constraint` or a `chc-constraint`.
    pub fn is_invariant_problem(&self) -> bool {
        self.constraints.iter().any(|c| !matches!(c.kind, ConstraintKind::Plain(_)))
    }

    /// A weight that the constraints may read. Whether an answer is right then depends on how it
    /// is written, not only on what it computes.
    pub fn constrained_weight(&self) -> Option<&TotalWeight> {
        let subterms = (!self.total_weights.is_empty()).then(|| self.subterms())?;
        self.total_weights.iter().find(|total| subterms.contains(&total.term))
    }

    /// What `answer` means once it is printed and read beside the file, whose names may hide an
    /// operator or a constructor that it uses. Nothing if it is then ill-formed.
    pub fn as_printed(&self, answer: &Answer) -> Option<Answer> {
        check::answer(&answer.to_string(), self).ok()
    }

    /// The file's own candidates, renamed to their targets.
    pub fn candidate_answer(&self) -> Answer {
        let rename = |candidate: &Candidate| {
            let (target, own) = (&self.targets[candidate.target], &candidate.definition.function);
            let (name, parameters) = (target.function.name().clone(), own.parameters().to_vec());
            Function::new(name, parameters, own.sort().clone(), own.body().clone())
        };
        Answer { definitions: self.candidates.iter().map(rename).collect() }
    }

    /// Every distinct subterm of the definitions, assumptions and constraints.
    pub fn subterms(&self) -> &[Term] {
        self.subterms.get_or_init(|| Term::subterms_of(self.roots()))
    }

    fn roots(&self) -> Vec<&Term> {
        let mut roots: Vec<&Term> =
            self.definitions.iter().filter_map(|d| d.function.definition()).collect();
        roots.extend(self.assumptions.iter().map(|assumption| &assumption.term));
        for constraint in &self.constraints {
            match &constraint.kind {
                ConstraintKind::Plain(term) => roots.push(term),
                ConstraintKind::Horn { body, head, .. } => roots.extend([body, head]),
                ConstraintKind::Invariant(_) => {}
            }
        }
        roots
    }

    /// The distinct literals of [`Problem::subterms`], in order of appearance.
    pub fn literals(&self) -> Vec<Value> {
        self.subterms().iter().filter_map(|term| term.as_literal().cloned()).collect()
    }

    /// Whether answers must stay linear: nothing in the file, its logic included, is nonlinear.
    pub fn is_linear(&self) -> bool {
        let allows_products = |logic: &Symbol| logic.contains("NI") || logic.contains("NRA");
        !self.logic.as_ref().is_some_and(allows_products)
            && !self.subterms().iter().any(Term::is_nonlinear_root)
    }
}

impl Term {
    /// Whether any subterm [is a nonlinear root](Term::is_nonlinear_root).
    pub fn is_nonlinear(&self) -> bool {
        self.subterms().iter().any(Term::is_nonlinear_root)
    }

    /// Whether the root multiplies two unknowns, or divides by one.
    pub fn is_nonlinear_root(&self) -> bool {
        let varies = |term: &&Term| term.varies(&mut FxHashSet::default());
        match self.as_app() {
            Some((Op::Mul, factors)) => factors.iter().filter(varies).count() > 1,
            Some((Op::Div | Op::Mod | Op::RealDiv, [_, divisors @ ..])) => {
                divisors.iter().any(|divisor| varies(&divisor))
            }
            _ => false,
        }
    }

    fn varies(&self, constant: &mut FxHashSet<Term>) -> bool {
        if self.has_variable() || !self.has_call() || !constant.insert(self.clone()) {
            return self.has_variable();
        }
        grow_stack(|| match self.kind() {
            Kind::Call(function, _) => function.definition().is_none_or(|b| b.varies(constant)),
            _ => self.children().iter().any(|child| child.varies(constant)),
        })
    }
}

/// The standard's response: the definitions inside one pair of parentheses.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "(")?;
        self.definitions.iter().try_for_each(|definition| writeln!(f, "{definition}"))?;
        write!(f, ")")
    }
}
