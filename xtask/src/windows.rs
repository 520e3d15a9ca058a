//! The DLLs, the libraries and the command for Windows. Rust's own linker makes them, with no SDK.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::files::{self, DATA, PROGRAM};
use crate::{project, rust};

#[derive(Clone, Copy)]
pub struct Processor {
    pub target: &'static str,
    /// The linker's name for it.
    machine: &'static str,
    /// Its place below `bin` and `lib` of a package.
    pub folder: &'static str,
    /// Its rows in the list of exports.
    platforms: &'static [&'static str],
}

pub const PROCESSORS: [Processor; 3] = [
    Processor {
        target: "x86_64-pc-windows-msvc",
        machine: "x64",
        folder: "",
        platforms: &["ucrt", "ucrt-x86"],
    },
    Processor {
        target: "i686-pc-windows-msvc",
        machine: "x86",
        folder: "x86",
        platforms: &["ucrt", "ucrt-x86"],
    },
    Processor {
        target: "aarch64-pc-windows-msvc",
        machine: "arm64",
        folder: "arm64",
        platforms: &["ucrt"],
    },
];

const DLL: &str = "oxprintf.dll";
const COMMAND: &str = "oxprintf.exe";
pub const PROGRAMS: [&str; 3] = [DLL, FORWARDER, COMMAND];
pub const LIBRARIES: [&str; 4] =
    ["oxprintf.dll.lib", "oxprintf.lib", "oxprintf-portable.dll.lib", "oxprintf-mingw.dll.lib"];

pub fn processor(target: &str) -> Result<Processor> {
    let targets = PROCESSORS.map(|it| it.target).join(", ");
    let found = PROCESSORS.into_iter().find(|it| it.target == target);
    found.with_context(|| format!("for Windows, the target must be one of {targets}"))
}

pub fn build(sh: &Shell, target: &str, out: Option<&Path>) -> Result<()> {
    let (processor, stage) = (processor(target)?, &project::stage(sh, Some(target)));
    let work = &out.unwrap_or(&sh.current_dir().join("target")).join("build");
    let built = &build_libraries(sh, processor, work, out.unwrap_or(stage))?;
    if out.is_none() {
        build_forwarder(sh, processor, built, stage)?;
        build_command(sh, target, &work.join("tools"), stage)?;
    }
    Ok(())
}

/// Gives the folder of Cargo's own files.
fn build_libraries(sh: &Shell, processor: Processor, work: &Path, out: &Path) -> Result<PathBuf> {
    let Processor { target, platforms, .. } = processor;
    let cargo = |kind: &str| -> Result<_> {
        Ok(rust::cargo(sh, Some(target), work)?.args(["--release", "--lib", "--crate-type", kind]))
    };
    cargo("staticlib")?.run()?;
    // Only the DLL gets Control Flow Guard: the static library would need its support from each program.
    cargo("cdylib")?
        .args(["--", &linker(sh)?, "-Ccontrol-flow-guard", "--cfg=guarded_dll"])
        .run()?;

    let (built, [imports, archive, portable, mingw]) =
        (work.join(target).join("release"), LIBRARIES);
    for (name, mode) in [(DLL, PROGRAM), (imports, DATA), (archive, DATA)] {
        files::copy(&built.join(name), &out.join(name), mode)?;
    }
    let names = project::names(sh, Some(platforms))?;
    let write = |file: &str, is_kept: fn(&str) -> bool| {
        let kept = names.iter().map(String::as_str).filter(|name| is_kept(name));
        files::write(&out.join(file), &import_library(target, DLL, kept)?, DATA)
    };
    write(portable, project::is_portable)?;
    // MinGW's own `printf` and its kin call the entries, and pass the options that its headers choose.
    write(mingw, |name| {
        project::is_portable(name)
            || is_entry(name)
            || name.ends_with("dprintf")
            || name.ends_with("asprintf")
    })?;
    Ok(built)
}

fn build_forwarder(sh: &Shell, processor: Processor, built: &Path, out: &Path) -> Result<()> {
    let forward = |name: &str| {
        format!("{name} = {}.{name}\n", if is_entry(name) { "oxprintf" } else { "ucrtbase" })
    };
    let (list, dll) = (built.join("oxucrt.def"), built.join(FORWARDER));
    sh.write_file(
        &list,
        format!("EXPORTS\n{}", forwarded_names().map(forward).collect::<String>()),
    )?;

    // With one import, the loader seeks oxprintf.dll where it found this DLL, and keeps it loaded.
    let Processor { machine, .. } = processor;
    let import = if machine == "x86" { "__imp__ox_version" } else { "__imp_ox_version" };
    let (lld, imports) = (rust::lld(sh)?, built.join(LIBRARIES[0]));
    let shadow_stack = (machine != "arm64").then_some("/cetcompat");
    cmd!(
        sh,
        "{lld} -flavor link /dll /noentry /noimplib /brepro /machine:{machine} {shadow_stack...}
         /def:{list} /include:{import} {imports} /out:{dll}"
    )
    .quiet()
    .run()?;
    files::copy(&dll, &out.join(FORWARDER), PROGRAM)
}

fn build_command(sh: &Shell, target: &str, work: &Path, out: &Path) -> Result<()> {
    let what =
        ["--release", "--manifest-path", "tools/Cargo.toml", "--package", "oxprintf-windows"];
    rust::cargo(sh, Some(target), work)?.args(what).args(["--", &linker(sh)?]).run()?;
    files::copy(
        &work.join(target).join("release/oxprintf-windows.exe"),
        &out.join(COMMAND),
        PROGRAM,
    )
}

fn linker(sh: &Shell) -> Result<String> {
    Ok(format!("-Clinker={}", rust::lld(sh)?.display()))
}

include!("../../packaging/forwarder.rs");
include!("../../packaging/no-sdk/import_library.rs");
