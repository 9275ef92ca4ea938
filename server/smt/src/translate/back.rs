//! Z3's terms as ours.

use rustc_hash::FxHashMap;
use sygus_lang::{BitVec, Function, Op, Quantifier, Scope, Sort, Term, Value, Var, grow_stack};
use z3_sys::*;

use super::Translator;
use crate::context::{Ast, Fallible, ast, call, object, pointers};
use crate::model::scalar;

/// The first of the scopes for the variables that Z3 binds, far from those that a file uses.
const FIRST_BINDER: u32 = 1 << 30;

/// Reads terms over the variables, functions and sorts that a translator has seen.
pub(crate) struct Reader<'a> {
    translator: &'a mut Translator,
    /// Each entry keeps its key alive, so that Z3 cannot reuse the address.
    terms: FxHashMap<Z3_ast, (Ast, Term)>,
    functions: FxHashMap<Z3_ast, Function>,
}

impl Reader<'_> {
    pub(crate) fn new(translator: &mut Translator) -> Reader<'_> {
        let terms = translator.variables.iter().map(|(v, ast)| (ast.raw, (ast.clone(), v.term())));
        let functions = translator.functions.iter().map(|(f, ast)| (ast.raw, f.clone()));
        Reader { terms: terms.collect(), functions: functions.collect(), translator }
    }

    /// It fails on the symbols that Z3 makes up, and on operators that are not SMT-LIB's.
    pub(crate) fn term(&mut self, ast: &Ast) -> Fallible<Term> {
        if let Some((_, known)) = self.terms.get(&ast.raw) {
            return Ok(known.clone());
        }
        let z3 = &ast.context;
        let term = if call!(z3, Z3_is_numeral_ast(ast.raw))? || call!(z3, Z3_is_string(ast.raw))? {
            Term::literal(scalar(ast, &self.sort_of(ast)?).ok_or("Z3 gave an unreadable literal")?)
        } else if call!(z3, Z3_is_app(ast.raw))? {
            grow_stack(|| self.application(ast))?
        } else {
            grow_stack(|| self.quantified(ast))?
        };
        self.terms.insert(ast.raw, (ast.clone(), term.clone()));
        Ok(term)
    }

    fn quantified(&mut self, ast: &Ast) -> Fallible<Term> {
        let z3 = &ast.context;
        let quantifier = if call!(z3, Z3_is_quantifier_forall(ast.raw))? {
            Quantifier::Forall
        } else if call!(z3, Z3_is_quantifier_exists(ast.raw))? {
            Quantifier::Exists
        } else {
            return Err("Z3 gave a lambda".into());
        };
        // The count only grows, so no two binders share a scope.
        let scope = Scope::Bound(FIRST_BINDER + self.translator.variables.len() as u32);
        let (mut bound, mut constants) = (Vec::new(), Vec::new());
        for index in 0..call!(z3, Z3_get_quantifier_num_bound(ast.raw))? {
            let sort = self.sort(&ast!(z3, Z3_get_quantifier_bound_sort(ast.raw, index))?)?;
            let variable = Var::new(format!("k{index}"), sort, scope);
            let constant = self.translator.variable(&variable)?;
            self.terms.insert(constant.raw, (constant.clone(), variable.term()));
            bound.push(variable);
            constants.push(constant);
        }
        // Z3 numbers bound variables from the last one.
        constants.reverse();
        let (body, raw) = (ast!(z3, Z3_get_quantifier_body(ast.raw))?, pointers(&constants));
        let body = ast!(z3, Z3_substitute_vars(body.raw, raw.len() as u32, raw.as_ptr()))?;
        Ok(Term::quantified(quantifier, bound, self.term(&body)?))
    }

    fn application(&mut self, ast: &Ast) -> Fallible<Term> {
        let arguments = ast.arguments()?;
        let arguments = arguments.iter().map(|a| self.term(a)).collect::<Fallible<Vec<_>>>()?;
        let head = ast.declaration()?;
        if let Some(function) = self.functions.get(&head.raw) {
            return Ok(Term::call(function, arguments));
        }
        let sort = self.sort_of(ast)?;
        if let Some(op) = self.datatype_operator(&head, &sort, arguments.first())? {
            return Ok(Term::app_with_sort(op, arguments, sort));
        }
        built_in(&head, arguments, sort)
    }

    fn datatype_operator(
        &mut self,
        head: &Ast,
        result: &Sort,
        first: Option<&Term>,
    ) -> Fallible<Option<Op>> {
        let z3 = &head.context;
        for sort in [result].into_iter().chain(first.map(Term::sort)) {
            let Some(data) = sort.as_data() else { continue };
            let raw = self.translator.sort(sort)?.raw.cast();
            for (constructor, index) in data.datatype().constructors.iter().zip(0..) {
                if ast!(z3, Z3_get_datatype_sort_constructor(raw, index))?.raw == head.raw {
                    return Ok(Some(Op::Construct(index)));
                }
                if ast!(z3, Z3_get_datatype_sort_recognizer(raw, index))?.raw == head.raw {
                    return Ok(Some(Op::Test(index)));
                }
                for field in 0..constructor.fields.len() as u32 {
                    let selector =
                        ast!(z3, Z3_get_datatype_sort_constructor_accessor(raw, index, field))?;
                    if selector.raw == head.raw {
                        return Ok(Some(Op::Field(index, field)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn sort_of(&mut self, ast: &Ast) -> Fallible<Sort> {
        self.sort(&ast!(ast.context, Z3_get_sort(ast.raw))?)
    }

    fn sort(&mut self, sort: &Ast) -> Fallible<Sort> {
        let (z3, raw) = (&sort.context, sort.raw.cast());
        Ok(match call!(z3, Z3_get_sort_kind(raw))? {
            SortKind::Bool => Sort::Bool,
            SortKind::Int => Sort::Int,
            SortKind::Real => Sort::Real,
            SortKind::Bv => Sort::BitVec(call!(z3, Z3_get_bv_sort_size(raw))?),
            SortKind::Re => Sort::RegLan,
            SortKind::Seq if call!(z3, Z3_is_string_sort(raw))? => Sort::String,
            _ => {
                let known = self.translator.sorts.iter().find(|(_, ast)| ast.raw == sort.raw);
                known.ok_or("Z3 gave a term of an unknown sort")?.0.clone()
            }
        })
    }
}

/// Goes by names, since the numbers of Z3's declaration kinds differ between versions.
fn built_in(head: &Ast, arguments: Vec<Term>, sort: Sort) -> Fallible<Term> {
    let (z3, name) = (&head.context, head.name()?);
    let index = |at| call!(z3, Z3_get_decl_int_parameter(head.raw.cast(), at)).map(|n| n as u32);
    let op = match (name.as_str(), &arguments[..]) {
        ("true" | "and", []) => return Ok(Term::literal(true)),
        ("false" | "or", []) => return Ok(Term::literal(false)),
        ("and" | "or" | "+" | "*", [only]) => return Ok(only.clone()),
        ("bit2bool", [vector]) => {
            let bit = Term::app(Op::Extract(index(0)?, index(0)?), [vector.clone()]);
            return Ok(bit.equals(&Term::literal(Value::from(BitVec::new(1, 1u32)))));
        }
        ("if", _) => Op::Ite,
        ("iff", _) => Op::Eq,
        ("const", _) => Op::ConstArray,
        ("bv2int" | "ubv_to_int", _) => Op::BvToNat,
        ("int2bv" | "int_to_bv", _) => Op::IntToBv(index(0)?),
        ("extract", _) => Op::Extract(index(0)?, index(1)?),
        ("repeat", _) => Op::Repeat(index(0)?),
        ("zero_extend", _) => Op::ZeroExtend(index(0)?),
        ("sign_extend", _) => Op::SignExtend(index(0)?),
        ("rotate_left", _) => Op::RotateLeft(index(0)?),
        ("rotate_right", _) => Op::RotateRight(index(0)?),
        ("re.loop", [_]) => Op::ReLoop(index(0)?, index(1)?),
        ("re.^", [_]) => Op::RePower(index(0)?),
        // `bvudiv_i` and its like are the divisions whose divisor is known not to be zero.
        _ => Op::from_name(name.strip_suffix("_i").unwrap_or(&name))
            .ok_or_else(|| format!("Z3 gave a term with its own symbol `{name}`"))?,
    };
    // Z3 gives more than two operands to some operators that take two in SMT-LIB.
    if matches!(op, Op::Concat | Op::BvXor) {
        let nested = arguments.into_iter().reduce(|left, right| Term::app(op, [left, right]));
        return nested.ok_or_else(|| format!("Z3 gave `{name}` no operands"));
    }
    Ok(Term::app_with_sort(op, arguments, sort))
}

impl Ast {
    /// The arguments of an application.
    pub(crate) fn arguments(&self) -> Fallible<Vec<Ast>> {
        let count = call!(self.context, Z3_get_app_num_args(self.raw.cast()))?;
        (0..count).map(|index| self.argument(index)).collect()
    }

    /// What an application applies.
    pub(crate) fn declaration(&self) -> Fallible<Ast> {
        ast!(self.context, Z3_get_app_decl(self.raw.cast()))
    }

    /// The name of a declaration.
    pub(crate) fn name(&self) -> Fallible<String> {
        let symbol = object!(self.context, Z3_get_decl_name(self.raw.cast()))?;
        if call!(self.context, Z3_get_symbol_kind(symbol))? == SymbolKind::Int {
            return Ok(call!(self.context, Z3_get_symbol_int(symbol))?.to_string());
        }
        // SAFETY: symbols live as long as Z3, and it returns a C string.
        unsafe { self.context.text(|context| Z3_get_symbol_string(context, symbol)) }
    }
}
