//! Children of another user, and in other namespaces. These need root, and `make test` runs them as root.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;

use crate::common::{PublicPrefix, command, run};
use crate::{DIFFERENT, INCOMPLETE, SAME, assert_has, audit};

const NOBODY: [&str; 4] = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"];
const STRANGER: [&str; 4] = ["setpriv", "--reuid=65533", "--regid=65533", "--clear-groups"];
const REPORT: [&str; 2] = ["--audit", "--report=/dev/stdout"];

#[test]
#[ignore = "needs root"]
fn a_child_of_another_user_is_audited() {
    let prefix = PublicPrefix::new("other-user");
    let launcher = prefix.launcher();
    let work = r#"BEGIN { for (; i < 700; i++) printf "%d", i; printf "%#g", 999999.5 }"#;
    let report = run(&mut command!("{launcher} {REPORT...} runuser -u nobody -- mawk {work}"));
    assert_has(&report, &[DIFFERENT, " 701  /usr/bin/mawk\n"]);
    assert!(!report.contains("There may be more"), "{report}");

    // So it is with a build in root's home.
    fs::set_permissions(&prefix.0, fs::Permissions::from_mode(0o700)).unwrap();
    let report = run(&mut command!("{launcher} {REPORT...} runuser -u nobody -- mawk {work}"));
    assert_has(&report, &[INCOMPLETE, "did not:\n              mawk\n"]);
}

#[test]
#[ignore = "needs root"]
fn no_other_user_can_read_or_forge_a_ledger() {
    let prefix = PublicPrefix::new("strangers");
    let (launcher, script) =
        (prefix.launcher(), "echo $$ $OXPRINTF_AUDIT_LEDGER $LD_PRELOAD; read _; true");
    let mut command = command!("{launcher} {REPORT...} {NOBODY...} sh -c {script}");
    let mut job = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut line) = (BufReader::new(job.stdout.take().unwrap()), String::new());
    output.read_line(&mut line).unwrap();
    let [child, ticket, library] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        panic!("{line}")
    };
    let (roots, nobodys) = (ticket.split('-').next().unwrap(), made_by(child).unwrap());

    let can_attach = |user: [&str; 4], segment: &str| {
        let attach = "exit !shmread $ARGV[0], $text, 0, 8";
        command!("env {user...} perl -e {attach} {segment}").status().unwrap().success()
    };
    assert!(can_attach(NOBODY, &nobodys));
    assert!(
        !can_attach(NOBODY, roots)
            && !can_attach(STRANGER, roots)
            && !can_attach(STRANGER, &nobodys)
    );

    // A stranger who knows all but the secret gets a ledger that nobody reads.
    let guess = format!("OXPRINTF_AUDIT_LEDGER={}-1", ticket.rsplit_once('-').unwrap().0);
    let script = "echo $$; exec seq 1.5 2 >/dev/null";
    let forger =
        run(&mut command!("env {STRANGER...} env {guess} LD_PRELOAD={library} sh -c {script}"));
    assert!(made_by(forger.trim()).is_some());
    job.stdin.take();
    let mut report = String::new();
    output.read_to_string(&mut report).unwrap();
    assert!(job.wait().unwrap().success());
    assert!(report.contains(SAME) && !report.contains("seq"), "{report}");
    assert_eq!([made_by(child), made_by(forger.trim())], [None, None]);
}

/// The number of the segment that this process has made.
fn made_by(process: &str) -> Option<String> {
    let listing = fs::read_to_string("/proc/sysvipc/shm").unwrap();
    let mut rows = listing.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    rows.find(|row| row[4] == process).map(|row| row[1].into())
}

#[test]
#[ignore = "needs root"]
fn a_child_in_other_namespaces_is_audited_or_named() {
    let in_namespaces = |kinds: &str| audit("namespaces", &["unshare", kinds, "seq", "1.5", "2"]);
    assert_has(&in_namespaces("-rmnpf"), &[SAME, "/seq\n"]);
    assert_has(&in_namespaces("-i"), &[INCOMPLETE, "did not:\n              seq\n"]);
}
