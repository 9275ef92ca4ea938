//! The values that terms evaluate to.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_rational::BigRational;

use super::{BitVec, Int, Sort};

/// A value of some sort.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Bool(bool),
    Int(Int),
    Real(Arc<BigRational>),
    BitVec(Arc<BitVec>),
    String(Text),
    Array(Arc<ArrayValue>),
    Data(Arc<DataValue>),
}

/// An SMT-LIB string: code points up to `0x2FFFF`, surrogates included.
pub type Text = Arc<[u32]>;

/// An array that holds `default` at all but finitely many indices.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ArrayValue {
    pub sort: Sort,
    pub default: Value,
    /// No entry equals `default`.
    pub entries: BTreeMap<Value, Value>,
}

/// A constructor applied to values.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataValue {
    pub sort: Sort,
    pub constructor: u32,
    pub fields: Vec<Value>,
}

impl Value {
    /// A small integer.
    pub fn int(value: i64) -> Value {
        Value::Int(value.into())
    }

    /// A real number.
    pub fn real(value: impl Into<BigRational>) -> Value {
        Value::Real(Arc::new(value.into()))
    }

    /// The string with the characters of `text`, without reading escapes.
    pub fn string(text: &str) -> Value {
        Value::String(text.chars().map(u32::from).collect())
    }

    /// The simplest value of `sort`, for the sorts that have an obvious one.
    pub fn zero(sort: &Sort) -> Option<Value> {
        Some(match sort {
            Sort::Bool => Value::Bool(false),
            Sort::Int => Value::int(0),
            Sort::Real => Value::real(BigRational::default()),
            Sort::BitVec(width) => BitVec::new(*width, 0u32).into(),
            Sort::String => Value::string(""),
            Sort::Array(parts) => ArrayValue::constant(sort.clone(), Value::zero(&parts.1)?).into(),
            Sort::Data(data) => {
                let constructors = &data.datatype().constructors;
                let constructor = constructors.iter().position(|c| c.fields.is_empty())? as u32;
                Value::Data(Arc::new(DataValue { sort: sort.clone(), constructor, fields: vec![] }))
            }
            Sort::RegLan | Sort::Declared(_) => return None,
        })
    }

    /// The value's sort.
    pub fn sort(&self) -> Sort {
        match self {
            Value::Bool(_) => Sort::Bool,
            Value::Int(_) => Sort::Int,
            Value::Real(_) => Sort::Real,
            Value::BitVec(vector) => Sort::BitVec(vector.width()),
            Value::String(_) => Sort::String,
            Value::Array(array) => array.sort.clone(),
            Value::Data(data) => data.sort.clone(),
        }
    }

    /// The truth value, if this is one.
    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Value::Bool(value) => Some(*value),
            _ => None,
        }
    }

    /// The integer, if this is one.
    #[inline]
    pub fn as_int(&self) -> Option<&Int> {
        match self {
            Value::Int(value) => Some(value),
            _ => None,
        }
    }

    /// The number as a fraction, if this is an integer or a real.
    pub fn to_rational(&self) -> Option<BigRational> {
        match self {
            Value::Int(value) => Some(value.to_big().into()),
            Value::Real(value) => Some(BigRational::clone(value)),
            _ => None,
        }
    }

    /// The bit-vector, if this is one.
    pub fn as_bitvec(&self) -> Option<&BitVec> {
        match self {
            Value::BitVec(value) => Some(value),
            _ => None,
        }
    }

    /// The string's code points, if this is one.
    pub fn as_text(&self) -> Option<&[u32]> {
        match self {
            Value::String(value) => Some(value),
            _ => None,
        }
    }

    /// Whether `==` on this value is equality of meaning. An array over a finite index sort can
    /// be written with different defaults.
    pub fn is_canonical(&self) -> bool {
        match self {
            Value::Array(array) => {
                matches!(array.sort.as_array(), Some((Sort::Int | Sort::Real | Sort::String, _)))
                    && array.default.is_canonical()
                    && array.entries.values().all(Value::is_canonical)
            }
            Value::Data(data) => data.fields.iter().all(Value::is_canonical),
            _ => true,
        }
    }
}

impl ArrayValue {
    /// The array of sort `sort` that holds `default` everywhere.
    pub fn constant(sort: Sort, default: Value) -> ArrayValue {
        ArrayValue { sort, default, entries: BTreeMap::new() }
    }

    /// The element at `index`.
    pub fn get(&self, index: &Value) -> &Value {
        self.entries.get(index).unwrap_or(&self.default)
    }

    /// Replaces the element at `index`.
    pub fn set(&mut self, index: Value, element: Value) {
        if element == self.default {
            self.entries.remove(&index);
        } else {
            self.entries.insert(index, element);
        }
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Value {
        Value::Bool(value)
    }
}

impl From<Int> for Value {
    fn from(value: Int) -> Value {
        Value::Int(value)
    }
}

impl From<BitVec> for Value {
    fn from(value: BitVec) -> Value {
        Value::BitVec(Arc::new(value))
    }
}

impl From<ArrayValue> for Value {
    fn from(value: ArrayValue) -> Value {
        Value::Array(Arc::new(value))
    }
}
