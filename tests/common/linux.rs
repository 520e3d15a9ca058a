//! Runs the rows of c_tests/table.txt on this Linux or on another.

use std::collections::HashMap;
use std::env::consts::ARCH;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Trial;

use super::program::{Language, Link, STRICT, compiler};
use super::table::{Row, rows_for, source_path};
use super::{cases, command, library, locales, run, run_bytes, scratch, trial};

/// The seconds that a program may take. A long run needs some minutes.
const PATIENCE: &str = "1800";

const VALGRIND: [&str; 6] = [
    "valgrind",
    "--quiet",
    "--error-exitcode=99",
    "--fair-sched=yes",
    concat!("--suppressions=", env!("CARGO_MANIFEST_DIR"), "/tests/valgrind.supp"),
    // A program's own malloc is under test too.
    "--soname-synonyms=somalloc=nouserintercepts",
];

#[derive(Default)]
pub struct Linux {
    pub name: String,
    /// The folder of oxprintf's libraries.
    pub libraries: PathBuf,
    /// The compiler and its flags. None is this machine's.
    pub compiler: Vec<String>,
    pub dynamic_flags: Vec<String>,
    pub all_static_flags: Vec<String>,
    /// QEMU and its options.
    pub emulator: Vec<String>,
    pub variables: Vec<(&'static str, PathBuf)>,
    /// Those of the differential run.
    pub locales: Vec<String>,
}

/// A test for each row of this machine whose program is chosen.
pub fn native_trials(is_chosen: fn(&str) -> bool) -> Vec<Trial> {
    let rows = rows_for(&["linux", "glibc", "native", ARCH]).into_iter();
    let rows = rows.filter(|row| is_chosen(row.program));
    rows.map(|row| trial(row.name.clone(), move || Linux::native().check(&row))).collect()
}

impl Linux {
    pub fn native() -> Self {
        let variables = vec![("LOCPATH", locales())];
        Self { name: "native".into(), libraries: library(""), variables, ..Self::default() }
    }

    pub fn check_rows(&self, platforms: &[&str]) {
        rows_for(platforms).iter().for_each(|row| self.check(row));
    }

    pub fn check(&self, row: &Row) {
        let folder = &scratch(&format!("{}/{}", self.name, row.name));
        let variables: Vec<_> = row
            .variables
            .iter()
            .map(|&(name, value)| match value.ends_with(".c") {
                true => (name, self.build_library(value, folder)),
                false => (name, value.into()),
            })
            .collect();
        let (mut programs, mut reports) = (HashMap::new(), Vec::new());
        for &way in &row.ways {
            let link = match way {
                "shared" | "valgrind" => Link::Shared,
                "static" => Link::Static,
                "all-static" => Link::AllStatic,
                "preload" | "host" | "oracle" => Link::Preload,
                _ => panic!("{}: Linux has no way {way}", row.name),
            };
            let program = programs.entry(link).or_insert_with(|| self.build(row, link, folder));
            let runner = if way == "valgrind" { &VALGRIND[..] } else { &[] };
            let mut command = self.command(runner, program, way == "preload");
            command.envs(variables.clone());
            match way {
                "oracle" => return self.compare_with_oracle(program),
                "valgrind" if self.name == "native" => assert_clean_under_valgrind(&mut command),
                "valgrind" => {}
                _ => reports.push((way, run_bytes(command.args((way == "host").then_some(way))))),
            }
        }
        row.judge(&reports, folder, "-DKEPT=EVERYTHING");
    }

    fn compiler(&self, language: Language) -> Command {
        match &self.compiler[..] {
            [] => compiler(language),
            [cc, flags @ ..] => command!("{cc} {flags...} {STRICT...} -O1"),
        }
    }

    pub fn build(&self, row: &Row, link: Link, folder: &Path) -> PathBuf {
        let path = folder.join(format!("{link:?}"));
        let sources: Vec<_> = row.sources.iter().map(|it| source_path(it, folder)).collect();
        let language = if row.is_for_clang { Language::ClangC } else { Language::of(row.program) };
        let mut command = self.compiler(language);
        command.args(&sources).arg("-o").arg(&path);
        if link == Link::Preload && !self.compiler.is_empty() {
            // Not every linker leaves a name to the loader. With the C library first, only the preload
            // puts ours before it.
            command.args(["-Wl,--no-as-needed", "-lc"]).args(Link::Shared.flags(&self.libraries));
        } else {
            command.args(link.flags(&self.libraries));
        }
        let is_dynamic = link != Link::AllStatic;
        command.args(if is_dynamic { &self.dynamic_flags } else { &self.all_static_flags });
        // The others run with neither, where those are libraries of their own.
        let source = String::from_utf8_lossy(&fs::read(&sources[0]).unwrap()).into_owned();
        for (header, flag) in [("<pthread.h>", "-pthread"), ("<dlfcn.h>", "-ldl")] {
            command.args(source.contains(header).then_some(flag));
        }
        run(command.args(&row.flags).arg("-lm"));
        path
    }

    pub fn build_library(&self, source: &str, folder: &Path) -> PathBuf {
        let (source, path) = (source_path(source, folder), folder.join("library.so"));
        run(self.compiler(Language::C).args(["-shared", "-fPIC", "-o"]).args([&path, &source]));
        path
    }

    /// A command that runs the program behind the words of `runner`. A deadlock ends in a failure.
    pub fn command(&self, runner: &[&str], program: &Path, is_preloaded: bool) -> Command {
        let library =
            if is_preloaded { &self.libraries.join("liboxprintf.so") } else { Path::new("") };
        let mut command = match &self.emulator[..] {
            [] => command!("timeout {PATIENCE} env LD_PRELOAD={library} {runner...} {program}"),
            qemu => command!("timeout {PATIENCE} {qemu...} -E LD_PRELOAD={library} {program}"),
        };
        command.envs(self.variables.clone()).env_remove("OXPRINTF_PERCENT_N");
        command
    }

    fn compare_with_oracle(&self, program: &Path) {
        assert!(!self.locales.is_empty());
        let cases = cases(100_000).to_string();
        for locale in &self.locales {
            let mut command = self.command(&[], program, false);
            command.arg(self.libraries.join("liboxprintf.so")).args([&cases, "1", locale]);
            let report = run(&mut command);
            print!("{}, {locale}: {report}", self.name);
            assert!(report.starts_with(&format!("{cases} cases, 0 differences")));
        }
    }
}

/// Valgrind computes in 64 bits where x87 has 80, so results may differ. Memory errors may not.
fn assert_clean_under_valgrind(command: &mut Command) {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)) && !errors.contains("=="), "{errors}");
    assert!(output.stdout.starts_with(b"ok "), "{errors}");
}
