//! Picks the target's host file, and tells the linker what that host needs.

use std::env;
use std::process::ExitCode;

const PROCESSORS: [&str; 8] =
    ["x86_64", "x86", "aarch64", "arm", "riscv64", "riscv32", "s390x", "wasm32"];

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=OXPRINTF_HOST");
    println!(
        "cargo::rustc-check-cfg=cfg(host, imitates, standard_names, prove_no_panic, values(any()))"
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
        link_without_sdk();
    }
    if host == "ucrt" && has_standard_names {
        export_ucrt_names();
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
fn link_without_sdk() {
    let root = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    println!("cargo::rerun-if-changed=src/host/ucrt/imports.lib");
    for argument in ["/NOENTRY", "/NODEFAULTLIB", &format!("{root}/src/host/ucrt/imports.lib")] {
        println!("cargo::rustc-cdylib-link-arg={argument}");
    }
}

/// Rust does not know of these, since `export_replaceably!` defines them in assembly.
fn export_ucrt_names() {
    let names = "printf vprintf fprintf vfprintf sprintf vsprintf snprintf vsnprintf
        dprintf vdprintf asprintf vasprintf _snprintf _vsnprintf _scprintf _vscprintf
        __stdio_common_vfprintf __stdio_common_vsprintf";
    for name in names.split_whitespace() {
        println!("cargo::rustc-cdylib-link-arg=/EXPORT:{name}");
    }
}

fn unsupported(reason: &str) -> ExitCode {
    let target = env::var("TARGET").unwrap_or_default();
    eprintln!("oxprintf does not support the target {target}: {reason}");
    ExitCode::FAILURE
}
