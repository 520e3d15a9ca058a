//! The command's words, its steps and its messages, which are the same on every system.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::plan::{FORWARDER, Plan};
use crate::refusal::Refusal;

pub const SYNOPSIS: &str = "oxprintf --redirect [--drop-signature] [--] INPUT OUTPUT";
pub const OPTIONS: &str = "\
\x20 --redirect        copy a Windows .exe, .dll or .pyd, so that the copy's printf calls go
                    to oxprintf
  --drop-signature  take a signed INPUT too, and leave its signature out of OUTPUT";

/// The most that Windows loads.
const LARGEST_FILE: u64 = 1 << 31;

/// A plain file that is open for reading. An error is the system's own words.
pub trait Input: Sized {
    /// Gives its size too.
    fn open(path: &[u8]) -> Result<(Self, u64), String>;
    /// Fills `bytes` with the next ones.
    fn read(&mut self, bytes: &mut [u8]) -> Result<(), String>;
    /// Whether `path` leads to this very file.
    fn is_at(&self, path: &[u8]) -> bool;
    /// Makes `bytes` the file at `path`, all at once or not at all.
    fn write_copy(&self, path: &[u8], bytes: &[u8]) -> Result<(), String>;
}

pub struct Failure {
    /// 1 if INPUT is refused, and 125 for a mistake in the options or a file that cannot be used.
    pub status: u8,
    pub message: String,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { status: 125, message }
    }
}

/// Takes all the command's words, and gives the text to print.
pub fn run<F: Input>(words: &[&[u8]]) -> Result<String, Failure> {
    let (mut is_asked, mut may_drop_signature) = (false, false);
    let (mut paths, mut words) = (Vec::new(), words.iter().copied());
    while let Some(word) = words.next() {
        match word {
            b"--redirect" => is_asked = true,
            b"-h" | b"--help" => return Ok(format!("usage: {SYNOPSIS}\n\n{OPTIONS}")),
            b"--drop-signature" => may_drop_signature = true,
            b"--" => paths.extend(&mut words),
            [b'-', ..] => Err(format!("--redirect has no option {}; try --help", shown(word)))?,
            path => paths.push(path),
        }
    }
    if !is_asked {
        Err(String::from("--redirect was not given; try --help"))?;
    }
    let [input, output] = paths[..] else {
        return Err(String::from("--redirect needs INPUT and OUTPUT; try --help").into());
    };

    let (source, mut file) = read::<F>(input)?;
    if source.is_at(output) {
        Err(format!("{} is the same file as INPUT, which is never changed", shown(output)))?;
    }
    let plan = Plan::new(&file, may_drop_signature).map_err(|why| refused(input, why))?;
    plan.apply(&mut file);
    source
        .write_copy(output, &file)
        .map_err(|why| format!("cannot write {}: {why}", shown(output)))?;
    Ok(report(&plan, input, output))
}

fn read<F: Input>(path: &[u8]) -> Result<(F, Vec<u8>), Failure> {
    let unreadable = |why: String| format!("cannot read {}: {why}", shown(path));
    let (mut source, size) = F::open(path).map_err(unreadable)?;
    // A large file of another kind is refused before it is read.
    let mut file = alloc::vec![0; size.min(2) as usize];
    source.read(&mut file).map_err(unreadable)?;
    if file != b"MZ" {
        return Err(refused(path, Refusal::NotPe));
    }
    if size >= LARGEST_FILE {
        return Err(refused(path, Refusal::TooLarge));
    }
    file.try_reserve_exact(size as usize).map_err(|_| unreadable("out of memory".into()))?;
    file.resize(size as usize, 0);
    source.read(&mut file[2..]).map_err(unreadable)?;
    Ok((source, file))
}

fn refused(input: &[u8], why: Refusal) -> Failure {
    Failure { status: 1, message: format!("{} {why}", shown(input)) }
}

fn report(plan: &Plan, input: &[u8], output: &[u8]) -> String {
    let (input, output, processor) = (shown(input), shown(output), plan.processor);
    let mut text = match (plan.is_empty(), plan.drops_signature) {
        (true, _) => format!("{input} is already redirected, so {output} is the same.\n"),
        (_, true) => format!("{output} has no signature.\n"),
        _ => String::new(),
    };
    text += &format!("In {output}, these functions go to oxprintf:\n");
    text.extend(plan.functions.iter().flat_map(|name| ["    ", name, "\n"]));
    text + &format!("Put oxprintf.dll and {FORWARDER}, for {processor}, beside it.")
}

/// A word that keeps a message on one line, and is safe for a terminal.
fn shown(word: &[u8]) -> String {
    String::from_utf8_lossy(word).replace(char::is_control, "?")
}
