//! The C compiler that builds the generated parser. It is the system's, so it is only looked for.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

pub(crate) fn require(shell: &Shell) -> Result<()> {
    // MSVC is found through the registry rather than the path.
    if cfg!(target_env = "msvc") {
        return Ok(());
    }
    let setting = shell.var("CC").unwrap_or_default();
    let mut words = setting.split_whitespace();
    let compiler = words.next().unwrap_or("cc");
    cmd!(shell, "{compiler} {words...} --version").ignore_stderr().read().with_context(|| {
        format!(
            "the parser needs a C compiler, and `{compiler}` does not run: install one \
             (on Debian and Ubuntu: apt install build-essential), or name yours in CC"
        )
    })?;
    Ok(())
}
