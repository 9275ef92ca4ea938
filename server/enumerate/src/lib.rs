//! Internal: grammar ladders, hybrid enumeration and counting.
//!
//! The algorithms are those of *Overfitting in Synthesis: Theory and Practice* (Padhi, Millstein,
//! Nori and Sharma, CAV 2019). A [`Ladder`] is a grammar whose productions have levels, an
//! [`Evaluator`] applies a production to whole columns of values, and an [`Enumerator`] is HEnum.

mod cell;
mod column;
mod henum;
mod ladder;
mod omega;

pub use cell::{Cell, Level, Size};
pub use column::{Column, Evaluator, Expected};
pub use henum::{Enumerator, Kept, Options, Order, Progress, Stop, TermId, divide};
pub use ladder::{
    Argument, Class, Ladder, NonTerminalId, Production, ProductionId, Weighings, derives,
    rule_classes, weigh,
};
pub use omega::{Census, Cost, TooCostly};
