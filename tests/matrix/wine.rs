//! Runs Windows programs. Wine starts once for all tests, since that takes seconds.

use std::ffi::OsStr;
use std::fs;
use std::process::{Command, Stdio};
use std::sync::Once;

use crate::common::root;

static STARTED: Once = Once::new();

/// A command that may run Wine. A ucrtbase.dll beside a program takes the place of Wine's own.
pub fn with_wine(mut command: Command) -> Command {
    STARTED.call_once(|| {
        fs::create_dir_all(root().join("target/wine")).unwrap();
        control("wineserver", "-p");
        control("wineboot", "-i");
    });
    set_variables(&mut command);
    command
}

pub fn wine(program: impl AsRef<OsStr>) -> Command {
    let mut command = with_wine(Command::new("timeout"));
    command.args(["3600", "wine"]).arg(program);
    command
}

pub fn stop() {
    if STARTED.is_completed() {
        control("wineserver", "-k");
    }
}

fn control(program: &str, option: &str) {
    // What it leaves running must not hold our pipes open.
    let mut command = Command::new(program);
    set_variables(command.arg(option).stdout(Stdio::null()).stderr(Stdio::null()));
    command.status().expect("Wine: run `make setup-cross`");
}

fn set_variables(command: &mut Command) {
    command.env("WINEPREFIX", root().join("target/wine")).env("WINEDEBUG", "-all,err+all");
    command.env("WINEDLLOVERRIDES", "mscoree=;mshtml=;ucrtbase=n,b");
}
