//! Tells the linker what the shared library needs on the target's platform.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(guarded_dll)");

    let [arch, os, environment] = ["ARCH", "OS", "ENV"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    // The build script of `oxprintf-exports` gives these.
    let [platform, standard_names, newer_symbols] = ["PLATFORM", "STANDARD_NAMES", "NEWER_SYMBOLS"]
        .map(|name| env::var(format!("DEP_OXPRINTF_{name}")).unwrap_or_default());
    if !has_processor(&arch) {
        let target = env::var("TARGET").unwrap_or_default();
        eprintln!("oxprintf does not support the target {target}: its va_list layout is unknown");
        return ExitCode::FAILURE;
    }

    // Renaming the shared library's references to these keeps it from needing their versions.
    if platform == "glibc" {
        for symbol in newer_symbols.split_whitespace() {
            println!("cargo::rustc-cdylib-link-arg=-Wl,--wrap={symbol}");
        }
    }
    // This marks the library as fit for a shadow stack, which all its code is. Older start-up files
    // lack that mark, and the linker would otherwise leave it out.
    if os == "linux" && arch == "x86_64" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,shstk");
    }
    // Debug builds have std in them, and link as any Rust DLL does.
    if platform == "ucrt" && env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        link_without_sdk(environment == "gnu", &arch);
    }
    if platform == "ucrt"
        && let Err(error) = export_ucrt_names(environment == "gnu", &standard_names)
    {
        eprintln!("oxprintf cannot write its list of exports: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn has_processor(arch: &str) -> bool {
    let mut rows = include_str!("targets.txt").lines().filter(|row| !row.starts_with('#'));
    rows.any(|row| row.split_whitespace().skip(1).take(2).eq([arch, "library"]))
}

/// The DLL has no start-up code, and imports straight from ucrtbase.dll. The static library gets
/// none of this, so that it uses whichever C runtime the program has.
fn link_without_sdk(is_gnu: bool, arch: &str) {
    let folder = env::var("DEP_OXPRINTF_NO_SDK_FOLDER").unwrap_or_default();
    let options: &[&str] = if is_gnu {
        // Only as a library does it come before the msvcrt.dll that Rust links.
        println!("cargo::rustc-link-search=native={folder}");
        println!("cargo::rustc-link-lib=dylib:+verbatim=imports.lib");
        &["-nostartfiles", "-Wl,--entry=0"]
    } else {
        if arch != "aarch64" {
            println!("cargo::rustc-cdylib-link-arg=/CETCOMPAT");
        }
        &["/NOENTRY", "/NODEFAULTLIB", &format!("{folder}/imports.lib")]
    };
    for option in options {
        println!("cargo::rustc-cdylib-link-arg={option}");
    }
}

/// Rust does not know of these, since `export_replaceably!` defines them in assembly.
fn export_ucrt_names(is_gnu: bool, names: &str) -> io::Result<()> {
    let names: Vec<&str> = names.split_whitespace().collect();
    if !is_gnu || names.is_empty() {
        names.iter().for_each(|name| println!("cargo::rustc-cdylib-link-arg=/EXPORT:{name}"));
        return Ok(());
    }
    let path = Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("names.def");
    println!("cargo::rustc-cdylib-link-arg={}", path.display());
    fs::write(path, format!("EXPORTS\n{}\n", names.join("\n")))
}
