//! Writing into the user's home without touching what an earlier installation did not put there.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::Shell;

/// The file in an installed folder that lists what was installed, one path a line.
const MANIFEST: &str = ".sygus-installed";

/// Fails if `folder` holds any file that was not installed.
pub(super) fn check_folder(folder: &Path) -> Result<()> {
    if !is_present(folder) {
        return Ok(());
    }
    ensure!(!folder.is_symlink() && folder.is_dir(), in_the_way(folder));
    let manifest = fs::read_to_string(folder.join(MANIFEST)).unwrap_or_default();
    for file in files(folder)? {
        let is_ours = file == MANIFEST || manifest.lines().any(|line| line == file);
        ensure!(is_ours, in_the_way(&folder.join(file)));
    }
    Ok(())
}

/// Fails if anything but a link to `target` is at `link`.
pub(super) fn check_link(link: &Path, target: &Path) -> Result<()> {
    let is_ours = fs::read_link(link).is_ok_and(|found| found == target);
    ensure!(is_ours || !is_present(link), in_the_way(link));
    Ok(())
}

/// Replaces `folder` with what `fill` writes. If that fails, the earlier installation stays.
pub(super) fn replace_folder(
    shell: &Shell,
    folder: &Path,
    fill: impl FnOnce(&Path) -> Result<()>,
) -> Result<()> {
    // Beside its destination, since a rename cannot cross file systems.
    let parent = shell.create_dir(folder.parent().context("cannot install into the root")?)?;
    let staging = tempfile::Builder::new().prefix(".sygus-").tempdir_in(parent)?;
    let new = shell.create_dir(staging.path().join("new"))?;
    fill(&new)?;
    shell.write_file(new.join(MANIFEST), files(&new)?.join("\n"))?;

    check_folder(folder)?;
    let cannot = || format!("cannot replace {}", folder.display());
    if is_present(folder) {
        fs::rename(folder, staging.path().join("old")).with_context(cannot)?;
    }
    fs::rename(new, folder).with_context(cannot)
}

/// Makes `link` point to `target`, unless it does already. On Windows that must be a folder.
pub(super) fn link(link: &Path, target: &Path) -> Result<()> {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_dir as symlink;

    if is_present(link) {
        return check_link(link, target);
    }
    link.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| symlink(target, link))
        .with_context(|| format!("cannot create {}", link.display()))
}

/// Unlike `exists`, this counts a broken link.
fn is_present(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn in_the_way(path: &Path) -> String {
    format!("{} was not put there by `cargo xtask install`: move it, and try again", path.display())
}

/// Every file and link under `folder`, as a path from there.
fn files(folder: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
    {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            found.extend(files(&entry.path())?.iter().map(|file| format!("{name}/{file}")));
        } else {
            found.push(name);
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::*;

    #[test]
    fn a_folder_is_replaced_whole_and_only_while_every_file_in_it_is_ours() -> Result<()> {
        let shell = Shell::new()?;
        let home = tempfile::tempdir()?;
        let folder = home.path().join("share/sygus");
        let install =
            |file| replace_folder(&shell, &folder, |new| Ok(shell.write_file(new.join(file), "")?));

        install("doc/old")?;
        install("doc/new")?;
        assert!(replace_folder(&shell, &folder, |_| bail!("disk full")).is_err());
        assert_eq!(files(&folder.join("doc"))?, ["new"]);

        shell.write_file(folder.join("doc/mine"), "mine")?;
        assert!(install("doc/new").unwrap_err().to_string().contains("mine was not put there"));
        assert_eq!(shell.read_file(folder.join("doc/mine"))?, "mine");
        assert_eq!(shell.read_dir(home.path().join("share"))?, [folder]);
        Ok(())
    }

    #[cfg(unix)]
    #[test]
    fn a_link_replaces_neither_a_file_nor_another_link() -> Result<()> {
        let shell = Shell::new()?;
        let home = tempfile::tempdir()?;
        let [command, file, ours, theirs] =
            ["bin/sygus", "file", "ours", "theirs"].map(|name| home.path().join(name));

        link(&command, &ours)?;
        link(&command, &ours)?;
        assert!(link(&command, &theirs).is_err());
        assert_eq!(fs::read_link(&command)?, ours);

        shell.write_file(&file, "mine")?;
        assert!(link(&file, &ours).is_err());
        assert_eq!(shell.read_file(&file)?, "mine");
        Ok(())
    }
}
