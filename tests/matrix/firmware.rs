//! The archive of `make firmware`, beside newlib, picolibc and wasi-libc.

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::Trial;
use regex_lite::Regex;

use crate::board::{Board, Libc};
use crate::common::table::rows_for;
use crate::common::{
    CROSS_CARGO, command, library, promised_on, root, run, scratch, trial, update, xtask,
};
use crate::{each, targets_for};

const ON_ARM: [Libc; 3] = [Libc::Picolibc, Libc::Newlib, Libc::Nano];
const M4F: &str = "thumbv7em-none-eabihf";

pub fn trials() -> Vec<Trial> {
    let mut trials = each("firmware", &targets_for("firmware"), beside_each_libc);
    trials.push(trial("firmware::newer_libcs", newer_libcs));
    trials.push(trial("firmware::other_features", other_features));
    trials.push(trial("firmware::cmake", cmake_example));
    trials.push(trial("firmware::refusals", refusals));
    trials
}

/// The default archive.
pub fn archive(target: &str) -> PathBuf {
    update(target, xtask().args(["--target", target, "firmware"]));
    root().join("target/firmware").join(target).join("liboxprintf.a")
}

fn check_rows(test: &str, board: &Board, archive: &Path) {
    let platform = match board.libc {
        Libc::None => "wasm".into(),
        libc => format!("{libc:?}").to_lowercase(),
    };
    for row in rows_for(&[&platform]) {
        board.check(&format!("firmware/{test}"), &row, archive, "-DKEPT=EVERYTHING");
    }
}

fn beside_each_libc(target: &str) {
    let archive = &archive(target);
    let listed = promised_on(|_| true);
    let others = r"^(puts|putchar|.*iprintf(_r)?|__._vfprintf|_printf_float|__ox_.*|.*\.o:|)$";
    let (others, mut nm) = (Regex::new(others).unwrap(), command!("llvm-nm-19 {archive}"));
    for name in run(nm.args(["--extern-only", "--defined-only", "--just-symbol-name"])).lines() {
        assert!(listed.contains(name) || others.is_match(name), "{archive:?} shows {name}");
    }
    let libcs: &[Libc] = match target {
        "wasm32-wasip1" => &[Libc::Wasi],
        "wasm32-unknown-unknown" => &[Libc::None],
        _ if target.starts_with("riscv") => &[Libc::Picolibc],
        _ => &ON_ARM,
    };
    libcs.iter().for_each(|&libc| check_rows(target, &Board::new(target, libc), archive));
}

/// Debian 13's newlib 4.5 and picolibc 1.8.10.
fn newer_libcs() {
    let top = &root().join("target/debian/firmware");
    let packages = ["libnewlib-arm-none-eabi", "libnewlib-dev", "picolibc-arm-none-eabi"];
    update("fetched", &mut command!("ci/fetch-debian trixie {top} {packages...}"));
    for (folder, name) in
        [("arm-none-eabi/newlib", "nano.specs"), ("picolibc/arm-none-eabi", "picolibc.specs")]
    {
        let specs = fs::read_to_string(top.join("usr/lib").join(folder).join(name)).unwrap();
        fs::write(top.join(name), specs.replace("/usr/", &format!("{}/usr/", top.display())))
            .unwrap();
    }
    for libc in ON_ARM {
        check_rows(
            "newer",
            &Board { unpacked: Some(top.clone()), ..Board::new(M4F, libc) },
            &archive(M4F),
        );
    }
}

/// The build for speed, which loads whole words where it may, and one with fewer functions.
fn other_features() {
    let (board, out) =
        (Board::new("thumbv7m-none-eabi", Libc::Nano), root().join("target/other-firmware"));
    let row =
        rows_for(&["nano"]).into_iter().find(|row| row.program == "firmware/unmodified.c").unwrap();
    for features in ["", "no-wide,no-positional"] {
        run(xtask()
            .args(["--target", board.target, "firmware", "--features", features, "--out"])
            .arg(&out));
        let archive = out.join(board.target).join("liboxprintf.a");
        board.check("firmware/other", &row, &archive, "-DKEPT=EVERYTHING");
    }
}

fn cmake_example() {
    let (source, prefix, build) = (root(), &scratch("firmware/prefix"), &scratch("firmware/cmake"));
    library("");
    archive(M4F);
    run(xtask().args(["install", "--prefix"]).arg(prefix));
    for (name, folder) in [("OXPRINTF_SOURCE", source), ("CMAKE_PREFIX_PATH", prefix)] {
        run(&mut command!(
            "cmake --fresh -S examples/firmware -B {build} --toolchain cortex-m4f.cmake -D{name}={folder}"
        ));
        run(command!("cmake --build {build}").env("OXPRINTF_CROSS_CARGO", CROSS_CARGO));
        let report = run(&mut Board::new(M4F, Libc::Nano).runner(&build.join("firmware")));
        assert!(report.starts_with("0.10000000000000000555 after"), "{name}: {report}");
    }
}

/// A user's build stops with one line that names the cure, and installs nothing.
fn refusals() {
    let no_targets = format!("--sysroot={}", scratch("firmware/sysroot").display());
    let rustc = scratch("firmware/rustc").join("rustc");
    fs::write(&rustc, format!("#!/bin/sh\nexec rustc '{no_targets}' \"$@\"\n")).unwrap();
    run(&mut command!("chmod +x {rustc}"));
    for (target, cure) in
        [("thumbv9", "thumbv6m-none-eabi"), (M4F, "`rustup target add thumbv7em-none-eabihf`")]
    {
        let mut xtask = xtask();
        xtask.args(["--target", target, "firmware"]).env_remove("OXPRINTF_CROSS_CARGO");
        let output = xtask.env("RUSTC", &rustc).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && errors.lines().count() == 1 && errors.contains(cure),
            "{errors}"
        );
    }
}
