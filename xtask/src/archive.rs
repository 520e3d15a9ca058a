//! Reads and writes static libraries.

use std::collections::BTreeSet;
use std::io::Cursor;
use std::path::Path;

use anyhow::{Context, Result};
use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};
use object::read::archive::ArchiveFile;

use crate::files;

/// An archive of these objects, each with its name.
pub fn of(objects: &[(impl AsRef<str>, Vec<u8>)]) -> Result<Vec<u8>> {
    let members: Vec<_> = objects
        .iter()
        .map(|(name, it)| NewArchiveMember::new(it, &DEFAULT_OBJECT_READER, name.as_ref().into()))
        .collect();
    let mut archive = Cursor::new(Vec::new());
    write_archive_to_stream(&mut archive, &members, ArchiveKind::Gnu, false, None)?;
    Ok(archive.into_inner())
}

/// Those of `names` that the archive defines.
pub fn defined(path: &Path, names: &BTreeSet<String>) -> Result<BTreeSet<String>> {
    let bytes = files::read(path)?;
    let index = ArchiveFile::parse(&*bytes).and_then(|it| it.symbols()).ok().flatten();
    let index = index.with_context(|| format!("{} is no static library", path.display()))?;
    let found = index.flatten().filter_map(|it| names.get(str::from_utf8(it.name()).ok()?));
    Ok(found.cloned().collect())
}

/// The object that holds a crate's own code.
pub fn object_of(path: &Path, name: &str) -> Result<Vec<u8>> {
    let bytes = files::read(path)?;
    let member = ArchiveFile::parse(&*bytes)?.members().flatten().find(|member| {
        member.name().starts_with(format!("{name}-").as_bytes()) && member.name().ends_with(b".o")
    });
    let member = member.with_context(|| format!("{} has no object of {name}", path.display()))?;
    Ok(member.data(&*bytes)?.to_vec())
}
