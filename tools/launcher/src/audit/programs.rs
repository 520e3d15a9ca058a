//! Which programs the audit saw, which it missed, and which no preload can reach.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use oxprintf_ledger::Ledger;

use crate::words::Excerpt;
use crate::{command, inspect};

#[derive(Default)]
pub struct Seen {
    pub path: Excerpt,
    pub starts: i64,
    pub calls: i64,
}

/// The functions of the printf family that one file defines.
pub struct OwnPrintf {
    pub file: Excerpt,
    pub functions: Vec<String>,
    /// Whether they were called, and a preload would take their place. Else it would not reach them.
    pub is_displaced: bool,
}

#[derive(Default)]
pub struct Programs {
    pub seen: Vec<Seen>,
    /// Those that a preload would reach, and that were not seen.
    pub missed: Vec<Excerpt>,
    /// Each has its reason, as the end of a sentence.
    pub out_of_reach: Vec<(Excerpt, &'static str)>,
    pub own_printf: Vec<OwnPrintf>,
    /// Whether a ledger had no room for some of these.
    pub are_too_many: bool,
}

/// What the ledgers say of one path.
#[derive(Default)]
struct Tally {
    folder: Excerpt,
    announced: i64,
    without_preload: i64,
    seen: Seen,
}

impl Programs {
    pub fn new(ledgers: &[&Ledger], library: &Path) -> Self {
        let tallies = tallies(ledgers);
        let mut unannounced = Unannounced::new(&tallies);
        let (mut missed, mut out_of_reach) = (Vec::new(), Vec::new());
        for (path, tally) in &tallies {
            if tally.without_preload > 0 {
                out_of_reach.push((path.clone(), "was started without LD_PRELOAD"));
            }
            let file = command::find(as_path(path), as_path(&tally.folder));
            let mut missing = unannounced.settle(&path.bytes, tally.announced - tally.seen.starts);
            if missing > 0 && file.as_deref().is_some_and(inspect::needs_shell) {
                missing = unannounced.settle(b"sh", missing);
            }
            // Run as a program, the loader gives its place to the one that it loads.
            if missing > 0 && !inspect::is_loader(as_path(path)) {
                match file.and_then(|file| inspect::obstacle(&file, library)) {
                    Some(obstacle) => out_of_reach.push((path.clone(), obstacle)),
                    None => missed.push(path.clone()),
                }
            }
        }
        let mut seen: Vec<Seen> =
            tallies.into_values().map(|it| it.seen).filter(|it| it.starts > 0).collect();
        seen.sort_by_key(|it| Reverse(it.calls));
        let are_too_many = ledgers.iter().any(|it| has_overflowed(it));
        Self { seen, missed, out_of_reach, own_printf: own_printf(ledgers), are_too_many }
    }
}

/// The arrivals that nobody announced by their path, for each file name. `execvp` announces a bare name.
struct Unannounced<'t>(BTreeMap<&'t [u8], i64>);

impl<'t> Unannounced<'t> {
    fn new(tallies: &'t BTreeMap<Excerpt, Tally>) -> Self {
        let mut counts = BTreeMap::new();
        for (path, tally) in tallies {
            let name = inspect::file_name(as_path(path));
            *counts.entry(name).or_default() += (tally.seen.starts - tally.announced).max(0);
        }
        Self(counts)
    }

    /// Sets those of this `name` against starts that are `missing`, and gives how many still are.
    fn settle(&mut self, name: &[u8], missing: i64) -> i64 {
        let Some(count) = self.0.get_mut(name) else { return missing };
        let matched = missing.min(*count).max(0);
        *count -= matched;
        missing - matched
    }
}

fn has_overflowed(ledger: &Ledger) -> bool {
    let (program, definition) = (&ledger.programs.rest, &ledger.definitions.rest);
    [&program.announced, &program.arrived, &definition.is_displaced].iter().any(|it| it.get() != 0)
}

fn as_path(text: &Excerpt) -> &Path {
    Path::new(OsStr::from_bytes(&text.bytes))
}

fn tallies(ledgers: &[&Ledger]) -> BTreeMap<Excerpt, Tally> {
    let mut tallies: BTreeMap<Excerpt, Tally> = BTreeMap::new();
    for program in ledgers.iter().flat_map(|it| it.programs.iter()) {
        let tally = tallies.entry((&program.path).into()).or_default();
        // The ledger of a program's own user may not know the folder.
        tally.folder = tally.folder.clone().max((&program.folder).into());
        tally.announced += program.announced.get();
        tally.without_preload += program.without_preload.get();
        tally.seen.path = (&program.path).into();
        tally.seen.starts += program.arrived.get();
        tally.seen.calls += program.calls.get();
    }
    tallies
}

fn own_printf(ledgers: &[&Ledger]) -> Vec<OwnPrintf> {
    let mut files: BTreeMap<(Excerpt, bool), BTreeSet<String>> = BTreeMap::new();
    for it in ledgers.iter().flat_map(|it| it.definitions.iter()) {
        let functions = files.entry(((&it.file).into(), it.is_displaced.get() != 0)).or_default();
        functions.insert(Excerpt::from(&it.function).to_string());
    }
    let describe = |((file, is_displaced), functions): (_, BTreeSet<_>)| OwnPrintf {
        file,
        functions: functions.into_iter().collect(),
        is_displaced,
    };
    files.into_iter().map(describe).collect()
}
