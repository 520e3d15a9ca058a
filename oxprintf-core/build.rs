//! Tells the crate the target's calling convention, and whether the compiler can define `...`
//! functions.

use std::env;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const UNSTABLE: &str = "#![feature(c_variadic, allow_internal_unstable)]";
const DEFINITION: &str = r#"pub unsafe extern "C" fn define(_: i32, _: ...) {}"#;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=RUSTC_BOOTSTRAP");
    println!(
        "cargo::rustc-check-cfg=cfg(c_variadic, c_variadic_unstable, abi, stub, long_double, \
         divides, has_head, serves_mingw, va_arg, vectors, values(any()))"
    );
    set("vectors", vectors());
    // Without vectors, every piece of text in a head would take its slow way.
    if vectors().is_some() && convention().is_some() && variable("CARGO_FEATURE_SMALL").is_empty() {
        println!("cargo::rustc-cfg=has_head");
    }
    if !variable("TARGET").starts_with("thumbv6m") {
        println!("cargo::rustc-cfg=divides");
    }
    if target("OS") == "windows" && target("ARCH").starts_with("x86") {
        println!("cargo::rustc-cfg=serves_mingw");
    }
    if let Some((abi, stub)) = convention() {
        set("abi", Some(abi));
        set("stub", stub);
        set("long_double", Some(long_double()));
        probe(DEFINITION);
        return;
    }
    // Reading a list takes C's `int` to have 32 bits.
    if target("POINTER_WIDTH") != "16" && probe("") {
        set("abi", Some("language"));
    }
}

/// Tells the crate if the compiler has `core::ffi::VaList`, and takes `more` source too.
fn probe(more: &str) -> bool {
    // The target's `core` may still be being built. Then the host's must do.
    let for_target = compiles(true, "");
    // The method had another name before it was stable.
    let ways = [("", "next_arg"), (UNSTABLE, "next_arg"), (UNSTABLE, "arg")];
    let Some((features, method)) = ways.into_iter().find(|(features, method)| {
        let read = format!("unsafe fn read(mut it: core::ffi::VaList) -> i32 {{ it.{method}() }}");
        compiles(for_target, &format!("{features} {read} {more}"))
    }) else {
        return false;
    };
    println!("cargo::rustc-cfg=c_variadic");
    if features == UNSTABLE {
        println!("cargo::rustc-cfg=c_variadic_unstable");
    }
    set("va_arg", Some(method));
    true
}

fn set(name: &str, value: Option<&str>) {
    if let Some(value) = value {
        println!("cargo::rustc-cfg={name}\ncargo::rustc-cfg={name}=\"{value}\"");
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn target(property: &str) -> String {
    variable(&format!("CARGO_CFG_TARGET_{property}"))
}

/// The layout of `va_list`, and the stub for `...` if there is one.
fn convention() -> Option<(&'static str, Option<&'static str>)> {
    let is_microsoft = matches!(&*target("OS"), "windows" | "uefi" | "cygwin");
    let is_apple = target("VENDOR") == "apple";
    let (abi, stub) = match (&*target("ARCH"), &*target("POINTER_WIDTH"), &*target("ENDIAN")) {
        ("s390x", ..) if target("ABI") != "softfloat" => ("s390x", "s390x"),
        (_, _, "big") => return None,
        ("x86_64", "64", _) if is_microsoft => ("pointer", "win64"),
        ("x86_64", "64", _) => ("sysv64", "sysv64"),
        ("aarch64", "64", _) if is_microsoft || is_apple => ("pointer", "arm64"),
        ("aarch64", "64", _) => ("aapcs64", "aapcs64"),
        ("arm64ec", ..) => return Some(("pointer", None)),
        // Apple's 32-bit systems and RV32E align arguments in their own ways.
        (_, "32", _) if is_apple || target("ABI") == "ilp32e" => return None,
        ("x86", ..) => ("pointer", "i386"),
        ("arm", ..) if is_microsoft => return Some(("pointer", None)),
        ("arm", ..) => ("pointer", "arm"),
        ("riscv32" | "riscv64", ..) => ("pointer", "riscv"),
        ("wasm32", ..) => ("pointer", "wasm"),
        _ => return None,
    };
    Some((abi, Some(stub)))
}

fn long_double() -> &'static str {
    let is_android = target("OS") == "android";
    match (&*target("ARCH"), &*target("OS")) {
        _ if target("ENV") == "msvc" => "binary64",
        ("x86_64", _) if is_android || target("ENV") == "ohos" => "binary128",
        ("x86_64", "uefi") | ("x86", "android") => "binary64",
        ("x86_64" | "x86", _) => "x87",
        ("arm", _) | (_, "windows" | "uefi") => "binary64",
        _ if target("VENDOR") == "apple" => "binary64",
        _ => "binary128",
    }
}

/// The vector instructions that `src/bytes/fast` has code for. A kernel's target has none.
fn vectors() -> Option<&'static str> {
    let name = match (&*target("ARCH"), &*target("ENDIAN"), &*target("POINTER_WIDTH")) {
        ("x86_64", _, "64") => "sse2",
        ("aarch64", "little", "64") => "neon",
        _ => return None,
    };
    target("FEATURE").split(',').find(|&it| it == name).map(|_| name)
}

/// Compiles `source` as Cargo will compile the crate: through its wrappers, and with its flags.
fn compiles(for_target: bool, source: &str) -> bool {
    let programs = ["RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER", "RUSTC"].map(variable);
    let mut programs = programs.iter().filter(|it| !it.is_empty());
    let mut command = Command::new(programs.next().map_or("rustc", |it| it));
    command.args(programs).args(["--edition=2024", "--crate-type=lib", "--emit=metadata"]);
    if for_target {
        command.args(["--target", &variable("TARGET")]);
    }
    let flags = variable("CARGO_ENCODED_RUSTFLAGS");
    command.args(flags.split('\x1f').filter(|it| !it.is_empty()));

    let directory = PathBuf::from(variable("OUT_DIR"));
    let path = directory.join("probe.rs");
    command.arg("--out-dir").args([&directory, &path]).stderr(Stdio::null());
    fs::write(&path, format!("#![no_std]\n#![allow(warnings, missing_docs)]\n{source}")).is_ok()
        && command.status().is_ok_and(|status| status.success())
}
