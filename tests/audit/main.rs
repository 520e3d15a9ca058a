//! `oxprintf --audit`, from an installed package: it leaves the command as it is, and reports truly.

mod answers;
mod calls;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod terminal;
mod users;

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;

use common::{Link, Program, launcher, locales, scratch};

const SAME: &str = "Answer: no difference in what was compared.";
const DIFFERENT: &str = "Answer: differences.";
const INCOMPLETE: &str = "Answer: incomplete.";

fn audited(report: &Path) -> Command {
    let mut command = Command::new(launcher());
    command.args(["--audit", "--report"]).arg(report);
    command
}

/// Gives the report, if the audit has changed neither the output nor the status.
#[track_caller]
fn audit(test: &str, words: &[&str]) -> String {
    let report = scratch(&format!("audit-{test}")).join("report");
    let [plain, watched] = [Command::new("env"), audited(&report)].map(|mut command| {
        command.args(words).env_remove("OXPRINTF_PERCENT_N").env("LOCPATH", locales());
        command.env("LC_ALL", "C").output().unwrap()
    });
    assert_eq!(
        (watched.status.code(), watched.status.signal()),
        (plain.status.code(), plain.status.signal()),
        "{words:?}: {watched:?}"
    );
    assert!(
        watched.stdout == plain.stdout && watched.stderr == plain.stderr,
        "{words:?}: {watched:?}"
    );
    fs::read_to_string(report).unwrap()
}

fn build(test: &str, source: &str, flags: &[&str]) -> String {
    let program = Program::build(test, &format!("c_tests/{source}.c"), Link::Preload, flags);
    program.path.to_str().unwrap().to_owned()
}

fn audit_case(case: &str) -> String {
    audit(case, &[&build(case, "audit/calls", &[]), case])
}

#[track_caller]
fn assert_has(report: &str, parts: &[&str]) {
    for part in parts {
        assert!(report.contains(part), "{part} is not in:\n{report}");
    }
}
