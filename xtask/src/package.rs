//! The one list of what a package holds. Installing, removing and packing all go through it.

use std::path::{Path, PathBuf, absolute};

use anyhow::{Context, Result};
use path_clean::clean;
use xshell::Shell;

use crate::files::{DATA, PROGRAM};
use crate::libraries::{ARCHIVES, AUDIT, has_audit, has_launcher};
use crate::project::{self, ABI_VERSION, VERSION};
use crate::{firmware, windows};

pub enum Content {
    /// A file to copy, and its mode.
    File(PathBuf, u32),
    Text(String),
    Link(PathBuf),
}

/// Each path, as it is once the package is in use, and what lies there.
pub type Package = Vec<(PathBuf, Content)>;

pub struct Places {
    pub prefix: PathBuf,
    pub libdir: PathBuf,
    /// It is put before every path, and written into no file.
    pub destdir: PathBuf,
    /// The pkg-config files find the prefix from their own place.
    pub is_movable: bool,
}

impl Places {
    pub fn new(
        prefix: Option<PathBuf>,
        libdir: Option<PathBuf>,
        destdir: Option<PathBuf>,
    ) -> Result<Self> {
        let given = |path: Option<PathBuf>| path.filter(|it| !it.as_os_str().is_empty());
        let prefix = clean(absolute(given(prefix).unwrap_or("/usr/local".into()))?);
        let libdir = clean(prefix.join(given(libdir).unwrap_or("lib".into())));
        Ok(Self { prefix, libdir, destdir: destdir.unwrap_or_default(), is_movable: false })
    }

    /// Where a file of the package is written.
    pub fn staged(&self, path: &Path) -> PathBuf {
        match self.destdir.as_os_str().is_empty() {
            true => path.into(),
            false => self.destdir.join(path.iter().skip(1).collect::<PathBuf>()),
        }
    }

    /// A relative path between two folders, which may lie behind links.
    fn way(&self, from: &Path, to: &Path) -> Result<PathBuf> {
        let [from, to] = [from, to].map(|it| absolute(self.staged(it)).map(|it| resolved(&it)));
        pathdiff::diff_paths(to?, from?).context("the prefix cannot be reached from the libraries")
    }
}

/// Follows the links in the part of `path` that exists.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) => resolved(parent).join(name),
        _ => path.into(),
    })
}

pub fn list(sh: &Shell, target: Option<&str>, places: &Places) -> Result<Package> {
    let Places { prefix, libdir, .. } = places;
    let (system, stage) = (project::system(target), &project::stage(sh, target));
    let mut package = Package::new();
    if system.contains("-windows-") {
        package.extend(windows_files(sh, system, places)?);
    } else {
        package.extend(unix_libraries(sh, system, stage, places)?);
        package.extend(page_of_the_api(sh, &prefix.join("share/man/man3"))?);
    }
    if has_launcher(system) {
        let ([_, soname, _], libexec) =
            (project::shared_names(system), &prefix.join("libexec/oxprintf"));
        package.push(copy(&stage.join("oxprintf"), &prefix.join("bin"), PROGRAM));
        // The launcher looks here, wherever the libraries are.
        package.push((
            libexec.join(&soname),
            Content::Link(places.way(libexec, libdir)?.join(&soname)),
        ));
        package.extend(has_audit(system).then(|| copy(&stage.join(AUDIT), libexec, PROGRAM)));
        package.push((prefix.join("share/man/man1/oxprintf.1"), filled(sh, "oxprintf.1", &[])?));
    }

    package.extend(for_every_target(sh, places)?);
    Ok(package)
}

/// One page, and a link to it for each `ox_` name.
fn page_of_the_api(sh: &Shell, folder: &Path) -> Result<Package> {
    const PAGE: &str = "oxprintf.3";
    let mut names = project::names(sh, None)?;
    names.retain(|name| project::is_portable(name));
    names.extend(["ox_lock_fn", "ox_log_fn", "ox_write_fn"].map(String::from));
    let links =
        names.iter().map(|name| (folder.join(format!("{name}.3")), Content::Link(PAGE.into())));
    Ok(links.chain([(folder.join(PAGE), filled(sh, PAGE, &[])?)]).collect())
}

/// The files for one processor. They have a folder of their own, unless that is x86-64.
pub fn windows_files(sh: &Shell, target: &str, places: &Places) -> Result<Package> {
    let (folder, stage) = (windows::processor(target)?.folder, project::stage(sh, Some(target)));
    let (bin, lib) = (&places.prefix.join("bin").join(folder), &places.libdir.join(folder));
    let programs = windows::PROGRAMS.map(|name| copy(&stage.join(name), bin, PROGRAM));
    let libraries = windows::LIBRARIES.map(|name| copy(&stage.join(name), lib, DATA));
    Ok(programs.into_iter().chain(libraries).collect())
}

/// All that `make firmware` may have built.
pub fn firmware(sh: &Shell, places: &Places) -> Result<Package> {
    let (built, mut package) = (&sh.current_dir().join(firmware::FOLDER), Package::new());
    for target in &project::firmware_targets(sh)? {
        let folder = &places.libdir.join("oxprintf").join(target);
        package.extend(firmware::files_of(built, target).map(|file| copy(&file, folder, DATA)));
    }
    Ok(package)
}

/// The header, the CMake package and the manual.
pub fn for_every_target(sh: &Shell, places: &Places) -> Result<Package> {
    let (Places { prefix, libdir, .. }, mut package) = (places, Package::new());
    let (source, cmake) = (sh.current_dir(), &libdir.join("cmake/oxprintf"));
    package.push(copy(&source.join("include/oxprintf.h"), &prefix.join("include"), DATA));
    for name in ["oxprintfTargets.cmake", "oxprintfFirmware.cmake"] {
        package.push(copy(&source.join("packaging").join(name), cmake, DATA));
    }
    let way =
        places.way(libdir, prefix)?.display().to_string().replace(std::path::MAIN_SEPARATOR, "/");
    for name in ["oxprintfConfig.cmake", "oxprintfConfigVersion.cmake"] {
        package.push((cmake.join(name), filled(sh, name, &[("PREFIX_FROM_LIB", &way)])?));
    }
    // They lie as in the source, so that their links hold.
    let manual = &prefix.join("share/doc/oxprintf");
    let on_top = ["CHANGELOG.md", "README.md", "SECURITY.md"].map(|name| source.join(name));
    package.extend(on_top.iter().chain(&licences(sh)).map(|file| copy(file, manual, DATA)));
    package.extend(sh.read_dir("docs")?.iter().map(|page| copy(page, &manual.join("docs"), DATA)));
    Ok(package)
}

pub fn licences(sh: &Shell) -> [PathBuf; 2] {
    ["LICENSE-APACHE", "LICENSE-MIT"].map(|name| sh.current_dir().join(name))
}

pub fn copy(file: &Path, folder: &Path, mode: u32) -> (PathBuf, Content) {
    (folder.join(file.file_name().unwrap_or_default()), Content::File(file.into(), mode))
}

fn unix_libraries(sh: &Shell, system: &str, stage: &Path, places: &Places) -> Result<Package> {
    let (libdir, [file, soname, link]) = (&places.libdir, project::shared_names(system));
    let mut package = vec![
        copy(&stage.join(&file), libdir, PROGRAM),
        (libdir.join(&soname), Content::Link(file.into())),
        (libdir.join(link), Content::Link(soname.into())),
    ];
    package.extend(ARCHIVES.map(|name| copy(&stage.join(name), libdir, DATA)));
    let (mut keep, mut hide) = ("", "");
    if !system.contains("-apple-") {
        package.push(copy(&stage.join("liboxprintf-keep.a"), libdir, DATA));
        (keep, hide) = ("-loxprintf-keep ", " -Wl,--exclude-libs,liboxprintf-portable.a");
    }

    // pkg-config splits its values at spaces.
    let value = |path: &Path| path.display().to_string().trim_end_matches('/').replace(' ', "\\ ");
    let prefix =
        if places.is_movable { "${pcfiledir}/../..".into() } else { value(&places.prefix) };
    let inside = libdir.strip_prefix(&places.prefix).map(|rest| Path::new("${prefix}").join(rest));
    let libraries = value(inside.as_deref().unwrap_or(libdir));
    for (name, options) in [
        ("oxprintf", format!("{keep}-loxprintf")),
        ("oxprintf-static", format!("{keep}-loxprintf-static")),
        ("oxprintf-portable", format!("-loxprintf-portable{hide}")),
    ] {
        let values =
            [("NAME", name), ("LIBS", &options), ("PREFIX", &prefix), ("LIBDIR", &libraries)];
        package.push((
            libdir.join(format!("pkgconfig/{name}.pc")),
            filled(sh, "oxprintf.pc", &values)?,
        ));
    }
    Ok(package)
}

/// packaging/NAME.in, with each @KEY@ replaced.
fn filled(sh: &Shell, name: &str, values: &[(&str, &str)]) -> Result<Content> {
    let template = sh.read_file(format!("packaging/{name}.in"))?;
    let values = [("VERSION", VERSION), ("ABI_VERSION", ABI_VERSION)].iter().chain(values);
    Ok(Content::Text(
        values.fold(template, |text, (key, it)| text.replace(&format!("@{key}@"), it)),
    ))
}
