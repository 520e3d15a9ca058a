//! The answer follows from what the audit saw, and says what it did not see.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::{Value, json};

use crate::common::{command, launcher, run, scratch};
use crate::{DIFFERENT, INCOMPLETE, SAME, assert_has, audit, audit_case, audited, build};

const VARIABLE: &str = "OXPRINTF_AUDIT_LEDGER";
const MISSED: &str = "A preload would reach these, but the audit did not:\n             ";
const DIFFERS: &str = r#"mawk 'BEGIN { printf "%#g\n", 999999.5 }'"#;

fn audit_script(test: &str, script: &str) -> String {
    audit(test, &["sh", "-c", script])
}

#[test]
fn a_command_that_fails_has_not_shown_its_work() {
    let report = audit("fails", &["seq", "--no-such-option"]);
    assert_has(&report, &[INCOMPLETE, "exited with status 1.", "The command failed"]);
    let report = audit_script("fails", &format!("{DIFFERS}; exit 3"));
    assert_has(&report, &[DIFFERENT, "exited with status 3.", "There may be more"]);
}

#[test]
fn without_calls_it_gives_the_reasons() {
    assert_has(&audit_case("none"), &[SAME, ": 0 calls in 1 program", "puts or fwrite"]);
    let program = build("static", "audit/calls", &["-static"]);
    let output = Command::new(launcher()).args(["--audit", &program]).output().unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    assert_has(&report, &[INCOMPLETE, "saw no program", "is linked statically."]);
}

#[test]
fn a_child_that_cannot_reach_the_ledger_is_named_however_it_was_started() {
    let program = build("starts", "audit/starts", &[]);
    let by_path = ["execve", "execv", "execl", "execle", "long_execl", "posix_spawn"];
    let by_name = ["execvp", "execvpe", "execlp", "posix_spawnp"];
    for (ways, child) in
        [(&by_path[..], "/usr/bin/seq"), (&by_name, "seq"), (&["system", "popen"], "/bin/sh")]
    {
        for way in ways {
            assert_has(&audit("starts", &[&program, way]), &[SAME, "/seq", "\"%"]);
            let report = audit("starts", &[&program, way, VARIABLE]);
            assert_has(&report, &[INCOMPLETE, &format!("{MISSED} {child}\n  Such")]);
            let report = audit("starts", &[&program, way, "LD_PRELOAD"]);
            assert_has(&report, &[SAME, &format!("{child} was started without LD_PRELOAD")]);
        }
    }
}

#[test]
fn the_ledger_cannot_be_removed() {
    let remove = format!("rm -f ${VARIABLE}; ipcrm -m ${{{VARIABLE}%%-*}} 2>/dev/null");
    assert_has(&audit_script("removed", &format!("{remove}; {DIFFERS}")), &[DIFFERENT]);
    let report = audit_script("replaced", &format!("{VARIABLE}=/gone {DIFFERS}"));
    assert_has(&report, &[INCOMPLETE, MISSED, "/mawk\n"]);
}

#[test]
fn a_child_that_no_preload_reaches_runs_and_is_named() {
    let folder = scratch("audit-unreached");
    let script = folder.join("no-first-line");
    fs::write(&script, "seq 1.5 1.5").unwrap();
    fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
    run(&mut command!("musl-gcc tests/clients/unmodified.c -o {folder}/musl"));
    run(&mut command!("cc tests/clients/unmodified.c -static -o {folder}/static"));
    let script =
        "cd \"$0\" && ./musl && ./static && env ./no-first-line && ldd /bin/true >/dev/null";
    let report = audit("reach", &["sh", "-c", script, folder.to_str().unwrap()]);
    assert_has(&report, &[SAME, "./musl is linked to musl.", "./static is linked statically."]);
}

#[test]
fn a_sandbox_does_not_kill_the_program() {
    let program = build("sandbox", "audit/sandbox", &[]);
    for way in ["prctl", "syscall"] {
        let report = audit("sandbox", &[&program, way]);
        assert_has(
            &report,
            &[SAME, ": 2 calls", "1 call\n    the text is too long", "no estimate"],
        );
        assert!(!report.contains("%1000s"), "{report}");
    }
    assert_has(&audit("sandbox", &[&program, "filter"]), &[SAME, ": 2 calls"]);
    let report = audit("sandbox", &[&program, "filter", "seq", "1.5", "2"]);
    assert_has(&report, &[INCOMPLETE, &format!("{MISSED} seq\n")]);
}

#[test]
fn a_death_that_the_audit_may_have_caused_is_reported() {
    let program = build("unseen-sandbox", "audit/sandbox", &[]);
    let report =
        run(audited("/dev/stdout".as_ref()).args(["sh", "-c", "$0 unseen; true", &program]));
    assert_has(&report, &[INCOMPLETE, "ended while the audit was comparing a call"]);
}

#[test]
fn a_programs_own_printf_keeps_working_and_is_reported() {
    let (folder, source) = (scratch("audit-own-library"), "c_tests/audit/own_printf.c");
    let library = folder.join("libown.so");
    for hash in ["-Wl,--hash-style=gnu", "-Wl,--hash-style=sysv"] {
        run(&mut command!(
            "cc -fno-builtin -U_FORTIFY_SOURCE -DLIBRARY -shared -fPIC {hash} {source} -o {library}"
        ));
        let program = build("own", "audit/own_printf", &["-DPROGRAM", library.to_str().unwrap()]);
        assert!(run(&mut Command::new(&program)).starts_with("own: early 0.5\nown: 1 1.5 2"));
        let report = audit("own", &[&program]);
        assert_has(
            &report,
            &[INCOMPLETE, "libown.so defines its own printf, vdprintf. The audit left"],
        );
    }
    // A preload cannot take the place of one in the program itself.
    let program = build("own", "audit/own_printf", &["-DPROGRAM", "-DLIBRARY"]);
    assert_has(&audit("own", &[&program]), &[SAME, "program defines its own printf, vdprintf.\n"]);
}

#[test]
fn one_launcher_under_another() {
    let launcher = launcher();
    let inner = ["--audit", "--report=/dev/stdout", "sh", "-c", DIFFERS];
    assert_has(&run(&mut command!("{launcher} {launcher} {inner...}")), &["1.e+06\n", DIFFERENT]);

    let outer = ["--audit", "--report=/dev/stdout"];
    let reports = run(&mut command!("{launcher} {outer...} {launcher} {inner...}"));
    assert_has(&reports, &[DIFFERENT, INCOMPLETE, &format!("{MISSED} sh\n")]);
    let report = run(&mut command!("{launcher} {outer...} {launcher} sh -c {DIFFERS}"));
    assert_has(&report, &["1.00000e+06\n", INCOMPLETE, "liboxprintf.so.0 defines its own"]);
}

#[test]
fn a_child_that_stays_does_not_hold_the_report_back() {
    let report = scratch("audit-stays").join("report");
    let script = "seq 0.5 1; sleep 600 >/dev/null 2>&1 & echo $!";
    let output = run(audited(&report).args(["sh", "-c", script]));
    run(Command::new("sh").args(["-c", &format!("kill {}", output.lines().last().unwrap())]));
    assert_has(&fs::read_to_string(report).unwrap(), &["still running: sleep.", INCOMPLETE]);
}

#[test]
fn a_process_substitution_is_not_the_commands_child() {
    let script = "exec \"$0\" --audit seq 1.5 2 2> >(cat)";
    assert_has(&run(Command::new("bash").args(["-c", script]).arg(launcher())), &[SAME]);
}

#[test]
fn check_passes_only_a_success_with_no_difference() {
    let status = |script: &str| {
        let output = audited("/dev/null".as_ref()).args(["--check", "sh", "-c", script]).output();
        output.unwrap().status.code()
    };
    let unseen = format!("env -u {VARIABLE} seq 1.5 2");
    let scripts = ["seq 1.5 2", DIFFERS, &unseen, "seq 1.5 2; exit 7", "kill $$"];
    assert_eq!(scripts.map(status), [Some(0), Some(1), Some(1), Some(7), None]);
}

#[test]
fn json_keeps_text_as_text() {
    let program = build("json", "audit/calls", &[]);
    let output = Command::new(launcher())
        .args(["--audit", "--json", &program, "odd_text"])
        .output()
        .unwrap();
    assert!(output.stderr.iter().all(|it| matches!(it, b'\n' | b' '..=b'~')));
    let report: Value = serde_json::from_slice(&output.stderr).unwrap();
    assert_eq!([&report["answer"], &report["status"]], [&json!("differences"), &json!(0)]);
    assert_eq!(report["programs"]["seen"], json!([{ "path": program, "runs": 1, "calls": 2 }]));
    let [unicode, bytes] = [0, 1].map(|at| &report["differences"]["formats"][at]);
    assert_eq!(unicode["format"], "\"\\\x1b\u{9b}é</a>%#g");
    assert_eq!(unicode["oxprintf"]["text"], "\"\\\x1b\u{9b}é</a>1.00000e+06");
    assert_eq!([&bytes["format"], &bytes["format_hex"]], ["\u{fffd}%#g", "ff252367"]);
}
