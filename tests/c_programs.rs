//! This machine's rows of c_tests/table.txt, but for those of c_tests/setups.

mod common;

fn main() {
    let trials = common::linux::native_trials(|program| !program.starts_with("setups/"));
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit();
}
