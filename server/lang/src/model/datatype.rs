//! Algebraic datatypes, which may be parametric and mutually recursive.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Sort, Symbol};

/// The datatypes of one `declare-datatypes` command. Only these can refer to each other.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family {
    pub members: Vec<Datatype>,
}

impl Hash for Family {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for member in &self.members {
            member.name.hash(state);
        }
    }
}

/// One datatype, before its sort parameters are filled in.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Datatype {
    pub name: Symbol,
    pub parameters: Vec<Symbol>,
    pub constructors: Vec<Constructor>,
}

/// One way to build a value of a datatype.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Constructor {
    pub name: Symbol,
    pub fields: Vec<Field>,
}

/// A constructor's argument, named by its selector.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Field {
    pub name: Symbol,
    pub sort: SortPattern,
}

/// A sort that may mention parameters and the family that is being declared.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SortPattern {
    Fixed(Sort),
    Parameter(usize),
    Array(Box<(SortPattern, SortPattern)>),
    /// A member of `family`, or of the enclosing family if that is `None`.
    Data {
        family: Option<Arc<Family>>,
        member: usize,
        arguments: Vec<SortPattern>,
    },
    Declared(Symbol, Vec<SortPattern>),
}

/// A datatype with its parameters filled in.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataSort {
    pub family: Arc<Family>,
    pub member: usize,
    pub arguments: Vec<Sort>,
}

impl DataSort {
    /// The declaration that this sort instantiates.
    pub fn datatype(&self) -> &Datatype {
        &self.family.members[self.member]
    }

    /// The declaration of the constructor at `index`.
    pub fn constructor(&self, index: u32) -> &Constructor {
        &self.datatype().constructors[index as usize]
    }

    /// The sort of a constructor's field in this instance.
    pub fn field_sort(&self, constructor: u32, field: u32) -> Sort {
        self.instantiate(&self.constructor(constructor).fields[field as usize].sort)
    }

    fn instantiate(&self, pattern: &SortPattern) -> Sort {
        let all = |patterns: &[SortPattern]| patterns.iter().map(|p| self.instantiate(p)).collect();
        match pattern {
            SortPattern::Fixed(sort) => sort.clone(),
            SortPattern::Parameter(index) => self.arguments[*index].clone(),
            SortPattern::Array(parts) => {
                Sort::array(self.instantiate(&parts.0), self.instantiate(&parts.1))
            }
            SortPattern::Data { family, member, arguments } => Sort::Data(Arc::new(DataSort {
                family: family.as_ref().unwrap_or(&self.family).clone(),
                member: *member,
                arguments: all(arguments),
            })),
            SortPattern::Declared(name, arguments) => {
                Sort::Declared(Arc::new((name.clone(), all(arguments))))
            }
        }
    }
}
