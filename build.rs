//! Picks the target's host file, and tells the linker what that host needs.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(host, prove_no_panic, values(any()))");

    let [os, environment, atomics] = ["OS", "ENV", "HAS_ATOMIC"]
        .map(|name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    let host = match (&*os, &*environment) {
        _ if !atomics.contains("ptr") => return unsupported("it has no atomic instructions"),
        ("linux", "gnu") => "glibc",
        ("none" | "unknown", _) => "bare",
        _ => return unsupported("its C library is unknown"),
    };
    println!("cargo::rustc-cfg=host=\"{host}\"");
    ExitCode::SUCCESS
}

fn unsupported(reason: &str) -> ExitCode {
    let target = env::var("TARGET").unwrap_or_default();
    eprintln!("oxprintf does not support the target {target}: {reason}");
    ExitCode::FAILURE
}
