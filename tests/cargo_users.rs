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
    let dependency = format!("oxprintf-core.path = '{}/oxprintf-core'", root().display());
    cargo_with(name, &dependency, source, subcommand)
}

/// The same with other `dependencies`.
fn cargo_with(name: &str, dependencies: &str, source: &str, subcommand: &str) -> Command {
    let folder = scratch(name);
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\n{dependencies}"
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

/// Rust 1.95 has that type only as an unstable feature.
#[test]
fn the_languages_own_va_list_is_accepted() {
    let mut cargo = cargo_on("core_va_list", include_str!("clients/core_va_list.rs"), "test");
    let report = run(cargo.env("RUSTC_BOOTSTRAP", "1").arg("--lib"));
    assert!(report.contains("1 passed"), "{report}");
}

#[test]
fn a_patch_replaces_the_printf_compat_of_a_dependency() {
    let middle = scratch("middle");
    let manifest = "[package]\nname = 'middle'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n\
                    [dependencies]\nprintf-compat = '0.5'";
    std::fs::write(middle.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(middle.join("lib.rs"), include_str!("clients/compat_user.rs")).unwrap();
    let manual = include_str!("../docs/rust.md");
    let patch = manual.split("```").find_map(|block| block.strip_prefix("toml")).unwrap();
    let patch = patch.replace("../oxprintf", root().to_str().unwrap());
    let manifest = format!("middle.path = '{}'{patch}", middle.display());
    let source = r#"#[test] fn answers() {
        let mut line = String::new();
        unsafe { middle::log(&mut line, c"%2$s %1$a".as_ptr(), 1.5, c"hex".as_ptr()) };
        assert_eq!(line, "hex 0x1.8p+0");
    }"#;
    let mut cargo = cargo_with("patched", &manifest, source, "test");
    let report = run(cargo.env("RUSTC_BOOTSTRAP", "1").arg("--lib"));
    assert!(report.contains("1 passed"), "{report}");
}

#[test]
fn the_exports_crate_replaces_only_printf_where_there_is_a_c_library() {
    let manifest = format!("oxprintf-exports.path = '{}/oxprintf-exports'", root().display());
    let mut cargo =
        cargo_with("exports", &manifest, include_str!("clients/exports_user.rs"), "test");
    // The C library's own <stdio.h> must stay the one that is found.
    let script = r#"fn main() {
        let folder = std::path::PathBuf::from(std::env::var("DEP_OXPRINTF_INCLUDE").unwrap());
        assert!(folder.join("oxprintf.h").exists() && !folder.join("stdio.h").exists());
    }"#;
    std::fs::write(cargo.get_current_dir().unwrap().join("build.rs"), script).unwrap();
    let report = run(cargo.arg("--lib"));
    assert!(report.contains("2 passed") && report.contains("through stdout: 2.67"), "{report}");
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
    let cure =
        "derive `Clone` and `Copy`, and write `unsafe impl oxprintf_core::NamedArg for Status {}`";
    assert!(errors("(_a: Status, _rest: ...)").contains(cure));
    let system = "oxprintf_core::variadic! { unsafe extern \"system\" fn f(_: i32, _: ...) {} }";
    assert!(errors_of("signature", system).contains("takes only extern"));
    // Rust's own `...` can return anything.
    let large = errors("(_a: i32, _rest: ...) -> Large");
    let own = "pub unsafe extern \"C\" fn f(_: i32, _: ...) {}";
    let has_own = ["", "#![feature(c_variadic)]"]
        .iter()
        .any(|feature| errors_of("signature", &format!("{feature} {own}")).is_empty());
    assert!(large.contains("cannot return this type") != has_own, "{large}");
}

/// On x86-64, a clone that C could take by value would have no owner.
#[test]
fn a_clone_reaches_c_only_while_it_lives() {
    let source = |call: &str| {
        format!(
            r#"unsafe extern "C" {{ fn vprintf(_: *const i8, _: oxprintf_core::VaList<'_>) -> i32; }}
            oxprintf_core::variadic! {{
                unsafe extern "C" fn log(text: *const i8, args: ...) -> i32 {{ unsafe {{ {call} }} }}
            }}
            #[test] fn prints() {{ assert_eq!(unsafe {{ log(c"%d %g".as_ptr(), 12, 0.5) }}, 12); }}"#
        )
    };
    assert!(errors_of("clone", &source("vprintf(text, args.clone())")).contains("found `VaCopy"));
    let twice = source("vprintf(text, args.clone().into_raw()) + vprintf(text, args)");
    assert!(errors_of("clone", &twice).contains("with_copy"));
    assert!(run(cargo_on("clone", &twice, "test").arg("--lib")).contains("1 passed"));
}

#[test]
fn a_long_display_needs_a_heap_only_to_be_padded() {
    let core = format!("path = '{}/oxprintf-core', default-features = false", root().display());
    let source = r#"#[test] fn without_alloc() {
        use oxprintf_core::typed::{ErrorKind, args, to_slice};
        let length = |width: i32, length: usize| {
            to_slice(&mut [], "%*s", args![width, format_args!("{:length$}", "")]).map_err(|it| it.kind())
        };
        assert_eq!([length(8, 999), length(999, 256), length(-999, 300), length(300, 999)], [Ok(999); 4]);
        assert_eq!(length(999, 257), Err(ErrorKind::OutOfMemory));
    }"#;
    let mut cargo = cargo_with("no_heap", &format!("oxprintf-core = {{ {core} }}"), source, "test");
    assert!(run(cargo.arg("--lib")).contains("1 passed"));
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
