//! Programs that are linked with the libraries.

use std::fs;
use std::path::{Path, PathBuf};

use super::files::{check_names, listed};
use super::toolchain::PACKAGE;
use super::toolchain::Processor::{self, Arm64, X64, X86};
use crate::common::table::rows_for;
use crate::common::{cases, command, root, run, run_bytes, scratch};
use crate::wine::{wine, with_wine};
use crate::{cross_cargo, passes};

pub fn with_clang_cl(processor: Processor) {
    let ways = ["shared", "static"];
    let folder = &c_tests(processor, "clang-cl", if processor == X86 { &[] } else { &ways });
    // The 32-bit runtime here rounds ties up, though the headers ask for even.
    let output = |way: &str| run(&mut wine(folder.join(format!("unmodified-{way}.exe"))));
    let to_even =
        output("host").replace("5 3,", "5 2,").replace("0.13", "0.12").replace("002.3", "002.2");
    assert_eq!(ways.map(output), [to_even.as_str(); 2]);
    // It also has no UTF-8 locale, and misreads bytes that are no Japanese text.
    let locales = ["C", "German_Germany.1252", "Japanese_Japan.932", ".UTF-8"];
    for (seed, locale) in (2..).zip(&locales[..if processor == X86 { 2 } else { 4 }]) {
        differs_nowhere(folder, cases(200_000), seed, locale);
    }
    let mut text = run_bytes(&mut wine(folder.join("portable-static.exe")));
    text.retain(|&byte| byte != b'\r');
    let row = rows_for(&["windows"]).into_iter().find(|row| row.is_as_native).unwrap();
    row.judge(&[("static", text)], folder, "-DKEPT=EVERYTHING");
}

/// This release of MinGW rounds ties up, and the static library's standard names do not.
pub fn with_mingw(processor: Processor) {
    let folder = &c_tests(processor, "mingw", &["shared"]);
    assert!(run(&mut wine(folder.join("unmodified-host.exe"))).starts_with("5 3,5 3,"));
    assert!(run(&mut wine(folder.join("unmodified-static.exe"))).starts_with("5 2,5 2,"));
    if processor == X64 {
        gnu_dll(folder);
    }
}

pub fn with_newest_mingw(processor: Processor) {
    c_tests(processor, "mingw-newest", &["shared", "static"]);
}

/// Runs the table's rows, and returns the folder of their programs. In the `unchanged` ways, a program
/// must print what it does without us.
fn c_tests(processor: Processor, compiler: &str, unchanged: &[&str]) -> PathBuf {
    let folder = scratch(&format!("windows/{compiler}-{}", processor.name()));
    let libraries = format!("-DOXPRINTF_DIR={}", processor.libraries().display());
    processor.build_with_cmake("c_tests", &folder, compiler, &[libraries]);
    fs::copy(processor.microsofts_runtime(), folder.join("ucrtbase.dll")).unwrap();
    run(&mut with_wine(command!(
        "ctest --test-dir {folder} --output-on-failure --no-tests=error --timeout 600 --progress"
    )));

    let expected = run(&mut wine(folder.join("unmodified-host.exe")));
    for way in ["shared", "static"] {
        let program = &folder.join(format!("unmodified-{way}.exe"));
        if unchanged.contains(&way) {
            assert_eq!(run(&mut wine(program)), expected, "{program:?}");
        }
        let probe = run(wine(program).arg("probe"));
        assert!(probe.starts_with(&"101,".repeat(7)), "{program:?} missed oxprintf: {probe}");
    }
    folder
}

fn differs_nowhere(folder: &Path, cases: usize, seed: usize, locale: &str) {
    let mut program = wine(folder.join("differential-oracle.exe"));
    let report = run(program.args(["oxprintf.dll", &cases.to_string(), &seed.to_string(), locale]));
    print!("{}, {locale}: {report}", folder.file_name().unwrap().display());
    assert!(report.starts_with(&format!("{cases} cases, 0 differences")));
}

/// MinGW's programs in `folder`, with the DLL that Cargo builds for their ABI.
fn gnu_dll(folder: &Path) {
    let target = "x86_64-pc-windows-gnu";
    run(cross_cargo("build", target, "windows").arg("--release"));
    let dll = &root().join("target/windows").join(target).join("release/oxprintf.dll");
    check_names(X64, dll);
    fs::copy(dll, folder.join("oxprintf.dll")).unwrap();
    for name in
        ["formats-shared", "api-shared", "wide-shared", "dialect-shared", "long_double-names"]
    {
        passes(wine(format!("{name}.exe")).env("IS_GNU_DLL", "1").current_dir(folder));
    }
    differs_nowhere(folder, 50_000, 1, "C");
}

/// A user's project gets a library that suits its processor, and /MD or /MT, from the unpacked archive.
pub fn cmake_package(processor: Processor) {
    let source = &format!("-DOXPRINTF_SOURCE={}", root().display());
    let static_runtime = ["-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded$<$<CONFIG:Debug>:Debug>"];
    let by_flags = [
        "-DCMAKE_MSVC_RUNTIME_LIBRARY=",
        "-DCMAKE_C_FLAGS_RELEASE=/MT",
        "-DCMAKE_CXX_FLAGS_RELEASE=/MT",
    ];
    // The second says who answers the standard names of a program that links the DLL.
    let projects: &[(&str, &str, &[&str])] = match processor {
        X64 => &[
            ("mingw-newest", "oxprintf", &[]),
            ("clang-cl", "oxprintf", &[]),
            ("clang-cl", "libc", &static_runtime),
            ("clang-cl", "libc", &by_flags),
        ],
        X86 => &[
            ("mingw", "oxprintf", &[]),
            ("clang-cl", "oxprintf", &[]),
            ("clang-cl", "oxprintf", &["-DWAY=subdirectory", source]),
        ],
        Arm64 => &[("clang-cl", "oxprintf", &[])],
    };
    for &(compiler, who, options) in projects {
        let build = &scratch(&format!("windows/project-{}", processor.name()));
        let prefix = format!("-DCMAKE_PREFIX_PATH={}", PACKAGE.display());
        let options: Vec<_> = options.iter().map(|it| it.to_string()).chain([prefix]).collect();
        processor.build_with_cmake("tests/clients", build, compiler, &options);
        if processor == Arm64 {
            let imports = |client: &str| listed(&build.join(client), "imports", "Name");
            assert!(imports("unmodified-oxprintf.exe").contains("oxprintf.dll"));
            assert!(!imports("c-static.exe").contains("oxprintf.dll"));
            continue;
        }
        let clients = [
            ("c-oxprintf", who),
            ("cpp-oxprintf", who),
            ("c-static", "oxprintf"),
            ("cpp-static", "oxprintf"),
            ("c-portable", "libc"),
        ];
        for (client, who) in clients {
            let text = run(wine(build.join(client).with_extension("exe"))
                .env("WINEPATH", processor.programs()));
            assert!(
                text.contains(&format!("2.67 from {who}")),
                "{client} with {options:?}: {text}"
            );
        }
    }
}

pub fn rust_client(processor: Processor) {
    let (target, libraries) = (&processor.target(), &processor.libraries());
    let mut cargo = processor.with_sdk(cross_cargo("rustc", target, "windows"));
    cargo.args(["--profile=fast", "--manifest-path=tests/clients/windows/Cargo.toml", "--", "-L"]);
    let options = ["/SUBSYSTEM:CONSOLE", "/SAFESEH:NO", "oldnames.lib"];
    run(cargo.arg(libraries).args(options.map(|it| format!("-Clink-arg={it}"))));
    let client = &root().join(format!("target/windows/{target}/fast/rust-client.exe"));
    fs::copy(processor.microsofts_runtime(), client.with_file_name("ucrtbase.dll")).unwrap();
    assert!(run(wine(client).env("WINEPATH", libraries)).contains("from Rust: 1 is 100%s"));
}
