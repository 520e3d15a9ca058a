//! `oxprintf --audit`: runs the command under the audit library, and then writes the report.

mod estimate;
mod findings;
mod ledger_file;
mod report;
mod supervise;

use std::ffi::{OsStr, c_int};
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::Path;

use ledger_file::LedgerFile;
use report::Report;

use crate::command::{Command, Failure, warn};
use crate::preload;
use crate::words::escaped;

pub fn run(command: Command<'_>, report_path: Option<&Path>) -> Result<c_int, Failure> {
    if cfg!(target_env = "musl") {
        return Err("--audit needs glibc, and this build is for musl".into());
    }
    let obstacle = preload::arrange("liboxprintf_audit.so", command)?;
    // There is nothing to report on, and an earlier report should stay.
    if command.find().is_none() {
        return Err(command.exec());
    }
    let cannot_write = |path: &Path, error: io::Error| {
        format!("cannot write {}: {error}", escaped(path.as_os_str().as_bytes()))
    };
    let mut out: Box<dyn Write> = match report_path {
        Some(path) => Box::new(open_private(path).map_err(|error| cannot_write(path, error))?),
        None => Box::new(io::stderr()),
    };

    let file =
        LedgerFile::new().map_err(|error| format!("cannot make a temporary file: {error}"))?;
    let variable = OsStr::from_bytes(oxprintf_ledger::VARIABLE.to_bytes());
    preload::set_variable(variable, file.path.as_os_str());
    let run =
        supervise::run(command).map_err(|error| format!("cannot start a process: {error}"))?;

    let report = Report { command, obstacle, run: &run, ledger: file.ledger }.to_string();
    drop(file);
    if let (Err(error), Some(path)) = (out.write_all(report.as_bytes()), report_path) {
        warn(&format!("{}\n{}", cannot_write(path, error), report.trim_end()));
    }
    Ok(run.end_alike())
}

/// The report can hold the program's text, so only the user may read it.
fn open_private(path: &Path) -> io::Result<File> {
    let file = File::options().append(true).create(true).mode(0o600).open(path)?;
    if file.metadata()?.is_file() {
        file.set_permissions(Permissions::from_mode(0o600))?;
        file.set_len(0)?;
    }
    Ok(file)
}
