//! What the source archive holds: the files that git tracks, and every crate that they need.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;
use xshell::{Shell, cmd};

use crate::files::{DATA, PROGRAM};
use crate::package::{Content, Package};
use crate::rust;

const CRATES: &str = "target/vendor";
const USE_OF_CRATES: &str = r#"
[source.crates-io]
replace-with = "vendor"

[source.vendor]
directory = "vendor"
"#;

pub fn list(sh: &Shell, top: &Path) -> Result<Package> {
    let mut package = tracked_files(sh)?;
    package.extend(crates(sh)?);
    Ok(package.into_iter().map(|(path, content)| (top.join(path), content)).collect())
}

fn tracked_files(sh: &Shell) -> Result<Package> {
    ensure!(sh.path_exists(".git"), "the source archive is made from a git checkout");
    let (rows, mut package) = (cmd!(sh, "git ls-files --stage -z").read()?, Package::new());
    for (stage, path) in rows.split('\0').filter_map(|row| row.split_once('\t')) {
        let file = sh.current_dir().join(path);
        let content = match (path, stage.split(' ').next()) {
            // With it, rustup would download that exact release.
            ("rust-toolchain.toml", _) => continue,
            (".cargo/config.toml", _) => Content::Text(sh.read_file(path)? + USE_OF_CRATES),
            (_, Some("120000")) => {
                Content::Link(fs::read_link(file).with_context(|| format!("cannot read {path}"))?)
            }
            (_, Some("100755")) => Content::File(file, PROGRAM),
            _ => Content::File(file, DATA),
        };
        package.push((path.into(), content));
    }
    Ok(package)
}

/// Those of the libraries, the tools and `make check`.
fn crates(sh: &Shell) -> Result<Package> {
    let (cargo, folder) = (rust::own_cargo(sh), sh.current_dir().join(CRATES));
    let options = ["--quiet", "--locked", "--respect-source-config", "--sync", "tools/Cargo.toml"];
    cmd!(sh, "{cargo} vendor {options...} {folder}").quiet().ignore_stdout().run()?;
    let mut package = Package::new();
    for entry in WalkDir::new(&folder) {
        let file = entry?.into_path();
        if file.is_file() {
            package.push((
                Path::new("vendor").join(file.strip_prefix(&folder)?),
                Content::File(file, DATA),
            ));
        }
    }
    Ok(package)
}
