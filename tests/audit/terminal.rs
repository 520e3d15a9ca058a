//! Job control, with a real shell on a pseudo-terminal.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use crate::common::{command, launcher, run};
use crate::{SAME, build};

const CTRL_C: &str = "\x03";
const CTRL_Z: &str = "\x1a";
const PROMPT: &str = "ready> ";

struct Terminal(Child);

impl Terminal {
    /// A hang ends in a failure, since the terminal then closes.
    fn running(words: &str) -> Self {
        let shell = format!("exec env PS1='{PROMPT}' TERM=vt100 HISTFILE= bash --norc --noediting");
        let mut script = command!("timeout -s KILL 60 script -qfc {shell} /dev/null");
        let child =
            script.env("SHELL", "/bin/sh").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut terminal = Self(child.unwrap());
        terminal.expect(PROMPT).press(&format!("'{}' --audit {words}\n", launcher().display()));
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        let (screen, mut seen, mut byte) = (self.0.stdout.as_mut().unwrap(), Vec::new(), [0]);
        while !seen.ends_with(text.as_bytes()) {
            let is_open = screen.read(&mut byte).unwrap() == 1;
            assert!(is_open, "{text} did not follow in:\n{}", String::from_utf8_lossy(&seen));
            seen.extend(byte);
        }
        self
    }

    #[track_caller]
    fn expect_status(&mut self, status: i32) -> &mut Self {
        self.expect(PROMPT).press("echo \"[$?]\"\n").expect(&format!("[{status}]")).expect(PROMPT)
    }

    fn close(&mut self) {
        self.press("exit\n").0.wait().unwrap();
    }
}

#[test]
fn a_program_restores_the_terminal_before_the_shell_takes_it() {
    let mut terminal = Terminal::running(&build("terminal", "audit/terminal", &[]));
    for (round, key) in [CTRL_Z, "s", CTRL_Z, CTRL_Z, "s", "s"].into_iter().enumerate() {
        terminal.expect(&format!("round {round}.")).press(key).expect("restored").expect("Stopped");
        terminal.expect(PROMPT).press("fg\n");
    }
    terminal.expect("round 6.").press("q").expect(SAME).expect_status(0).close();
}

#[test]
fn top_outlives_ctrl_z() {
    let mut terminal = Terminal::running("top -d 0.1 -p 1");
    for _ in 0..12 {
        // After the second, it has surely left its handler.
        terminal.expect("Swap").expect("top - ").press(CTRL_Z).expect("Stopped");
        terminal.expect(PROMPT).press("fg\n");
    }
    terminal.expect("Swap").press("q").expect("Answer: ").expect_status(0).close();
}

#[test]
fn the_shell_sees_the_signal_that_stopped_or_ended_the_command() {
    let mut terminal = Terminal::running("sh -c 'seq 1.5 2 | tr . :; exec cat'");
    terminal.expect("1:5").press(CTRL_Z).expect_status(128 + 20);
    // In the background, reading the terminal stops it again.
    terminal.press("bg; wait %1\n").expect_status(128 + 21);
    terminal.press("fg\n").expect("exec cat").press("twice\n").expect("twice").expect("twice");
    terminal.press(CTRL_C).expect("Signal 2 ended").expect(SAME).expect_status(128 + 2).close();
}

#[test]
fn either_process_may_be_continued_alone() {
    let launcher = launcher();
    for is_launcher in [true, false] {
        let script = "echo $PPID $$; kill -STOP $$; echo went on";
        let mut command =
            command!("timeout -s KILL 60 {launcher} --audit --report=/dev/null sh -c {script}");
        let mut job = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(job.stdout.take().unwrap()).lines().map(Result::unwrap);
        let first = lines.next().unwrap();
        let (launcher, command) = first.split_once(' ').unwrap();
        let script = "while grep -q '^State:.[^T]' /proc/$0/status; do :; done; kill -CONT $1";
        run(Command::new("sh").args([
            "-c",
            script,
            launcher,
            if is_launcher { launcher } else { command },
        ]));
        assert_eq!(lines.next().unwrap(), "went on");
        assert!(job.wait().unwrap().success());
    }
}
