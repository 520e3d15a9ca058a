//! Measures instructions, flash and stack again, and compares them with tests/costs.tsv. These are
//! counts and not times, so a run repeats exactly.

use std::fs;
use std::path::Path;

use libtest_mimic::{Completion, Trial};

use crate::common::figures::{self, Table};
use crate::common::linux::Linux;
use crate::common::{STRICT, command, library, run, scratch, trial};
use crate::size;

/// This allows for another release of a compiler.
const TOLERANCE: f64 = 0.03;

pub fn trials() -> Vec<Trial> {
    let print = || size::tables().iter().for_each(|it| println!("\n{}", figures::to_markdown(it)));
    vec![
        trial("costs::instructions", || {
            compare("instructions", &[instructions()], &figures::stated()[..1])
        }),
        Trial::ignorable_test("costs::firmware", || Ok(firmware())),
        trial("costs::stack", || {
            Linux { name: "costs".into(), ..Linux::native() }.check_rows(&["costs"])
        }),
        // This is `make size`, which only reports.
        trial("size", print).with_ignored_flag(true),
    ]
}

fn firmware() -> Completion {
    let core = run(&mut command!("rustc --print target-libdir --target thumbv7m-none-eabi"));
    if !Path::new(core.trim()).is_dir() {
        return Completion::ignored_with("the figures hold only for rustup's own `core`");
    }
    compare("firmware", &size::tables(), &figures::stated()[1..]);
    Completion::Completed
}

fn compare(name: &str, measured: &[Table], stated: &[Table]) {
    let text: Vec<String> = measured
        .iter()
        .map(|table| table.iter().map(|row| row.join("\t") + "\n").collect())
        .collect();
    let path = scratch(&format!("costs/measured/{name}")).join("costs.tsv");
    fs::write(&path, text.join("\n")).unwrap();

    let is_near =
        |(found, stated): (&String, &String)| match (found.parse::<f64>(), stated.parse::<f64>()) {
            (Ok(found), Ok(stated)) => (found - stated).abs() <= TOLERANCE * stated,
            _ => found == stated,
        };
    let (measured, stated) = (measured.concat(), stated.concat());
    let mut pairs: Vec<_> = measured.iter().zip(&stated).collect();
    pairs.retain(|(found, stated)| {
        found.len() != stated.len() || !found.iter().zip(*stated).all(is_near)
    });
    let moved: Vec<_> =
        pairs.iter().map(|(a, b)| format!("stated:   {b:?}\nmeasured: {a:?}\n")).collect();
    assert!(
        moved.is_empty() && measured.len() == stated.len(),
        "\n{}If that is intended, copy the rows of {path:?} to tests/costs.tsv.",
        moved.concat()
    );
}

/// The instructions of one call. `log_of` runs benches/size/repeat.c with these flags, and has QEMU log
/// a line for each instruction.
pub fn count(call: &str, log: &Path, log_of: impl Fn([&str; 3])) -> usize {
    let [once, twice] = ["-DREPEATS=1", "-DREPEATS=2"].map(|repeats| {
        log_of([repeats, &format!("-DCALL={call}"), "benches/size/repeat.c"]);
        fs::read_to_string(log).unwrap().lines().filter(|line| line.starts_with("Trace")).count()
    });
    twice - once
}

/// On x86-64.
fn instructions() -> Table {
    let folder = scratch("costs/instructions");
    let (program, log, archive) =
        (&folder.join("program"), &folder.join("log"), &library("liboxprintf.a"));
    let floats = r#"snprintf(text, sizeof text, "%.2f %g", 1234.5678, 0.00123)"#;
    let calls = [
        (r#"snprintf(text, sizeof text, "%s: cannot open %s\n", "tool", "a file")"#, None),
        (
            r#"snprintf(text, sizeof text, "%-8s %5d %08x %lu", "word", 1234, 0xbeefu, 1ul << 40)"#,
            None,
        ),
        (floats, None),
        (floats, Some("quadmath")),
        (r#"snprintf(text, sizeof text, "%2$s has %1$d", 12, "a file")"#, None),
        (r#"printf("%s: line %d\n", "a file", 12)"#, None),
    ];
    let rows = calls.map(|(call, other_library)| {
        let found = count(call, log, |flags| {
            let other = other_library.map(|name| format!("-Wl,--no-as-needed,-l{name}"));
            run(&mut command!("cc {STRICT...} -O1 {flags...} {archive} {other...} -o {program}"));
            let (defined, name) =
                (run(&mut command!("nm --defined-only {program}")), call.split('(').next());
            assert!(
                defined.split_whitespace().any(|it| Some(it) == name),
                "glibc would answer {call}"
            );
            // The processor is always the same one, so glibc always picks the same string functions.
            let mut qemu =
                command!("qemu-x86_64 -cpu qemu64 -singlestep -d exec,nochain -D {log} {program}");
            run(qemu.env_clear());
        });
        let with = other_library.map_or(String::new(), |name| format!(", with lib{name}"));
        vec![format!("`{}`{with}", call.replace("text, sizeof text", "...")), found.to_string()]
    });
    [vec!["call".into(), "instructions".into()]].into_iter().chain(rows).collect()
}
