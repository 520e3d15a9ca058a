//! Makes and reads Windows modules, with no SDK.

use std::fs;
use std::path::{Path, PathBuf};

use super::{command, run};

include!("../../packaging/forwarder.rs");

pub const API_SET: &str = "api-ms-win-crt-stdio-l1-1-0.dll";

/// What the forwarder has.
pub fn ucrt_names() -> Vec<&'static str> {
    forwarded_names().collect()
}

/// Each of `names` is a line of a module-definition file.
pub fn import_library(folder: &Path, machine: &str, dll: &str, names: &[&str]) -> PathBuf {
    let [list, library] = ["def", "lib"].map(|it| folder.join(format!("{dll}.{machine}.{it}")));
    fs::write(&list, format!("LIBRARY {dll}\nEXPORTS\n{}\n", names.join("\n"))).unwrap();
    run(&mut command!("lld-link-19 /machine:{machine} /def:{list} /out:{library}"));
    library
}
