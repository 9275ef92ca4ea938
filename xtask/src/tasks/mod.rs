//! One module for each task. Their shell starts in the workspace's root.

pub(crate) mod bench;
pub(crate) mod check_package;
pub(crate) mod dist;
pub(crate) mod fuzz;
pub(crate) mod install;
pub(crate) mod lint;
mod lint_lua;
mod lint_python;
pub(crate) mod parser;
pub(crate) mod run;
pub(crate) mod setup;
pub(crate) mod test;
pub(crate) mod vscode;
