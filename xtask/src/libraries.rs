//! The libraries and the tools for Linux, macOS and the BSDs.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::Shell;

use crate::compiler::Compiler;
use crate::files::{self, DATA, PROGRAM};
use crate::{project, seal};

/// Every system but macOS also has `liboxprintf-keep.a`.
pub const ARCHIVES: [&str; 3] = ["liboxprintf.a", "liboxprintf-static.a", "liboxprintf-portable.a"];
pub const AUDIT: &str = "liboxprintf_audit.so";

fn output_of_cargo(compiler: &Compiler, work: &Path) -> PathBuf {
    work.join(compiler.target.as_deref().unwrap_or(".")).join("release")
}

pub fn build(sh: &Shell, compiler: &Compiler, out: Option<&Path>) -> Result<()> {
    let work = &out.unwrap_or(&sh.current_dir().join("target")).join("build");
    let stage = project::stage(sh, compiler.target.as_deref());
    let (built, out) = (output_of_cargo(compiler, work), out.unwrap_or(&stage));
    let [file, soname, link] = project::shared_names(compiler.system());
    let is_apple = compiler.system().contains("-apple-");
    let naming = match is_apple {
        true => format!("-install_name,@rpath/{soname},-headerpad_max_install_names"),
        false => format!("-soname,{soname}"),
    };
    compiler.cargo(sh, work, &["--lib"])?.arg(format!("-Clink-arg=-Wl,{naming}")).run()?;

    files::copy(&built.join(&link), &out.join(&file), PROGRAM)?;
    files::link(&out.join(&soname), file.as_ref())?;
    files::link(&out.join(&link), soname.as_ref())?;
    let archive = &built.join("liboxprintf.a");
    match is_apple {
        // macOS has no objcopy, so they stay as Rust writes them.
        true => ARCHIVES.iter().try_for_each(|name| files::copy(archive, &out.join(name), DATA)),
        false => seal::write_archives(sh, compiler, archive, out),
    }
}

pub fn has_launcher(system: &str) -> bool {
    system.contains("-linux-")
}

pub fn has_audit(system: &str) -> bool {
    system.contains("-linux-gnu")
}

pub fn build_tools(sh: &Shell, compiler: &Compiler) -> Result<()> {
    let stage = project::stage(sh, compiler.target.as_deref());
    if has_launcher(compiler.system()) {
        let built = build_tool(sh, compiler, "oxprintf-launcher", &[])?;
        files::copy(&built.join("oxprintf"), &stage.join("oxprintf"), PROGRAM)?;
        if compiler.target.is_none() {
            let path = sh.current_dir().join("target/release/oxprintf");
            files::link(&path, "../stage/lib/oxprintf".as_ref())?;
        }
    }
    if has_audit(compiler.system()) {
        let built = build_tool(sh, compiler, "oxprintf-audit", &[])?;
        files::copy(&built.join(AUDIT), &stage.join(AUDIT), PROGRAM)?;
    }
    Ok(())
}

/// A launcher that needs no C library, and so runs on older systems too.
pub fn build_static_launcher(sh: &Shell, compiler: &Compiler) -> Result<PathBuf> {
    let flags = ["-Ctarget-feature=+crt-static"];
    Ok(build_tool(sh, compiler, "oxprintf-launcher", &flags)?.join("oxprintf"))
}

fn build_tool(sh: &Shell, compiler: &Compiler, package: &str, flags: &[&str]) -> Result<PathBuf> {
    let work = &sh.current_dir().join("target/build/tools");
    let what = ["--manifest-path", "tools/Cargo.toml", "--package", package];
    let mut cargo = compiler.cargo(sh, work, &what)?.args(flags).env_remove("OXPRINTF_HOST");
    // musl-gcc has no shared libgcc, which the launcher would otherwise need.
    if compiler.system().contains("-musl") {
        let given = sh.var("RUSTFLAGS").unwrap_or_default();
        let flags = format!("{given} -Ctarget-feature=+crt-static -Crelocation-model=static");
        cargo = cargo.env("RUSTFLAGS", flags);
    }
    cargo.run()?;
    Ok(output_of_cargo(compiler, work))
}
