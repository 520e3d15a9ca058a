//! Programs that are built or run otherwise than by default: sanitizers, sandboxes, other runtimes.

mod common;

use std::path::PathBuf;
use std::process::Command;

use common::{
    LINKS, Language, Link, Program, compiler, launcher, library, root, run, scratch, small_library,
};

fn build(name: &str, link: Link, flags: &[&str]) -> Program {
    Program::build(name, &format!("c_tests/setups/{name}.c"), link, flags)
}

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
        let program = build("races", link, &[]);
        assert!(run(&mut program.under(&valgrind)).starts_with("ok "));
        assert_eq!(program.under(&valgrind).arg("race").output().unwrap().status.code(), Some(99));
    }
}

#[test]
fn a_signal_handler_may_use_the_same_stream() {
    for link in LINKS {
        run(&mut build("reentry", link, &[]).command());
    }
    run(build("reentry", Link::Preload, &[]).unassisted(&[]).arg("host"));
}

#[test]
fn an_encoding_may_hold_a_letter_back() {
    run(&mut build("held_back", Link::Shared, &[]).command());
}

fn build_library(name: &str) -> PathBuf {
    let path = scratch(name).join("library.so");
    let source = root().join(format!("c_tests/setups/{name}.c"));
    run(compiler(Language::C).arg("-shared").arg(source).arg("-o").arg(&path));
    path
}

#[test]
fn percent_n_makes_no_system_call() {
    let late = build_library("format_library");
    for link in LINKS {
        run(build("sandbox", link, &[]).command().env("FORMAT_LIBRARY", &late));
    }
}

#[test]
fn a_registration_may_pass_us_by() {
    let plugin = build_library("deep_library");
    for link in LINKS {
        run(build("deep_binding", link, &[]).command().env("DEEP_LIBRARY", &plugin));
    }
    let program = build("deep_binding", Link::Preload, &[]);
    run(program.unassisted(&[]).arg("host").env("DEEP_LIBRARY", &plugin));
    // The small build asks before it prints.
    run(program.unassisted(&[]).env("LD_PRELOAD", small_library()).env("DEEP_LIBRARY", &plugin));
}

#[test]
fn libquadmath_keeps_only_its_own_conversions() {
    for link in LINKS {
        run(&mut build("quadmath", link, &["-lquadmath"]).command());
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn any_count_of_vector_registers_saves_them_all() {
    run(&mut build("vector_count", Link::Shared, &[]).command());
}

#[test]
fn a_static_program_survives_cancellation() {
    // Without that symbol, any wide output of a static program crashes in glibc 2.41 itself.
    let flags = ["-static", "-Wl,-u,_IO_wfile_doallocate"];
    for source in ["c_tests/glibc/threads.c", "c_tests/setups/leaving.c"] {
        run(&mut Program::build("all-static", source, Link::Static, &flags).command());
    }
}

#[test]
fn a_thread_may_leave_a_call_at_any_point() {
    for link in LINKS {
        run(&mut build("leaving", link, &[]).command());
    }
}

#[test]
fn threads_of_another_namespace_lose_no_text() {
    for link in LINKS {
        run(&mut build("namespace", link, &[]).command());
        run(&mut build("namespace", link, &["-DCOPIES_R_DEBUG", "-fno-pie", "-no-pie"]).command());
    }
    // lld makes such a copy for the archive's own reference.
    let (source, flags) = ("c_tests/setups/namespace.c", ["-fuse-ld=lld", "-fno-pie", "-no-pie"]);
    run(&mut Program::build_with(Language::ClangC, "lld", source, Link::Static, &flags).command());
}

#[test]
#[cfg(target_arch = "x86_64")]
fn no_format_gets_a_count_past_the_guards() {
    run(&mut build("hidden_count", Link::Shared, &[]).command());
}

#[test]
#[cfg(target_arch = "x86_64")]
fn a_short_message_takes_no_more_stack_than_on_glibc() {
    run(&mut build("stack", Link::Shared, &[]).command());
}

#[test]
#[cfg(target_arch = "x86_64")]
fn a_long_text_takes_no_more_stack_or_writes_than_on_glibc() {
    run(&mut build("long_calls", Link::Shared, &[]).command());
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_stack_may_be_off_by_a_word() {
    for link in LINKS {
        run(&mut build("misaligned", link, &[]).command());
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn positions_reach_their_limit() {
    run(&mut build("positions", Link::Shared, &[]).command());
}

#[test]
#[cfg(target_arch = "x86_64")]
fn every_library_is_marked_for_a_shadow_stack() {
    for name in ["liboxprintf.so", "liboxprintf.a", "liboxprintf-portable.a"] {
        assert!(
            run(Command::new("readelf").arg("-n").arg(library(name))).contains("SHSTK"),
            "{name}"
        );
    }
}
