//! Z3's shared library, in `.tools/z3/lib`, where `.cargo/config.toml` looks for it.

use anyhow::Result;
use xshell::Shell;

use super::{Tool, pip, rename};

/// Keep `Z3_SYS_Z3_VERSION` in `.cargo/config.toml` in step with this.
const Z3: Tool = Tool { name: "Z3", version: "5.5.0.0", folder: "z3" };

/// The wheel has no copy, and one must travel with the library.
const LICENCE: &str = include_str!("../../licenses/z3.txt");

pub(crate) fn provide(shell: &Shell) -> Result<()> {
    Z3.provide(shell, |staging| {
        pip::unpack(shell, "z3-solver", Z3.version, staging.scratch)?;
        shell.write_file(staging.output.join("LICENSE.txt"), LICENCE)?;
        rename(&staging.scratch.join("z3/lib"), &staging.output.join("lib"))
    })
}
