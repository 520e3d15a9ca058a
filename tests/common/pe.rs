//! Makes and reads Windows modules, with no SDK.

use std::fs;
use std::path::{Path, PathBuf};

use super::{command, run};

/// What the forwarder has.
pub fn ucrt_names() -> Vec<&'static str> {
    let rows = include_str!("../../packaging/ucrt-names.txt").lines();
    rows.filter(|row| !row.starts_with('#')).flat_map(str::split_whitespace).collect()
}

/// Each of `names` is a line of a module-definition file.
pub fn import_library(folder: &Path, machine: &str, dll: &str, names: &[&str]) -> PathBuf {
    let [list, library] = ["def", "lib"].map(|it| folder.join(format!("{dll}.{machine}.{it}")));
    fs::write(&list, format!("LIBRARY {dll}\nEXPORTS\n{}\n", names.join("\n"))).unwrap();
    run(&mut command!("lld-link-19 /machine:{machine} /def:{list} /out:{library}"));
    library
}
