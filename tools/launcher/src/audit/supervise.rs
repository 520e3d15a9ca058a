//! Runs the command as a child. To the outside, the launcher stands in for it, and passes signals on.

use std::collections::BTreeSet;
use std::ffi::c_int;
use std::mem::zeroed;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::ptr::null_mut;
use std::time::{Duration, Instant};
use std::{fs, io};

use libc::pid_t;

use super::{signals, stops};
use crate::words::escaped;

/// How long the report waits for children that outlive the command.
const GRACE: Duration = Duration::from_secs(2);

pub struct Run {
    pub status: ExitStatus,
    /// Whether the command ended by a signal that the user sent, as a server does.
    pub was_ended_by_user: bool,
    /// Of all processes that have ended.
    pub processor_time: Duration,
    /// The names of the children that are still running.
    pub survivors: Vec<String>,
}

/// `become_command` runs in the child, and gives its exit status if it returns.
pub fn run(become_command: impl FnOnce() -> c_int) -> io::Result<Run> {
    let strangers = children();
    let command = start(become_command)?;
    close_inherited();
    let mut family = Family { command, strangers, ..Family::default() };
    let mut from_outside = BTreeSet::new();
    let status = loop {
        let Some(signal) = signals::next(&signals::all(), Duration::from_secs(3600)) else {
            continue;
        };
        if signal.si_signo == libc::SIGCHLD {
            match family.reap().map(|status| (status, status.stopped_signal())) {
                Some((_, Some(stop))) => stops::stop_with(command, stop),
                Some((status, None)) => break status,
                None => {}
            }
        // The command has already had what it sends to its own group.
        } else if signals::sender(&signal) != command {
            from_outside.insert(signal.si_signo);
            if !is_from_terminal(&signal) {
                signals::send(command, signal.si_signo);
            }
        }
    };
    let deadline = Instant::now() + GRACE;
    while !family.survivors().is_empty() && Instant::now() < deadline {
        signals::next(&signals::all(), deadline.saturating_duration_since(Instant::now()));
        family.reap();
    }
    // A shell or a handler turns the signal into this exit status.
    let cause = status.signal().or(status.code().map(|code| code - 128));
    Ok(Run {
        status,
        was_ended_by_user: cause.is_some_and(|it| from_outside.contains(&it) && asks_to_end(it)),
        processor_time: family.processor_time,
        survivors: family.survivors(),
    })
}

/// From here on, the launcher holds all signals. The command inherits what the launcher did.
fn start(become_command: impl FnOnce() -> c_int) -> io::Result<pid_t> {
    // Orphans then become our children, so that their time counts.
    signals::set_option(libc::PR_SET_CHILD_SUBREAPER, 1);
    // SAFETY: the launcher has one thread, so the child may do anything, and the sets are valid.
    unsafe {
        let mut inherited_mask = zeroed();
        libc::sigprocmask(libc::SIG_BLOCK, &signals::all(), &mut inherited_mask);
        let inherited_action = libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        match libc::fork() {
            -1 => Err(io::Error::last_os_error()),
            0 => {
                // The one signal that cannot be passed on.
                signals::set_option(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                libc::signal(libc::SIGCHLD, inherited_action);
                libc::sigprocmask(libc::SIG_SETMASK, &inherited_mask, null_mut());
                libc::_exit(become_command())
            }
            child => Ok(child),
        }
    }
}

/// Whoever is at the other end of a pipe or a socket must see the command close it. Stderr stays for
/// the report, and a regular file stays because closing it would release a lock.
fn close_inherited() {
    let listing = fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
    let others = listing.filter(|entry| !entry.path().is_file());
    for descriptor in others.filter_map(|entry| entry.file_name().to_str()?.parse().ok()) {
        // SAFETY: nothing here uses it, since the launcher's own descriptors have FD_CLOEXEC.
        unsafe {
            if descriptor != libc::STDERR_FILENO && libc::fcntl(descriptor, libc::F_GETFD) == 0 {
                libc::close(descriptor);
            }
        }
    }
}

/// A terminal sends these to the whole job, and so to the command too.
fn is_from_terminal(signal: &libc::siginfo_t) -> bool {
    use libc::{SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH};
    signal.si_code == libc::SI_KERNEL
        && matches!(signal.si_signo, SIGINT | SIGQUIT | SIGTSTP | SIGTTIN | SIGTTOU | SIGWINCH)
}

fn asks_to_end(signal: c_int) -> bool {
    matches!(signal, libc::SIGHUP | libc::SIGINT | libc::SIGQUIT | libc::SIGTERM)
}

/// It is empty if there is no /proc.
fn children() -> BTreeSet<pid_t> {
    let list = fs::read_to_string(format!("/proc/self/task/{}/children", std::process::id()));
    list.unwrap_or_default().split_whitespace().flat_map(str::parse).collect()
}

#[derive(Default)]
struct Family {
    command: pid_t,
    /// Children that the launcher was born with, such as those of a shell's `<(...)`.
    strangers: BTreeSet<pid_t>,
    has_children: bool,
    processor_time: Duration,
}

impl Family {
    /// Collects every child that has ended. Gives the command's status, if that has ended or stopped.
    fn reap(&mut self) -> Option<ExitStatus> {
        let mut news = None;
        loop {
            // SAFETY: zeros are valid for the structure, and the call only writes to both.
            let (child, status, usage) = unsafe {
                let (mut status, mut usage) = (0, zeroed::<libc::rusage>());
                let child =
                    libc::wait4(-1, &mut status, libc::WNOHANG | libc::WUNTRACED, &mut usage);
                (child, ExitStatus::from_raw(status), usage)
            };
            if child <= 0 {
                self.has_children = child == 0;
                return news;
            }
            if child == self.command {
                news = Some(status);
            }
            if status.stopped_signal().is_none() && !self.strangers.remove(&child) {
                for time in [usage.ru_utime, usage.ru_stime] {
                    self.processor_time +=
                        Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
                }
            }
        }
    }

    fn survivors(&self) -> Vec<String> {
        let children = children();
        if self.has_children && children.is_empty() {
            return vec!["a child".into()];
        }
        let name = |child| fs::read(format!("/proc/{child}/comm")).unwrap_or(b"a child".into());
        children.difference(&self.strangers).map(|it| escaped(name(it).trim_ascii_end())).collect()
    }
}
