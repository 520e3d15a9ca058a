//! Puts a library into the environment that the command will get, and changes nothing else there.

use std::env;
use std::ffi::{CStr, OsStr, OsString, c_char};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::command::{Command, Failure, warn};
use crate::inspect::obstacle;
use crate::words::escaped;

/// Arranges that `command` loads the library of this `name`. If it cannot, this says so, and gives
/// the reason.
pub fn arrange(name: &str, command: Command<'_>) -> Result<Option<String>, Failure> {
    let library = locate(name)?;
    if let Some(obstacle) = command.find().and_then(|program| obstacle(&program, &library)) {
        let reason = format!("{} {obstacle}", command.name());
        warn(&format!("{reason}, so it runs without the preload"));
        return Ok(Some(reason));
    }
    let (path, mut entry) = (library.as_os_str().as_bytes(), library.as_os_str());
    if path.iter().any(|byte| b":;".contains(byte)) {
        let path = escaped(path);
        return Err(
            format!("the loader cannot take a path with a colon or a semicolon: {path}").into()
        );
    }
    // A space separates the entries of LD_PRELOAD, but not those of the search path.
    if let (true, Some(folder), Some(name)) =
        (path.contains(&b' '), library.parent(), library.file_name())
    {
        extend("LD_LIBRARY_PATH", |old| [old, folder.into()]);
        entry = name;
    }
    // Ours goes last, because a sanitizer's runtime must come first.
    extend("LD_PRELOAD", |old| [old, entry.into()]);
    // gcc's AddressSanitizer refuses to load after a preload, in case that replaces malloc. Ours does not.
    extend("ASAN_OPTIONS", |old| ["verify_asan_link_order=0".into(), old]);
    Ok(None)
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
fn locate(name: &str) -> Result<PathBuf, Failure> {
    let launcher = env::current_exe()
        .or_else(|_| path_as_run().canonicalize())
        .map_err(|error| format!("cannot find its own file: {error}"))?;
    let [installed, built] =
        ["../libexec/oxprintf", "."].map(|folder| launcher.with_file_name(folder).join(name));
    let missing = |_| format!("cannot find {}", escaped(installed.as_os_str().as_bytes())).into();
    installed.canonicalize().or_else(|_| built.canonicalize()).map_err(missing)
}

/// For a system that has no /proc.
fn path_as_run() -> &'static Path {
    // SAFETY: Linux gives every process this string.
    let path = unsafe { CStr::from_ptr(libc::getauxval(libc::AT_EXECFN) as *const c_char) };
    Path::new(OsStr::from_bytes(path.to_bytes()))
}
