//! The launcher gives the command all that it got itself, and preloads only what can take that.

mod common;

use std::fs;
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use common::{Link, Program, command, launcher, root, run, scratch};

const CLIENT: &str = "tests/clients/unmodified.c";
const MODES: [&[&str]; 2] = [&[], &["--audit", "--report=/dev/null"]];

fn launch(words: &[&str]) -> Output {
    Command::new(launcher()).args(words).output().unwrap()
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

#[test]
fn the_environment_gains_only_the_launchers_variables() {
    let given = ["usage=1", "a.b=2", "self=3", "BASH_FUNC_f%%=() { :; }", "library=4"];
    for mode in MODES {
        let listing =
            run(Command::new("env").arg("-i").args(given).arg(launcher()).args(mode).arg("env"));
        let is_added = |line: &&str| {
            ["LD_PRELOAD=", "ASAN_OPTIONS=", "OXPRINTF_AUDIT_LEDGER="]
                .iter()
                .any(|it| line.starts_with(it))
        };
        assert_eq!(listing.lines().filter(|it| !is_added(it)).collect::<Vec<_>>(), given);
    }
}

#[test]
fn signals_and_descriptors_are_inherited() {
    for setup in ["", "trap '' PIPE CHLD HUP; exec <&- 7>/dev/null;"] {
        let show = "grep -E '^Sig(Ign|Blk)' /proc/self/status; \"$@\" ls /proc/self/fd";
        let state = |words: &[&str]| {
            run(Command::new("bash")
                .args(["-c", &format!("{setup} \"$@\" {show}"), "bash"])
                .args(words))
        };
        for mode in MODES {
            assert_eq!(state(&[&[launcher().to_str().unwrap()], mode].concat()), state(&["env"]));
        }
    }
}

/// The command closes a pipe and then waits for an answer, which comes only once the pipe has ended.
#[test]
fn a_pipe_ends_when_the_command_closes_it() {
    for mode in MODES {
        let mut command = Command::new("bash");
        command.args(["-c", "exec \"$@\" 7>&1", "bash"]).arg(launcher()).args(mode);
        command.args(["bash", "-c", "exec >&- 7>&-; read -t 30"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        assert_eq!(io::read_to_string(child.stdout.take().unwrap()).unwrap(), "");
        child.stdin.take().unwrap().write_all(b"answer\n").unwrap();
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn exit_statuses() {
    for mode in MODES {
        let status = |words: &[&str]| launch(&[mode, words].concat()).status.code().unwrap();
        assert_eq!(status(&["--", "sh", "-c", "exit 7"]), 7);
        assert_eq!([status(&[]), status(&["--unknown", "true"]), status(&["--report"])], [125; 3]);
        assert_eq!([status(&["/"]), status(&["/etc/passwd"])], [126; 2]);
        assert_eq!([status(&["./missing"]), status(&["--", "--help"]), status(&[""])], [127; 3]);
    }
    for option in ["--report=x", "--check", "--json"] {
        assert_eq!(launch(&[option, "true"]).status.code(), Some(125));
    }
}

#[track_caller]
fn assert_runs_without_preload(program: &Path, reason: &str) {
    let output = launch(&[program.to_str().unwrap()]);
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.lines().count() == 1 && message.contains(reason), "{message}");
    assert!(output.status.success() && output.stdout.ends_with(b" from libc\n"));
}

#[test]
fn a_program_that_cannot_take_the_preload_is_named_and_run() {
    let ordinary = Program::build("launched", CLIENT, Link::Preload, &[]).path;
    let loader = run(Command::new("readelf").args(["-p", ".interp"]).arg(&ordinary));
    let (loader, name) = (loader.split_whitespace().last().unwrap(), ordinary.to_str().unwrap());
    for words in [&[name][..], &[loader, name]] {
        let output = launch(words);
        assert!(output.stdout.ends_with(b" from oxprintf\n") && output.stderr.is_empty());
    }
    set_mode(&ordinary, 0o4755);
    assert_runs_without_preload(&ordinary, "is set-uid");

    let folder = scratch("not-launched");
    let (program, script) = (folder.join("program"), folder.join("script"));
    fs::write(&script, format!("#! {} word\n", program.display())).unwrap();
    set_mode(&script, 0o755);
    for (compiler, flag, reason) in [
        ("cc", "-static", "is linked statically"),
        ("cc", "-static-pie", "is linked statically"),
        ("musl-gcc", "-fpie", "is linked to musl"),
    ] {
        run(Command::new(compiler).arg(root().join(CLIENT)).args([flag, "-o"]).arg(&program));
        assert_runs_without_preload(&program, reason);
        assert_runs_without_preload(&script, reason);
    }
}

#[test]
fn a_program_for_another_processor_is_named() {
    const MACHINE: usize = 18;
    let (program, mut bytes) = (scratch("foreign").join("program"), fs::read("/bin/true").unwrap());
    bytes[MACHINE] ^= 1;
    fs::write(&program, bytes).unwrap();
    set_mode(&program, 0o755);
    let message =
        String::from_utf8_lossy(&launch(&[program.to_str().unwrap()]).stderr).into_owned();
    assert!(
        message.lines().next().unwrap().contains("is built for another processor"),
        "{message}"
    );
}

/// A copy of the installation, in a folder of this name.
fn launcher_in(name: &str) -> PathBuf {
    let (prefix, copy) = (launcher().ancestors().nth(2).unwrap(), scratch(name));
    run(&mut command!("cp -aT {prefix} {copy}"));
    copy.join("bin/oxprintf")
}

#[test]
fn a_musl_child_runs_with_its_own_printf() {
    let folder = scratch("musl-child");
    run(&mut command!("musl-gcc {CLIENT} -o {folder}/musl"));
    let glibc = Program::build("glibc-child", CLIENT, Link::Preload, &[]).path;
    for launcher in
        [launcher().to_owned(), launcher_in("with space"), launcher_in("$HOME$LIBRARY$")]
    {
        let script = "\"$0\" && \"$1\"";
        let output = command!("{launcher} sh -c {script} {folder}/musl {glibc}").output().unwrap();
        assert_eq!(output.stdout, b"2.67 from libc\n2.67 from oxprintf\n", "{output:?}");
        assert!(output.stderr.is_empty());
        run(&mut command!("{launcher} --audit --check sh -c {script} {folder}/musl true"));
    }
}

#[track_caller]
fn assert_refuses(launcher: &Path, reason: &str) {
    for mode in MODES {
        let output = command!("{launcher} {mode...} echo ran").output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.lines().count() == 1 && message.contains(reason), "{message}");
        assert!(output.status.code() == Some(125) && output.stdout.is_empty());
    }
}

#[test]
fn a_path_that_the_loader_would_misread_is_refused() {
    for (name, reason) in
        [("a$LIB", "with $LIB"), ("${ORIGIN}s", "with $ORIGIN"), ("a:b", "a colon")]
    {
        assert_refuses(&launcher_in(name), reason);
    }
}

/// `cargo install` leaves it so.
#[test]
fn a_launcher_without_its_libraries_names_make_install() {
    let alone = scratch("alone").join("oxprintf");
    run(Command::new("cp").args([launcher(), &alone]));
    assert_refuses(&alone, "`make install`");
}
