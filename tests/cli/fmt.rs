use std::fs;

use crate::process::{ROOT, sygus};

const UNTIDY: &str = "( set-logic   LIA )(check-synth)";
const TIDY: &str = "(set-logic LIA)\n(check-synth)\n";

#[test]
fn stdin_goes_to_stdout() {
    sygus(&["fmt", "-"], UNTIDY).exits(0).prints(TIDY);
    sygus(&["fmt", "--check", "-"], UNTIDY).exits(1).prints("<stdin> is not formatted\n");
    sygus(&["fmt", "--check", "-"], TIDY).exits(0).prints("");
}

#[test]
fn the_examples_are_formatted() {
    for entry in fs::read_dir(format!("{ROOT}/examples")).unwrap() {
        sygus(&["fmt", "--check", entry.unwrap().path().to_str().unwrap()], "").exits(0);
    }
}

#[test]
fn a_broken_file_stays_and_the_next_keeps_its_encoding_and_line_ends() {
    let folder = tempfile::tempdir().unwrap();
    let [broken, wide] = ["broken.sl", "wide.sl"].map(|name| folder.path().join(name));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    fs::write(&broken, "( constraint (f x)").unwrap();
    fs::write(&wide, utf16("\u{feff}; é\r\n( set-logic LIA )")).unwrap();
    sygus(&["fmt", broken.to_str().unwrap(), wide.to_str().unwrap()], "").exits(2);
    assert_eq!(fs::read_to_string(broken).unwrap(), "( constraint (f x)");
    assert_eq!(fs::read(wide).unwrap(), utf16("\u{feff}; é\r\n(set-logic LIA)\r\n"));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay_and_a_tidy_file_is_not_rewritten() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file.sl", "link.sl"].map(|name| folder.path().join(name));
    fs::write(&file, UNTIDY).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    let format = || {
        sygus(&["fmt", link.to_str().unwrap()], "").exits(0).prints("");
        fs::metadata(&file).unwrap()
    };
    let (first, second) = (format(), format());
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), TIDY);
    assert_eq!((first.mode() & 0o777, first.ino()), (0o640, second.ino()));
}
