//! Looks at a program's file, to see whether the loader would take the preload.

use std::ffi::{CString, OsStr};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::ptr::null_mut;

use object::elf::{FileHeader32, FileHeader64};
use object::read::elf::{FileHeader, ProgramHeader};
use object::{Endianness, ReadCache};

/// What keeps the library out of `program`, as the end of a sentence. A file that cannot be read or
/// understood gets the preload.
pub fn obstacle(program: &Path, library: &Path) -> Option<&'static str> {
    // The kernel follows no more scripts than this.
    let binary =
        std::iter::successors(Some(program.to_owned()), |it| interpreter(it)).take(6).last()?;
    if is_privileged(&binary) {
        return Some("is set-uid, set-gid or has capabilities");
    }
    let elf = Elf::read(&binary)?;
    if elf.processor != Elf::read(library)?.processor {
        return Some("is built for another processor");
    }
    // The loader itself can be run as a program.
    let Some(loader) = elf.loader.or_else(|| binary.canonicalize().ok().filter(|it| is_loader(it)))
    else {
        return Some("is linked statically");
    };
    match (file_name(&loader).starts_with(b"ld-musl"), cfg!(target_env = "musl")) {
        (true, false) => Some("is linked to musl"),
        (false, true) => Some("is not linked to musl"),
        _ => None,
    }
}

/// Whether the kernel refuses `program`, so that `execvp` hands it to /bin/sh.
pub fn needs_shell(program: &Path) -> bool {
    interpreter(program).is_none() && Elf::read(program).is_none()
}

/// The program that the first line of a script names.
fn interpreter(script: &Path) -> Option<PathBuf> {
    let mut start = Vec::new();
    open(script)?.take(256).read_to_end(&mut start).ok()?;
    let line = start.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    let name = line.split(|byte| b" \t".contains(byte)).find(|word| !word.is_empty())?;
    Some(OsStr::from_bytes(name).into())
}

/// Opening a pipe would wait for a writer.
fn open(path: &Path) -> Option<File> {
    path.is_file().then(|| File::open(path).ok())?
}

fn is_privileged(binary: &Path) -> bool {
    const SET_GID: u32 = libc::S_ISGID | libc::S_IXGRP;
    let mode = binary.metadata().map_or(0, |it| it.permissions().mode());
    let has_capabilities = CString::new(binary.as_os_str().as_bytes()).is_ok_and(|path| {
        // SAFETY: both strings are terminated, and a size of 0 only asks for the length.
        unsafe { libc::getxattr(path.as_ptr(), c"security.capability".as_ptr(), null_mut(), 0) > 0 }
    });
    mode & libc::S_ISUID != 0 || mode & SET_GID == SET_GID || has_capabilities
}

pub fn file_name(path: &Path) -> &[u8] {
    path.file_name().unwrap_or_default().as_bytes()
}

pub fn is_loader(path: &Path) -> bool {
    let name = file_name(path);
    name.starts_with(b"ld") && name.windows(3).any(|part| part == b".so")
}

struct Elf {
    /// The machine, whether it has 64 bits, and the order of its bytes.
    processor: (u16, bool, Endianness),
    loader: Option<PathBuf>,
}

impl Elf {
    fn read(path: &Path) -> Option<Self> {
        let file = &ReadCache::new(open(path)?);
        Self::parse::<FileHeader64<_>>(file).or_else(|| Self::parse::<FileHeader32<_>>(file))
    }

    fn parse<H: FileHeader<Endian = Endianness>>(file: &ReadCache<File>) -> Option<Self> {
        let header = H::parse(file).ok()?;
        let order = header.endian().ok()?;
        let segments = header.program_headers(order, file).ok()?;
        let loader = segments.iter().find_map(|it| it.interpreter(order, file).ok()?);
        Some(Self {
            processor: (header.e_machine(order).0, header.is_type_64(), order),
            loader: loader.map(|path| OsStr::from_bytes(path).into()),
        })
    }
}
