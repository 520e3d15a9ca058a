//! Rust programs that have C code in them and no C library, and get printf from oxprintf-exports.

use std::fs;
use std::path::PathBuf;

use libtest_mimic::Trial;

use crate::board::{Board, Libc};
use crate::common::{STRICT, command, root, run, scratch, trial};
use crate::{cross_cargo, firmware, passes, targets_for, words};

const WASM: &str = "wasm32-unknown-unknown";
const M0: &str = "thumbv6m-none-eabi";
const RV32: &str = "riscv32imac-unknown-none-elf";
const OUR_HEADERS: &str = "-isystem oxprintf-exports/include/no-libc";
const WASI_HEADERS: &str = "-isystem /usr/include/wasm32-wasi -D__wasi__";

pub fn trials() -> Vec<Trial> {
    vec![
        trial("rust_programs::c_inside", c_inside),
        trial("rust_programs::newlib", beside_newlib),
        trial("rust_programs::modules", beside_others_in_wasm),
        trial("rust_programs::unknown_libc", on_an_unknown_c_library),
        trial("rust_programs::bzip2", bzip2_reports_as_it_does_here),
        trial("rust_programs::lua", lua_prints_floats),
    ]
}

fn c_inside() {
    let no_streams = "--features=oxprintf-exports/no-streams";
    for headers in ["", OUR_HEADERS] {
        check(WASM, "--profile=dev", &format!("in_rust {headers} {WASI_HEADERS}"), "");
        check(
            WASM,
            no_streams,
            &format!("in_rust+own_streams {headers} {WASI_HEADERS} -DOWN_STREAMS"),
            "",
        );
        check(M0, "--profile=dev", &format!("in_rust {headers} --specs=picolibc.specs"), "");
        check(RV32, "--profile=small", &format!("in_rust {headers} --specs=picolibc.specs"), "");
        let with_newlibs_headers = check(M0, "--profile=small", &format!("in_rust {headers}"), "");
        // The C code itself has 813 bytes.
        let sizes = words(&run(&mut command!("llvm-size-19 {with_newlibs_headers}")));
        assert!(sizes[7..9].iter().map(|it| it.parse::<u32>().unwrap()).sum::<u32>() < 1024);
    }
    let wasi_libc = "-Clink-arg=/usr/lib/wasm32-wasi/libc.a";
    check(WASM, "--profile=dev", &format!("in_rust {WASI_HEADERS} -DWITH_STRTOD"), wasi_libc);
    // These compilers have no <stdio.h>.
    check(WASM, "--profile=dev", &format!("in_rust {OUR_HEADERS}"), "");
    check(RV32, "--profile=small", &format!("in_rust {OUR_HEADERS} -ffreestanding"), "");
    let all_functions = "--features=oxprintf-exports/all-functions";
    check(WASM, all_functions, "api -ffreestanding -DIN_RUST -DOWN_PUTS -DKEPT=EVERYTHING", "");
}

/// gcc gives GNU ld the library, and Rust's own linker is lld.
fn beside_newlib() {
    let by_gcc = "-Clinker=arm-none-eabi-gcc -Clink-args=-nostdlib -Clink-arg=-mcpu=cortex-m0";
    check(M0, "--profile=dev", "in_rust", by_gcc);
    let variant = run(Board::new(M0, Libc::None).gcc().arg("-print-multi-directory"));
    for top in ["".into(), firmware::fetch_newer().display().to_string()] {
        for name in ["libc.a", "libc_nano.a"] {
            let library =
                format!("-Clink-arg={top}/usr/lib/arm-none-eabi/newlib/{}/{name}", variant.trim());
            let program = format!("with_newlib -isystem{top}/usr/include/newlib");
            check(M0, "--profile=small", &program, &library);
            check(M0, "--profile=dev", &program, &format!("{by_gcc} {library}"));
        }
    }
}

/// Runs a C program, which is given by the names of its files and the compiler's flags. Those
/// choose the headers.
fn check(target: &str, cargo_option: &str, c_program: &str, rustc_options: &str) -> PathBuf {
    let (names, c_flags) = c_program.split_once(' ').unwrap_or((c_program, ""));
    // Cargo does not know that the objects have changed, so each program gets a folder of its own.
    let folder = scratch(&format!("rust-programs/{:?}", std::time::UNIX_EPOCH.elapsed().unwrap()));
    let (board, program) = (Board::new(target, Libc::None), &folder.join("program"));
    let bare = &root().join("c_tests/bare").display().to_string();
    let (machine, link_options, mut runner) = match target {
        WASM => {
            let imports = format!("--allow-undefined-file={bare}/wasm.imports");
            (None, vec!["--export=main".into(), imports], board.runner(program))
        }
        M0 => (Some("arm"), vec![format!("-T{bare}/arm.ld")], board.runner(program)),
        _ => (Some("linux"), Vec::new(), command!("qemu-riscv32 {program}")),
    };
    let mut cargo = cross_cargo("rustc", target, "rust-programs");
    cargo.args(["--manifest-path=tests/clients/in_rust/Cargo.toml", cargo_option, "--"]);
    for name in names.split('+').chain(machine) {
        let object = folder.join(name).with_extension("o");
        let mut compiler =
            if target == WASM { command!("clang-19 --target={WASM}") } else { board.gcc() };
        compiler.args(words(c_flags)).args(STRICT).args(["-Os", "-c", "-o"]).arg(&object);
        run(compiler.arg(format!("c_tests/bare/{name}.c")));
        cargo.arg(format!("-Clink-arg={}", object.display()));
    }
    cargo.args(link_options.iter().map(|option| format!("-Clink-arg={option}")));
    run(cargo.args(words(rustc_options)).arg(format!("--emit=link={}", program.display())));
    passes(runner.args(c_flags.contains("WITH_STRTOD").then_some("--idle-wasi")));
    program.clone()
}

/// Builds tests/clients/module.
pub fn module(folder: &str, profile: &str, features: &str) -> PathBuf {
    let mut cargo = cross_cargo("build", WASM, folder);
    cargo.args(["--manifest-path=tests/clients/module/Cargo.toml", "--profile", profile]);
    // tinyrlibc needs a <string.h>.
    cargo
        .envs((features == "tinyrlibc").then_some(("CFLAGS_wasm32_unknown_unknown", WASI_HEADERS)));
    run(cargo.args(["--config", &format!("profile.{profile}.strip=true"), "--features", features]));
    root().join(format!("target/{folder}/{WASM}/{}/module.wasm", profile.replace("dev", "debug")))
}

fn beside_others_in_wasm() {
    for other in ["tinyrlibc", "tree-sitter", "wasi-libc"] {
        for profile in ["dev", "small"] {
            let module = &module("rust-programs", profile, other);
            passes(&mut Board::new(WASM, Libc::None).runner(module));
        }
    }
    let module =
        module("rust-programs", "small", "oxprintf-exports/small,oxprintf-exports/no-shortest");
    let script = "const bytes = fs.readFileSync(process.argv[1]);
        const exports = WebAssembly.Module.exports(new WebAssembly.Module(bytes));
        exports.filter(it => !/^(memory|__data_end|__heap_base)$/.test(it.name)).map(it => it.name).sort().join()";
    assert_eq!(run(&mut command!("node -p {script} {module}")), "__oxprintf,main\n");
    assert!(fs::metadata(module).unwrap().len() < 16_000);
}

fn on_an_unknown_c_library() {
    for target in targets_for("exports") {
        run(cross_cargo("build", target, "rust-programs").arg("--package=oxprintf-exports"));
        let library =
            root().join(format!("target/rust-programs/{target}/debug/liboxprintf_exports.rlib"));
        let defined = run(&mut command!("llvm-nm-19 --extern-only --defined-only -j {library}"));
        let defines = |name| defined.lines().any(|it| it == name);
        assert!(defines("ox_snprintf") && !defines("snprintf") && !defines("stdout"), "{target}");
    }
}

fn lua_prints_floats() {
    run(cross_cargo("build", WASM, "rust-programs").arg("--release").current_dir("examples/lua"));
    let module = format!("target/rust-programs/{WASM}/release/lua.wasm");
    // wasi-libc would print the last as 0x1p-1074.
    let script =
        "print(tonumber('0.1') + 0.2, 1e100, ('%.17g %8.2f %a'):format(0.3, 2.675, 5e-324))";
    let expected = "0.3\t1e+100\t0.29999999999999999     2.67 0x0.0000000000001p-1022\n";
    assert_eq!(run(&mut command!("node examples/lua/run.mjs {module} {script}")), expected);
}

fn bzip2_reports_as_it_does_here() {
    let manual = include_str!("../../docs/rust.md").replace("\\\n", "");
    let flags = manual.split_once("CFLAGS_wasm32_unknown_unknown=\"").unwrap().1;
    let flags = flags
        .split('"')
        .next()
        .unwrap()
        .replace("$PWD", &format!("{}/examples/wasm", root().display()));
    let mut cargo = cross_cargo("build", WASM, "bzip2");
    run(cargo
        .arg("--release")
        .current_dir("examples/wasm")
        .env("CFLAGS_wasm32_unknown_unknown", flags));
    let module = format!("target/bzip2/{WASM}/release/packer.wasm");
    let ours = command!("node examples/wasm/run.mjs {module}").output().unwrap();
    let text = scratch("bzip2").join("text");
    fs::write(&text, "to be, or not to be; ".repeat(20)).unwrap();
    let theirs = command!("bzip2 -1 -vvvv").stdin(fs::File::open(text).unwrap()).output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&ours.stdout),
        format!("packed into {} bytes\n", theirs.stdout.len())
    );

    // The program bzip2 has a first and a last line of its own, and the example a last one.
    let [ours, theirs] = [ours, theirs].map(|it| String::from_utf8(it.stderr).unwrap());
    let [ours, theirs] = [&ours, &theirs].map(|it| it.lines().collect::<Vec<_>>());
    assert_eq!(ours[..ours.len() - 1], theirs[1..theirs.len() - 1]);
    assert!(
        ours.iter().any(|line| line.ends_with("%)") && line.contains('.')),
        "{ours:?} has no float"
    );
}
