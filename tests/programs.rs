//! Unmodified programs print the same bytes through the library, and really do call it.

mod common;

use std::fs;
use std::process::Command;

use common::{locales, root, run_bytes, scratch, shared_library};

fn same_under_preload(words: &[&str]) {
    for locale in ["C", "de_DE.UTF-8"] {
        let command = || {
            let mut command = Command::new(words[0]);
            command.args(&words[1..]).current_dir(root());
            command.env("LOCPATH", locales()).env("LC_ALL", locale);
            command
        };
        let traces = scratch(&format!("trace-{}", words[0]));
        let expected = run_bytes(&mut command());
        let found = run_bytes(
            command()
                .env("LD_PRELOAD", shared_library())
                .env("LD_DEBUG", "bindings")
                .env("LD_DEBUG_OUTPUT", traces.join("trace")),
        );
        assert!(expected.len() > 100 && found == expected, "{words:?} differs in {locale}");

        let trace: String = fs::read_dir(traces)
            .unwrap()
            .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
            .collect();
        let reaches_us = |line: &str| {
            line.split_once(" to ").is_some_and(|(from, to)| {
                !from.contains("liboxprintf")
                    && to.contains("liboxprintf.so")
                    && to.contains("printf")
            })
        };
        assert!(trace.lines().any(reaches_us), "{words:?} bound nothing to the library");
    }
}

macro_rules! programs {
    ($($name:ident: $($word:expr),+;)+) => {$(
        #[test]
        fn $name() {
            same_under_preload(&[stringify!($name), $($word),+]);
        }
    )+};
}

programs! {
    seq: "-f", "%'12.3f", "-2000", "0.125", "2000";
    od: "-N", "20000", "-t", "x2", "-t", "d4", "-t", "f8", "-t", "o1", "/bin/sh";
    ls: "-lis", "--block-size='1", "/usr/bin";
    bash: "-c", "for i in {1..300}; do printf '%-5d|%#x|%10.3f|%e|%s\\n' $i $i $i $i $i; done";
    awk: r#"BEGIN { for (i = 1; i < 3000; i++) printf "%d %.2f %g %5s\n", i, i / 7, 1 / i, i }"#;
    perl: "-e", r#"printf "%.30f %e %g %s\n", 1 / $_, $_ ** 9, $_ / 3, $_ / 7 for 1 .. 2000"#;
    readelf: "-a", "-W", "/bin/sh";
    objdump: "-d", "/bin/sh";
    gcc: "-O2", "-S", "-g", "-Iinclude", "-o", "-", "c_tests/formats.c";
}
