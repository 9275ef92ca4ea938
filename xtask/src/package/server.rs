//! The server in a form that runs from any folder: the binary, Z3 beside it, and both licences.

use std::env::consts::{EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::tools::z3;

/// Builds the server for release, and returns the binary's path.
pub(crate) fn build_release(shell: &Shell) -> Result<PathBuf> {
    let target = shell.var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    cmd!(shell, "cargo build --release --package sygus-lsp --target-dir {target}").run()?;
    Ok(binary_in(&Path::new(&target).join("release")))
}

/// The server's binary in `folder`.
pub(crate) fn binary_in(folder: &Path) -> PathBuf {
    folder.join(format!("sygus{EXE_SUFFIX}"))
}

/// Copies `binary` and all that must travel with it into `folder`.
pub(super) fn stage(shell: &Shell, binary: &Path, folder: &Path) -> Result<()> {
    let folder = shell.create_dir(folder)?;
    let staged = binary_in(&folder);
    shell.copy_file(binary, &staged)?;
    shell.copy_file(z3::library(), &folder)?;
    shell.copy_file("LICENSE", &folder)?;
    shell.write_file(folder.join("LICENSE-Z3"), z3::LICENCE)?;
    match OS {
        // It looks beside the executable of its own accord.
        "windows" => Ok(()),
        "macos" => relink_mach_o(shell, &staged),
        _ => {
            let mut elf = shell.read_binary_file(&staged)?;
            shorten_search_path(&mut elf)
                .with_context(|| format!("cannot package {}", binary.display()))?;
            Ok(shell.write_file(&staged, elf)?)
        }
    }
}

/// Cuts the checkout off the search path that `server/z3_rpath.rs` wrote.
///
/// Left there, it would be searched for every library, ahead of the system's folders. A string that
/// only shrinks moves nothing else in the file, so this takes neither a second link nor patchelf.
fn shorten_search_path(elf: &mut [u8]) -> Result<()> {
    const KEPT: &[u8] = b"$ORIGIN";
    let start = elf
        .windows(KEPT.len())
        .position(|window| window == KEPT)
        .context("it does not look for libraries in its own folder")?;
    elf[start + KEPT.len()..].iter_mut().take_while(|byte| **byte != 0).for_each(|byte| *byte = 0);
    Ok(())
}

/// Points the binary at the Z3 beside it, whatever name the library gave the linker.
fn relink_mach_o(shell: &Shell, binary: &Path) -> Result<()> {
    let library = shell.current_dir().join(z3::library());
    let checkout = library.parent().context("Z3's library has no folder")?;
    let listing = cmd!(shell, "otool -D {library}").read()?;
    let old = listing.lines().last().context("otool gave no name for Z3's library")?;
    let new = format!("@executable_path/{}", z3::LIBRARY_NAME);
    cmd!(shell, "install_name_tool -change {old} {new} -delete_rpath {checkout} {binary}").run()?;
    Ok(cmd!(shell, "codesign --force --sign - {binary}").run()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_rest_of_the_search_path_is_erased() {
        let mut elf = *b"libc\0$ORIGIN:/a/b\0libz3\0";
        shorten_search_path(&mut elf).unwrap();
        assert_eq!(&elf, b"libc\0$ORIGIN\0\0\0\0\0\0libz3\0");
        assert!(shorten_search_path(&mut b"libc\0/a/b\0".to_owned()).is_err());
    }
}
