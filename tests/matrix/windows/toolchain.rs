//! The libraries for each processor, and the compilers that use them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, OnceLock};

use crate::common::pe::{import_library, ucrt_names};
use crate::common::{CROSS_CARGO, command, root, run, scratch, update, xtask};

#[derive(Clone, Copy, PartialEq)]
pub enum Processor {
    X64,
    X86,
    Arm64,
}

/// The top of the unpacked archive. This builds every library, and fetches the oracle.
pub static PACKAGE: LazyLock<PathBuf> = LazyLock::new(|| {
    run(xtask().args(["--target", &Processor::X64.target(), "dist"]));
    run(&mut command!("ci/fetch-ucrt"));
    update(
        "fetched",
        &mut command!("ci/fetch-debian sid target/mingw/sid mingw-w64-common mingw-w64-ucrt64-dev"),
    );
    let name = format!("oxprintf-{}-windows", env!("CARGO_PKG_VERSION"));
    let (archive, unpacked) =
        (root().join(format!("target/dist/{name}.zip")), scratch("windows/unpacked"));
    run(command!("cmake -E tar xf {archive}").current_dir(&unpacked));
    unpacked.join(name)
});

impl Processor {
    pub fn name(self) -> &'static str {
        ["x86_64", "i686", "aarch64"][self as usize]
    }

    /// The linker's name for it.
    pub fn machine(self) -> &'static str {
        ["x64", "x86", "arm64"][self as usize]
    }

    pub fn target(self) -> String {
        format!("{}-pc-windows-msvc", self.name())
    }

    /// What `make windows` writes.
    pub fn libraries(self) -> PathBuf {
        LazyLock::force(&PACKAGE);
        root().join("target").join(self.target()).join("release")
    }

    /// The archive's folder of DLLs.
    pub fn programs(self) -> PathBuf {
        PACKAGE.join("bin").join(if self == Self::X64 { "" } else { self.machine() })
    }

    pub fn microsofts_runtime(self) -> PathBuf {
        LazyLock::force(&PACKAGE);
        root().join("target/ucrt").join(self.name()).join("ucrtbase.dll")
    }

    /// One of MinGW's import libraries.
    pub fn mingws(self, name: &str) -> PathBuf {
        format!("/usr/{}-w64-mingw32/lib/lib{name}.a", self.name()).into()
    }

    /// The folder of the libraries that the MSVC ABI links by default.
    pub fn sdk(self) -> &'static Path {
        static FOLDERS: [OnceLock<PathBuf>; 3] = [const { OnceLock::new() }; 3];
        FOLDERS[self as usize].get_or_init(|| self.build_sdk())
    }

    fn build_sdk(self) -> PathBuf {
        let folder = scratch(&format!("windows/sdk-{}", self.name()));
        let (sources, target) = (&root().join("c_tests/windows/sdk"), self.target());
        // On x86, compiled code calls helpers that ntdll.dll has too. Debian has no MinGW for ARM64.
        let (runtime, system) = match self {
            Self::Arm64 => {
                (import_library(&folder, "arm64", "ucrtbase.dll", &ucrt_names()), vec![])
            }
            _ => (self.mingws("ucrtbase"), vec![self.mingws("kernel32"), self.mingws("ntdll")]),
        };
        for mut step in [
            command!(
                "clang-cl-19 --target={target} /nologo /c /W4 /WX /GS- /Zl -- {sources}/start.c {sources}/fltused.c"
            ),
            command!("llvm-lib-19 start.obj fltused.obj {runtime} /out:msvcrt.lib"),
            command!("llvm-lib-19 /llvmlibempty {system...} /out:oldnames.lib"),
        ] {
            run(step.env("INCLUDE", sources).current_dir(&folder));
        }
        // For /MT. It shows which library a program takes printf from, but has no copy of its own.
        fs::copy(folder.join("msvcrt.lib"), folder.join("libcmt.lib")).unwrap();
        folder
    }

    pub fn with_sdk(self, mut command: Command) -> Command {
        command.env("INCLUDE", root().join("c_tests/windows/sdk")).env("LIB", self.sdk());
        command.env("WINDOWS_PROCESSOR", self.name()).env("OXPRINTF_CROSS_CARGO", CROSS_CARGO);
        command
    }

    pub fn build_with_cmake(self, source: &str, folder: &Path, compiler: &str, options: &[String]) {
        let toolchain = root().join(format!("c_tests/windows/{compiler}.cmake"));
        let configure = command!("cmake -G Ninja -S {source} -B {folder} --toolchain {toolchain}");
        run(self.with_sdk(configure).arg("-DCMAKE_BUILD_TYPE=Release").args(options));
        run(&mut self.with_sdk(command!("cmake --build {folder} --parallel 2")));
    }
}
