//! Reads and writes static libraries.

use std::collections::BTreeSet;
use std::io::{self, Cursor};
use std::path::Path;

use anyhow::{Context, Result};
use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, ObjectReader, write_archive_to_stream,
};
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSection};

use crate::files;

/// The index lists the words in this section of an object too, beside the names that it defines.
pub const MORE_NAMES: &str = ".oxprintf.index";

const READER: ObjectReader = ObjectReader { get_symbols: list_names, ..DEFAULT_OBJECT_READER };

fn list_names(bytes: &[u8], add: &mut dyn FnMut(&[u8]) -> io::Result<()>) -> io::Result<bool> {
    let file = object::File::parse(bytes).ok();
    let more = file.and_then(|file| file.section_by_name(MORE_NAMES)?.data().ok());
    let mut words = more.unwrap_or_default().split(|&byte| byte == b' ');
    words.try_for_each(|word| if word.is_empty() { Ok(()) } else { add(word) })?;
    (DEFAULT_OBJECT_READER.get_symbols)(bytes, add)
}

/// An archive of these objects, each with its name.
pub fn of(objects: &[(impl AsRef<str>, Vec<u8>)]) -> Result<Vec<u8>> {
    let members: Vec<_> = objects
        .iter()
        .map(|(name, it)| NewArchiveMember::new(it, &READER, name.as_ref().into()))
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
