//! Compiles and runs a C program on this machine.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{library, locales, root, run, scratch, shared_library};

/// These flags leave every printf call as it is written.
pub const STRICT: [&str; 6] = [
    "-Wall",
    "-Wextra",
    "-Werror",
    "-fno-builtin",
    "-U_FORTIFY_SOURCE",
    concat!("-I", env!("CARGO_MANIFEST_DIR"), "/include"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    ClangC,
    Cpp,
}

impl Language {
    pub fn of(source: &str) -> Self {
        if source.ends_with(".cpp") { Self::Cpp } else { Self::C }
    }
}

pub fn compiler(language: Language) -> Command {
    let target = format!("{}-unknown-linux-gnu", std::env::consts::ARCH);
    let mut build = cc::Build::new();
    build.cargo_metadata(false).emit_rerun_if_env_changed(false).debug(false);
    build.cpp(language == Language::Cpp).target(&target).host(&target).opt_level(1);
    if language == Language::ClangC {
        build.compiler("clang-19");
    }
    let mut command = build.get_compiler().to_command();
    command.args(STRICT);
    command
}

/// How a program reaches the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Shared,
    Static,
    AllStatic,
    Preload,
}

impl Link {
    /// The linker's arguments, for the libraries in this folder.
    pub fn flags(self, folder: &Path) -> Vec<OsString> {
        let file = |name| folder.join(name).into();
        match self {
            Self::Shared => {
                vec![file("liboxprintf.so"), format!("-Wl,-rpath,{}", folder.display()).into()]
            }
            Self::Static => vec![file("liboxprintf.a")],
            Self::AllStatic => vec![file("liboxprintf.a"), "-static".into()],
            // Any ox_* is left for the loader to find.
            Self::Preload => vec!["-rdynamic".into(), "-Wl,--unresolved-symbols=ignore-all".into()],
        }
    }
}

pub const LINKS: [Link; 3] = [Link::Shared, Link::Static, Link::Preload];

pub struct Program {
    pub path: PathBuf,
    link: Link,
}

impl Program {
    /// Builds `source`, a path in the repository, in the scratch directory `test`.
    pub fn build(test: &str, source: &str, link: Link, flags: &[&str]) -> Self {
        Self::build_with(Language::of(source), test, source, link, flags)
    }

    pub fn build_with(
        language: Language,
        test: &str,
        source: &str,
        link: Link,
        flags: &[&str],
    ) -> Self {
        let path = scratch(&format!("{test}-{link:?}")).join("program");
        let mut command = compiler(language);
        command.arg(root().join(source)).arg("-o").arg(&path);
        run(command.args(link.flags(&library(""))).args(flags).arg("-lm"));
        Self { path, link }
    }

    /// A command that runs the program on oxprintf, behind the words of `runner`.
    pub fn under(&self, runner: &[&str]) -> Command {
        let mut command = self.unassisted(runner);
        if self.link == Link::Preload {
            command.env("LD_PRELOAD", shared_library());
        }
        command
    }

    pub fn command(&self) -> Command {
        self.under(&[])
    }

    /// A command that runs the program with no preload.
    pub fn unassisted(&self, runner: &[&str]) -> Command {
        let mut words = runner.iter().map(Path::new).chain([self.path.as_path()]);
        let mut command = Command::new(words.next().unwrap());
        command.args(words).env_remove("OXPRINTF_PERCENT_N").env("LOCPATH", locales());
        command
    }
}
