//! Puts a library into the environment that the command will get, and changes nothing else there.

use std::env;
use std::ffi::{CStr, OsStr, OsString, c_char};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::command::{Command, Failure, warn};
use crate::inspect::{file_name, obstacle};
use crate::words::escaped;

/// Arranges that `command` loads `library`. If it cannot, this says so.
pub fn arrange(library: &Path, command: Command<'_>) -> Result<(), Failure> {
    if let Some(obstacle) = command.find().and_then(|program| obstacle(&program, library)) {
        warn(&format!("{} {obstacle}, so it runs without the preload", command.name()));
        return Ok(());
    }
    let path = library.as_os_str().as_bytes();
    if let Some(part) = part_with_meaning(path) {
        return Err(format!("the loader cannot take a path with {part}: {}", escaped(path)).into());
    }
    let mut entry = hidden_from_musl(library);
    // A space separates the entries of LD_PRELOAD, but not those of the search path.
    if let (true, Some(folder), Some(name)) =
        (path.contains(&b' '), library.parent(), library.file_name())
    {
        extend("LD_LIBRARY_PATH", |old| [old, hidden_from_musl(folder)]);
        entry = name.into();
    }
    // Ours goes last, because a sanitizer's runtime must come first.
    extend("LD_PRELOAD", |old| [old, entry]);
    // gcc's AddressSanitizer refuses to load after a preload, in case that replaces malloc. Ours does not.
    extend("ASAN_OPTIONS", |old| ["verify_asan_link_order=0".into(), old]);
    Ok(())
}

/// Takes out what an outer launcher has preloaded.
pub fn remove_oxprintf() {
    let old = env::var_os("LD_PRELOAD").unwrap_or_default();
    let (ours, others): (Vec<&[u8]>, _) =
        old.as_bytes().split(|byte| b" :".contains(byte)).partition(|entry| {
            let name = file_name(Path::new(OsStr::from_bytes(entry)));
            name.starts_with(b"liboxprintf.so") || name == oxprintf_ledger::LIBRARY.to_bytes()
        });
    if !ours.is_empty() {
        set_variable("LD_PRELOAD".as_ref(), OsStr::from_bytes(&others.join(&b':')));
    }
}

/// What the loader would take for a separator, or would expand. It has no way to quote either.
fn part_with_meaning(path: &[u8]) -> Option<String> {
    if path.iter().any(|byte| b":;".contains(byte)) {
        return Some("a colon or a semicolon".into());
    }
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    path.split(|&byte| byte == b'$').skip(1).find_map(|rest| {
        let name = rest.strip_prefix(b"{").unwrap_or(rest).split(|it| !is_in_name(it)).next()?;
        matches!(name, b"ORIGIN" | b"LIB" | b"PLATFORM").then(|| format!("${}", escaped(name)))
    })
}

/// A way to `path` that only glibc's loader finds, since only that expands `$LIB`. musl's would fail
/// to link the library and end the program, but it ignores one that it cannot open.
fn hidden_from_musl(path: &Path) -> OsString {
    // `$LIB` is a folder such as lib64 or lib/x86_64-linux-gnu. NixOS has none of them.
    let is_usual = Path::new("/lib").canonicalize().is_ok_and(|it| it.iter().count() <= 3);
    let mut way =
        OsString::from(if is_usual && cfg!(target_env = "gnu") { "/$LIB/../../.." } else { "" });
    way.push(path);
    way
}

/// Changes a variable whose parts are separated by colons.
fn extend(name: &str, parts: impl FnOnce(OsString) -> [OsString; 2]) {
    let mut parts = parts(env::var_os(name).unwrap_or_default()).to_vec();
    parts.retain(|part| !part.is_empty());
    set_variable(name.as_ref(), &parts.join(OsStr::new(":")));
}

pub fn set_variable(name: &OsStr, value: &OsStr) {
    // SAFETY: the launcher has one thread.
    unsafe { env::set_var(name, value) };
}

/// The libraries are in `libexec/oxprintf` of the installation, or in a build beside the launcher.
pub fn locate(name: &str) -> Result<PathBuf, Failure> {
    let launcher = env::current_exe()
        .or_else(|_| path_as_run().canonicalize())
        .map_err(|error| format!("cannot find its own file: {error}"))?;
    let [installed, built] = ["../libexec/oxprintf", "."].map(|it| launcher.with_file_name(it));
    // The file keeps its name even if it is a link, since the audit library knows itself by that.
    let find =
        |folder: &Path| Some(folder.canonicalize().ok()?.join(name)).filter(|it| it.exists());
    find(&installed).or_else(|| find(&built)).ok_or_else(|| {
        let path = escaped(installed.join(name).as_os_str().as_bytes());
        format!(
            "cannot find {path}; install with `make install`, since `cargo install` leaves it out"
        )
        .into()
    })
}

/// For a system that has no /proc.
fn path_as_run() -> &'static Path {
    // SAFETY: Linux gives every process this string.
    let path = unsafe { CStr::from_ptr(libc::getauxval(libc::AT_EXECFN) as *const c_char) };
    Path::new(OsStr::from_bytes(path.to_bytes()))
}
