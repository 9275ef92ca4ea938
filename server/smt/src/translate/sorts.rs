//! Our sorts as Z3's. Each instance of a parametric datatype is declared on its own.

use sygus_lang::{DataSort, Sort, grow_stack};
use z3_sys::*;

use super::Translator;
use crate::context::{Ast, Fallible, ast, call, object};

/// A datatype whose parameters grow as it recurs has no end of instances.
const INSTANCE_LIMIT: usize = 512;

impl Translator {
    pub(super) fn sort(&mut self, sort: &Sort) -> Fallible<Ast> {
        if let Some(known) = self.sorts.get(sort) {
            return Ok(known.clone());
        }
        let context = self.context.clone();
        let result = match sort {
            Sort::Bool => ast!(context, Z3_mk_bool_sort()),
            Sort::Int => ast!(context, Z3_mk_int_sort()),
            Sort::Real => ast!(context, Z3_mk_real_sort()),
            Sort::BitVec(width) => ast!(context, Z3_mk_bv_sort(*width)),
            Sort::String => ast!(context, Z3_mk_string_sort()),
            Sort::RegLan => {
                let string = self.sort(&Sort::String)?;
                ast!(context, Z3_mk_re_sort(string.raw.cast()))
            }
            Sort::Array(parts) => {
                let index = grow_stack(|| self.sort(&parts.0))?;
                let element = grow_stack(|| self.sort(&parts.1))?;
                ast!(context, Z3_mk_array_sort(index.raw.cast(), element.raw.cast()))
            }
            Sort::Declared(parts) => {
                let name = self.unique_name(&parts.0, 0)?;
                ast!(context, Z3_mk_uninterpreted_sort(name))
            }
            Sort::Data(_) => {
                grow_stack(|| self.declare_datatypes(&recursive_group(sort)?))?;
                return Ok(self.sorts[sort].clone());
            }
        }?;
        self.sorts.insert(sort.clone(), result.clone());
        Ok(result)
    }

    /// A name for part of the sort that will be the `offset`th from now. Z3 goes by names alone.
    fn unique_name(&self, name: &str, offset: usize) -> Fallible<Z3_symbol> {
        self.context.symbol(&format!("{name}!{}", self.sorts.len() + offset))
    }

    /// Declares datatypes that refer to each other.
    fn declare_datatypes(&mut self, group: &[Sort]) -> Fallible<()> {
        for field in group.iter().flat_map(parts).filter(|field| !group.contains(field)) {
            self.sort(&field)?;
        }
        let context = self.context.clone();
        let (mut names, mut lists, mut all) = (Vec::new(), Vec::new(), Vec::new());
        for (offset, data) in group.iter().filter_map(Sort::as_data).enumerate() {
            let count = data.datatype().constructors.len() as u32;
            let constructors = (0..count).map(|index| self.constructor(group, offset, data, index));
            let constructors = constructors.collect::<Fallible<Vec<_>>>()?;
            names.push(self.unique_name(&data.datatype().name, offset)?);
            lists.push(object!(context, Z3_mk_constructor_list(count, constructors.as_ptr()))?);
            all.extend(constructors);
        }
        let mut made: Vec<Option<Z3_sort>> = vec![None; group.len()];
        let (count, output) = (group.len() as u32, made.as_mut_ptr().cast());
        let status =
            call!(context, Z3_mk_datatypes(count, names.as_ptr(), output, lists.as_mut_ptr()));
        let status = status.and_then(|()| {
            group.iter().zip(made).try_for_each(|(sort, raw)| {
                let raw = raw.ok_or_else(|| format!("Z3 rejects the datatype {sort}"))?;
                self.sorts.insert(sort.clone(), Ast::new(&context, raw.cast()));
                Ok(())
            })
        });
        lists.into_iter().try_for_each(|list| call!(context, Z3_del_constructor_list(list)))?;
        all.into_iter().try_for_each(|one| call!(context, Z3_del_constructor(one)))?;
        status
    }

    fn constructor(
        &self,
        group: &[Sort],
        offset: usize,
        data: &DataSort,
        index: u32,
    ) -> Fallible<Z3_constructor> {
        let declared = data.constructor(index);
        let (mut names, mut sorts, mut members) = (Vec::new(), Vec::new(), Vec::new());
        for (field, position) in declared.fields.iter().zip(0..) {
            let sort = data.field_sort(index, position);
            names.push(self.unique_name(&field.name, offset)?);
            sorts.push(self.sorts.get(&sort).map(|known| known.raw.cast()));
            members.push(group.iter().position(|member| *member == sort).unwrap_or(0) as u32);
        }
        let name = self.unique_name(&declared.name, offset)?;
        let test = self.unique_name(&format!("is-{}", declared.name), offset)?;
        let (count, members) = (names.len() as u32, members.as_mut_ptr());
        object!(
            self.context,
            Z3_mk_constructor(name, test, count, names.as_ptr(), sorts.as_ptr(), members)
        )
    }
}

/// The datatype `root`, and those that it contains and that contain it.
fn recursive_group(root: &Sort) -> Fallible<Vec<Sort>> {
    let mut group = Vec::new();
    for sort in contained(root)? {
        if contained(&sort)?.contains(root) {
            if sort.as_data().is_none() {
                return Err(format!("the datatype {root} recurs through an array"));
            }
            group.push(sort);
        }
    }
    Ok(group)
}

/// `root`, and every sort that its values may contain.
fn contained(root: &Sort) -> Fallible<Vec<Sort>> {
    let (mut found, mut next) = (vec![root.clone()], 0);
    while let Some(sort) = found.get(next) {
        for part in parts(sort) {
            if !found.contains(&part) {
                found.push(part);
            }
        }
        next += 1;
        if next > INSTANCE_LIMIT {
            return Err(format!("the sort {root} contains more than {INSTANCE_LIMIT} others"));
        }
    }
    Ok(found)
}

fn parts(sort: &Sort) -> Vec<Sort> {
    match sort {
        Sort::Array(parts) => vec![parts.0.clone(), parts.1.clone()],
        Sort::Data(data) => (data.datatype().constructors.iter().zip(0..))
            .flat_map(|(constructor, index)| {
                (0..constructor.fields.len() as u32).map(move |field| data.field_sort(index, field))
            })
            .collect(),
        _ => Vec::new(),
    }
}
