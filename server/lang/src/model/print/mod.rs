//! Version 2.1 text for everything in the model, on one line.

mod atoms;
mod terms;

pub use atoms::Quoted;
