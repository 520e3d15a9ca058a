//! The variable that sets the policy for `%n`.

mod common;

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use common::{LINKS, Link, Program, run};

#[test]
fn percent_n_variable() {
    for link in LINKS {
        let program = Program::build("variable", "c_tests/percent_n.c", link, &[]);
        assert_eq!(run(program.command().arg("probe")), "literal\n");
        for value in ["literal", "never", "always", "ALWAYS", ""] {
            let policy = if matches!(value, "literal" | "always") { value } else { "never" };
            let found = run(program.command().arg("probe").env("OXPRINTF_PERCENT_N", value));
            assert_eq!(found.trim_end(), policy, "{value:?}");
        }
    }
}

#[test]
#[ignore = "needs root, to give a program another owner; `make test` runs it as root"]
fn set_uid_program_ignores_the_variable() {
    let program = Program::build("set-uid", "c_tests/percent_n.c", Link::Static, &[]);
    std::os::unix::fs::chown(&program.path, Some(65534), None).unwrap();
    std::fs::set_permissions(&program.path, PermissionsExt::from_mode(0o4755)).unwrap();
    let found = run(Command::new(&program.path).arg("probe").env("OXPRINTF_PERCENT_N", "always"));
    assert_eq!(found, "literal\n");
}
