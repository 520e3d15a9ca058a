//! Builds the library and C programs for the tests.

#![allow(dead_code, unused_imports)]

pub mod figures;
pub mod linux;
pub mod pe;
mod program;
pub mod table;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use libtest_mimic::Trial;
pub use program::{LINKS, Language, Link, Program, STRICT, compiler};

/// Cargo, but it builds `core` for a target that Rust lacks.
pub const CROSS_CARGO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/ci/cross-cargo");

/// A `Command` from a line in which `{name}` is one word, and `{name...}` any number of words.
macro_rules! command {
    ($line:literal) => {{
        let shell = xshell::Shell::new().unwrap();
        std::process::Command::from(xshell::cmd!(shell, $line))
    }};
}
pub(crate) use command;

/// A test that is made at run time. It fails by a panic.
pub fn trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

/// How many calls a differential run compares.
pub fn cases(default: usize) -> usize {
    std::env::var("OXPRINTF_CASES").map_or(default, |it| it.parse().unwrap())
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// An empty directory for one test.
pub fn scratch(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if path.exists() {
        fs::remove_dir_all(&path).unwrap();
    }
    fs::create_dir_all(&path).unwrap();
    path
}

/// Runs a command that must succeed, and returns its standard output.
#[track_caller]
pub fn run_bytes(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| {
        panic!("{command:?} did not start ({error}); `make setup` installs what the tests need")
    });
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    let stdout: Vec<_> = stdout.lines().filter(|line| !line.starts_with("ok ")).take(99).collect();
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}\n{stderr}",
        output.status,
        stdout.join("\n")
    );
    output.stdout
}

#[track_caller]
pub fn run(command: &mut Command) -> String {
    String::from_utf8_lossy(&run_bytes(command)).into_owned()
}

/// Runs a command that updates shared files, while no other test updates those of that name.
pub fn update(name: &str, command: &mut Command) {
    let lock = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.lock"));
    let lock = File::create(lock).unwrap();
    lock.lock().unwrap();
    run(command);
}

/// The program behind `cargo xtask`. It may build `core` for a target that Rust lacks.
pub fn xtask() -> Command {
    static BUILT: OnceLock<String> = OnceLock::new();
    BUILT.get_or_init(|| {
        run(&mut command!("cargo build --profile xtask --package xtask --target-dir target"))
    });
    let mut command = command!("target/xtask/xtask --source .");
    // Cargo sets that path for a test, and Make does not.
    command.env_remove("LD_LIBRARY_PATH").env("OXPRINTF_CROSS_CARGO", CROSS_CARGO);
    command
}

/// A file of the release build, as `make` leaves it.
pub fn library(name: &str) -> PathBuf {
    static BUILT: OnceLock<()> = OnceLock::new();
    BUILT.get_or_init(|| update("libraries", xtask().arg("build")));
    root().join("target/stage/lib").join(name)
}

pub fn shared_library() -> PathBuf {
    library("liboxprintf.so")
}

/// The shared library with the `small` feature.
pub fn small_library() -> PathBuf {
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--profile", "small", "--features", "small"]);
    run(cargo.args(["--target-dir", "target/build"]).current_dir(root()));
    root().join("target/build/small/liboxprintf.so")
}

/// The launcher, installed with its libraries.
pub fn launcher() -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    PATH.get_or_init(|| {
        library("");
        let prefix = scratch(concat!("prefix-", env!("CARGO_CRATE_NAME")));
        run(xtask().args(["install", "--prefix"]).arg(&prefix));
        prefix.join("bin/oxprintf")
    })
}

/// An installation that every user can read, which the checkout need not allow.
pub struct PublicPrefix(pub PathBuf);

impl PublicPrefix {
    pub fn new(name: &str) -> Self {
        library("");
        let prefix = format!("/tmp/oxprintf-{name}-{}", std::process::id());
        fs::create_dir(&prefix).unwrap();
        run(xtask().args(["install", "--prefix", &prefix]));
        run(&mut command!("chmod -R a+rX {prefix}"));
        Self(prefix.into())
    }

    pub fn launcher(&self) -> PathBuf {
        self.0.join("bin/oxprintf")
    }
}

impl Drop for PublicPrefix {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

/// The names with this prefix that the library has on glibc.
pub fn promised(prefix: &str) -> BTreeSet<String> {
    promised_on(|host| host == "glibc")
        .into_iter()
        .filter(|name| name.starts_with(prefix))
        .collect()
}

pub fn promised_on(is_host: impl Fn(&str) -> bool) -> BTreeSet<String> {
    let lines = include_str!("../../oxprintf-exports/src/exports/names.txt")
        .lines()
        .filter_map(|it| it.split_once(": "));
    let lines = lines.filter(|(tags, _)| !tags.starts_with('#'));
    let ours = lines.filter(|(hosts, _)| hosts.split(' ').any(|it| it == "all" || is_host(it)));
    ours.flat_map(|(_, names)| names.split(' ')).map(str::to_owned).collect()
}

/// The value for LOCPATH.
pub fn locales() -> PathBuf {
    static BUILT: OnceLock<()> = OnceLock::new();
    BUILT.get_or_init(|| update("locales", &mut command!("ci/build-locales")));
    root().join("target/locales")
}
