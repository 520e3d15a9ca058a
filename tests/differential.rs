//! Seeded comparisons of both builds with glibc. OXPRINTF_CASES sets the number of cases in each test
//! of each build.

mod common;

use std::fs;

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
