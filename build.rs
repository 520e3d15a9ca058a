//! Picks the target's host file, and tells the linker what that host needs.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

const PROCESSORS: [&str; 8] =
    ["x86_64", "x86", "aarch64", "arm", "riscv64", "riscv32", "s390x", "wasm32"];

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=OXPRINTF_HOST");
    println!(
        "cargo::rustc-check-cfg=cfg(host, guarded_dll, imitates, standard_names, wide, prove_no_panic, values(any()))"
    );

    let [arch, vendor, os, environment] = ["ARCH", "VENDOR", "OS", "ENV"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    if !PROCESSORS.contains(&&*arch) {
        return unsupported("its va_list layout is unknown");
    }
    let host = match (&*os, &*environment) {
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
    println!("cargo::rustc-cfg=host=\"{host}\"");
    if !matches!(host, "bare" | "posix") {
        println!("cargo::rustc-cfg=imitates");
    }
    let has_wide = env::var_os("CARGO_FEATURE_NO_WIDE").is_none();
    if has_wide {
        println!("cargo::rustc-cfg=wide");
    }
    let has_standard_names =
        env::var_os("CARGO_FEATURE_LIBC_NAMES").is_some() && (host != "posix" || os == "wasi");
    if has_standard_names {
        println!("cargo::rustc-cfg=standard_names");
    }
    if host == "glibc" {
        leave_newer_symbols_unbound();
    }
    // No code here returns to another place than it was called from. Older start-up files lack the
    // note that says so, and the linker would then drop it.
    if os == "linux" && arch == "x86_64" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,shstk");
    }
    // Debug builds have std in them, and link as any Rust DLL does.
    if host == "ucrt" && env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        link_without_sdk(environment == "gnu");
    }
    if host == "ucrt"
        && has_standard_names
        && let Err(error) = export_ucrt_names(environment == "gnu", has_wide)
    {
        eprintln!("oxprintf cannot write its list of exports: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// Renames the shared library's references to what `newer!` declares, so that it needs no version
/// of glibc for them.
fn leave_newer_symbols_unbound() {
    for line in include_str!("src/host/glibc/version.rs").lines() {
        if let Some((_, name)) = line.strip_suffix("\";").and_then(|it| it.rsplit_once("= \"")) {
            println!("cargo::rustc-cdylib-link-arg=-Wl,--wrap={name}");
        }
    }
}

/// The DLL has no start-up code, and imports straight from ucrtbase.dll. The static library gets
/// none of this, so that it uses whichever C runtime the program has.
fn link_without_sdk(is_gnu: bool) {
    let folder = env::var("CARGO_MANIFEST_DIR").unwrap_or_default() + "/src/host/ucrt";
    println!("cargo::rerun-if-changed=src/host/ucrt/imports.lib");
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
fn export_ucrt_names(is_gnu: bool, has_wide: bool) -> io::Result<()> {
    let lines = include_str!("src/exports/names.txt").lines().filter_map(|it| it.split_once(": "));
    let is_built = |tags: &str| {
        let has = |tag| tags.split(' ').any(|it| it == tag);
        (has("all") || has("ucrt")) && (has_wide || !has("wide"))
    };
    let names = lines.filter(|(tags, _)| is_built(tags)).flat_map(|(_, names)| names.split(' '));
    let names: Vec<&str> = names.filter(|name| !name.starts_with("ox_")).collect();
    if !is_gnu {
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
