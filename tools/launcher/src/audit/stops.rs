//! Job control. A shell watches only the launcher, which therefore stops when the command has stopped,
//! and no earlier: a program may first have to restore the terminal.

use std::ffi::c_int;
use std::ptr::null_mut;
use std::time::Duration;
use std::{fs, thread};

use libc::pid_t;

use super::signals;

/// Stops the launcher with the `signal` that has stopped `command`, until either is continued.
pub fn stop_with(command: pid_t, signal: c_int) {
    let waker = start_waker(command);
    signals::suffer(signal);
    if let Some(waker) = waker {
        signals::send(waker, libc::SIGKILL);
        // SAFETY: it takes no status.
        unsafe { libc::waitpid(waker, null_mut(), 0) };
    }
    // A shell continues the whole job. A second SIGCONT could undo the command's next stop.
    let cause = signals::next(&signals::only(libc::SIGCONT), Duration::ZERO);
    if cause.is_some_and(|it| Some(signals::sender(&it)) != waker) && !has_news(command) {
        signals::send(command, libc::SIGCONT);
    }
}

/// Someone may continue or kill the command alone. Only another process can tell the launcher that.
fn start_waker(command: pid_t) -> Option<pid_t> {
    let launcher = std::process::id() as pid_t;
    // SAFETY: the launcher has one thread, so the child may do anything.
    let waker = unsafe { libc::fork() };
    if waker != 0 {
        return (waker > 0).then_some(waker);
    }
    signals::set_option(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
    while std::os::unix::process::parent_id() as pid_t == launcher {
        if is_stopped(command) == Some(false) {
            signals::send(launcher, libc::SIGCONT);
        }
        thread::sleep(Duration::from_millis(100));
    }
    // SAFETY: nothing is left to do.
    unsafe { libc::_exit(0) }
}

fn is_stopped(process: pid_t) -> Option<bool> {
    let facts = fs::read(format!("/proc/{process}/stat")).ok()?;
    let after_name = facts.rsplit(|&byte| byte == b')').next()?;
    Some(after_name.get(1)?.eq_ignore_ascii_case(&b'T'))
}

/// Whether the command has gone on, stopped again or ended. The news stays for the next `wait`.
fn has_news(command: pid_t) -> bool {
    let kinds = libc::WCONTINUED | libc::WSTOPPED | libc::WEXITED | libc::WNOHANG | libc::WNOWAIT;
    // SAFETY: zeros are valid for the structure, and the call only writes it.
    unsafe {
        let mut news = std::mem::zeroed();
        libc::waitid(libc::P_PID, command as libc::id_t, &mut news, kinds);
        signals::sender(&news) == command
    }
}
