//! What the audit makes of each call.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::common::{Language, Link, Program, locales, promised, run, scratch};
use crate::{DIFFERENT, SAME, assert_has, audit, audit_case, audited, build};

#[test]
fn real_programs() {
    let report = audit("seq", &["seq", "0", "0.5", "4999.5"]);
    assert_has(&report, &[SAME, " 10000  __printf_chk\n", "\"%.1Lf\"", "would save"]);
    let report =
        audit("mawk", &["mawk", r#"BEGIN { for (; i < 700; i++) printf "%5.2f\n", i / 7 }"#]);
    assert_has(&report, &[SAME, ": 700 calls in 1 program\n", "\"%5.2f\""]);
    let report = audit("hexdump", &["hexdump", "-vn", "900", "-e", r#"/1 "%02x""#, "/bin/sh"]);
    assert_has(&report, &[SAME, ": 900 calls in 1 program\n", "\"%02"]);
    let report = audit("known", &["mawk", r#"BEGIN { printf "%#g\n", 999999.5 }"#]);
    assert_has(&report, &[DIFFERENT, "\"1.e+06\"", "\"1.00000e+06\""]);
}

#[test]
fn every_function_is_counted_by_its_name() {
    let mut counted = BTreeSet::new();
    for flags in [&["-U_FORTIFY_SOURCE"], &["-D_FORTIFY_SOURCE=2"]] {
        let report = audit("every", &[&build("every", "audit/every_function", flags)]);
        assert_has(&report, &[SAME, ": 18 calls"]);
        let rows = report.lines().skip(1).take_while(|line| !line.is_empty());
        counted.extend(rows.map(|row| row.trim().strip_prefix("1  ").unwrap().to_owned()));
    }
    assert_eq!(counted, &(&promised("") - &promised("ox_")) - &promised("register_"));
}

#[test]
fn each_difference_comes_with_a_pair_of_outputs() {
    let report = audit_case("differences");
    let escaped = r#"  "\x1b[1m%#g\xff\n" in printf, 2 calls
    glibc:    "\x1b[1m1.e+06\xff\n", result 12
    oxprintf: "\x1b[1m1.00000e+06\xff\n", result 17
"#;
    let long = "  x1.00000e+06\\n\", result 70012";
    assert_has(&report, &[escaped, "\"é%#g\" in swprintf", long, "result -1, Invalid argument"]);
    assert_has(&report, &["glibc:    \"1.\", result 7\n    oxprintf: \"1.\", result 12"]);
    assert!(report.chars().all(|it| it == '\n' || !it.is_control()));
}

#[test]
fn a_conversion_that_glibc_lacks_cannot_crash_the_audit() {
    let report = audit_case("out_of_step");
    // The program stops early on a glibc that has it.
    let is_lacking = report.contains(": 3 calls");
    assert_has(
        &report,
        if is_lacking { &["takes no argument", "oxprintf: \"1|"] } else { &[SAME] },
    );
}

#[test]
fn a_count_is_stored_once_and_a_refusal_is_reported() {
    let report = audit_case("counts");
    assert_has(&report, &["\"%2$s%1$n|\\n\" in printf, 1 call\n    the policy would refuse"]);
    assert_has(&report, &["\"%s%*n|\\n\" in printf, 1 call\n    it may have a %n"]);
    assert_eq!(report.matches(", 1 call\n").count(), 2, "{report}");
}

#[test]
fn nothing_else_happens_twice() {
    let report = audit_case("effects");
    assert_has(&report, &[SAME, "registered conversion"]);
    assert_has(&report, &["\"<%s>\" in snprintf, 1 call\n    an argument changed"]);
    assert_eq!(report.matches(", 1 call\n").count(), 2, "{report}");
}

#[test]
fn a_string_that_another_thread_changes_is_no_difference() {
    let report = audit_case("changing_string");
    assert_has(&report, &[SAME, ": 200000 calls"]);
}

#[test]
fn threads_that_print_during_exit_leave_no_gap() {
    let program = build("exit", "audit/calls", &[]);
    for _ in 0..10 {
        assert_has(&audit("exit", &[&program, "exit_while_printing"]), &[SAME]);
    }
}

/// The program counts its page faults.
#[test]
fn long_lines_take_no_new_memory() {
    assert_has(&audit_case("long_lines"), &[SAME, "No saving is counted for 5000 calls"]);
}

#[test]
fn no_saving_is_promised_on_a_stream_that_threads_contend_for() {
    assert_has(&audit_case("shared_stream"), &[SAME, "No saving is counted for 1999 calls"]);
}

#[test]
#[cfg(target_arch = "x86_64")]
fn assembly_may_call_with_the_stack_off_by_a_word() {
    let program = build("misaligned", "setups/misaligned", &[]);
    // glibc alone survives most of these calls, but not all.
    let output =
        run(audited("/dev/stdout".as_ref()).args([&program, "host"]).env("LOCPATH", locales()));
    assert_has(&output, &["ok %m\n", "Is it worth it?"]);
}

#[test]
fn a_sanitizer_still_checks_the_call() {
    let program = build("overflow", "audit/calls", &["-fsanitize=address"]);
    let output = audited("/dev/null".as_ref()).args([&program, "overflow"]).output().unwrap();
    assert_has(&String::from_utf8_lossy(&output.stderr), &["global-buffer-overflow"]);
}

#[test]
fn formats_without_end_hide_no_costly_one() {
    let report = audit_case("many_formats");
    assert_has(&report, &[SAME, ": 300000 calls", "\"late %.20e\"", "formats that found no room"]);
    assert!(report.lines().count() < 25);
}

#[test]
fn threads_children_and_a_crash_lose_no_call() {
    let report = audit_case("processes");
    assert_has(
        &report,
        &[", in 2 runs\n", "Signal 11 ended", " 350000  snprintf\n", " 1  printf\n"],
    );
}

/// These check cancellation, signal handlers, fortify and more, and pass on glibc alone.
#[test]
fn the_demanding_programs_do_not_notice_it() {
    for name in [
        "anywhere",
        "fortify",
        "locales",
        "long_text",
        "overlap",
        "registered",
        "streams",
        "threads",
    ] {
        let program = build("demanding", &format!("glibc/{name}"), &[]);
        assert_has(&audit("demanding", &[&program, "host"]), &["Is it worth it?"]);
    }
    for (language, sanitizer) in
        [(Language::C, "address"), (Language::ClangC, "address"), (Language::ClangC, "memory")]
    {
        let (source, flag) = ("c_tests/audit/calls.c", format!("-fsanitize={sanitizer}"));
        let program = Program::build_with(language, "sanitized", source, Link::Preload, &[&flag]);
        let report = audit("sanitized", &[program.path.to_str().unwrap(), "many_formats"]);
        assert_has(&report, &[SAME, ": 300000 calls"]);
    }
}

#[test]
fn a_threaded_server_is_reported_when_a_signal_ends_it() {
    let (program, folder) = (build("server", "audit/server", &[]), scratch("audit-server"));
    let socket = std::env::temp_dir().join(format!("oxprintf-test-{}", std::process::id()));
    let mut command = audited(&folder.join("report"));
    let mut server = command.arg(program).arg(&socket).stdout(Stdio::piped()).spawn().unwrap();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let clients: Vec<_> = (0..8).map(|_| UnixStream::connect(&socket).unwrap()).collect();
    fs::remove_file(socket).unwrap();
    for mut client in &clients {
        client.write_all(&b"1\n".repeat(100)).unwrap();
    }
    for client in clients {
        let mut answers = BufReader::new(client).lines().take(100);
        assert!(answers.all(|line| line.unwrap() == r#"16 {"third": 0.333}"#));
    }
    run(Command::new("sh").args(["-c", &format!("kill -TERM {}", server.id())]));
    assert_eq!(server.wait().unwrap().signal(), Some(15));
    let report = fs::read_to_string(folder.join("report")).unwrap();
    assert_has(&report, &[SAME, "Signal 15", " 800  dprintf\n", " 800  snprintf\n"]);
}
