//! Links and runs C programs for microcontrollers and wasm.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_lite::Regex;

use crate::common::table::{Row, SMALL_TARGETS, source_path};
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
    /// If the C library is not the system's: its folder, and the flags that choose it.
    pub other: Option<(PathBuf, Vec<String>)>,
    pub picolibc_start: &'t str,
}

impl<'t> Board<'t> {
    pub fn new(target: &'t str, libc: Libc) -> Self {
        Self { target, libc, other: None, picolibc_start: "semihost" }
    }

    /// gcc, with the flags that match the target.
    pub fn gcc(&self) -> Command {
        let flags = match self.target.split('-').next().unwrap() {
            "thumbv6m" => "-mcpu=cortex-m0",
            "thumbv7m" => "-mcpu=cortex-m3",
            "thumbv7em" => "-mcpu=cortex-m4",
            "thumbv8m.base" => "-mcpu=cortex-m23",
            "thumbv8m.main" => "-mcpu=cortex-m33",
            "armv7r" => "-mcpu=cortex-r5 -mfpu=vfpv3-d16",
            "armv7a" => "-mcpu=cortex-a9 -mno-unaligned-access",
            // Debian's only gcc for it is the one for Linux, whose fast integers are others.
            "aarch64" => {
                "-mstrict-align -fno-pie -static -U__INT_FAST8_TYPE__ -D__INT_FAST8_TYPE__=int"
            }
            "riscv64gc" => "-march=rv64imafdc -mabi=lp64d -mcmodel=medany",
            "riscv32imc" => "-march=rv32im -mabi=ilp32",
            "riscv32imac" => "-march=rv32imac -mabi=ilp32",
            "riscv32imafc" => "-march=rv32imafc -mabi=ilp32f",
            other => panic!("gcc's flags for {other} are not known"),
        };
        let (flags, floats) =
            (words(flags), self.target.ends_with("hf").then_some("-mfloat-abi=hard"));
        let system = match self.target {
            target if target.starts_with("riscv") => "riscv64-unknown-elf",
            target if target.starts_with("aarch64") => "aarch64-linux-gnu",
            _ => "arm-none-eabi",
        };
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
            target if target.starts_with("riscv") => ("0x80000000", "0x80400000"),
            target if target.starts_with("aarch64") => ("0x40000000", "0x40400000"),
            _ => ("0", "0x20000000"),
        };
        let mut gcc = self.gcc();
        gcc.args(words("-Wall -Wextra -Werror -Iinclude -Wl,--fatal-warnings"));
        match (&self.other, self.libc) {
            (Some((_, flags)), _) => gcc.args(flags),
            (None, Libc::Picolibc) => gcc.arg("--specs=picolibc.specs"),
            (None, libc) => gcc.args((libc == Libc::Nano).then_some("--specs=nano.specs")),
        };
        gcc.args(words(&match self.libc {
            Libc::Picolibc => format!(
                "--oslib=semihost --crt0={} c_tests/firmware/picolibc.c \
                 -Wl,--defsym=__flash={flash},--defsym=__flash_size=2M \
                 -Wl,--defsym=__ram={ram},--defsym=__ram_size=2M",
                self.picolibc_start
            ),
            _ => format!(
                "-Wl,--defsym=board_flash={flash},--defsym=board_ram={ram} \
                 -nostartfiles -Tc_tests/bare/arm.ld c_tests/bare/arm.c"
            ),
        }));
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
            "armv7r" => "qemu-system-arm -M none -m 1G -cpu cortex-r5f",
            "armv7a" => "qemu-system-arm -M none -m 1G -cpu cortex-a9",
            "aarch64" => "qemu-system-aarch64 -M virt -cpu cortex-a53",
            "riscv64gc" => "qemu-system-riscv64 -M virt -bios none",
            "riscv32imc" => "qemu-system-riscv32 -M virt -cpu rv32,a=false -bios none",
            _ => "qemu-system-riscv32 -M virt -cpu rv32,d=false -bios none",
        });
        let no_devices = words("-display none -monitor none -serial none -nic none");
        let load = match self.target.starts_with("armv7") {
            true => ["-device".into(), format!("loader,file={},cpu-num=0", program.display())],
            false => ["-kernel".into(), program.display().to_string()],
        };
        command!("timeout 120 {machine...} {no_devices...} -semihosting {load...}")
    }

    /// `test` names the folder to work in. `kept` is the archive's flag for features.h.
    pub fn check(&self, test: &str, row: &Row, archive: &Path, kept: &str) {
        let folder = &scratch(&format!("{test}/{:?}/{}", self.libc, row.name.replace(':', "-")));
        let (program, map) = (&folder.join("program"), &folder.join("map"));
        let mut reports = Vec::new();
        for &way in &row.ways {
            let mut linker = self.link(way, row, archive, program);
            run(linker.arg(kept).arg(format!("-Wl,-Map={}", map.display())));
            self.check_origins(way, program, map);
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

    pub fn link(&self, way: &str, row: &Row, archive: &Path, program: &Path) -> Command {
        let (folder, has_gcc) =
            (program.parent().unwrap(), !matches!(self.libc, Libc::None | Libc::Wasi));
        let other_rust = &archive.with_file_name("../release/libown_panic.a");
        let mut linker = self.linker(program);
        linker.args((way == "all").then_some("-Wl,-u,oxprintf_all"));
        linker.args(["early", "all"].contains(&way).then_some(archive));
        linker.args(row.sources.iter().map(|it| source_path(it, folder))).args(&row.flags);
        match way {
            "host" | "early" => &mut linker,
            "static" => linker.arg(archive),
            "before-rust" => linker.args([archive, other_rust]),
            "after-rust" => linker.args([other_rust, archive]),
            "all" => linker.args(has_gcc.then_some("-lc")).arg(archive),
            "lto" => linker.arg("-flto").arg(archive),
            "specs" => {
                linker.args(["-lc", "--specs=oxprintf.specs", "-B"]).arg(archive.parent().unwrap())
            }
            "lld" => linker.args(["-fuse-ld=lld", "-B/usr/lib/llvm-19/bin"]).arg(archive),
            _ => panic!("a board has no way {way}"),
        };
        // Two ways depend on the call of `main`, which this changes. newlib's own printf trips the trap.
        if has_gcc && !["lto", "early"].contains(&way) && !row.ways.contains(&"host") {
            linker.args(["c_tests/firmware/trap.c", "-Wl,--wrap=main"]);
        }
        linker.args(has_gcc.then_some("-lm"));
        linker
    }

    /// Which printf and which C library the image has. The manual's own line tells the first.
    fn check_origins(&self, way: &str, program: &Path, map: &Path) {
        let line = SMALL_TARGETS.lines().find(|line| line.contains("nm firmware.elf")).unwrap();
        let line = format!("llvm-nm-19 \"$0\" |{}", line.split_once('|').unwrap().1);
        let found = run(&mut command!("sh -c {line} {program}"));
        let is_right =
            if way == "host" { !found.contains("oxprintf") } else { found == "oxprintf\n" };
        assert!(is_right && !found.is_empty(), "{program:?} has {found}");
        if let Some((top, _)) = &self.other {
            let (map, top) = (fs::read_to_string(map).unwrap(), top.display().to_string());
            let mut lines = map.lines().filter(|line| line.contains(&top));
            assert!(lines.any(|it| it.contains("/libc") || it.contains("/libg")), "{program:?}");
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
