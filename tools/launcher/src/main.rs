//! `oxprintf COMMAND...` runs a command with the library preloaded. Options audit it instead, or
//! redirect a Windows program.

// Rust's own start-up ignores SIGPIPE and opens closed descriptors, and the command would inherit that.
#![no_main]

mod audit;
mod command;
mod inspect;
mod preload;
mod redirect;
mod words;

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use command::{Command, Failure};
use oxprintf_core::internal::VERSION;

fn usage() -> String {
    use oxprintf_redirect::{OPTIONS, SYNOPSIS};
    format!(
        "\
usage: oxprintf [--] COMMAND [ARGUMENT]...
       oxprintf --audit [--check] [--json] [--report FILE] [--] COMMAND [ARGUMENT]...
       {SYNOPSIS}
       oxprintf --help | --version

Runs COMMAND with its printf calls answered by oxprintf, and exits with its status.
Libraries that LD_PRELOAD already names stay loaded. See oxprintf(1).

  --audit           leave the printing to the C library, and report at the end whether
                    oxprintf would print the same, and how much time it would save
  --check           exit with 0 only if COMMAND does, and the answer is 'no difference'
  --json            write the report as JSON
  --report FILE     write the report to FILE, and not to stderr
{OPTIONS}"
    )
}

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, words: *const *const c_char) -> c_int {
    // SAFETY: these are the arguments of the process, which stay.
    let word = |index: c_int| unsafe { CStr::from_ptr(*words.add(index as usize)) };
    let words: Vec<&CStr> = (1..count).map(word).collect();
    run(&words).unwrap_or_else(Failure::report)
}

fn run(all_words: &[&CStr]) -> Result<c_int, Failure> {
    let mut words = all_words;
    let (mut is_audit, mut options) = (false, audit::Options::default());
    let path = |bytes| Some(Path::new(OsStr::from_bytes(bytes)));
    while let [option, rest @ ..] = words
        && option.to_bytes().starts_with(b"-")
    {
        words = rest;
        match option.to_bytes() {
            b"--" => break,
            b"-h" | b"--help" => return print(&usage()),
            b"-V" | b"--version" => return print(&format!("oxprintf {VERSION}")),
            b"--redirect" | b"--drop-signature" => return run_redirect(all_words),
            b"--audit" => is_audit = true,
            b"--check" => options.is_check = true,
            b"--json" => options.is_json = true,
            b"--report" => {
                options.report =
                    path(words.split_off_first().ok_or("--report needs a file")?.to_bytes());
            }
            other => {
                let unknown = || format!("unknown option {}; try --help", words::escaped(other));
                options.report = path(other.strip_prefix(b"--report=").ok_or_else(unknown)?);
            }
        }
    }
    let command = Command::new(words).ok_or("no command was given; try --help")?;
    if is_audit {
        return audit::run(command, &options);
    }
    if options != audit::Options::default() {
        return Err("--check, --json and --report need --audit".into());
    }
    preload::arrange(&preload::locate("liboxprintf.so.0")?, command)?;
    Err(command.exec())
}

fn run_redirect(words: &[&CStr]) -> Result<c_int, Failure> {
    let words: Vec<&[u8]> = words.iter().map(|word| word.to_bytes()).collect();
    let report = oxprintf_redirect::run::<redirect::Input>(&words);
    print(&report.map_err(|it| Failure { status: it.status.into(), message: it.message })?)
}

fn print(text: &str) -> Result<c_int, Failure> {
    writeln!(std::io::stdout(), "{text}").map_err(|error| format!("cannot print: {error}"))?;
    Ok(0)
}
