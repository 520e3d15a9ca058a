//! Writes files and links. One that would not change keeps its time, so that nothing is built again.

use std::path::Path;
use std::{fs, io};

use anyhow::{Context, Result};

pub const DATA: u32 = 0o644;
pub const PROGRAM: u32 = 0o755;

cfg_select! {
    unix => {
        use std::os::unix::fs::{PermissionsExt, symlink};

        fn set_mode(path: &Path, mode: u32) -> io::Result<()> {
            fs::set_permissions(path, PermissionsExt::from_mode(mode))
        }
    }
    _ => {
        use std::os::windows::fs::symlink_file as symlink;

        fn set_mode(_: &Path, _: u32) -> io::Result<()> {
            Ok(())
        }
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn write(path: &Path, bytes: &[u8], mode: u32) -> Result<()> {
    if path.is_symlink() || !fs::read(path).is_ok_and(|old| old == bytes) {
        replace(path, |new| fs::write(new, bytes))?;
    }
    set_mode(path, mode).with_context(|| format!("cannot set the mode of {}", path.display()))
}

pub fn copy(from: &Path, to: &Path, mode: u32) -> Result<()> {
    write(to, &read(from)?, mode)
}

pub fn link(path: &Path, to: &Path) -> Result<()> {
    if fs::read_link(path).is_ok_and(|old| old == to) {
        return Ok(());
    }
    replace(path, |new| symlink(to, new))
}

/// A program that has the old file open keeps it, and none ever sees half of the new one.
fn replace(path: &Path, make: impl FnOnce(&Path) -> io::Result<()>) -> Result<()> {
    let new = &path.with_added_extension(format!("new{}", std::process::id()));
    let result = fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| make(new))
        .and_then(|()| fs::rename(new, path));
    result
        .inspect_err(|_| _ = fs::remove_file(new))
        .with_context(|| format!("cannot write {}", path.display()))
}
