//! Packs a package into an archive of one folder.

use std::io::{Cursor, Write};
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;
use tar::{EntryType, Header};
use xshell::Shell;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::compiler::Compiler;
use crate::files::{self, DATA, PROGRAM};
use crate::package::{self, Content, Package, Places};
use crate::{firmware, libraries, project, rust, source, windows};

pub fn write(sh: &Shell, target: Option<&str>) -> Result<()> {
    let places = &places_in(project::system(target));
    let mut package = package::list(sh, target, places)?;
    if let Some((_, launcher)) = package.iter_mut().find(|it| it.0.ends_with("bin/oxprintf")) {
        match libraries::build_static_launcher(sh, &Compiler::for_target(sh, target)?) {
            Ok(file) => *launcher = Content::File(file, PROGRAM),
            Err(_) => eprintln!(
                "xtask: the launcher could not be linked statically, so it needs this C library"
            ),
        }
    }
    pack(sh, places, package, false)
}

/// One archive for `target`, and for each other processor that Rust can build for.
pub fn write_windows(sh: &Shell, target: &str) -> Result<()> {
    let (wanted, places) = (windows::processor(target)?.target, &places_in("windows"));
    let mut package = package::for_every_target(sh, places)?;
    for target in windows::PROCESSORS.map(|it| it.target) {
        if target != wanted
            && let Err(lack) = rust::cargo_program(sh, target)
        {
            eprintln!("xtask: the archive will lack a processor: {lack}");
            continue;
        }
        windows::build(sh, target, None)?;
        package.extend(package::windows_files(sh, target, places)?);
    }
    pack(sh, places, package, true)
}

/// The default archive of every microcontroller, for those who have no Rust.
pub fn write_firmware(sh: &Shell) -> Result<()> {
    let out = &sh.current_dir().join(firmware::FOLDER);
    for target in project::firmware_targets(sh)? {
        firmware::build(sh, Some(&target), firmware::DEFAULT_FEATURES, out)?;
    }
    let places = &places_in("firmware");
    let mut package = package::firmware(sh, places)?;
    package.extend(package::for_every_target(sh, places)?);
    pack(sh, places, package, false)
}

pub fn write_source(sh: &Shell) -> Result<()> {
    let top = format!("oxprintf-{}", project::VERSION);
    save(sh, top.as_ref(), source::list(sh, top.as_ref())?, false)
}

fn places_in(kind: &str) -> Places {
    let name = format!("oxprintf-{}-{kind}", project::VERSION);
    let (prefix, libdir) = (name.clone().into(), format!("{name}/lib").into());
    Places { prefix, libdir, destdir: "".into(), is_movable: true }
}

fn pack(sh: &Shell, places: &Places, mut package: Package, is_zip: bool) -> Result<()> {
    package.extend(package::licences(sh).map(|file| package::copy(&file, &places.prefix, DATA)));
    save(sh, &places.prefix, package, is_zip)
}

fn save(sh: &Shell, top: &Path, mut package: Package, is_zip: bool) -> Result<()> {
    package.sort_by(|a, b| a.0.cmp(&b.0));
    let (ending, bytes) = if is_zip { ("zip", zip(&package)?) } else { ("tar.gz", tar(&package)?) };
    let path = sh.current_dir().join(format!("target/dist/{}.{ending}", top.display()));
    files::write(&path, &bytes, DATA)?;
    println!("{}", path.display());
    Ok(())
}

fn bytes_and_mode(content: &Content) -> Result<(Vec<u8>, u32)> {
    match content {
        Content::File(file, mode) => Ok((files::read(file)?, *mode)),
        Content::Text(text) => Ok((text.clone().into(), DATA)),
        Content::Link(to) => bail!("cannot pack a link to {}", to.display()),
    }
}

fn tar(package: &Package) -> Result<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    for (path, content) in package {
        let header = &mut Header::new_gnu();
        header.set_mtime(UNIX_EPOCH.elapsed()?.as_secs());
        header.set_uid(0);
        header.set_gid(0);
        if let Content::Link(to) = content {
            header.set_entry_type(EntryType::Symlink);
            header.set_size(0);
            header.set_mode(PROGRAM);
            archive.append_link(header, path, to)?;
        } else {
            let (bytes, mode) = bytes_and_mode(content)?;
            header.set_size(bytes.len() as u64);
            header.set_mode(mode);
            archive.append_data(header, path, &*bytes)?;
        }
    }
    Ok(archive.into_inner()?.finish()?)
}

fn zip(package: &Package) -> Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in package {
        let (bytes, mode) = bytes_and_mode(content)?;
        archive.start_file_from_path(path, SimpleFileOptions::default().unix_permissions(mode))?;
        archive.write_all(&bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
