//! Cargo, and the tools that come with Rust.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

fn library_folder(sh: &Shell, target: &[&str]) -> Result<PathBuf> {
    let rustc = sh.var_os("RUSTC").unwrap_or("rustc".into());
    Ok(cmd!(sh, "{rustc} --print target-libdir {target...}").read()?.into())
}

pub fn own_cargo(sh: &Shell) -> OsString {
    sh.var_os("CARGO").unwrap_or("cargo".into())
}

/// The Cargo that can build for `target`.
pub fn cargo_program(sh: &Shell, target: &str) -> Result<OsString> {
    if library_folder(sh, &["--target", target])?.is_dir() {
        return Ok(own_cargo(sh));
    }
    let lack = || format!("Rust lacks {target}; run `rustup target add {target}`");
    sh.var_os("OXPRINTF_CROSS_CARGO").filter(|it| !it.is_empty()).with_context(lack)
}

/// `cargo rustc` for a target, with its output below `work`.
pub fn cargo<'s>(sh: &'s Shell, target: Option<&str>, work: &Path) -> Result<Cmd<'s>> {
    let cargo = target.map_or(Ok(own_cargo(sh)), |target| cargo_program(sh, target))?;
    let options = target.map_or(Vec::new(), |target| vec!["--target", target]);
    let command = cmd!(sh, "{cargo} rustc --locked --target-dir {work} {options...}").quiet();
    Ok(if keeps_debug_info(sh) {
        command.env("CARGO_PROFILE_RELEASE_DEBUG", "true")
    } else {
        command
    })
}

pub fn keeps_debug_info(sh: &Shell) -> bool {
    sh.var("DEBUG_INFO").is_ok_and(|value| !matches!(&*value, "" | "0"))
}

/// LLVM's linker for every format, which takes `-flavor` first.
pub fn lld(sh: &Shell) -> Result<PathBuf> {
    llvm_tool(sh, "rust-lld", "lld")
}

pub fn objcopy(sh: &Shell) -> Result<Cmd<'_>> {
    // Rust's copy does not find LLVM by itself.
    let llvm = library_folder(sh, &[])?.join("../../..");
    let command = sh.cmd(llvm_tool(sh, "rust-objcopy", "llvm-objcopy")?).quiet();
    Ok(command.env("LD_LIBRARY_PATH", &llvm).env("DYLD_FALLBACK_LIBRARY_PATH", &llvm))
}

/// rustup's Rust has its own copy, and a distribution's uses the system's.
fn llvm_tool(sh: &Shell, own_name: &str, name: &str) -> Result<PathBuf> {
    let own = library_folder(sh, &[])?.join(format!("../bin/{own_name}{EXE_SUFFIX}"));
    if own.exists() {
        return Ok(own);
    }
    ensure!(
        cmd!(sh, "{name} --version").ignore_status().output().is_ok(),
        "this Rust has no {own_name}; install LLVM's {name}, as with `apt install lld llvm`"
    );
    Ok(name.into())
}
