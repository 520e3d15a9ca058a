//! The Rust crate on each target: its idea of C's types against clang's, and its callbacks with a C
//! caller where that can run here.

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Trial;
use regex_lite::Regex;

use crate::board::{Board, Libc};
use crate::common::{STRICT, command, root, run, scratch};
use crate::linux::cross_tools;
use crate::wine::wine;
use crate::{cross_cargo, each, passes, targets_for, words};

pub fn trials() -> Vec<Trial> {
    let group = |role, test| each("targets", &targets_for(role), test);
    let mut trials = group("callbacks", callbacks);
    trials.extend(group("language", language));
    trials.extend(group("typed", typed));
    trials
}

/// With a folder for each target, Cargo can build several at once.
fn cargo_for(subcommand: &str, target: &str) -> Command {
    cross_cargo(subcommand, target, &format!("targets/{target}"))
}

fn callbacks_library(target: &str, mut cargo: Command) -> PathBuf {
    run(cargo.args([
        "--manifest-path=tests/clients/callbacks/Cargo.toml",
        "--config=profile.dev.opt-level=1",
    ]));
    let folder = root().join(format!("target/targets/{target}/{target}/debug"));
    ["libcallbacks.a", "callbacks.lib"]
        .map(|it| folder.join(it))
        .into_iter()
        .find(|it| it.exists())
        .unwrap()
}

fn callbacks(target: &str) {
    let library = &callbacks_library(target, cargo_for("build", target));
    check_layout(target, library);
    if ["-apple-", "bsd", "-android"].iter().any(|it| target.contains(it)) {
        run(cargo_for("rustc", target).args(["--release", "--lib", "--crate-type=staticlib"]));
    }

    let program = &scratch(&format!("targets/{target}")).join("main.exe");
    let (compiler, mut runner) = match target {
        "x86_64-unknown-linux-gnu" => ("cc".into(), Command::new(program)),
        "x86_64-pc-windows-gnu" => ("x86_64-w64-mingw32-gcc".into(), wine(program)),
        "wasm32-wasip1" => {
            ("clang-19 --target=wasm32-wasi".into(), Board::new(target, Libc::Wasi).runner(program))
        }
        _ if target.contains("-unknown-linux-gnu") => {
            let (compiler, qemu) = cross_tools(target);
            (compiler, command!("env {qemu...} {program}"))
        }
        // targets.txt promises a run only where one can be made.
        _ => return,
    };
    let compiler = words(&compiler);
    run(&mut command!(
        "env {compiler...} {STRICT...} -O1 c_tests/callbacks/main.c {library} -Wl,--gc-sections -o {program}"
    ));
    passes(&mut runner);
}

fn check_layout(target: &str, library: &Path) {
    let first =
        |pattern, text: &str| Regex::new(pattern).unwrap().captures(text).unwrap()[1].to_owned();
    let mut rustc = command!("rustc -Zunstable-options --print target-spec-json --target {target}");
    let triple = first(r#""llvm-target": "(.*)""#, &run(rustc.env("RUSTC_BOOTSTRAP", "1")));
    let pattern = "<-DLIST_SIZE=0x[0-9a-f][^>]*>";
    let options = words(&first("<(.*)>", &run(&mut command!("grep -aom1 {pattern} {library}"))));
    let assembly = run(&mut command!(
        "clang-19 --target={triple} {STRICT...} -O2 {options...} -S c_tests/callbacks/layout.c -o -"
    ));
    let is_folded = Regex::new(r"\b1999\b").unwrap().is_match(&assembly);
    assert!(
        is_folded || !assembly.contains("marked_span"),
        "clang steps through a va_list otherwise"
    );
}

/// Rust 1.95 has `core::ffi::VaList` only as an unstable feature.
fn language(target: &str) {
    let mut cargo = cargo_for("build", target);
    cargo.arg("--features=oxprintf-core/small").env("RUSTC_BOOTSTRAP", "1");
    let (library, processor) =
        (callbacks_library(target, cargo), target.split('-').next().unwrap());
    let program = &scratch(&format!("targets/{target}")).join("main");
    let options = words(
        "-O1 -ffreestanding -nostdlib -static -fuse-ld=lld -fno-vectorize -fno-slp-vectorize \
         -Wl,--gc-sections c_tests/bare/linux.c c_tests/callbacks/main.c",
    );
    run(&mut command!(
        "clang-19 --target={processor}-linux-gnu {STRICT...} {options...} {library} -o {program}"
    ));
    let qemu = processor.replace("powerpc", "ppc");
    passes(&mut command!("qemu-{qemu} {program}"));
}

fn typed(target: &str) {
    let options = ["--package=oxprintf-core", "--no-default-features", "--features=alloc"];
    run(cargo_for("check", target).args(options));
}
