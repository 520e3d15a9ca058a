//! The C compiler of a build for Linux, macOS or a BSD, and its binutils.

use std::env;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::{project, rust};

/// Holds the words of the C compiler while this program stands in for it.
const LINKER_VARIABLE: &str = "OXPRINTF_LINK_WITH";
const SEPARATOR: &str = "\x1f";

pub struct Compiler {
    /// `None` is this machine.
    pub target: Option<String>,
    words: Vec<String>,
    link_flags: String,
}

impl Compiler {
    /// Takes CC, or else `cc` or Debian's cross compiler. It fails if that builds for something else.
    pub fn for_target(sh: &Shell, target: Option<&str>) -> Result<Self> {
        let mut words = words_of(&sh.var("CC").unwrap_or_default());
        if let Some(target) = target {
            ensure!(
                !project::firmware_targets(sh)?.iter().any(|it| it == target),
                "run `make firmware TARGET={target}`, and then `make install` without TARGET"
            );
            ensure!(
                target.contains("-unknown-linux-") || target.ends_with("-apple-darwin"),
                "cannot cross-compile for {target}; the target must be Linux, macOS or Windows"
            );
        }
        let mut cure = "set CC to one that does".to_owned();
        if words.is_empty() {
            words = words_of("cc");
            if let Some(target) = target.filter(|it| it.contains("-linux-"))
                && target_of(sh, &words).as_deref() != Some(target)
            {
                let (program, package) = debians_cross_compiler(target);
                (words, cure) = (vec![program], format!("run `apt install {package}`, or set CC"));
            }
        }
        let (found, name) = (target_of(sh, &words), words.join(" "));
        match target {
            Some(target) if found.as_deref() != Some(target) => {
                bail!("'{name}' is missing, or does not build for {target}; {cure}")
            }
            None if !is_native(sh, found.as_deref()) => {
                bail!("'{name}' is missing, or does not build for this machine; set CC or TARGET")
            }
            _ => {}
        }
        let link_flags = sh.var("LDFLAGS").unwrap_or_default();
        Ok(Self { target: target.map(str::to_owned), words, link_flags })
    }

    /// The compiler decides the target. That project's LDFLAGS are meant for its own programs.
    pub fn of_another_project(sh: &Shell, words: Vec<String>) -> Result<Self> {
        let found = target_of(sh, &words).with_context(|| format!("cannot run {words:?}"))?;
        ensure!(
            !found.ends_with("unknown") && !found.starts_with("unknown")
                || is_native(sh, Some(&found)),
            "cannot cross-compile with {words:?}; it must build for a known processor of Linux or macOS"
        );
        let target = (!is_native(sh, Some(&found))).then_some(found);
        Ok(Self { target, words, link_flags: String::new() })
    }

    pub fn system(&self) -> &str {
        project::system(self.target.as_deref())
    }

    pub fn command<'s>(&self, sh: &'s Shell) -> Cmd<'s> {
        command(sh, &self.words)
    }

    /// The `ld` or `objcopy` that goes with it, unless a variable of that name gives another.
    pub fn tool(&self, sh: &Shell, name: &str) -> Result<String> {
        match sh.var(name.to_uppercase()) {
            Ok(tool) if !tool.is_empty() => Ok(tool),
            _ => Ok(self.command(sh).arg(format!("-print-prog-name={name}")).read()?),
        }
    }

    /// A release build that this compiler links. Further arguments go to rustc.
    pub fn cargo<'s>(
        &self,
        sh: &'s Shell,
        work: &std::path::Path,
        what: &[&str],
    ) -> Result<Cmd<'s>> {
        let cargo =
            rust::cargo(sh, self.target.as_deref(), work)?.arg("--release").args(what).arg("--");
        let cargo = match &*self.link_flags {
            "" => cargo,
            flags => cargo.arg(format!("-Clink-args={flags}")),
        };
        // Rust takes one word as its linker, so this program stands in for a compiler of several.
        Ok(match &self.words[..] {
            [cc] if cc == "cc" => cargo,
            [cc] => cargo.arg(format!("-Clinker={cc}")),
            words => cargo
                .arg(format!("-Clinker={}", env::current_exe()?.display()))
                // This shows Cargo a change.
                .arg(format!("-Cmetadata={}", words.concat()))
                .env(LINKER_VARIABLE, words.join(SEPARATOR)),
        })
    }
}

/// Runs the C compiler with this program's arguments, if rustc has called it as its linker.
pub fn act_as_linker() -> Option<Result<()>> {
    let words = env::var(LINKER_VARIABLE).ok()?;
    let mut words = words.split(SEPARATOR);
    let status = Command::new(words.next()?).args(words).args(env::args_os().skip(1)).status();
    Some(status.map_err(Into::into).and_then(|status| {
        ensure!(status.success(), "the link ended with {status}");
        Ok(())
    }))
}

fn words_of(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn command<'s>(sh: &'s Shell, words: &[String]) -> Cmd<'s> {
    let (program, flags) = (&words[0], &words[1..]);
    cmd!(sh, "{program} {flags...}").quiet()
}

/// The program, and the package that has it.
fn debians_cross_compiler(target: &str) -> (String, String) {
    let (processor, _) = target.split_once('-').unwrap_or_default();
    let (_, libc) = target.rsplit_once('-').unwrap_or_default();
    let triple = match (processor, libc) {
        (_, "musl") => return ("musl-gcc".into(), "musl-tools".into()),
        ("armv7", _) => format!("arm-linux-{libc}"),
        ("riscv64gc", _) => format!("riscv64-linux-{libc}"),
        _ => format!("{processor}-linux-{libc}"),
    };
    (format!("{triple}-gcc"), format!("gcc-{}", triple.replace('_', "-")))
}

fn is_native(sh: &Shell, target: Option<&str>) -> bool {
    target.is_some_and(|it| {
        it == project::HOST || target_of(sh, &words_of("cc")).as_deref() == target
    })
}

/// Rust's name for what a compiler builds for, with "unknown" for the parts that we do not know.
fn target_of(sh: &Shell, words: &[String]) -> Option<String> {
    let probe = command(sh, words).args(["-dM", "-E", "-xc", "-"]).ignore_stderr();
    let macros = probe.stdin("#ifdef __linux__\n#include <limits.h>\n#endif\n").read().ok()?;
    let has = |name: &str| macros.contains(&format!("#define {name} "));
    let processors = [
        ("x86_64", has("__x86_64__")),
        ("aarch64", has("__aarch64__")),
        ("i686", has("__i386__")),
        ("armv7", has("__ARM_PCS_VFP")),
        ("riscv64gc", has("__riscv") && has("__LP64__")),
        ("s390x", has("__s390x__")),
    ];
    let processor = processors.iter().find(|it| it.1).map_or("unknown", |it| it.0);
    let libc = if has("__GLIBC__") { "gnu" } else { "musl" };
    let floats = if processor == "armv7" { "eabihf" } else { "" };
    Some(if has("__APPLE__") {
        format!("{processor}-apple-darwin")
    } else if has("__linux__") && !has("__ANDROID__") {
        format!("{processor}-unknown-linux-{libc}{floats}")
    } else {
        format!("{processor}-unknown")
    })
}
