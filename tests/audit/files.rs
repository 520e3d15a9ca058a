//! The report's file, and what else the audit leaves on the machine.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::common::{launcher, run, scratch};
use crate::{SAME, assert_has, audited};

fn write_public(path: &Path) {
    fs::write(path, "earlier\n").unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o644)).unwrap();
}

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

#[test]
fn the_report_is_private_and_a_mistake_loses_nothing() {
    let report = scratch("audit-files").join("report");
    write_public(&report);
    assert_eq!(audited(&report).arg("./missing").output().unwrap().status.code(), Some(127));
    assert_eq!(fs::read_to_string(&report).unwrap(), "earlier\n");

    run(audited(&report).arg("true"));
    assert_eq!(mode(&report), 0o600);
    assert!(fs::read_to_string(&report).unwrap().starts_with("oxprintf audit of true"));

    let output = audited(&report.join("below")).args(["echo", "ran"]).output().unwrap();
    assert!(output.status.code() == Some(125) && output.stdout.is_empty());
}

#[test]
fn a_log_keeps_its_text_and_its_mode() {
    let folder = scratch("audit-log");
    let log = folder.join("log");
    symlink("log", folder.join("link")).unwrap();
    for script in [
        "audit /dev/stderr 2>>log; echo later >>log",
        "audit log 2>>log; echo later >>log",
        "audit link; echo later >>log",
        "{ echo earlier; audit /dev/stdout; echo later; } >log",
    ] {
        write_public(&log);
        let script = format!("audit() {{ \"$0\" --audit --report $1 true; }}; {script}");
        run(Command::new("sh").args(["-c", &script]).arg(launcher()).current_dir(&folder));
        let text = fs::read_to_string(&log).unwrap();
        assert!(
            text.starts_with("earlier\noxprintf audit") && text.ends_with(".\nlater\n"),
            "{text}"
        );
        assert_eq!(mode(&log), 0o644);
    }
}

#[test]
fn a_limit_on_the_size_of_files_stops_neither_audit_nor_report() {
    let script = "ulimit -f 0; \"$0\" --audit --check --report report seq 1.5 2 2>&1";
    let mut shell = Command::new("sh");
    let output =
        run(shell.args(["-c", script]).arg(launcher()).current_dir(scratch("audit-limit")));
    assert_has(&output, &["1.5\n", "cannot write report: File too large", SAME]);
}

#[test]
fn even_sigkill_leaves_no_ledger_behind() {
    let script = "echo $OXPRINTF_AUDIT_LEDGER; exec sleep 600";
    let mut command = audited("/dev/null".as_ref());
    let mut launcher = command.args(["sh", "-c", script]).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(launcher.stdout.take().unwrap()).lines();
    let ticket = lines.next().unwrap().unwrap();
    let segments = || {
        let listing = fs::read_to_string("/proc/sysvipc/shm").unwrap();
        let numbers = listing.lines().filter_map(|line| line.split_whitespace().nth(1));
        numbers.filter(|&number| ticket.split('-').take(2).any(|it| it == number)).count()
    };
    assert_eq!(segments(), 2);
    launcher.kill().unwrap();
    launcher.wait().unwrap();
    // A process gives up its memory before its descriptors.
    assert!(lines.next().is_none());
    assert_eq!(segments(), 0);
}
