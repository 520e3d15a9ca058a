//! The programs of c_tests, linked each way, preloaded, and under memory checkers.

mod common;

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use common::{LINKS, Link, Program, run};

const VALGRIND: [&str; 6] = [
    "valgrind",
    "--quiet",
    "--error-exitcode=99",
    "--fair-sched=yes",
    concat!("--suppressions=", env!("CARGO_MANIFEST_DIR"), "/tests/valgrind.supp"),
    // A program's own malloc is under test too.
    "--soname-synonyms=somalloc=nouserintercepts",
];

/// Valgrind computes in 64 bits where x87 has 80, so results may differ. Memory errors may not.
fn assert_clean_under_valgrind(program: &Program) {
    let output = program.under(&VALGRIND).output().expect("valgrind: run `make setup`");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)) && !errors.contains("=="), "{errors}");
    assert!(output.stdout.starts_with(b"ok "), "{errors}");
}

/// Runs a program that checks itself, and returns its report.
fn passes(name: &str, source: &str) -> String {
    let reports = LINKS.map(|link| {
        let program = Program::build(name, &format!("c_tests/{source}"), link, &[]);
        if link == Link::Shared {
            assert_clean_under_valgrind(&program);
        }
        run(&mut program.command())
    });
    assert!(reports[0].starts_with("ok ") && reports.iter().all(|it| *it == reports[0]));
    reports[0].clone()
}

fn reports_as_glibc_does(name: &str) {
    reports_as_host_does(name, &format!("glibc/{name}.c"));
}

fn reports_as_host_does(name: &str, source: &str) {
    let report = passes(name, source);
    let program = Program::build(name, &format!("c_tests/{source}"), Link::Preload, &[]);
    assert_eq!(run(program.unassisted(&[]).arg("host")), report);
}

#[test]
fn formats() {
    passes("formats", "formats.c");
}

#[test]
fn api() {
    assert!(passes("api", "api.c").contains("\norder: 1 2 3 4% 5 6.0 6.0 end\n"));
}

#[test]
fn cpp_client() {
    assert!(passes("client", "client.cpp").contains("\nfrom C++: 1.5 2.5 3.5 4.5\n"));
}

#[test]
fn percent_n() {
    passes("percent_n", "percent_n.c");
}

#[test]
fn wide() {
    passes("wide", "wide.c");
}

#[test]
fn wide_streams() {
    reports_as_host_does("wide_streams", "linux/wide_streams.c");
}

#[test]
fn guard_pages() {
    passes("guard_pages", "linux/guard_pages.c");
}

#[test]
fn limits() {
    passes("limits", "linux/limits.c");
}

#[test]
fn streams() {
    reports_as_glibc_does("streams");
}

#[test]
fn sequences() {
    reports_as_glibc_does("sequences");
}

#[test]
fn threads() {
    reports_as_glibc_does("threads");
}

#[test]
fn anywhere() {
    reports_as_glibc_does("anywhere");
}

#[test]
fn fortify() {
    reports_as_glibc_does("fortify");
}

#[test]
fn registered() {
    reports_as_glibc_does("registered");
}

#[test]
fn versions() {
    reports_as_glibc_does("versions");
}

#[test]
fn overlap() {
    reports_as_glibc_does("overlap");
}

#[test]
fn long_text() {
    reports_as_glibc_does("long_text");
}

#[test]
fn locales() {
    reports_as_glibc_does("locales");
}

#[test]
fn address_sanitizer_programs_run() {
    for link in [Link::Shared, Link::Static] {
        for source in ["c_tests/api.c", "c_tests/linux/guard_pages.c", "c_tests/glibc/overlap.c"] {
            let program =
                Program::build("asan", source, link, &["-fsanitize=address", "-Wl,-u,ox_version"]);
            // The sanitizer's own check of a `%.*s` argument reads past the precision.
            let options = "check_printf=0:detect_leaks=0";
            assert!(run(program.command().env("ASAN_OPTIONS", options)).starts_with("ok "));
        }
    }
}

#[test]
fn percent_n_variable() {
    for link in LINKS {
        let program = Program::build("variable", "c_tests/percent_n.c", link, &[]);
        assert_eq!(run(program.command().arg("probe")), "literal\n");
        for value in ["literal", "never", "always", "ALWAYS", ""] {
            let policy = if matches!(value, "literal" | "always") { value } else { "never" };
            let found = run(program.command().arg("probe").env("OXPRINTF_PERCENT_N", value));
            assert_eq!(found.trim_end(), policy, "{value:?}");
        }
    }
}

#[test]
#[ignore = "needs root, to give a program another owner; `make test` runs it as root"]
fn set_uid_program_ignores_the_variable() {
    let program = Program::build("set-uid", "c_tests/percent_n.c", Link::Static, &[]);
    std::os::unix::fs::chown(&program.path, Some(65534), None).unwrap();
    std::fs::set_permissions(&program.path, PermissionsExt::from_mode(0o4755)).unwrap();
    let found = run(Command::new(&program.path).arg("probe").env("OXPRINTF_PERCENT_N", "always"));
    assert_eq!(found, "literal\n");
}
