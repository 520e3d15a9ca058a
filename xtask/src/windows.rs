//! The DLL, its import libraries and the static library. Rust's own linker makes them, with no SDK.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::Shell;

use crate::files::{self, DATA, PROGRAM};
use crate::{project, rust};

const TARGET: &str = "x86_64-pc-windows-msvc";
pub const DLL: &str = "oxprintf.dll";
pub const LIBRARIES: [&str; 3] = ["oxprintf.dll.lib", "oxprintf.lib", "oxprintf-portable.dll.lib"];

pub fn build(sh: &Shell, target: &str, out: Option<&Path>) -> Result<()> {
    ensure!(target == TARGET, "for Windows, the target must be {TARGET}");
    let work = &out.unwrap_or(&sh.current_dir().join("target")).join("build");
    let stage = project::stage(sh, Some(target));
    let (built, out) = (work.join(target).join("release"), out.unwrap_or(&stage));

    let cargo = |kind: &str| -> Result<_> {
        Ok(rust::cargo(sh, Some(target), work)?.args(["--release", "--lib", "--crate-type", kind]))
    };
    cargo("staticlib")?.run()?;
    // Only the DLL gets Control Flow Guard: the static library would need its support from each program.
    let linker = format!("-Clinker={}", rust::lld(sh)?.display());
    cargo("cdylib")?.args(["--", &linker, "-Ccontrol-flow-guard", "--cfg=guarded_dll"]).run()?;

    let [imports, archive, portable_imports] = LIBRARIES;
    for (name, mode) in [(DLL, PROGRAM), (imports, DATA), (archive, DATA)] {
        files::copy(&built.join(name), &out.join(name), mode)?;
    }
    let names = project::names(sh, Some("ucrt"))?;
    let portable = names.iter().map(String::as_str).filter(|name| project::is_portable(name));
    files::write(&out.join(portable_imports), &import_library(DLL, portable)?, DATA)
}

include!("../../packaging/ucrt-imports/import_library.rs");
