//! Cargo's own archive on targets with no C library, in each build that the manual names.

use std::path::PathBuf;

use libtest_mimic::Trial;

use crate::board::{Board, Libc};
use crate::common::table::rows_for;
use crate::common::{root, run};
use crate::{cross_cargo, each};

/// Each has its name, its conversions in the terms of c_tests/generated/features.h, and its features.
pub const BUILDS: [(&str, &str, &str); 5] = [
    ("integers", "-DKEPT=0", "small,no-float,no-positional,no-wide,no-percent-n,no-gnu-extensions"),
    ("gnu-integers", "-DKEPT=(GNU_SYNTAX|PERCENT_N)", "small,no-float,no-positional,no-wide"),
    (
        "floats",
        "-DKEPT=(GNU_SYNTAX|PERCENT_N|FLOATS)",
        "small,no-hex-float,no-long-double,no-shortest,no-positional,no-wide",
    ),
    ("complete", "-DKEPT=EVERYTHING", "small"),
    ("fast", "-DKEPT=EVERYTHING", ""),
];

pub fn trials() -> Vec<Trial> {
    each("bare", &["wasm32-unknown-unknown", "thumbv7m-none-eabi"], |target| {
        let other_rust = ["--release", "--manifest-path=tests/clients/own_panic/Cargo.toml"];
        run(cross_cargo("build", target, "bare").args(other_rust));
        for (name, kept, features) in BUILDS {
            let (test, archive) =
                (format!("bare/{target}/{name}"), archive(target, features, "bare"));
            for row in rows_for(&["bare"]) {
                Board::new(target, Libc::None).check(&test, &row, &archive, kept);
            }
        }
    })
}

/// It holds until the next call with the same target and folder.
pub fn archive(target: &str, features: &str, folder: &str) -> PathBuf {
    let profile = if features.is_empty() { "release" } else { "small" };
    let options = ["--lib", "--crate-type=staticlib", "--profile", profile, "--features", features];
    run(cross_cargo("rustc", target, folder).args(options));
    root().join(format!("target/{folder}/{target}/{profile}/liboxprintf.a"))
}
