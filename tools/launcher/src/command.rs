//! The command that the user gave, and why it was not run.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::{env, io, ptr};

use crate::words::escaped;

#[derive(Clone, Copy)]
pub struct Command<'w> {
    program: &'w CStr,
    pub words: &'w [&'w CStr],
}

impl<'w> Command<'w> {
    pub fn new(words: &'w [&'w CStr]) -> Option<Self> {
        Some(Self { program: words.first()?, words })
    }

    pub fn name(self) -> String {
        escaped(self.program.to_bytes())
    }

    /// The file that [`exec`](Self::exec) will run, unless it fails.
    pub fn find(self) -> Option<PathBuf> {
        find(Path::new(OsStr::from_bytes(self.program.to_bytes())), Path::new(""))
    }

    /// Becomes the command. Rust's own `exec` would reset signals that the command should inherit.
    pub fn exec(self) -> Failure {
        let words: Vec<*const c_char> =
            self.words.iter().map(|word| word.as_ptr()).chain([ptr::null()]).collect();
        // SAFETY: the strings are terminated, and so is their list.
        unsafe { libc::execvp(self.program.as_ptr(), words.as_ptr()) };
        let error = io::Error::last_os_error();
        let is_missing = matches!(error.raw_os_error(), Some(libc::ENOENT | libc::ENOTDIR));
        let message = format!("cannot run {}: {error}", self.name());
        Failure { status: if is_missing { 127 } else { 126 }, message }
    }
}

/// The file that `execvp` runs for `name`, in the working directory `here`.
pub fn find(name: &Path, here: &Path) -> Option<PathBuf> {
    let can_run = |path: &PathBuf| {
        path.metadata().is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
    };
    if name.as_os_str().as_bytes().contains(&b'/') {
        return Some(here.join(name)).filter(can_run);
    }
    let folders = env::var_os("PATH").unwrap_or("/bin:/usr/bin".into());
    env::split_paths(&folders).map(|folder| here.join(folder).join(name)).find(can_run)
}

pub struct Failure {
    pub status: c_int,
    pub message: String,
}

/// A mistake in the options or the installation.
impl<T: Into<String>> From<T> for Failure {
    fn from(message: T) -> Self {
        Self { status: 125, message: message.into() }
    }
}

impl Failure {
    /// Prints the message, and gives the exit status.
    pub fn report(self) -> c_int {
        warn(&self.message);
        self.status
    }
}

pub fn warn(message: &str) {
    // There is no other place to complain to.
    _ = std::io::stderr().write_all(format!("oxprintf: {message}\n").as_bytes());
}
