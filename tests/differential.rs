//! Seeded comparisons of both builds with glibc, and of their shortest floats with `std::to_chars`.
//! OXPRINTF_CASES sets the number of cases in each test of each build.

mod common;

use std::path::Path;
use std::{env, fs};

use common::{Link, Program, cases, locales, run, shared_library, small_library};

fn compare(test: &str, runs: &[&[&str]]) {
    let cases = cases(400_000).div_ceil(runs.len()).to_string();
    let program = Program::build(test, "c_tests/generated/differential.c", Link::Preload, &[]);
    for library in [shared_library(), small_library()] {
        for (seed, arguments) in (1..).zip(runs) {
            let mut command = program.unassisted(&[]);
            command.arg(&library).args([&cases, &format!("{seed}")]).args(*arguments);
            let report = run(&mut command);
            print!("{test} {arguments:?} on {library:?}: {report}");
            assert!(report.starts_with(&format!("{cases} cases, 0 differences")));
        }
    }
}

#[test]
fn host_face() {
    compare("host_face", &[&["C"]]);
}

#[test]
fn portable_face() {
    compare("portable_face", &[&["C.UTF-8", "portable"]]);
}

#[test]
fn every_locale() {
    let built = fs::read_dir(locales()).unwrap();
    let mut names: Vec<_> =
        built.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    assert!(names.len() >= 9, "ci/build-locales made only {names:?}");
    let runs: Vec<[&str; 1]> = names.iter().map(|name| [name.as_str()]).collect();
    compare("every_locale", &runs.iter().map(|it| &it[..]).collect::<Vec<_>>());
}

/// OXPRINTF_FLOAT_STEP is the distance between the bits of two floats, so 1 takes every one.
fn compare_shortest(test: &str, library: &Path) {
    let source = "c_tests/generated/shortest.cpp";
    let program = Program::build(test, source, Link::Preload, &["-std=c++17", "-O2", "-ldl"]);
    let step = env::var("OXPRINTF_FLOAT_STEP").unwrap_or("10007".into());
    let report = run(program.unassisted(&[]).arg(library).args([cases(400_000).to_string(), step]));
    print!("{test}: {report}");
    assert!(report.starts_with("0 differences"));
}

#[test]
fn shortest_floats() {
    compare_shortest("shortest_floats", &shared_library());
}

#[test]
fn shortest_floats_when_small() {
    compare_shortest("shortest_floats_when_small", &small_library());
}
