//! Crates that depend on this project: the examples, and what the compiler says to others.

mod common;

use std::process::Command;

use common::{library, root, run, scratch};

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
    for target in ["powerpc64le-unknown-linux-gnu", "x86_64-unknown-redox"] {
        let mut cargo = Command::new("cargo");
        // The target's `core` need not be installed, and then a dependency fails too.
        cargo.args(["check", "--keep-going", "--target", target]).current_dir(root());
        let output = cargo.args(["--target-dir", "target/unsupported"]).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(errors.contains(&format!("does not support the target {target}")), "{errors}");
    }
}

/// A Cargo command, in a crate that has this source and depends on `oxprintf-core`.
fn cargo_on(name: &str, source: &str, subcommand: &str) -> Command {
    let folder = scratch(name);
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\noxprintf-core.path = '{}/oxprintf-core'",
        root().display()
    );
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("lib.rs"), source).unwrap();
    let mut cargo = Command::new("cargo");
    cargo.args([subcommand, "--quiet", "--target-dir"]).arg(root().join("target/users").join(name));
    cargo.current_dir(folder);
    cargo
}

/// What rustc says of a crate with this source.
fn errors_of(name: &str, source: &str) -> String {
    String::from_utf8(cargo_on(name, source, "build").output().unwrap().stderr).unwrap()
}

/// Rust 1.95 has that type only as an unstable feature, which the build script does not choose.
#[test]
fn the_languages_own_va_list_is_accepted() {
    let mut cargo = cargo_on("core_va_list", include_str!("clients/core_va_list.rs"), "test");
    cargo
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "--cfg c_variadic --cfg c_variadic_unstable");
    let report = run(cargo.arg("--lib"));
    assert!(report.contains("1 passed"), "{report}");
}

#[test]
fn variadic_rejects_what_it_cannot_honour() {
    let errors = |signature: &str| {
        let types = "#[repr(C)] pub struct Large([u64; 3]); #[repr(C)] pub enum Status { Good }";
        let function = format!("pub unsafe extern \"C\" fn f{signature} {{ panic!() }}");
        errors_of("signature", &format!("{types} oxprintf_core::variadic! {{ {function} }}"))
    };
    for result in ["", "-> !", "-> f64", "-> Status", "-> *mut u8"] {
        assert_eq!(errors(&format!("(_a: i32, _rest: ...) {result}")), "");
    }
    assert!(errors("(_a: f64, _rest: ...)").contains("NamedArg"));
    // Rust's own `...` can return anything.
    let large = errors("(_a: i32, _rest: ...) -> Large");
    let own = "pub unsafe extern \"C\" fn f(_: i32, _: ...) {}";
    let has_own = ["", "#![feature(c_variadic)]"]
        .iter()
        .any(|feature| errors_of("signature", &format!("{feature} {own}")).is_empty());
    assert!(large.contains("cannot return this type") != has_own, "{large}");
}

#[test]
fn the_probe_follows_the_builds_flags_and_wrapper() {
    let folder = scratch("probe");
    let wrapper = folder.join("wrapper");
    std::fs::write(&wrapper, "#!/bin/sh\necho \"$*\" >>\"$0.log\"\nexec \"$@\"\n").unwrap();
    std::fs::set_permissions(&wrapper, std::os::unix::fs::PermissionsExt::from_mode(0o755))
        .unwrap();
    let mut cargo = Command::new("cargo");
    cargo.args(["check", "--package", "oxprintf-core", "--target-dir"]).arg(&folder);
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "-Zallow-features=");
    run(cargo.env("RUSTC_WRAPPER", &wrapper).current_dir(root()));
    assert!(std::fs::read_to_string(folder.join("wrapper.log")).unwrap().contains("probe.rs"));
}
