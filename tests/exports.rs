//! What the libraries export and need, and a Rust program that loads one at run time.

mod common;

use std::collections::BTreeSet;
use std::ffi::{CString, c_char, c_int};
use std::path::Path;
use std::process::Command;

use common::{Language, compiler, library, promised, root, run, scratch, shared_library};

fn symbols(options: &[&str], path: &Path) -> BTreeSet<String> {
    let listing = run(Command::new("nm").args(options).arg("--format=just-symbols").arg(path));
    let names = listing.lines().filter(|line| !line.is_empty() && !line.ends_with(':'));
    names.map(|name| name.split('@').next().unwrap().to_owned()).collect()
}

#[test]
fn each_library_exports_the_promised_symbols_and_no_others() {
    assert_eq!(symbols(&["-D", "--defined-only"], &shared_library()), promised(""));
    assert_eq!(symbols(&["-g", "--defined-only"], &library("liboxprintf.a")), promised(""));
    let portable = library("liboxprintf-portable.a");
    assert_eq!(symbols(&["-g", "--defined-only"], &portable), promised("ox_"));
}

/// What the shared library exports when it is built with `features`, in a folder of its own.
fn exports_with(features: &str, folder: &str) -> BTreeSet<String> {
    let target = root().join("target").join(folder);
    // Only the names matter here, so it need not be optimised.
    let options = ["build", "--release", "--config=profile.release.opt-level=0", features];
    run(Command::new("cargo").args(options).arg("--target-dir").arg(&target).current_dir(root()));
    symbols(&["-D", "--defined-only"], &target.join("release/liboxprintf.so"))
}

#[test]
fn without_libc_names_only_the_portable_face_is_exported() {
    assert_eq!(exports_with("--no-default-features", "without-libc-names"), promised("ox_"));
}

#[test]
fn no_wide_drops_the_wide_functions() {
    let narrow = promised("").into_iter().filter(|name| !name.contains("wprintf")).collect();
    assert_eq!(exports_with("--features=no-wide", "no-wide"), narrow);
}

#[test]
fn shared_library_needs_only_libc_and_none_of_its_printf() {
    let dynamic = run(Command::new("readelf").arg("-d").arg(shared_library()));
    let needed: Vec<_> = dynamic.lines().filter(|line| line.contains("(NEEDED)")).collect();
    assert!(needed.len() == 1 && needed[0].contains("[libc.so.6]"), "{needed:?}");
    assert!(dynamic.contains("[liboxprintf.so.0]"));
    let imports = symbols(&["-D", "--undefined-only"], &shared_library());
    assert!(!imports.is_empty() && !imports.iter().any(|it| it.contains("printf")), "{imports:?}");
}

/// Builds a program that defines each of `names` as a function with this `body`.
fn defining(
    test: &str,
    names: &BTreeSet<String>,
    body: &str,
    main: &str,
    flags: &[&str],
) -> Command {
    let folder = scratch(test);
    let functions: String =
        names.iter().map(|it| format!("int {it}(void) {{ {body} }}\n")).collect();
    std::fs::write(folder.join("main.c"), functions + main).unwrap();
    run(compiler(Language::C).arg("main.c").args(flags).current_dir(&folder));
    Command::new(folder.join("a.out"))
}

#[test]
fn loading_asks_for_the_version_and_calls_nothing_else() {
    let mut imports = symbols(&["-D", "--undefined-only"], &shared_library());
    imports.retain(|name| {
        !name.starts_with('_') && name != "stdout" && name != "gnu_get_libc_version"
    });
    assert!(imports.contains("dl_iterate_phdr"));
    let main = "int main(void) { return 0; }";
    let mut program = defining("wrappers", &imports, "__builtin_trap();", main, &["-rdynamic"]);
    let output = program.env("LD_PRELOAD", shared_library()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_program_may_define_any_standard_name_itself() {
    let names = &promised("") - &promised("ox_");
    let calls: String = names.iter().map(|name| format!(" || {name}() != 42")).collect();
    let main = format!(
        "int ox_sprintf(char *, char const *, ...);
        int main(void) {{ char text[9]; return ox_sprintf(text, \"%d\", 10) != 2 {calls}; }}"
    );
    let archive = library("liboxprintf.a");
    // Nothing in the archive may go through a name that the program can take.
    let relocations = run(Command::new("readelf").args(["-rW"]).arg(&archive));
    assert!(relocations.split_whitespace().all(|word| !names.contains(word)));
    run(&mut defining("own-names", &names, "return 42;", &main, &[archive.to_str().unwrap()]));
}

/// C's stdout bypasses the test harness, so the test runs itself again to see it.
#[test]
fn rust_logs_a_formatted_string() {
    let message = format!("<{} is 100%s {:.1}>", "this", 2.25);
    if std::env::var_os("IS_LOGGING_CHILD").is_none() {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "rust_logs_a_formatted_string"]).env("IS_LOGGING_CHILD", "1");
        return assert!(run(&mut child).ends_with(&message));
    }
    // SAFETY: the library's constructor is harmless, and `ox_log` has this type.
    unsafe {
        let library = libloading::Library::new(shared_library()).unwrap();
        let log = library.get::<unsafe extern "C" fn(*const c_char) -> c_int>("ox_log").unwrap();
        assert_eq!(log(CString::new(&*message).unwrap().as_ptr()), message.len() as c_int);
    }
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
