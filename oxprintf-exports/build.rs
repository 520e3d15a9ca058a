//! Picks the target's platform and its exports, and builds the C files of a Rust program.

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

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
        "cargo::rustc-check-cfg=cfg(by_table, exports, firmware, hosted, imitates, platform, \
         prove_no_panic, wide, values(any()))"
    );

    let [arch, vendor, os, environment] = ["ARCH", "VENDOR", "OS", "ENV"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    let platform = match (&*os, &*environment) {
        ("linux", _) if env::var("OXPRINTF_HOST").is_ok_and(|host| host == "posix") => "posix",
        ("linux", "gnu") => "glibc",
        ("linux", "musl") => "musl",
        ("windows", _) if arch == "x86_64" => "ucrt",
        ("windows", "msvc") if matches!(&*arch, "x86" | "aarch64") => "ucrt",
        ("none" | "unknown", _) => "bare",
        ("linux" | "android" | "freebsd" | "netbsd" | "openbsd" | "dragonfly" | "wasi", _) => {
            "posix"
        }
        _ if vendor == "apple" => "posix",
        // The portable face needs nothing of a C library.
        _ if !has_feature("_LIBRARY") => "bare",
        _ => {
            let target = env::var("TARGET").unwrap_or_default();
            eprintln!("oxprintf does not support the target {target}: its C library is unknown");
            return ExitCode::FAILURE;
        }
    };
    println!("cargo::rustc-cfg=platform=\"{platform}\"");
    let is_in_rust = matches!(&*os, "none" | "unknown") && !has_feature("_LIBRARY");
    let conditions = [
        ("by_table", is_in_rust && arch == "wasm32"),
        ("firmware", os == "none" && has_feature("_LIBRARY")),
        ("hosted", platform != "bare"),
        ("imitates", !matches!(platform, "bare" | "posix")),
        ("wide", !has_feature("NO_WIDE")),
    ];
    for (name, _) in conditions.iter().filter(|(_, holds)| *holds) {
        println!("cargo::rustc-cfg={name}");
    }
    let exports = exports(platform, &os, &arch, is_in_rust);
    for folder in exports.iter().flat_map(|(module, _)| Path::new(module).ancestors()) {
        println!("cargo::rustc-cfg=exports=\"{}\"", folder.display());
    }

    // For the build script of the crate `oxprintf`, which links the libraries.
    let standard = exports.iter().filter(|(module, _)| module.starts_with("standard/"));
    let standard: Vec<&str> = standard.map(|(_, names)| *names).collect();
    println!("cargo::metadata=platform={platform}");
    println!("cargo::metadata=standard_names={}", standard.join(" "));
    println!("cargo::metadata=newer_symbols={}", NEWER_SYMBOLS.join(" "));

    let top = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let include = top.join(if is_in_rust { "include/no-libc" } else { "include" });
    println!("cargo::metadata=include={}", include.display());
    if is_in_rust && let Err(error) = build_c_files(&top.join("c"), arch == "wasm32") {
        eprintln!("oxprintf-exports needs a C compiler for the target, which CC can name: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn build_c_files(folder: &Path, is_wasm: bool) -> Result<(), cc::Error> {
    println!("cargo::rerun-if-changed=c\ncargo::rerun-if-changed=include");
    let files = ["printf.c", if has_feature("NO_STREAMS") { "no_streams.c" } else { "streams.c" }];
    let mut build = cc::Build::new();
    build.files(files.into_iter().chain(is_wasm.then_some("table.c")).map(|it| folder.join(it)));
    for feature in ["ALL_FUNCTIONS", "NO_WIDE"].into_iter().filter(|it| has_feature(it)) {
        build.define(feature, None);
    }
    // The crates that need these names may come later on the link line.
    build.link_lib_modifier("+whole-archive").flag("-ffreestanding").try_compile("oxprintf_names")
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

/// The rows of `names.txt` that this build has: a module, and the names that it defines.
fn exports(
    platform: &str,
    os: &str,
    arch: &str,
    is_in_rust: bool,
) -> Vec<(&'static str, &'static str)> {
    let has_standard_names =
        if has_feature("_LIBRARY") { has_feature("_LIBC_NAMES") } else { platform != "bare" };
    let places = [
        ("all", true),
        (platform, true),
        (os, true),
        ("ucrt-x86", platform == "ucrt" && arch.starts_with("x86")),
        // These names must be weak, which only `cargo xtask firmware` can make them.
        ("archive", os == "none" && env::var_os("OXPRINTF_ARCHIVE").is_some() && !is_in_rust),
        ("rust", is_in_rust),
    ];
    let select = |row: &'static str| {
        let (conditions, names) = row.split_once(": ")?;
        let (module, tags) = conditions.split_once(' ')?;
        let has = |tag: &str| tags.split(' ').any(|it| it == tag);
        let is_built = places.iter().any(|&(tag, holds)| holds && has(tag))
            && !(has("wide") && has_feature("NO_WIDE"))
            && (has_standard_names
                || !module.starts_with("standard/")
                || (has("audit") && has_feature("_AUDIT")));
        is_built.then_some((module, names))
    };
    let rows = include_str!("src/exports/names.txt").lines().filter(|row| !row.starts_with('#'));
    rows.filter_map(select).collect()
}
