//! Reads c_tests/table.txt, and judges what its programs print.

use std::fs;
use std::path::{Path, PathBuf};

use super::program::{Link, Program};
use super::{root, run_bytes};

pub const SMALL_TARGETS: &str = include_str!("../../docs/small-targets.md");

const PLATFORMS: &str = "linux glibc native x86_64 glibcs cross i686 aarch64 musl variadic posix costs \
                         windows bare newlib nano picolibc other-newlib other-picolibc no-libc \
                         wasi wasm";

#[derive(Default)]
pub struct Row {
    /// The program's path without its ending, and the row's line.
    pub name: String,
    pub program: &'static str,
    pub ways: Vec<&'static str>,
    pub flags: Vec<&'static str>,
    pub sources: Vec<&'static str>,
    pub variables: Vec<(&'static str, &'static str)>,
    pub forbidden_symbols: Vec<&'static str>,
    pub is_for_clang: bool,
    pub is_as_native: bool,
    expected_line: Option<&'static str>,
    platforms: Vec<&'static str>,
}

/// The rows that name any of these platforms.
pub fn rows_for(platforms: &[&str]) -> Vec<Row> {
    let lines = (1..).zip(include_str!("../../c_tests/table.txt").lines());
    let lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let mut rows: Vec<Row> = lines.map(|(number, line)| Row::parse(number, line)).collect();
    rows.retain(|row| row.platforms.iter().any(|it| platforms.contains(it)));
    assert!(!rows.is_empty(), "no row is for {platforms:?}");
    rows
}

impl Row {
    fn parse(number: usize, line: &'static str) -> Self {
        let (line, expected_line) =
            line.split_once("=> ").map_or((line, None), |(line, text)| (line, Some(text)));
        let mut cells = line.splitn(4, '|').map(str::split_whitespace);
        let mut cell = || cells.next().into_iter().flatten().collect::<Vec<_>>();
        let (&[program], platforms, ways) = (&cell()[..], cell(), cell()) else {
            panic!("line {number} of the table does not name one program");
        };
        let is_known = |name: &&str| PLATFORMS.split_whitespace().any(|it| it == *name);
        assert!(platforms.iter().all(is_known) && !ways.is_empty(), "line {number}: {line}");
        let name = format!("{}-{number}", program.split('.').next().unwrap());
        let mut row = Self { name, program, platforms, expected_line, ..Self::default() };
        for way in ways {
            match way {
                "linked" => row.ways.extend(["shared", "static", "preload"]),
                _ => row.ways.push(way),
            }
        }
        row.sources.push(program);
        for option in cell() {
            match (option, option.split_once('=')) {
                ("clang", _) => row.is_for_clang = true,
                ("board", _) => {
                    row.sources.extend(["firmware/board.c", "firmware/stubs.c"]);
                    // gcc 12 knows neither %b nor %wN.
                    row.flags.push("-Wno-format");
                }
                ("direct", _) => row.flags.push(in_manual("-Wl,--defsym=ox_")),
                ("wrap", _) => row.flags.push(in_manual("-Wl,--wrap=")),
                ("as-native", _) => row.is_as_native = true,
                _ if option.starts_with('-') => row.flags.push(option),
                _ if option.starts_with('!') => row.forbidden_symbols.push(&option[1..]),
                (_, Some(variable)) => row.variables.push(variable),
                _ => row.sources.push(option),
            }
        }
        row
    }

    /// Takes what each way printed. `kept` is the build's flag for c_tests/generated/features.h.
    pub fn judge(&self, reports: &[(&str, Vec<u8>)], folder: &Path, kept: &str) {
        let (first_way, report) = reports.first().expect("the row has no way for this platform");
        let differ = |names: [&str; 2], texts: [&[u8]; 2]| {
            let paths = names.map(|name| folder.join(format!("{name}.txt")));
            paths.iter().zip(texts).for_each(|(path, text)| fs::write(path, text).unwrap());
            panic!("{}: these reports differ: {paths:?}", self.name);
        };
        if let Some((way, other)) = reports.iter().find(|it| it.1 != *report) {
            differ([first_way, way], [report, other]);
        }
        if self.is_as_native {
            let (test, source) = (folder.join("native"), format!("c_tests/{}", self.program));
            let native = Program::build(test.to_str().unwrap(), &source, Link::Static, &[kept]);
            let expected = run_bytes(&mut native.command());
            if expected.is_empty() || expected != *report {
                differ([first_way, "native"], [report, &expected]);
            }
            return;
        }
        let report = String::from_utf8_lossy(report);
        let has_ok = report.lines().any(|line| line.starts_with("ok "));
        let has_line = self.expected_line.is_none_or(|line| report.lines().any(|it| it == line));
        assert!(has_ok && has_line, "{} in {folder:?} printed: {report}", self.name);
    }
}

/// The first word in the firmware's manual that starts so.
fn in_manual(start: &str) -> &'static str {
    SMALL_TARGETS.split([' ', '\n', '`']).find(|word| word.starts_with(start)).unwrap()
}

/// Where a source of the table is. A block of the manual is written into `folder`.
pub fn source_path(source: &str, folder: &Path) -> PathBuf {
    let Some(name) = source.strip_prefix("manual:") else {
        return root().join("c_tests").join(source);
    };
    let mut blocks = SMALL_TARGETS.split("```");
    let block = blocks.find_map(|block| block.strip_prefix(&format!("c {name}\n"))).unwrap();
    let path = folder.join(format!("{name}.c"));
    fs::write(&path, block).unwrap();
    path
}
