//! Functions under any constraints.

mod cegis;
mod instance;

pub(crate) use cegis::Cegis;
