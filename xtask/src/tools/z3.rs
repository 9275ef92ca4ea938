//! Z3's shared library, in `.tools/z3/lib`, where `.cargo/config.toml` looks for it.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::Shell;

use super::{Tool, pip, rename};

/// Keep `Z3_SYS_Z3_VERSION` in `.cargo/config.toml`, and `LIBRARY_NAME`, in step with this.
const Z3: Tool = Tool { name: "Z3", version: "5.5.0.0", folder: "z3" };

/// The wheel has no copy, and one must travel with the library.
pub(crate) const LICENCE: &str = include_str!("../../licenses/z3.txt");

const LIBRARY_FOLDER: &str = ".tools/z3/lib";

/// The name under which a packaged server asks the loader for Z3.
pub(crate) const LIBRARY_NAME: &str = if cfg!(windows) {
    "libz3.dll"
} else if cfg!(target_os = "macos") {
    "libz3.dylib"
} else {
    "libz3.so.5.5"
};

/// The library's path from the workspace's root.
pub(crate) fn library() -> PathBuf {
    Path::new(LIBRARY_FOLDER).join(LIBRARY_NAME)
}

pub(crate) fn provide(shell: &Shell) -> Result<()> {
    Z3.provide(shell, |staging| {
        pip::unpack(shell, "z3-solver", Z3.version, staging.scratch)?;
        shell.write_file(staging.output.join("LICENSE.txt"), LICENCE)?;
        rename(&staging.scratch.join("z3/lib"), &staging.output.join("lib"))
    })?;
    // Windows has no rpath: the tests find the library on the PATH.
    if cfg!(windows) {
        let mut path = shell.current_dir().join(LIBRARY_FOLDER).into_os_string();
        path.push(";");
        path.push(shell.var_os("PATH").unwrap_or_default());
        shell.set_var("PATH", path);
    }
    Ok(())
}
