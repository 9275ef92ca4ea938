//! Our terms as Z3's.

mod back;
mod operators;
mod sorts;

use std::cell::{Cell, RefCell};
use std::ptr::null;

use rustc_hash::FxHashMap;
use sygus_lang::{Function, Inliner, Kind, Op, Quantifier, Sort, Term, Value, Var, grow_stack};
use z3_sys::*;

pub(crate) use self::back::Reader;
use crate::context::{Ast, Context, Fallible, ast, c_string, pointers};

/// Past this many terms the cache starts afresh, so that a long search does not keep them all.
const CACHE_LIMIT: usize = 1 << 17;

thread_local! {
    static CURRENT: Fallible<RefCell<Translator>> = Translator::new().map(RefCell::new);
    static IS_STARTED: Cell<bool> = const { Cell::new(false) };
}

/// A thread's context, and what has been translated into it.
pub(crate) struct Translator {
    pub(crate) context: Context,
    inliner: Inliner,
    terms: FxHashMap<Term, Ast>,
    variables: FxHashMap<Var, Ast>,
    functions: FxHashMap<Function, Ast>,
    sorts: FxHashMap<Sort, Ast>,
    /// Declarations of the operators that are reached through Z3's parser.
    parsed: FxHashMap<Op, Ast>,
}

impl Translator {
    /// Whether this thread has its context yet.
    pub(crate) fn is_started() -> bool {
        IS_STARTED.get()
    }

    fn new() -> Fallible<Translator> {
        IS_STARTED.set(true);
        Ok(Translator {
            context: Context::new()?,
            inliner: Inliner::default(),
            terms: FxHashMap::default(),
            variables: FxHashMap::default(),
            functions: FxHashMap::default(),
            sorts: FxHashMap::default(),
            parsed: FxHashMap::default(),
        })
    }

    /// Runs `work` with this thread's translator.
    pub(crate) fn with<T>(work: impl FnOnce(&mut Translator) -> Fallible<T>) -> Fallible<T> {
        CURRENT.with(|current| work(&mut current.as_ref()?.borrow_mut()))
    }

    pub(crate) fn term(&mut self, term: &Term) -> Fallible<Ast> {
        if self.terms.len() > CACHE_LIMIT {
            self.terms.clear();
            self.inliner = Inliner::default();
        }
        let term = self.inliner.inline(term);
        self.inlined(&term)
    }

    /// The constant for `variable`. It is fresh, since variables may share a name.
    pub(crate) fn variable(&mut self, variable: &Var) -> Fallible<Ast> {
        if let Some(known) = self.variables.get(variable) {
            return Ok(known.clone());
        }
        let (name, sort) = (c_string(&variable.name), self.sort(&variable.sort)?);
        let constant = ast!(self.context, Z3_mk_fresh_const(name.as_ptr(), sort.raw.cast()))?;
        self.variables.insert(variable.clone(), constant.clone());
        Ok(constant)
    }

    fn inlined(&mut self, term: &Term) -> Fallible<Ast> {
        if let Some(known) = self.terms.get(term) {
            return Ok(known.clone());
        }
        let children: Vec<Ast> = grow_stack(|| {
            term.children().iter().map(|c| self.inlined(c)).collect::<Fallible<_>>()
        })?;
        let result = match term.kind() {
            Kind::Literal(value) => self.literal(value),
            Kind::Var(variable) => self.variable(variable),
            Kind::App(op, _) => self.application(*op, term, &children),
            Kind::Call(function, _) => self.function(function)?.apply(&children),
            Kind::Quantified(quantifier, bound, _) => self.bind(*quantifier, bound, &children[0]),
        }?;
        self.terms.insert(term.clone(), result.clone());
        Ok(result)
    }

    pub(crate) fn function(&mut self, function: &Function) -> Fallible<Ast> {
        if let Some(known) = self.functions.get(function) {
            return Ok(known.clone());
        }
        let domain = function.parameters().iter().map(|parameter| self.sort(&parameter.sort));
        let domain = domain.collect::<Fallible<Vec<_>>>()?;
        let (name, range) = (c_string(function.name()), self.sort(function.sort())?);
        let (arity, sorts) = (domain.len() as u32, pointers(&domain));
        let declared = ast!(
            self.context,
            Z3_mk_fresh_func_decl(name.as_ptr(), arity, sorts.as_ptr(), range.raw.cast())
        )?;
        self.functions.insert(function.clone(), declared.clone());
        Ok(declared)
    }

    fn bind(&mut self, quantifier: Quantifier, bound: &[Var], body: &Ast) -> Fallible<Ast> {
        let constants = bound.iter().map(|v| self.variable(v)).collect::<Fallible<Vec<_>>>()?;
        let (count, raw) = (constants.len() as u32, pointers(&constants));
        let is_forall = quantifier == Quantifier::Forall;
        ast!(
            self.context,
            Z3_mk_quantifier_const(is_forall, 1, count, raw.as_ptr(), 0, null(), body.raw)
        )
    }

    fn literal(&mut self, value: &Value) -> Fallible<Ast> {
        let (context, sort) = (self.context.clone(), self.sort(&value.sort())?);
        let numeral = |digits: String| {
            let digits = c_string(&digits);
            ast!(context, Z3_mk_numeral(digits.as_ptr(), sort.raw.cast()))
        };
        match value {
            Value::Bool(true) => ast!(context, Z3_mk_true()),
            Value::Bool(false) => ast!(context, Z3_mk_false()),
            Value::Int(number) => match number.to_i64() {
                Some(small) => ast!(context, Z3_mk_int64(small, sort.raw.cast())),
                None => numeral(number.to_string()),
            },
            Value::Real(number) => numeral(number.to_string()),
            Value::BitVec(vector) => numeral(vector.unsigned().to_string()),
            Value::String(text) => string_literal(&context, text),
            Value::Array(array) => {
                let default = self.literal(&array.default)?;
                let constant = self.constant_array(&array.sort, &default)?;
                array.entries.iter().try_fold(constant, |array, (index, element)| {
                    let (index, element) = (self.literal(index)?, self.literal(element)?);
                    ast!(context, Z3_mk_store(array.raw, index.raw, element.raw))
                })
            }
            Value::Data(data) => {
                let fields = data.fields.iter().map(|field| grow_stack(|| self.literal(field)));
                let fields = fields.collect::<Fallible<Vec<_>>>()?;
                self.construct(&data.sort, data.constructor, &fields)
            }
        }
    }

    fn constant_array(&mut self, sort: &Sort, element: &Ast) -> Fallible<Ast> {
        let index = self.sort(sort.as_array().ok_or("a constant array has another sort")?.0)?;
        ast!(self.context, Z3_mk_const_array(index.raw.cast(), element.raw))
    }

    fn construct(&mut self, sort: &Sort, constructor: u32, fields: &[Ast]) -> Fallible<Ast> {
        let sort = self.sort(sort)?;
        ast!(self.context, Z3_get_datatype_sort_constructor(sort.raw.cast(), constructor))?
            .apply(fields)
    }
}

/// The string with these code points.
pub(crate) fn string_literal(context: &Context, text: &[u32]) -> Fallible<Ast> {
    let escaped: String = text.iter().map(|point| format!("\\u{{{point:x}}}")).collect();
    let escaped = c_string(&escaped);
    ast!(context, Z3_mk_string(escaped.as_ptr()))
}
