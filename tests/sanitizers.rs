//! Sanitizers report a program's real faults through the library, and nothing else.

mod common;

use common::{LINKS, Language, Link, Program, launcher, run};

/// Who answers the standard names. clang puts a sanitizer's own definitions into the program, and
/// those win over the archive's.
fn owner_under_sanitizer(language: Language, link: Link) -> &'static str {
    if (language, link) == (Language::ClangC, Link::Static) { "host" } else { "oxprintf" }
}

#[test]
fn memory_sanitizer_reports_nothing() {
    for link in LINKS {
        for checks in ["-fsanitize-memory-param-retval", "-fno-sanitize-memory-param-retval"] {
            let (source, flags) = ("c_tests/setups/uninitialized.c", ["-fsanitize=memory", checks]);
            let program = Program::build_with(Language::ClangC, "msan", source, link, &flags);
            let owner = owner_under_sanitizer(Language::ClangC, link);
            assert!(run(program.command().arg(owner)).starts_with("ok "));
        }
    }
}

#[test]
fn address_sanitizer_reports_an_overflow() {
    for language in [Language::C, Language::ClangC] {
        for link in LINKS {
            // The program's reference to `ox_snprintf` is weak, and draws nothing from an archive.
            let flags = ["-fsanitize=address", "-Wl,-u,ox_version"];
            let program = Program::build_with(
                language,
                "overflow",
                "c_tests/setups/overflow.c",
                link,
                &flags,
            );
            let runner: &[&str] =
                if link == Link::Preload { &[launcher().to_str().unwrap()] } else { &[] };
            for function in ["sprintf", "snprintf", "ox_snprintf"] {
                let call = |width| [owner_under_sanitizer(language, link), function, width];
                assert!(run(program.unassisted(runner).args(call("7"))).starts_with("ok "));
                let output = program.unassisted(runner).args(call("8")).output().unwrap();
                let report = String::from_utf8_lossy(&output.stderr);
                assert!(report.contains("heap-buffer-overflow"), "{link:?}, {function}: {report}");
            }
        }
    }
}

#[test]
fn thread_sanitizer_reports_no_race() {
    for link in LINKS {
        let (source, flags) = ("c_tests/setups/races.c", ["-fsanitize=thread"]);
        let program = Program::build_with(Language::ClangC, "tsan", source, link, &flags);
        assert!(run(&mut program.command()).starts_with("ok "));
        let output = program.command().arg("race").output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("data race"), "{link:?}");
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn helgrind_reports_no_race() {
    let valgrind = ["valgrind", "--tool=helgrind", "--error-exitcode=99"];
    for link in LINKS {
        let program = Program::build("helgrind", "c_tests/setups/races.c", link, &[]);
        assert!(run(&mut program.under(&valgrind)).starts_with("ok "));
        assert_eq!(program.under(&valgrind).arg("race").output().unwrap().status.code(), Some(99));
    }
}
