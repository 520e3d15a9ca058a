//! Rust programs that have C code in them and no C library, and get printf from oxprintf-exports.

use std::fs;
use std::process::Command;

use libtest_mimic::Trial;

use crate::board::{Board, Libc};
use crate::common::{STRICT, command, root, run, scratch, trial};
use crate::{cross_cargo, passes, words};

const WASM: &str = "wasm32-unknown-unknown";
const WASI_HEADERS: &str =
    "--target=wasm32-unknown-unknown -isystem /usr/include/wasm32-wasi -D__wasi__";

pub fn trials() -> Vec<Trial> {
    vec![
        trial("rust_programs::c_inside", c_inside),
        trial("rust_programs::bzip2", bzip2_reports_as_it_does_here),
    ]
}

fn c_inside() {
    check(WASM, "--profile=dev", WASI_HEADERS);
    check(WASM, "--features=oxprintf-exports/no-streams", &format!("{WASI_HEADERS} -DOWN_STREAMS"));
    check("thumbv6m-none-eabi", "--profile=small", "");
    check("thumbv6m-none-eabi", "--profile=dev", "--specs=picolibc.specs");
    check("riscv32imac-unknown-none-elf", "--profile=small", "--specs=picolibc.specs");
}

/// The C compiler's flags choose the headers.
fn check(target: &str, cargo_option: &str, c_flags: &str) {
    let (board, folder) = (Board::new(target, Libc::None), scratch("rust-programs"));
    // Cargo does not know that the objects have changed, so each program gets a name of its own.
    let program = &folder.join(format!("program-{:?}", std::time::UNIX_EPOCH.elapsed().unwrap()));
    let bare = &root().join("c_tests/bare").display().to_string();
    let (sources, link_options, mut runner) = match target {
        WASM => {
            let imports = format!("--allow-undefined-file={bare}/wasm.imports");
            ("in_rust", vec!["--export=main".into(), imports], board.runner(program))
        }
        "thumbv6m-none-eabi" => {
            ("in_rust arm", vec![format!("-T{bare}/arm.ld")], board.runner(program))
        }
        _ => ("in_rust linux", Vec::new(), command!("qemu-riscv32 {program}")),
    };
    let mut cargo = cross_cargo("rustc", target, "rust-programs");
    cargo.args(["--manifest-path=tests/clients/in_rust/Cargo.toml", cargo_option, "--"]);
    for name in sources.split(' ') {
        let object = folder.join(name).with_extension("o");
        let mut compiler = if target == WASM { Command::new("clang-19") } else { board.gcc() };
        compiler.args(words(c_flags)).args(STRICT).args(["-Os", "-c", "-o"]).arg(&object);
        run(compiler.arg(format!("c_tests/bare/{name}.c")));
        cargo.arg(format!("-Clink-arg={}", object.display()));
    }
    cargo.args(link_options.iter().map(|option| format!("-Clink-arg={option}")));
    run(cargo.arg(format!("--emit=link={}", program.display())));
    passes(&mut runner);
}

fn bzip2_reports_as_it_does_here() {
    run(cross_cargo("build", WASM, "rust-programs").arg("--release").current_dir("examples/wasm"));
    let module = format!("target/rust-programs/{WASM}/release/packer.wasm");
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
