//! Picks the target's platform and its exports, and tells the linker what that platform needs.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

/// Takes the names from the list of symbols that not every glibc has.
macro_rules! newer {
    ($($name:ident: $type:ty = $symbol:literal;)+) => {
        const NEWER_SYMBOLS: &[&str] = &[$($symbol),+];
    };
}
include!("src/platform/glibc/newer_symbols.rs");

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=OXPRINTF_ARCHIVE");
    println!("cargo::rerun-if-env-changed=OXPRINTF_HOST");
    println!(
        "cargo::rustc-check-cfg=cfg(exports, guarded_dll, hosted, imitates, platform, \
         prove_no_panic, wide, values(any()))"
    );

    let [arch, vendor, os, environment] = ["ARCH", "VENDOR", "OS", "ENV"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    if !has_processor(&arch) {
        return unsupported("its va_list layout is unknown");
    }
    let platform = match (&*os, &*environment) {
        ("linux", _) if env::var("OXPRINTF_HOST").is_ok_and(|host| host == "posix") => "posix",
        ("linux", "gnu") => "glibc",
        ("linux", "musl") => "musl",
        ("windows", _) if arch == "x86_64" => "ucrt",
        ("none" | "unknown", _) => "bare",
        ("linux" | "android" | "freebsd" | "netbsd" | "openbsd" | "dragonfly" | "wasi", _) => {
            "posix"
        }
        _ if vendor == "apple" => "posix",
        _ => return unsupported("its C library is unknown"),
    };
    let has_wide = env::var_os("CARGO_FEATURE_NO_WIDE").is_none();
    println!("cargo::rustc-cfg=platform=\"{platform}\"");
    let conditions = [
        ("hosted", platform != "bare"),
        ("imitates", !matches!(platform, "bare" | "posix")),
        ("wide", has_wide),
    ];
    for (name, _) in conditions.iter().filter(|(_, holds)| *holds) {
        println!("cargo::rustc-cfg={name}");
    }
    let exports = exports(platform, &os, has_wide);
    for folder in exports.iter().flat_map(|(module, _)| Path::new(module).ancestors()) {
        println!("cargo::rustc-cfg=exports=\"{}\"", folder.display());
    }

    // Renaming the shared library's references to these keeps it from needing their versions.
    if platform == "glibc" {
        NEWER_SYMBOLS
            .iter()
            .for_each(|it| println!("cargo::rustc-cdylib-link-arg=-Wl,--wrap={it}"));
    }
    // This marks the library as fit for a shadow stack, which all its code is. Older start-up files
    // lack that mark, and the linker would otherwise leave it out.
    if os == "linux" && arch == "x86_64" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,shstk");
    }
    // Debug builds have std in them, and link as any Rust DLL does.
    if platform == "ucrt" && env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        link_without_sdk(environment == "gnu");
    }
    if platform == "ucrt"
        && let Err(error) = export_ucrt_names(environment == "gnu", &exports)
    {
        eprintln!("oxprintf cannot write its list of exports: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn rows(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.starts_with('#'))
}

fn has_processor(arch: &str) -> bool {
    rows(include_str!("targets.txt"))
        .any(|row| row.split_whitespace().skip(1).take(2).eq([arch, "library"]))
}

/// The rows of `names.txt` that this build has: a module, and the names that it defines.
fn exports(platform: &str, os: &str, has_wide: bool) -> Vec<(&'static str, &'static str)> {
    let has_standard_names = env::var_os("CARGO_FEATURE_LIBC_NAMES").is_some();
    // These names must be weak, which only scripts/firmware can make them.
    let is_archive = os == "none" && env::var_os("OXPRINTF_ARCHIVE").is_some();
    let select = |row: &'static str| {
        let (conditions, names) = row.split_once(": ")?;
        let (module, tags) = conditions.split_once(' ')?;
        let has = |tag: &str| tags.split(' ').any(|it| it == tag);
        let is_built = (has("all") || has(platform) || has(os) || (is_archive && has("archive")))
            && (has_wide || !has("wide"))
            && (has_standard_names || !module.starts_with("standard/"));
        is_built.then_some((module, names))
    };
    rows(include_str!("src/exports/names.txt")).filter_map(select).collect()
}

/// The DLL has no start-up code, and imports straight from ucrtbase.dll. The static library gets
/// none of this, so that it uses whichever C runtime the program has.
fn link_without_sdk(is_gnu: bool) {
    let folder = env::var("CARGO_MANIFEST_DIR").unwrap_or_default() + "/src/platform/ucrt";
    println!("cargo::rerun-if-changed=src/platform/ucrt/imports.lib");
    let options: &[&str] = if is_gnu {
        // Only as a library does it come before the msvcrt.dll that Rust links.
        println!("cargo::rustc-link-search=native={folder}");
        println!("cargo::rustc-link-lib=dylib:+verbatim=imports.lib");
        &["-nostartfiles", "-Wl,--entry=0"]
    } else {
        &["/NOENTRY", "/NODEFAULTLIB", "/CETCOMPAT", &format!("{folder}/imports.lib")]
    };
    for option in options {
        println!("cargo::rustc-cdylib-link-arg={option}");
    }
}

/// Rust does not know of these, since `export_replaceably!` defines them in assembly.
fn export_ucrt_names(is_gnu: bool, exports: &[(&str, &str)]) -> io::Result<()> {
    let standard = exports.iter().filter(|(module, _)| module.starts_with("standard/"));
    let names: Vec<&str> = standard.flat_map(|(_, names)| names.split(' ')).collect();
    if !is_gnu || names.is_empty() {
        names.iter().for_each(|name| println!("cargo::rustc-cdylib-link-arg=/EXPORT:{name}"));
        return Ok(());
    }
    let path = Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("names.def");
    println!("cargo::rustc-cdylib-link-arg={}", path.display());
    fs::write(path, format!("EXPORTS\n{}\n", names.join("\n")))
}

fn unsupported(reason: &str) -> ExitCode {
    let target = env::var("TARGET").unwrap_or_default();
    eprintln!("oxprintf does not support the target {target}: {reason}");
    ExitCode::FAILURE
}
