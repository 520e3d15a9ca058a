//! Picks the target's platform and its exports.

use std::env;
use std::path::Path;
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
        "cargo::rustc-check-cfg=cfg(exports, firmware, hosted, imitates, platform, \
         prove_no_panic, wide, values(any()))"
    );

    let [arch, vendor, os, environment] = ["ARCH", "VENDOR", "OS", "ENV"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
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
        _ => {
            let target = env::var("TARGET").unwrap_or_default();
            eprintln!("oxprintf does not support the target {target}: its C library is unknown");
            return ExitCode::FAILURE;
        }
    };
    println!("cargo::rustc-cfg=platform=\"{platform}\"");
    let conditions = [
        ("firmware", os == "none" && has_feature("_LIBRARY")),
        ("hosted", platform != "bare"),
        ("imitates", !matches!(platform, "bare" | "posix")),
        ("wide", !has_feature("NO_WIDE")),
    ];
    for (name, _) in conditions.iter().filter(|(_, holds)| *holds) {
        println!("cargo::rustc-cfg={name}");
    }
    let exports = exports(platform, &os);
    for folder in exports.iter().flat_map(|(module, _)| Path::new(module).ancestors()) {
        println!("cargo::rustc-cfg=exports=\"{}\"", folder.display());
    }

    // For the build script of the crate `oxprintf`, which links the libraries.
    let standard = exports.iter().filter(|(module, _)| module.starts_with("standard/"));
    let standard: Vec<&str> = standard.map(|(_, names)| *names).collect();
    println!("cargo::metadata=platform={platform}");
    println!("cargo::metadata=standard_names={}", standard.join(" "));
    println!("cargo::metadata=newer_symbols={}", NEWER_SYMBOLS.join(" "));
    ExitCode::SUCCESS
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

/// The rows of `names.txt` that this build has: a module, and the names that it defines.
fn exports(platform: &str, os: &str) -> Vec<(&'static str, &'static str)> {
    let has_standard_names = has_feature("_LIBC_NAMES") || !has_feature("_LIBRARY");
    let is_in_rust = platform == "bare" && !has_feature("_LIBRARY");
    let has_streams = is_in_rust && !has_feature("NO_STREAMS");
    let places = [
        ("all", true),
        (platform, true),
        (os, true),
        // These names must be weak, which only `cargo xtask firmware` can make them.
        ("archive", os == "none" && env::var_os("OXPRINTF_ARCHIVE").is_some() && !is_in_rust),
        ("rust", is_in_rust),
        ("streams", has_streams),
        ("newlib", has_streams && os == "none"),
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
