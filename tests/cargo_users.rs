//! The Rust examples, and what Cargo says on a target that is not supported.

mod common;

use std::process::Command;

use common::{library, root, run};

fn example(name: &str) -> String {
    let mut cargo = Command::new("cargo");
    cargo.args(["run", "--manifest-path", "examples/Cargo.toml", "--bin", name]);
    cargo.args(["--target-dir", "target/examples"]).current_dir(root());
    run(cargo.env("LIBRARY_PATH", library("")).env("LD_LIBRARY_PATH", library("")))
}

#[test]
fn libxml2_logs_to_rust() {
    let report = example("libxml2_errors");
    let expected = "[libxml2] Entity: line 1: parser error : Opening and ending tag mismatch: to";
    assert!(report.starts_with(expected), "{report}");
}

#[test]
fn rust_logs_through_the_macro() {
    assert_eq!(example("log"), "the backup is 100% done\n");
}

#[test]
fn an_unsupported_target_is_named() {
    for target in ["riscv64gc-unknown-linux-gnu", "x86_64-pc-windows-gnu", "thumbv6m-none-eabi"] {
        let mut cargo = Command::new("cargo");
        // The target's `core` need not be installed, and then a dependency fails too.
        cargo.args(["check", "--keep-going", "--target", target]).current_dir(root());
        let output = cargo.args(["--target-dir", "target/unsupported"]).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(errors.contains(&format!("does not support the target {target}")), "{errors}");
    }
}
