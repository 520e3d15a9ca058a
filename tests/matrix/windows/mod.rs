//! The Windows libraries and `--redirect`, on Microsoft's runtime, under Wine.

mod files;
mod linked;
mod redirected;
mod toolchain;

use libtest_mimic::Trial;
use toolchain::Processor::{self, Arm64, X64, X86};

use crate::common::trial;

pub fn trials() -> Vec<Trial> {
    type Test = fn(Processor);
    let tests: [(&str, &[Processor], Test); _] = [
        ("clang-cl", &[X64, X86], linked::with_clang_cl),
        ("mingw", &[X64, X86], linked::with_mingw),
        ("mingw-newest", &[X64], linked::with_newest_mingw),
        ("cmake_package", &[X64, X86, Arm64], linked::cmake_package),
        ("rust_client", &[X64, X86], linked::rust_client),
        ("dll", &[X64, X86, Arm64], files::dll),
        ("forwarder", &[X64, X86, Arm64], files::forwarder),
        ("convention", &[Arm64], files::calling_convention),
        ("neighbours", &[X64, X86], redirected::neighbours),
        ("command", &[X64, X86], redirected::command_on_windows),
        ("others_programs", &[X64], redirected::programs_that_others_built),
        ("msvcrt", &[X64, X86], redirected::beside_msvcrt),
    ];
    let trials = tests.into_iter().flat_map(|(name, processors, test)| {
        processors
            .iter()
            .map(move |&it| trial(format!("windows::{name}::{}", it.name()), move || test(it)))
    });
    trials.collect()
}
