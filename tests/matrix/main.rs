//! All that `make test-all` adds to `make test`. A test's name starts with its group, as in
//! `cargo test --test matrix -- glibcs::2.17`. `make setup setup-cross` installs what they need.

mod bare;
mod board;
#[path = "../common/mod.rs"]
mod common;
mod costs;
mod firmware;
mod glibcs;
mod linux;
mod rust_programs;
mod server;
mod size;
mod targets;
mod windows;
mod wine;

use std::process::{Command, ExitCode};

use common::{CROSS_CARGO, command, root, run, trial};
use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    // The long ones come first, so that no core is idle at the end.
    let groups = [
        windows::trials(),
        builds(),
        glibcs::trials(),
        linux::trials(),
        firmware::trials(),
        bare::trials(),
        costs::trials(),
        rust_programs::trials(),
        targets::trials(),
        server::trials(),
    ];
    let conclusion =
        libtest_mimic::run(&Arguments::from_args(), groups.into_iter().flatten().collect());
    wine::stop();
    conclusion.exit_code()
}

fn builds() -> Vec<Trial> {
    let each = [
        ("install", command!("tests/packaging/install")),
        ("subprojects", command!("tests/packaging/builds")),
        ("source_archive", command!("tests/packaging/source")),
        ("cargo_users", command!("cargo test --test cargo_users")),
        ("no_panic", command!("scripts/prove-no-panic")),
    ];
    each.map(|(name, mut it)| trial(format!("builds::{name}"), move || _ = run(&mut it))).into()
}

/// The targets that have this role in targets.txt.
fn targets_for(role: &str) -> Vec<&'static str> {
    let rows = include_str!("../../targets.txt").lines().filter(|row| !row.starts_with('#'));
    let rows = rows.filter(|row| row.split_whitespace().skip(2).any(|it| it == role));
    rows.filter_map(|row| row.split(' ').next()).collect()
}

/// A test for each of these targets or releases.
fn each(group: &str, names: &[&'static str], test: fn(&str)) -> Vec<Trial> {
    names.iter().map(|&name| trial(format!("{group}::{name}"), move || test(name))).collect()
}

/// Cargo for another target. `folder` is its own below `target`.
fn cross_cargo(subcommand: &str, target: &str, folder: &str) -> Command {
    let folder = root().join("target").join(folder);
    command!("{CROSS_CARGO} {subcommand} --quiet --locked --target {target} --target-dir {folder}")
}

/// Runs a program that checks itself.
#[track_caller]
fn passes(program: &mut Command) {
    assert!(
        run(program).lines().any(|line| line.starts_with("ok ")),
        "{program:?} checked nothing"
    );
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}
