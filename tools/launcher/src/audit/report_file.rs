//! Opens the file of `--report`.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::Path;

/// A report can hold the program's text, so only the user may read a file that is the report's own.
const PRIVATE: u32 = 0o600;

/// A plain file is replaced. What a link leads to, and a file that the command prints to, is somebody
/// else's: the report is added to it.
pub fn open(path: &Path) -> io::Result<File> {
    if let Some(output) = same_output(path) {
        return Ok(output);
    }
    let mut options = File::options();
    options.append(true).create(true).mode(PRIVATE);
    if path.is_symlink() {
        return options.open(path);
    }
    let file = options.custom_flags(libc::O_NOFOLLOW).open(path)?;
    if file.metadata()?.is_file() {
        file.set_permissions(Permissions::from_mode(PRIVATE))?;
        file.set_len(0)?;
    }
    Ok(file)
}

/// Stderr or stdout, if `path` names it. Opened anew, it would have a position of its own.
fn same_output(path: &Path) -> Option<File> {
    let identity = |it: io::Result<Metadata>| it.ok().map(|it| (it.dev(), it.ino()));
    let wanted = identity(path.metadata())?;
    let outputs =
        [io::stderr().as_fd().try_clone_to_owned(), io::stdout().as_fd().try_clone_to_owned()];
    outputs.into_iter().flatten().map(File::from).find(|it| identity(it.metadata()) == Some(wanted))
}
