//! Picks the target's ABI file, and finds out whether the compiler can define `...` functions.

use std::env;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};

const PROBE: &str = r#"
pub unsafe extern "C" fn probe(_: i32, mut args: ...) -> i32 {
    let _: core::ffi::VaList<'_> = args.clone();
    unsafe { args.next_arg() }
}"#;

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=RUSTC_BOOTSTRAP");
    println!(
        "cargo::rustc-check-cfg=cfg(c_variadic, c_variadic_unstable, abi, vectors, values(any()))"
    );

    let Some(abi) = abi() else {
        let target = variable("TARGET");
        eprintln!("oxprintf does not support the target {target}: its va_list layout is unknown");
        return ExitCode::FAILURE;
    };
    println!("cargo::rustc-cfg=abi=\"{abi}\"");

    if let Some(vectors) = vectors() {
        println!("cargo::rustc-cfg=vectors=\"{vectors}\"");
    }

    if compiles("") {
        println!("cargo::rustc-cfg=c_variadic");
    } else if compiles("#![feature(c_variadic, allow_internal_unstable)]") {
        println!("cargo::rustc-cfg=c_variadic");
        println!("cargo::rustc-cfg=c_variadic_unstable");
    }
    ExitCode::SUCCESS
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn abi() -> Option<&'static str> {
    let [arch, os, width, endian] = ["ARCH", "OS", "POINTER_WIDTH", "ENDIAN"]
        .map(|name| variable(&format!("CARGO_CFG_TARGET_{name}")));
    match (&*arch, &*os, &*width, &*endian) {
        ("x86_64", "linux", "64", _) => Some("sysv64"),
        ("x86_64", "windows", _, _) => Some("win64"),
        ("x86", "linux", _, _) => Some("i386"),
        ("aarch64", "linux", "64", "little") => Some("aapcs64"),
        ("arm", "none", _, "little") => Some("aapcs32"),
        ("wasm32", "unknown", _, _) => Some("wasm32"),
        _ => None,
    }
}

/// The vector instructions that `src/bytes` has code for. A kernel's target has none.
fn vectors() -> Option<&'static str> {
    let name = match (&*variable("CARGO_CFG_TARGET_ARCH"), &*variable("CARGO_CFG_TARGET_ENDIAN")) {
        _ if env::var_os("CARGO_FEATURE_SMALL").is_some() => return None,
        ("x86_64", _) => "sse2",
        ("aarch64", "little") => "neon",
        _ => return None,
    };
    variable("CARGO_CFG_TARGET_FEATURE").split(',').find(|&it| it == name).map(|_| name)
}

/// Compiles for the host, whose `core` exists even while the target's is still being built.
fn compiles(attributes: &str) -> bool {
    let directory = PathBuf::from(variable("OUT_DIR"));
    let source = directory.join("probe.rs");
    fs::write(&source, format!("#![no_std]\n{attributes}{PROBE}")).is_ok()
        && Command::new(variable("RUSTC"))
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "--out-dir"])
            .args([&directory, &source])
            .stderr(Stdio::null())
            .status()
            .is_ok_and(|status| status.success())
}
