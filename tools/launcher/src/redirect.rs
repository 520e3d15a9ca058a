//! The files of `--redirect`, on Linux.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

pub struct Input(File, Metadata);

impl oxprintf_redirect::Input for Input {
    fn open(path: &[u8]) -> Result<(Self, u64), String> {
        let open = || {
            // Opening a pipe would otherwise wait for a writer.
            let file =
                File::options().read(true).custom_flags(libc::O_NONBLOCK).open(as_path(path))?;
            let metadata = plain(file.metadata()?)?;
            let size = metadata.len();
            io::Result::Ok((Self(file, metadata), size))
        };
        open().map_err(|error| error.to_string())
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<(), String> {
        self.0.read_exact(bytes).map_err(|error| error.to_string())
    }

    fn is_at(&self, path: &[u8]) -> bool {
        as_path(path)
            .metadata()
            .is_ok_and(|it| (it.dev(), it.ino()) == (self.1.dev(), self.1.ino()))
    }

    fn write_copy(&self, path: &[u8], bytes: &[u8]) -> Result<(), String> {
        replace(as_path(path), bytes, self.1.mode()).map_err(|error| error.to_string())
    }
}

/// A link stays, and what it leads to is replaced.
fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let path = &match path.symlink_metadata() {
        Ok(_) => plain(path.metadata()?).and_then(|_| path.canonicalize())?,
        Err(_) => path.into(),
    };
    // SAFETY: it installs no handler. Passing `ulimit -f` is then an error, and the file is removed.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    let new = &path.with_added_extension(format!("new{}", std::process::id()));
    let mut file = File::options().write(true).create_new(true).mode(mode & 0o777).open(new)?;
    let written = file.write_all(bytes).and_then(|()| file.sync_all());
    written.and_then(|()| fs::rename(new, path)).inspect_err(|_| _ = fs::remove_file(new))
}

fn plain(metadata: Metadata) -> io::Result<Metadata> {
    if metadata.is_file() { Ok(metadata) } else { Err(io::Error::other("it is not a plain file")) }
}

fn as_path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}
