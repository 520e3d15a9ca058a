//! The Windows libraries on Microsoft's runtime, under Wine.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use libtest_mimic::Trial;
use regex_lite::Regex;

use crate::common::table::rows_for;
use crate::common::{
    CROSS_CARGO, STRICT, cases, command, promised_on, root, run, run_bytes, scratch, trial, update,
    xtask,
};
use crate::wine::{wine, with_wine};
use crate::{cross_cargo, each, passes};

const MSVC: &str = "x86_64-pc-windows-msvc";
const GNU: &str = "x86_64-pc-windows-gnu";

/// The folder of the libraries. This also writes the archive, and fetches the oracle.
static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    run(xtask().args(["--target", MSVC, "dist"]));
    run(&mut command!("ci/fetch-ucrt"));
    update(
        "fetched",
        &mut command!("ci/fetch-debian sid target/mingw/sid mingw-w64-common mingw-w64-ucrt64-dev"),
    );
    root().join("target").join(MSVC).join("release")
});

/// The libraries that the MSVC ABI links by default. The imports are the ones that MinGW knows.
static SDK: LazyLock<PathBuf> = LazyLock::new(|| {
    let (folder, sources) = (scratch("windows/sdk"), &root().join("c_tests/windows/sdk"));
    let mingw = "/usr/x86_64-w64-mingw32/lib";
    for mut step in [
        command!(
            "clang-cl-19 /nologo /c /W4 /WX /GS- /Zl -- {sources}/start.c {sources}/fltused.c"
        ),
        command!("llvm-lib-19 start.obj fltused.obj {mingw}/libucrtbase.a /out:msvcrt.lib"),
        // For /MT. It shows which library a program takes printf from, but has no copy of its own.
        command!("cp msvcrt.lib libcmt.lib"),
        command!("llvm-lib-19 {mingw}/libkernel32.a /out:oldnames.lib"),
    ] {
        run(step.env("INCLUDE", sources).current_dir(&folder));
    }
    folder
});

pub fn trials() -> Vec<Trial> {
    let mut trials = each("windows", &["clang-cl", "mingw", "mingw-newest"], |compiler| {
        let folder = &c_tests(compiler);
        match compiler {
            "clang-cl" => differs_nowhere_in_any_locale(folder),
            "mingw" => gnu_dll(folder),
            _ => {}
        }
    });
    trials.push(trial("windows::dll", dll));
    trials.push(trial("windows::cmake_package", cmake_package));
    trials.push(trial("windows::rust_client", rust_client));
    trials
}

fn with_sdk(mut command: Command) -> Command {
    command.env("INCLUDE", root().join("c_tests/windows/sdk")).env("LIB", &*SDK);
    command.env("OXPRINTF_CROSS_CARGO", CROSS_CARGO);
    command
}

fn build_with_cmake(source: &str, folder: &Path, compiler: &str, options: &[String]) {
    let toolchain = root().join(format!("c_tests/windows/{compiler}.cmake"));
    let mut configure = with_sdk(command!("cmake -S {source} -B {folder} --toolchain {toolchain}"));
    run(configure.arg("-DCMAKE_BUILD_TYPE=Release").args(options));
    run(&mut with_sdk(command!("cmake --build {folder} --parallel 2")));
}

fn output_of(program: &Path) -> Vec<u8> {
    run_bytes(&mut wine(program))
}

/// Runs the table's rows, and returns the folder of their programs.
fn c_tests(compiler: &str) -> PathBuf {
    let folder = scratch(&format!("windows/{compiler}"));
    build_with_cmake(
        "c_tests",
        &folder,
        compiler,
        &[format!("-DOXPRINTF_DIR={}", LIBRARIES.display())],
    );
    run(&mut command!("cp target/ucrt/ucrtbase.dll {folder}"));
    run(&mut with_wine(command!(
        "ctest --test-dir {folder} --output-on-failure --no-tests=error --timeout 600 --progress"
    )));

    let expected = output_of(&folder.join("unmodified-host.exe"));
    for program in ["unmodified-shared.exe", "unmodified-static.exe"].map(|it| folder.join(it)) {
        assert!(output_of(&program) == expected, "{program:?} prints other bytes");
        let probe = run(wine(&program).arg("probe"));
        assert!(probe.starts_with(&"101,".repeat(7)), "{program:?} missed oxprintf: {probe}");
    }
    folder
}

fn differs_nowhere(folder: &Path, cases: usize, seed: usize, locale: &str) {
    let mut program = wine(folder.join("differential-oracle.exe"));
    let report = run(program.args(["oxprintf.dll", &cases.to_string(), &seed.to_string(), locale]));
    print!("Windows, {locale}: {report}");
    assert!(report.starts_with(&format!("{cases} cases, 0 differences")));
}

fn differs_nowhere_in_any_locale(folder: &Path) {
    for (seed, locale) in (2..).zip(["C", "German_Germany.1252", "Japanese_Japan.932", ".UTF-8"]) {
        differs_nowhere(folder, cases(200_000), seed, locale);
    }
    let mut text = output_of(&folder.join("portable-static.exe"));
    text.retain(|&byte| byte != b'\r');
    let row = rows_for(&["windows"]).into_iter().find(|row| row.is_as_native).unwrap();
    row.judge(&[("static", text)], folder, "-DKEPT=EVERYTHING");
}

fn check_names(dll: &Path) {
    let names = |table: &str| -> BTreeSet<String> {
        let listing = run(&mut command!("llvm-readobj-19 --coff-{table} {dll}"));
        listing
            .lines()
            .filter_map(|it| it.trim().strip_prefix("Name: "))
            .map(str::to_owned)
            .collect()
    };
    assert_eq!(names("exports"), promised_on(|host| host == "ucrt"));
    assert_eq!(names("imports"), ["ucrtbase.dll".to_owned()].into());
}

fn dll() {
    let dll = &LIBRARIES.join("oxprintf.dll");
    check_names(dll);
    let marks = run(&mut command!(
        "llvm-readobj-19 --file-headers --coff-debug-directory --coff-load-config {dll}"
    ));
    for mark in
        ["CET_COMPAT", "GUARD_CF", "CF_FUNCTION_TABLE_PRESENT", "GuardCFFunctionCount: [1-9]"]
    {
        assert!(Regex::new(mark).unwrap().is_match(&marks), "the DLL lacks {mark}");
    }
}

/// MinGW's programs in `folder`, with the DLL that Cargo builds for their ABI.
fn gnu_dll(folder: &Path) {
    run(cross_cargo("build", GNU, "windows").arg("--release"));
    let libraries = &root().join("target/windows").join(GNU).join("release");
    check_names(&libraries.join("oxprintf.dll"));
    fs::copy(libraries.join("oxprintf.dll"), folder.join("oxprintf.dll")).unwrap();
    for name in ["formats", "api", "wide", "dialect"] {
        passes(wine(format!("{name}-shared.exe")).env("IS_GNU_DLL", "1").current_dir(folder));
    }
    differs_nowhere(folder, 50_000, 1, "C");

    let program = &folder.join("msvcrt.exe");
    run(&mut command!(
        "x86_64-w64-mingw32-gcc {STRICT...} c_tests/windows/msvcrt.c {libraries}/liboxprintf.dll.a -o {program}"
    ));
    let output = wine(program).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let has_text = text.lines().any(|line| line.starts_with("2.67"));
    assert!(
        output.status.success() && has_text && text.matches("uses msvcrt.dll").count() == 1,
        "{text}"
    );
}

/// A user's project gets a library that suits /MD and /MT, from the unpacked archive.
fn cmake_package() {
    LazyLock::force(&LIBRARIES);
    let name = format!("oxprintf-{}-{MSVC}", env!("CARGO_PKG_VERSION"));
    let (archive, unpacked) =
        (root().join(format!("target/dist/{name}.zip")), scratch("windows/unpacked"));
    run(command!("cmake -E tar xf {archive}").current_dir(&unpacked));
    let (top, source) = (unpacked.join(name), format!("-DOXPRINTF_SOURCE={}", root().display()));
    let by_flags = [
        "-DCMAKE_MSVC_RUNTIME_LIBRARY=",
        "-DCMAKE_C_FLAGS_RELEASE=/MT",
        "-DCMAKE_CXX_FLAGS_RELEASE=/MT",
    ];
    // The second says who answers the standard names of a program that links the DLL.
    let projects: [(&str, &str, &[&str]); 5] = [
        ("mingw-newest", "oxprintf", &[]),
        ("clang-cl", "oxprintf", &[]),
        (
            "clang-cl",
            "libc",
            &["-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded$<$<CONFIG:Debug>:Debug>"],
        ),
        ("clang-cl", "libc", &by_flags),
        ("clang-cl", "oxprintf", &["-DWAY=subdirectory", &source]),
    ];
    for (compiler, who, options) in projects {
        let (build, prefix) =
            (&scratch("windows/project"), format!("-DCMAKE_PREFIX_PATH={}", top.display()));
        let options: Vec<_> = options.iter().map(|it| it.to_string()).chain([prefix]).collect();
        build_with_cmake("tests/clients", build, compiler, &options);
        let clients = [
            ("c-oxprintf", who),
            ("cpp-oxprintf", who),
            ("c-static", "oxprintf"),
            ("cpp-static", "oxprintf"),
            ("c-portable", "libc"),
        ];
        for (client, who) in clients {
            let text = run(
                wine(build.join(client).with_extension("exe")).env("WINEPATH", top.join("bin"))
            );
            assert!(
                text.contains(&format!("2.67 from {who}")),
                "{client} with {options:?}: {text}"
            );
        }
    }
}

fn rust_client() {
    let mut cargo = with_sdk(cross_cargo("rustc", MSVC, "windows"));
    cargo.args(["--profile=fast", "--manifest-path=tests/clients/windows/Cargo.toml", "--", "-L"]);
    run(cargo.arg(&*LIBRARIES).args(["-Clink-arg=/SUBSYSTEM:CONSOLE", "-Clink-arg=oldnames.lib"]));
    let mut client = wine(format!("target/windows/{MSVC}/fast/rust-client.exe"));
    assert!(run(client.env("WINEPATH", &*LIBRARIES)).contains("from Rust: 1 is 100%s"));
}
