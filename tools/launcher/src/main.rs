//! `oxprintf COMMAND...` runs a command with the library preloaded.

// Rust's own start-up ignores SIGPIPE and opens closed descriptors, and the command would inherit that.
#![no_main]

mod audit;
mod command;
mod inspect;
mod preload;
mod words;

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use command::{Command, Failure};

const USAGE: &str = "\
usage: oxprintf [--] COMMAND [ARGUMENT]...
       oxprintf --audit [--report FILE] [--] COMMAND [ARGUMENT]...
       oxprintf --help | --version

Runs COMMAND with its printf calls answered by oxprintf, and exits with its status.
Libraries that LD_PRELOAD already names stay loaded. See oxprintf(1).

  --audit        leave the printing to the C library, and report at the end whether
                 oxprintf would print the same, and how much time it would save
  --report FILE  write that report to FILE, and not to stderr";

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, words: *const *const c_char) -> c_int {
    // SAFETY: these are the arguments of the process, which stay.
    let word = |index: c_int| unsafe { CStr::from_ptr(*words.add(index as usize)) };
    let words: Vec<&CStr> = (1..count).map(word).collect();
    run(&words).unwrap_or_else(Failure::report)
}

fn run(mut words: &[&CStr]) -> Result<c_int, Failure> {
    let (mut is_audit, mut report) = (false, None);
    while let [option, rest @ ..] = words
        && option.to_bytes().starts_with(b"-")
    {
        words = rest;
        match option.to_bytes() {
            b"--" => break,
            b"-h" | b"--help" => return print(USAGE),
            b"-V" | b"--version" => return print(concat!("oxprintf ", env!("CARGO_PKG_VERSION"))),
            b"--audit" => is_audit = true,
            b"--report" => {
                report = Some(words.split_off_first().ok_or("--report needs a file")?.to_bytes());
            }
            other => {
                let unknown = || format!("unknown option {}; try --help", words::escaped(other));
                report = Some(other.strip_prefix(b"--report=").ok_or_else(unknown)?);
            }
        }
    }
    let command = Command::new(words).ok_or("no command was given; try --help")?;
    if is_audit {
        return audit::run(command, report.map(|path| Path::new(OsStr::from_bytes(path))));
    }
    if report.is_some() {
        return Err("--report needs --audit".into());
    }
    preload::arrange("liboxprintf.so.0", command)?;
    Err(command.exec())
}

fn print(text: &str) -> Result<c_int, Failure> {
    writeln!(std::io::stdout(), "{text}").map_err(|error| format!("cannot print: {error}"))?;
    Ok(0)
}
