//! Linux on other processors and on musl, and the library's other builds for this machine.

use std::path::PathBuf;
use std::process::Command;

use libtest_mimic::Trial;

use crate::common::linux::Linux;
use crate::common::table::rows_for;
use crate::common::{STRICT, command, locales, root, run, scratch, trial, xtask};
use crate::{cross_cargo, each, targets_for, words};

pub fn trials() -> Vec<Trial> {
    let mut trials = each("cross", &targets_for("linux"), other_processor);
    trials.extend(each("cross", &["x86_64-unknown-linux-musl"], musl));
    trials.push(trial("variadic::library", variadic));
    trials.push(trial("targets::posix", posix));
    trials
}

/// Debian's cross compiler for a target, and QEMU with its options.
pub fn cross_tools(target: &str) -> (String, Vec<String>) {
    let processor = target.split('-').next().unwrap().replace("v7", "").replace("64gc", "64");
    let triple = format!("{processor}-linux-{}", target.rsplit('-').next().unwrap());
    // The path keeps the loader from this machine's own libraries for that processor.
    let qemu = format!(
        "qemu-{} -L /usr/{triple} -E LD_LIBRARY_PATH=/usr/{triple}/lib",
        processor.replace("i686", "i386")
    );
    (format!("{triple}-gcc"), words(&qemu))
}

/// Builds the libraries into a folder of their own.
fn built(name: &str, mut xtask: Command) -> Linux {
    let libraries: PathBuf = root().join("target/linux").join(name);
    run(xtask.args(["build", "--out"]).arg(&libraries));
    Linux { name: name.into(), libraries, locales: words("C C.UTF-8"), ..Linux::native() }
}

fn built_for(target: &str, compiler: &str) -> Linux {
    let mut xtask = xtask();
    xtask.args(["--target", target]).env("CC", compiler);
    // Debian's cross packages of glibc lack the modules for other encodings than UTF-8.
    Linux { compiler: words(&format!("{compiler} -DWITHOUT_GCONV")), ..built(target, xtask) }
}

fn other_processor(target: &str) {
    let (compiler, emulator) = cross_tools(target);
    let mut folder = locales();
    if target.starts_with("s390x") {
        folder.set_file_name("big-endian-locales");
        run(&mut command!("ci/build-locales {folder} localedef --big-endian"));
    }
    let linux =
        Linux { emulator, variables: vec![("LOCPATH", folder)], ..built_for(target, &compiler) };
    linux.check_rows(&["linux", "glibc", "cross", target.split('-').next().unwrap()]);
    audit_passes_calls_on(target, &linux);
}

/// Each processor has its own code for the way to a program's own printf.
fn audit_passes_calls_on(target: &str, linux: &Linux) {
    let (compiler, qemu, source) =
        (&linux.compiler[0], &linux.emulator, "c_tests/audit/own_printf.c");
    let mut cargo = cross_cargo("build", target, "linux/audit");
    let linker = format!("CARGO_TARGET_{}_LINKER", target.to_uppercase().replace('-', "_"));
    run(cargo
        .args(["--release", "--manifest-path", "tools/audit/Cargo.toml"])
        .env(linker, compiler));
    let audit = root().join(format!("target/linux/audit/{target}/release/liboxprintf_audit.so"));
    let folder = scratch(&format!("{target}/audit"));
    run(&mut command!(
        "{compiler} {STRICT...} -DLIBRARY -shared -fPIC {source} -o {folder}/own.so"
    ));
    run(&mut command!(
        "{compiler} {STRICT...} -DPROGRAM {source} {folder}/own.so -o {folder}/program"
    ));
    let mut audited =
        command!("env {qemu...} -E LD_PRELOAD={audit} -E LD_DEBUG=bindings {folder}/program");
    let log = String::from_utf8(audited.output().unwrap().stderr).unwrap();
    assert!(log.contains("liboxprintf_audit.so [0]: normal symbol `printf'"), "{log}");
    assert_eq!(run(&mut audited), run(&mut command!("env {qemu...} {folder}/program")));
}

fn musl(target: &str) {
    let linux = built_for(target, "musl-gcc");
    for mut row in rows_for(&["linux", "musl"]) {
        // That is how most programs link musl.
        row.ways.extend(row.ways.contains(&"static").then_some("all-static"));
        linux.check(&row);
    }
}

/// Rust 1.99 and later use their own `...` in the place of the stubs. Before that, it is unstable.
fn variadic() {
    let mut xtask = xtask();
    xtask.env("RUSTC_BOOTSTRAP", "1");
    let linux = built("variadic", xtask);
    let scripts = linux.libraries.join("build/release/build");
    run(&mut command!("grep -rx --include=output cargo::rustc-cfg=c_variadic {scripts}"));
    linux.check_rows(&["linux", "glibc", "variadic"]);
}

fn posix() {
    let mut xtask = xtask();
    xtask.env("OXPRINTF_HOST", "posix");
    let linux = built("posix", xtask);
    let library = linux.libraries.join("liboxprintf.so");
    let names = run(&mut command!("nm --dynamic --defined-only --format=just-symbols {library}"));
    assert!(names.lines().all(|name| name.starts_with("ox_")), "{names}");
    linux.check_rows(&["posix"]);
}
