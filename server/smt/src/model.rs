//! Reading values out of Z3's models.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use sygus_lang::{ArrayValue, BitVec, DataValue, Int, Sort, Term, Value, Var, grow_stack};
use z3_sys::*;

use crate::context::{Ast, Owned, ast, call, object};
use crate::translate::{Translator, string_literal};

/// What a satisfiable check found.
pub(crate) struct Model(pub(crate) Owned<Z3_model>);

impl Model {
    pub(crate) fn value(&self, term: &Term) -> Option<Value> {
        let ast = Translator::with(|translator| translator.term(term)).ok()?;
        self.evaluate(&ast, term.sort())
    }

    /// Looks the variable up, which is much quicker than starting Z3's evaluator.
    pub(crate) fn variable(&self, variable: &Var) -> Option<Value> {
        let context = &self.0.context;
        let constant = Translator::with(|translator| translator.variable(variable)).ok()?;
        let name = object!(context, Z3_get_app_decl(constant.raw.cast())).ok()?;
        let stored = call!(context, Z3_model_get_const_interp(self.0.raw, name)).ok().flatten();
        stored
            .and_then(|raw| self.read(&Ast::new(context, raw), &variable.sort))
            .or_else(|| self.evaluate(&constant, &variable.sort))
    }

    fn evaluate(&self, ast: &Ast, sort: &Sort) -> Option<Value> {
        let (context, mut result) = (&self.0.context, ast.raw);
        let done = call!(context, Z3_model_eval(self.0.raw, ast.raw, true, &mut result)).ok()?;
        done.then(|| self.read(&Ast::new(context, result), sort))?
    }

    /// The value that `ast` spells out, if it is fully evaluated.
    fn read(&self, ast: &Ast, sort: &Sort) -> Option<Value> {
        Some(match sort {
            Sort::Array(_) => grow_stack(|| self.array(ast, sort))?.into(),
            Sort::Data(_) => Value::Data(Arc::new(grow_stack(|| self.data(ast, sort))?)),
            _ => scalar(ast, sort)?,
        })
    }

    fn data(&self, ast: &Ast, sort: &Sort) -> Option<DataValue> {
        let (context, data, head) = (&self.0.context, sort.as_data()?, head(ast)?);
        let declared = ast!(context, Z3_get_sort(ast.raw)).ok()?;
        let constructor = (0..data.datatype().constructors.len() as u32).find(|&index| {
            ast!(context, Z3_get_datatype_sort_constructor(declared.raw.cast(), index))
                .is_ok_and(|constructor| constructor.raw == head.raw)
        })?;
        let fields = (0..data.constructor(constructor).fields.len() as u32)
            .map(|field| {
                self.read(&ast.argument(field).ok()?, &data.field_sort(constructor, field))
            })
            .collect::<Option<_>>()?;
        Some(DataValue { sort: sort.clone(), constructor, fields })
    }

    fn array(&self, ast: &Ast, sort: &Sort) -> Option<ArrayValue> {
        let (context, (index, element)) = (&self.0.context, sort.as_array()?);
        let part = |position, sort| self.read(&ast.argument(position).ok()?, sort);
        let head = head(ast)?;
        if call!(context, Z3_is_as_array(ast.raw)).ok()? {
            return self.table(&ast!(context, Z3_get_as_array_func_decl(ast.raw)).ok()?, sort);
        }
        // The numbers of Z3's declaration kinds differ between versions; the names do not.
        let name = object!(context, Z3_get_decl_name(head.raw.cast())).ok()?;
        if name == context.symbol("const").ok()? {
            Some(ArrayValue::constant(sort.clone(), part(0, element)?))
        } else if name == context.symbol("store").ok()? {
            let mut array = grow_stack(|| self.array(&ast.argument(0).ok()?, sort))?;
            array.set(part(1, index)?, part(2, element)?);
            Some(array)
        } else {
            None
        }
    }

    /// The array that the model gives as the table of `function`.
    fn table(&self, function: &Ast, sort: &Sort) -> Option<ArrayValue> {
        let (context, (index, element)) = (&self.0.context, sort.as_array()?);
        let table = object!(context, Z3_model_get_func_interp(self.0.raw, function.raw.cast()));
        let table = Owned::new(context, table.ok()?);
        let default = ast!(context, Z3_func_interp_get_else(table.raw)).ok()?;
        let mut array = ArrayValue::constant(sort.clone(), self.read(&default, element)?);
        for row in (0..call!(context, Z3_func_interp_get_num_entries(table.raw)).ok()?).rev() {
            let entry = object!(context, Z3_func_interp_get_entry(table.raw, row)).ok()?;
            let entry = Owned::new(context, entry);
            let key = ast!(context, Z3_func_entry_get_arg(entry.raw, 0)).ok()?;
            let value = ast!(context, Z3_func_entry_get_value(entry.raw)).ok()?;
            array.set(self.read(&key, index)?, self.read(&value, element)?);
        }
        Some(array)
    }
}

/// The truth value, number, bit-vector or string that `ast` spells out.
pub(crate) fn scalar(ast: &Ast, sort: &Sort) -> Option<Value> {
    Some(match sort {
        Sort::Bool => match call!(ast.context, Z3_get_bool_value(ast.raw)).ok()? {
            Z3_L_TRUE => true.into(),
            Z3_L_FALSE => false.into(),
            _ => return None,
        },
        Sort::Int => integer(ast)?.into(),
        Sort::Real => Value::real(numeral(ast)?.parse::<BigRational>().ok()?),
        Sort::BitVec(width) => BitVec::new(*width, numeral(ast)?.parse::<BigUint>().ok()?).into(),
        Sort::String => Value::String(string(ast)?.into()),
        _ => return None,
    })
}

/// The function that `ast` applies, if it is an application.
fn head(ast: &Ast) -> Option<Ast> {
    let is_application = call!(ast.context, Z3_is_app(ast.raw)).ok()?;
    is_application.then(|| ast.declaration().ok())?
}

fn integer(ast: &Ast) -> Option<Int> {
    is_numeral(ast).then_some(())?;
    let mut small = 0;
    if call!(ast.context, Z3_get_numeral_int64(ast.raw, &mut small)).ok()? {
        return Some(small.into());
    }
    Some(numeral(ast)?.parse::<BigInt>().ok()?.into())
}

fn is_numeral(ast: &Ast) -> bool {
    call!(ast.context, Z3_is_numeral_ast(ast.raw)) == Ok(true)
}

fn numeral(ast: &Ast) -> Option<String> {
    is_numeral(ast).then_some(())?;
    // SAFETY: the term is live, and Z3 returns a C string.
    unsafe { ast.context.text(|context| Z3_get_numeral_string(context, ast.raw)) }.ok()
}

fn string(ast: &Ast) -> Option<Vec<u32>> {
    call!(ast.context, Z3_is_string(ast.raw)).ok()?.then_some(())?;
    // SAFETY: the term is live, and Z3 returns a C string.
    let text = unsafe { ast.context.text(|context| Z3_get_string(context, ast.raw)) }.ok()?;
    let (mut rest, mut characters) = (text.as_str(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let escape = rest.strip_prefix("\\u{").and_then(|tail| tail.split_once('}'));
        let escape =
            escape.and_then(|(hex, tail)| Some((u32::from_str_radix(hex, 16).ok()?, tail)));
        let (character, tail) = escape.unwrap_or((first.into(), &rest[first.len_utf8()..]));
        characters.push(character);
        rest = tail;
    }
    // Some versions of Z3 print a backslash ambiguously.
    (string_literal(&ast.context, &characters).ok()?.raw == ast.raw).then_some(characters)
}
