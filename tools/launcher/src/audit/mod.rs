//! `oxprintf --audit`: runs the command under the audit library, and then writes the report.

mod estimate;
mod findings;
mod json;
mod ledgers;
mod programs;
mod report;
mod report_file;
mod signals;
mod stops;
mod supervise;
mod text;

use std::ffi::{OsStr, c_int};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use ledgers::Ledgers;
use oxprintf_ledger::{LIBRARY, VARIABLE};
use report::{Answer, Report};

use crate::command::{Command, Failure, warn};
use crate::preload;
use crate::words::escaped;

#[derive(Default, PartialEq)]
pub struct Options<'o> {
    pub report: Option<&'o Path>,
    pub is_json: bool,
    pub is_check: bool,
}

pub fn run(command: Command<'_>, options: &Options<'_>) -> Result<c_int, Failure> {
    if cfg!(target_env = "musl") {
        return Err("--audit needs glibc, and this build is for musl".into());
    }
    let library = preload::locate(&LIBRARY.to_string_lossy())?;
    preload::remove_oxprintf();
    preload::arrange(&library, command)?;
    // There is nothing to report on, and an earlier report should stay.
    if command.find().is_none() {
        return Err(command.exec());
    }
    let ledgers = Ledgers::new().map_err(|error| format!("cannot get shared memory: {error}"))?;
    let cannot_write = |path: &Path, error: io::Error| {
        format!("cannot write {}: {error}", escaped(path.as_os_str().as_bytes()))
    };
    let mut out: Box<dyn Write> = match options.report {
        Some(path) => Box::new(report_file::open(path).map_err(|error| cannot_write(path, error))?),
        None => Box::new(io::stderr()),
    };

    let variable = OsStr::from_bytes(VARIABLE.to_bytes());
    preload::set_variable(variable, ledgers.ticket.to_string().as_ref());
    let become_command = || {
        let starts = &ledgers.own.program(command.words[0].to_bytes()).announced;
        starts.add(1);
        let failure = command.exec();
        starts.add(-1);
        failure.report()
    };
    let run = supervise::run(become_command)
        .map_err(|error| format!("cannot start a process: {error}"))?;

    let report = Report::new(command, &run, &ledgers.close(), &library);
    let written = if options.is_json { json::of(&report) } else { text::Text(&report).to_string() };
    if let (Err(error), Some(path)) = (out.write_all(written.as_bytes()), options.report) {
        warn(&format!("{}\n{}", cannot_write(path, error), written.trim_end()));
    }
    if options.is_check && run.status.success() {
        return Ok((report.answer() != Answer::NoDifference).into());
    }
    Ok(signals::end_alike(run.status))
}
