//! All that a user's build needs. Make, CMake and Meson only call this. It installs no tool: where one
//! is missing, it stops and says how to get it.

mod archive;
mod command_line;
mod compiler;
mod dist;
mod files;
mod firmware;
mod install;
mod libraries;
mod members;
mod package;
mod project;
mod rust;
mod seal;
mod source;
mod windows;

use std::env;
use std::path::{Path, absolute};
use std::process::ExitCode;

use anyhow::Result;
use xshell::Shell;

use crate::command_line::{
    Build, Dist, DistFirmware, DistSource, Firmware, Install, Seal, Xtask, XtaskCmd,
};
use crate::compiler::Compiler;
use crate::package::Places;

fn main() -> ExitCode {
    let result = compiler::act_as_linker().unwrap_or_else(|| perform(Xtask::from_env_or_exit()));
    if let Err(error) = &result {
        eprintln!("xtask: {error:#}");
    }
    ExitCode::from(u8::from(result.is_err()))
}

fn perform(task: Xtask) -> Result<()> {
    let sh = &Shell::new()?;
    let source = task.source.unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    sh.change_dir(path_clean::clean(absolute(source)?));
    let target = task.target.as_deref();
    match task.subcommand {
        XtaskCmd::Build(Build { out, compiler }) => {
            build(sh, target, out.map(absolute).transpose()?.as_deref(), compiler)
        }
        XtaskCmd::Seal(Seal { input, output }) => {
            let compiler = Compiler::for_target(sh, target)?;
            let object = seal::seal(sh, &compiler, &absolute(input)?, &project::names(sh, None)?)?;
            files::write(&output, &archive::of(&[("oxprintf.o", object.bytes)])?, files::DATA)
        }
        XtaskCmd::Firmware(Firmware { features, out }) => {
            let out = out.map_or(Ok(sh.current_dir().join(firmware::FOLDER)), absolute)?;
            firmware::build(
                sh,
                target,
                features.as_deref().unwrap_or(firmware::DEFAULT_FEATURES),
                &out,
            )
        }
        XtaskCmd::Install(Install { prefix, libdir, destdir, remove }) => {
            let places = &Places::new(prefix, libdir, destdir)?;
            if remove {
                install::remove(sh, target, places)
            } else {
                install::copy(sh, target, places)
            }
        }
        XtaskCmd::Dist(Dist) if project::system(target).contains("-windows-") => {
            dist::write_windows(sh, project::system(target))
        }
        XtaskCmd::Dist(Dist) => {
            build(sh, target, None, Vec::new())?;
            dist::write(sh, target)
        }
        XtaskCmd::DistFirmware(DistFirmware) => dist::write_firmware(sh),
        XtaskCmd::DistSource(DistSource) => dist::write_source(sh),
    }
}

fn build(sh: &Shell, target: Option<&str>, out: Option<&Path>, words: Vec<String>) -> Result<()> {
    if project::system(target).contains("-windows-") {
        return windows::build(sh, project::system(target), out);
    }
    let compiler = &match words.is_empty() {
        true => Compiler::for_target(sh, target)?,
        false => Compiler::of_another_project(sh, words)?,
    };
    libraries::build(sh, compiler, out)?;
    if out.is_none() { libraries::build_tools(sh, compiler) } else { Ok(()) }
}
