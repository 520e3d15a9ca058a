//! The project's version, its lists, and the names of its files.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::Result;
use xshell::Shell;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
/// No release breaks a program, so this never changes.
pub const ABI_VERSION: &str = "0";
pub const HOST: &str = env!("HOST");

/// Without a target, the build is for this machine.
pub fn system(target: Option<&str>) -> &str {
    target.unwrap_or(HOST)
}

/// Where `build` leaves its files. Cargo's own folders have other files of the same names.
pub fn stage(sh: &Shell, target: Option<&str>) -> PathBuf {
    sh.current_dir().join(match system(target) {
        system if system.contains("-windows-") => format!("target/{system}/release"),
        _ => format!("target/stage/{}/lib", target.unwrap_or(".")),
    })
}

/// The shared library's own file, then the name that the loader looks for, and then the linker's.
pub fn shared_names(system: &str) -> [String; 3] {
    let is_apple = system.contains("-apple-");
    [&format!(".{VERSION}"), &format!(".{ABI_VERSION}"), ""].map(|version| match is_apple {
        true => format!("liboxprintf{version}.dylib"),
        false => format!("liboxprintf.so{version}"),
    })
}

pub fn firmware_targets(sh: &Shell) -> Result<Vec<String>> {
    let table = sh.read_file("targets.txt")?;
    let rows = table.lines().filter(|row| !row.starts_with('#') && row.contains(" firmware"));
    Ok(rows.filter_map(|row| row.split(' ').next()).map(str::to_owned).collect())
}

/// The names that these platforms export, or that any does.
pub fn names(sh: &Shell, platforms: Option<&[&str]>) -> Result<BTreeSet<String>> {
    let table = sh.read_file("oxprintf-exports/src/exports/names.txt")?;
    let rows = table.lines().filter(|row| !row.starts_with('#'));
    let rows = rows.filter_map(|row| row.split_once(": ")).filter(|(tags, _)| {
        platforms.is_none_or(|it| tags.split(' ').any(|tag| tag == "all" || it.contains(&tag)))
    });
    Ok(rows.flat_map(|(_, names)| names.split(' ')).map(str::to_owned).collect())
}

pub fn is_portable(name: &str) -> bool {
    name.starts_with("ox_")
}
