//! This machine's rows of c_tests/table.txt for c_tests/setups: sandboxes, signals, other runtimes.

mod common;

use common::linux::{self, Linux};
use common::{Link, Program, run, scratch, small_library, trial};

/// The small build asks before it prints.
fn a_registration_may_pass_the_small_build_by() {
    let plugin = Linux::native().build_library("setups/deep_library.c", &scratch("deep_library"));
    let program = Program::build("deep", "c_tests/setups/deep_binding.c", Link::Preload, &[]);
    run(program.unassisted(&[]).env("LD_PRELOAD", small_library()).env("DEEP_LIBRARY", plugin));
}

fn main() {
    let mut trials = linux::native_trials(|program| program.starts_with("setups/"));
    trials.push(trial("setups/deep_binding-small", a_registration_may_pass_the_small_build_by));
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit();
}
