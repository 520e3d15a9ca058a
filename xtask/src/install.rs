//! Puts a package into its places, and takes it out again.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, bail};
use xshell::{Shell, cmd};

use crate::files::{self, DATA};
use crate::package::{self, Content, Places};
use crate::project;

pub fn copy(sh: &Shell, target: Option<&str>, places: &Places) -> Result<()> {
    let is_built = |content: &Content| !matches!(content, Content::File(file, _) if !file.exists());
    let mut package = package::list(sh, target, places)?;
    if let Some((_, Content::File(file, _))) = package.iter().find(|it| !is_built(&it.1)) {
        bail!("{} is missing; run `cargo xtask build` for that target first", file.display());
    }
    package.extend(package::firmware(sh, places)?.into_iter().filter(|it| is_built(&it.1)));
    for (path, content) in &package {
        let path = &places.staged(path);
        match content {
            Content::File(file, mode) => files::copy(file, path, *mode)?,
            Content::Text(text) => files::write(path, text.as_bytes(), DATA)?,
            Content::Link(to) => files::link(path, to)?,
        }
    }
    let system = project::system(target);
    if system.contains("-apple-") {
        // A program notes the path that the library gives for itself, and then needs no rpath.
        let [file, soname, _] = project::shared_names(system).map(|name| places.libdir.join(name));
        let file = std::path::absolute(places.staged(&file))?;
        cmd!(sh, "install_name_tool -id {soname} {file}").quiet().run()?;
    }
    update_loader_cache(sh, places);
    Ok(())
}

pub fn remove(sh: &Shell, target: Option<&str>, places: &Places) -> Result<()> {
    let package =
        package::list(sh, target, places)?.into_iter().chain(package::firmware(sh, places)?);
    for path in package.map(|(path, _)| places.staged(&path)) {
        let result = fs::remove_file(&path);
        if !result.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            result.with_context(|| format!("cannot remove {}", path.display()))?;
        }
        // Only the folders that bear our name, and those in them, are ours. One that is in use stays.
        let (prefix, libdir) = (places.staged(&places.prefix), places.staged(&places.libdir));
        let is_ours = |folder: &&Path| {
            let inside = folder.strip_prefix(&libdir).or(folder.strip_prefix(&prefix));
            inside.is_ok_and(|inside| inside.iter().any(|name| name == "oxprintf"))
        };
        path.ancestors().skip(1).take_while(is_ours).for_each(|folder| _ = fs::remove_dir(folder));
    }
    update_loader_cache(sh, places);
    Ok(())
}

/// The loader finds the system's libraries through a cache, which only root can change.
fn update_loader_cache(sh: &Shell, places: &Places) {
    let is_systems = ["/usr", "/lib", "/lib64"].iter().any(|it| places.libdir.starts_with(it));
    if is_systems && places.destdir.as_os_str().is_empty() {
        _ = cmd!(sh, "ldconfig").quiet().ignore_stderr().run();
    }
}
