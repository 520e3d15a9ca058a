//! The archive of `make firmware`, beside newlib, picolibc and wasi-libc.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::slice;
use std::sync::Mutex;

use libtest_mimic::Trial;
use regex_lite::Regex;

use crate::board::{Board, Libc};
use crate::common::table::rows_for;
use crate::common::{
    CROSS_CARGO, command, library, promised_on, root, run, scratch, trial, update, xtask,
};
use crate::{each, targets_for, words};

const ON_ARM: [Libc; 3] = [Libc::Picolibc, Libc::Newlib, Libc::Nano];
const M0: &str = "thumbv6m-none-eabi";
const M3: &str = "thumbv7m-none-eabi";
const RV32: &str = "riscv32imac-unknown-none-elf";
const M4F: &str = "thumbv7em-none-eabihf";

pub fn trials() -> Vec<Trial> {
    let mut trials = each("firmware", &targets_for("firmware"), beside_each_libc);
    trials.push(trial("firmware::newer_libcs", newer_libcs));
    trials.push(trial("firmware::other_options", other_options));
    trials.push(trial("firmware::other_features", other_features));
    trials.push(trial("firmware::cmake", cmake_example));
    trials.push(trial("firmware::release", release));
    trials.push(trial("firmware::callers", callers));
    trials.push(trial("firmware::refused_links", refused_links));
    trials.push(trial("firmware::refusals", refusals));
    trials
}

/// The default archive.
pub fn archive(target: &str) -> PathBuf {
    static BUILT: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if !BUILT.lock().unwrap().contains(target) {
        run(xtask().args(["--target", target, "firmware"]));
        BUILT.lock().unwrap().insert(target.into());
    }
    root().join("target/firmware").join(target).join("liboxprintf.a")
}

fn check_rows(test: &str, platform: &str, board: &Board) {
    for row in rows_for(&[platform]) {
        board.check(
            &format!("firmware/{test}"),
            &row,
            &archive(board.target),
            "-DKEPT=DEFAULT_FIRMWARE",
        );
    }
}

fn platform_of(libc: Libc) -> String {
    format!("{libc:?}").to_lowercase()
}

fn beside_each_libc(target: &str) {
    let archive = &archive(target);
    let listed = promised_on(|_| true);
    let others = r"^(puts|putchar|.*iprintf(_r)?|__._vfprintf|_printf_float|__ox_.*|ox_libc_stdout|oxprintf_all|(link_oxprintf|a_hook)_.*|.*\.o:|)$";
    let (others, mut nm) = (Regex::new(others).unwrap(), command!("llvm-nm-19 {archive}"));
    for name in run(nm.args(["--extern-only", "--defined-only", "--just-symbol-name"])).lines() {
        assert!(listed.contains(name) || others.is_match(name), "{archive:?} shows {name}");
    }
    let libcs: &[Libc] = match target {
        "wasm32-wasip1" => &[Libc::Wasi],
        "wasm32-unknown-unknown" => {
            return check_rows(target, "wasm", &Board::new(target, Libc::None));
        }
        _ if target.starts_with("riscv") || target.starts_with("aarch64") => &[Libc::Picolibc],
        _ => &ON_ARM,
    };
    for &libc in libcs {
        check_rows(target, &platform_of(libc), &Board::new(target, libc));
    }
    if [M0, M3].contains(&target) {
        check_rows(target, "no-libc", &Board::new(target, Libc::None));
    }
}

/// The folder in which Debian 13's newlib and picolibc are unpacked.
pub fn fetch_newer() -> PathBuf {
    let top = root().join("target/debian/firmware");
    let packages = ["libnewlib-arm-none-eabi", "libnewlib-dev", "picolibc-arm-none-eabi"];
    update("fetched", &mut command!("ci/fetch-debian trixie {top} {packages...}"));
    top
}

/// Debian 13's newlib 4.5 and picolibc 1.8.10.
fn newer_libcs() {
    let top = &fetch_newer();
    let usr = format!("{}/usr/", top.display());
    for (folder, name) in
        [("arm-none-eabi/newlib", "nano.specs"), ("picolibc/arm-none-eabi", "picolibc.specs")]
    {
        let specs = fs::read_to_string(top.join("usr/lib").join(folder).join(name)).unwrap();
        fs::write(top.join(name), specs.replace("/usr/", &usr)).unwrap();
    }
    let variant = run(Board::new(M4F, Libc::Nano).gcc().arg("-print-multi-directory"));
    let newlib = format!("-isystem{usr}include/newlib -L{usr}lib/arm-none-eabi/newlib/{variant}");
    for libc in ON_ARM {
        let flags = match libc {
            Libc::Picolibc => format!("--specs={usr}../picolibc.specs"),
            Libc::Nano => {
                format!("--specs={usr}../nano.specs -isystem{usr}include/newlib/nano {newlib}")
            }
            _ => newlib.clone(),
        };
        let board = Board { other: Some((top.clone(), words(&flags))), ..Board::new(M4F, libc) };
        check_rows("newer", &platform_of(libc), &board);
    }
}

/// The same two with locks, with other layouts of their state, and picolibc with floats by default.
fn other_options() {
    update("fetched", &mut command!("ci/build-libcs"));
    let top = root().join("target/libcs");
    let board = |target, libc, flags: &str| {
        let flags = words(&flags.replace("TOP", top.to_str().unwrap()));
        Board { other: Some((top.clone(), flags)), ..Board::new(target, libc) }
    };
    let newlib = "-isystemTOP/newlib/arm-none-eabi/include -LTOP/newlib/arm-none-eabi/lib";
    check_rows("options", "other-newlib", &board(M3, Libc::Newlib, newlib));
    let picolibc = &board(RV32, Libc::Picolibc, "--specs=TOP/picolibc/picolibc.specs");
    check_rows("options", "other-picolibc", picolibc);
    for way in ["static", "specs", "lto"] {
        for program in ["firmware/only_buffers.c", "firmware/printf_float.c"] {
            is_refused(picolibc, way, program, "", "-DPICOLIBC_FLOAT_PRINTF_SCANF");
        }
    }
}

/// The link of that program fails with a message that has `cure`. `flags` replace those of its row.
fn is_refused(board: &Board, way: &str, program: &str, flags: &'static str, cure: &str) {
    let mut rows = rows_for(&["nano", "picolibc"]);
    let row = rows.iter_mut().find(|row| row.program == program).unwrap();
    row.flags = flags.split_whitespace().chain(["-Wno-format"]).collect();
    let image = scratch(&format!("firmware/refused/{}", board.target)).join("image");
    let mut linker = board.link(way, row, &archive(board.target), &image);
    let output = linker.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && errors.contains(cure), "{linker:?}: {errors}");
}

fn refused_links() {
    for board in ON_ARM.map(|libc| Board::new(M3, libc)) {
        for way in ["static", "specs", "lto"] {
            is_refused(&board, way, "firmware/streams.c", "", "wrap_fwrite_wrap_fputs_wrap_fputc");
        }
        let whole = "-Wl,--whole-archive";
        is_refused(&board, "static", "firmware/unmodified.c", whole, "with_its_specs_file");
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

/// Configures and builds the example, and gives its image.
fn build_example(name: &str, options: &[String]) -> PathBuf {
    let build = &scratch(&format!("firmware/cmake/{name}"));
    run(&mut command!(
        "cmake -S examples/firmware -B {build} --toolchain cortex-m4f.cmake {options...}"
    ));
    run(command!("cmake --build {build}").env("OXPRINTF_CROSS_CARGO", CROSS_CARGO));
    build.join("firmware")
}

fn cmake_example() {
    let prefix = &scratch("firmware/prefix");
    library("");
    archive(M4F);
    run(xtask().args(["install", "--prefix"]).arg(prefix));
    for (name, folder) in [("OXPRINTF_SOURCE", root()), ("CMAKE_PREFIX_PATH", prefix)] {
        let image = build_example(name, &[format!("-D{name}={}", folder.display())]);
        let report = run(&mut Board::new(M4F, Libc::Nano).runner(&image));
        assert!(report.starts_with("0.10000000000000000555 after"), "{name}: {report}");
    }
}

/// The package of `make dist-firmware` finds each target from a compiler's flags, with no Rust.
fn release() {
    let (targets, top) = (targets_for("firmware"), &scratch("firmware/release"));
    let packed = run(xtask().arg("dist-firmware"));
    let packed = packed.lines().last().unwrap();
    run(&mut command!("tar -x --strip-components=1 -C {top} -f {packed}"));
    let prefix = format!("-DCMAKE_PREFIX_PATH={}", top.display());
    let report = run(&mut Board::new(M4F, Libc::Nano)
        .runner(&build_example("release", slice::from_ref(&prefix))));
    assert!(report.starts_with("0.10000000000000000555 after"), "{report}");

    let choice = |compiler: Command| {
        let (program, flags) = (compiler.get_program(), compiler.get_args().collect::<Vec<_>>());
        let (flags, build) = (flags.join(" ".as_ref()), scratch("firmware/cmake/choice"));
        let mut cmake = command!(
            "cmake -S c_tests/firmware/choice -B {build} {prefix} -DCMAKE_C_COMPILER={program}"
        );
        let output = cmake.arg(format!("-DCMAKE_C_FLAGS={}", flags.display())).output().unwrap();
        String::from_utf8_lossy(&output.stderr).into_owned()
    };
    for target in targets {
        let compiler = match target {
            wasm if wasm.starts_with("wasm") => command!("clang-19 --target={wasm}"),
            // The tests link it with a C library that has no compressed instructions.
            "riscv32imc-unknown-none-elf" => {
                command!("riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32")
            }
            _ => Board::new(target, Libc::Picolibc).gcc(),
        };
        let found = choice(compiler);
        assert!(found.contains(&format!("/oxprintf/{target}/liboxprintf.a")), "{target}: {found}");
    }
    for compiler in [
        command!("arm-none-eabi-gcc"),
        command!("arm-none-eabi-gcc -mcpu=cortex-m4 -mbig-endian"),
        command!("riscv64-unknown-elf-gcc -march=rv32emac -mabi=ilp32e"),
    ] {
        assert!(choice(compiler).contains("set OXPRINTF_TARGET"));
    }
}

/// Each public function of a C library that can reach its printf must open the archive.
fn callers() {
    let (archive, name) =
        (archive(M3), Regex::new(r"(?m)^\S*:(\S+): +\w* ([A-Z]) (\S+)$").unwrap());
    let index = run(&mut command!("llvm-nm-19 --print-armap {archive}"));
    for libc in ON_ARM {
        let file = ["-print-file-name=libc.a", "-print-file-name=libc_nano.a"]
            [usize::from(libc == Libc::Nano)];
        let path = match libc {
            Libc::Picolibc => "/usr/lib/picolibc/arm-none-eabi/lib/thumb/v7-m/nofp/libc.a".into(),
            _ => run(Board::new(M3, libc).gcc().arg(file)),
        };
        let listing = run(command!("llvm-nm-19 --print-file-name").arg(path.trim()));
        let (used, defined): (Vec<_>, Vec<_>) = name
            .captures_iter(&listing)
            .map(|it| it.extract().1)
            .partition(|[_, kind, _]| *kind == "U");
        let mut found: BTreeSet<&str> =
            defined.iter().map(|it| it[2]).filter(|it| it.contains("printf")).collect();
        let mut known = 0;
        while known != found.len() {
            known = found.len();
            let members: BTreeSet<&str> =
                used.iter().filter(|it| found.contains(it[2])).map(|it| it[0]).collect();
            found.extend(defined.iter().filter(|it| members.contains(it[0])).map(|it| it[2]));
        }
        assert!(found.contains("strftime"), "{path}");
        found.retain(|it| {
            !it.starts_with('_')
                && !it.contains("printf")
                && !index.contains(&format!("\n{it} in "))
        });
        assert!(found.is_empty(), "packaging/members.txt lacks these of {path}: {found:?}");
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
