//! Links and runs C programs for microcontrollers and wasm.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_lite::Regex;

use crate::common::table::{Row, source_path};
use crate::common::{STRICT, command, run, scratch};
use crate::words;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Libc {
    None,
    Newlib,
    Nano,
    Picolibc,
    Wasi,
}

#[derive(Clone)]
pub struct Board<'t> {
    pub target: &'t str,
    pub libc: Libc,
    /// Where the C library is unpacked, if it is not the system's.
    pub unpacked: Option<PathBuf>,
    pub picolibc_start: &'t str,
}

impl<'t> Board<'t> {
    pub fn new(target: &'t str, libc: Libc) -> Self {
        Self { target, libc, unpacked: None, picolibc_start: "semihost" }
    }

    /// gcc, with the flags that match the target.
    pub fn gcc(&self) -> Command {
        let flags = match self.target.split('-').next().unwrap() {
            "thumbv6m" => "-mcpu=cortex-m0",
            "thumbv7m" => "-mcpu=cortex-m3",
            "thumbv7em" => "-mcpu=cortex-m4",
            "thumbv8m.base" => "-mcpu=cortex-m23",
            "thumbv8m.main" => "-mcpu=cortex-m33",
            "riscv32imc" => "-march=rv32im -mabi=ilp32",
            "riscv32imac" => "-march=rv32imac -mabi=ilp32",
            "riscv32imafc" => "-march=rv32imafc -mabi=ilp32f",
            other => panic!("gcc's flags for {other} are not known"),
        };
        let (flags, floats) =
            (words(flags), self.target.ends_with("hf").then_some("-mfloat-abi=hard"));
        let system =
            if self.target.starts_with("riscv") { "riscv64-unknown-elf" } else { "arm-none-eabi" };
        command!("{system}-gcc {flags...} {floats...}")
    }

    /// A command that takes the sources and the archive next.
    pub fn linker(&self, program: &Path) -> Command {
        let target = self.target;
        let mut command = match self.libc {
            Libc::Wasi => command!("clang-19 --target=wasm32-wasi {STRICT...}"),
            Libc::None => {
                let machine = words(match target.starts_with("wasm") {
                    true => {
                        "-Wl,--no-entry,--export=main,--stack-first,-z,stack-size=65536 \
                         -Wl,--allow-undefined-file=c_tests/bare/wasm.imports"
                    }
                    false => "c_tests/bare/arm.c -fuse-ld=lld -Tc_tests/bare/arm.ld",
                });
                command!(
                    "clang-19 --target={target} {STRICT...} -ffreestanding -nostdlib {machine...}"
                )
            }
            _ => self.linker_with_libc(),
        };
        command.args(["-Os", "-ffunction-sections", "-Wl,--gc-sections", "-o"]).arg(program);
        command
    }

    fn linker_with_libc(&self) -> Command {
        let (flash, ram) = match self.target {
            target if target.starts_with("thumbv8m") => ("0x10000000", "0x38000000"),
            target if target.starts_with("riscv32") => ("0x80000000", "0x80400000"),
            _ => ("0", "0x20000000"),
        };
        let mut gcc = self.gcc();
        gcc.args(words("-Wall -Wextra -Werror -Iinclude -Wl,-z,noexecstack"));
        let top = self.unpacked.as_ref().map_or(String::new(), |it| format!("{}/", it.display()));
        if self.libc == Libc::Picolibc {
            let start = self.picolibc_start;
            gcc.arg(format!("--specs={top}picolibc.specs")).args(words(&format!(
                "--oslib=semihost --crt0={start} c_tests/firmware/picolibc.c \
                 -Wl,--defsym=__flash={flash},--defsym=__flash_size=2M \
                 -Wl,--defsym=__ram={ram},--defsym=__ram_size=2M"
            )));
            return gcc;
        }
        let is_nano = self.libc == Libc::Nano;
        gcc.args(is_nano.then(|| format!("--specs={top}nano.specs")));
        if self.unpacked.is_some() {
            let variant = run(self.gcc().arg("-print-multi-directory"));
            gcc.args(is_nano.then(|| format!("-isystem{top}usr/include/newlib/nano")));
            gcc.arg(format!("-isystem{top}usr/include/newlib"));
            gcc.arg(format!("-L{top}usr/lib/arm-none-eabi/newlib/{}", variant.trim()));
        }
        gcc.arg(format!("-Wl,--defsym=board_flash={flash},--defsym=board_ram={ram}"));
        gcc.args(words("-nostartfiles -Tc_tests/bare/arm.ld c_tests/bare/arm.c"));
        gcc
    }

    pub fn runner(&self, program: &Path) -> Command {
        let machine = words(match self.target.split('-').next().unwrap() {
            "wasm32" if self.libc == Libc::Wasi => {
                return command!("node --no-warnings c_tests/wasi.mjs {program}");
            }
            "wasm32" => return command!("node c_tests/bare/wasm.mjs {program}"),
            "thumbv6m" => "qemu-system-arm -M microbit -global nrf51-soc.sram-size=4194304",
            "thumbv7m" => "qemu-system-arm -M mps2-an385",
            "thumbv7em" => "qemu-system-arm -M mps2-an386",
            "thumbv8m.base" | "thumbv8m.main" => "qemu-system-arm -M mps2-an505",
            "riscv32imc" => "qemu-system-riscv32 -M virt -cpu rv32,a=false -bios none",
            _ => "qemu-system-riscv32 -M virt -cpu rv32,d=false -bios none",
        });
        let no_devices = words("-display none -monitor none -serial none -nic none");
        command!("timeout 120 {machine...} {no_devices...} -semihosting -kernel {program}")
    }

    /// `test` names the folder to work in. `kept` is the archive's flag for features.h.
    pub fn check(&self, test: &str, row: &Row, archive: &Path, kept: &str) {
        let folder = &scratch(&format!("{test}/{:?}/{}", self.libc, row.name.replace(':', "-")));
        let (program, map) = (&folder.join("program"), &folder.join("map"));
        let mut reports = Vec::new();
        for &way in &row.ways {
            let mut linker = self.linker(program);
            linker
                .args(row.sources.iter().map(|it| source_path(it, folder)))
                .args(&row.flags)
                .arg(kept);
            self.add_libraries(&mut linker, way, archive);
            run(linker.arg(format!("-Wl,-Map={}", map.display())));
            self.check_map(map);
            let symbols = run(&mut command!("llvm-nm-19 --demangle --just-symbol-name {program}"));
            for pattern in &row.forbidden_symbols {
                let found = Regex::new(&format!("(?m)^{pattern}$")).unwrap().find(&symbols);
                assert!(found.is_none(), "{program:?} has {found:?}");
            }
            let mut runner = self.runner(program);
            for &(name, value) in &row.variables {
                runner.args([&format!("-{}", name.to_lowercase()), value]);
            }
            reports.push((way, console_of(&mut runner)));
        }
        row.judge(&reports, folder, kept);
    }

    fn add_libraries(&self, linker: &mut Command, way: &str, archive: &Path) {
        let other_rust = &archive.with_file_name("../release/libown_panic.a");
        let own_output = if self.libc == Libc::Picolibc { "-DBY_STDOUT" } else { "-DBY_WRITE_R" };
        // gcc 12 knows neither %b nor %wN.
        let board = ["c_tests/firmware/board.c", "-Wno-format"];
        match way {
            "static" => linker.arg(archive),
            "before-rust" => linker.args([archive, other_rust]),
            "after-rust" => linker.args([other_rust, archive]),
            "by-write" => linker.args(board).arg("-DBY_WRITE").arg(archive),
            "by-own" => linker.args(board).arg(own_output).arg(archive),
            _ => panic!("a board has no way {way}"),
        };
        if !matches!(self.libc, Libc::None | Libc::Wasi) {
            linker.args(["c_tests/firmware/trap.c", "-Wl,--wrap=main", "-lm"]);
        }
    }

    /// The linker must not even open one of the C library's formatters.
    fn check_map(&self, path: &Path) {
        let map = fs::read_to_string(path).unwrap();
        let formatter = r"(?m)^\S*lib[cg](_nano)?\.a\(.*(vfi?w?printf|dtoa_engine|ftoa_engine)";
        let found = Regex::new(formatter).unwrap().find(&map);
        assert!(found.is_none(), "{path:?} has {found:?}");
        if let Some(top) = &self.unpacked {
            let is_newer = |line: &str| line.starts_with(&format!("LOAD {}", top.display()));
            let mut lines = map.lines().filter(|line| is_newer(line));
            assert!(lines.any(|it| it.contains("/libc") || it.contains("/libg")), "{path:?}");
        }
    }
}

/// QEMU sends picolibc's own console to its standard error.
fn console_of(runner: &mut Command) -> Vec<u8> {
    let output = runner.output().unwrap();
    let text = if output.stdout.is_empty() { output.stderr } else { output.stdout };
    assert!(output.status.success(), "{runner:?}: {}", String::from_utf8_lossy(&text));
    text
}
