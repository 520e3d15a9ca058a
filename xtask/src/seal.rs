//! Makes the ELF archives out of Rust's.
//!
//! Rust's static library also defines its own runtime and copies of the compiler's helper routines.
//! A sealed one is a single object, in which only the API is global and all that it does not need is
//! gone. Its standard names are weak, so they yield to a program's own definitions.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::compiler::Compiler;
use crate::files::{self, DATA};
use crate::{archive, project, rust};

pub struct Sealed {
    pub bytes: Vec<u8>,
    names: Vec<String>,
}

pub fn write_archives(sh: &Shell, compiler: &Compiler, input: &Path, out: &Path) -> Result<()> {
    let write = |name: &str, members: &[(&str, Vec<u8>)]| {
        files::write(&out.join(name), &archive::of(members)?, DATA)
    };
    let mut names = project::names(sh, None)?;
    let whole = seal(sh, compiler, input, &names)?;
    names.retain(|name| project::is_portable(name));
    write("liboxprintf-portable.a", &[("oxprintf.o", seal(sh, compiler, input, &names)?.bytes)])?;

    // packaging/hide.c explains the two members.
    let work = sh.create_temp_dir()?;
    let [plain, referring] = ["plain.o", "referring.o"].map(|name| work.path().join(name));
    sh.write_file(&plain, &whole.bytes)?;
    let ld = compiler.tool(sh, "ld")?;
    cmd!(sh, "{ld} -r -u _start {plain} -o {referring}").quiet().run()?;
    let hide = compile(sh, compiler, "packaging/hide.c", &whole.names)?;
    write("liboxprintf-static.a", &[("oxprintf.o", files::read(&referring)?), ("hide.o", hide)])?;

    write("liboxprintf.a", &[("oxprintf.o", whole.bytes)])?;
    let keep = compile(sh, compiler, "packaging/keep.c", &[])?;
    files::write(&out.join("liboxprintf-keep.a"), &keep, DATA)
}

/// The object in which only `names` are global.
pub fn seal(
    sh: &Shell,
    compiler: &Compiler,
    input: &Path,
    names: &BTreeSet<String>,
) -> Result<Sealed> {
    let names: Vec<String> = archive::defined(input, names)?.into_iter().collect();
    ensure!(!names.is_empty(), "{} has none of oxprintf's names", input.display());
    let each = |option: &str| names.iter().map(|it| format!("{option}={it}")).collect::<Vec<_>>();
    let (needed, global) = (each("--undefined"), each("--keep-global-symbol"));
    let standard = names.iter().filter(|name| !project::is_portable(name));
    let weak = standard.map(|name| format!("--weaken-symbol={name}"));
    let options: &[&str] = match compiler.system() {
        // The helper routines lack the note that they suit a shadow stack, as all compiled code does.
        system if system.starts_with("x86_64") => &["--gc-sections", "-z", "shstk"],
        // GNU ld leaves broken unwind tables where it drops a function for this processor.
        system if system.starts_with("riscv") => &[],
        _ => &["--gc-sections"],
    };
    let strip = (!rust::keeps_debug_info(sh)).then_some("--strip-debug");
    let (ld, objcopy) = (compiler.tool(sh, "ld")?, compiler.tool(sh, "objcopy")?);
    let work = sh.create_temp_dir()?;
    let object = &work.path().join("oxprintf.o");
    for step in [
        cmd!(sh, "{ld} -r {options...} --force-group-allocation {needed...} {input} -o {object}"),
        cmd!(sh, "{objcopy} {global...} {strip...} -R .llvmbc -R .llvmcmd {object}"),
        cmd!(sh, "{objcopy} {weak...} {object}"),
    ] {
        step.quiet().run()?;
    }
    Ok(Sealed { bytes: files::read(object)?, names })
}

fn compile(sh: &Shell, compiler: &Compiler, source: &str, names: &[String]) -> Result<Vec<u8>> {
    // A program keeps a mark of control-flow protection only if all its objects have it.
    let mark = match compiler.system().split('-').next() {
        Some("x86_64" | "i686") => Some("-fcf-protection"),
        Some("aarch64") => Some("-mbranch-protection=standard"),
        _ => None,
    };
    let work = sh.create_temp_dir()?;
    let (object, names) =
        (&work.path().join("member.o"), format!("-DNAMES=\"{}\"", names.join(",")));
    let options = ["-w", "-fPIC", "-fno-lto", &names, "-c", source, "-o"];
    let command = || compiler.command(sh).args(options).arg(object);
    // An old compiler does not know the option, and gives the program no mark either.
    command().args(mark).ignore_stderr().run().or_else(|_| command().run())?;
    files::read(object)
}
