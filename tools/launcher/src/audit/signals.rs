//! The launcher holds every signal, and takes them one at a time.

use std::ffi::{c_int, c_ulong};
use std::mem::zeroed;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::ptr::null_mut;
use std::time::Duration;

use libc::{pid_t, siginfo_t, sigset_t};

pub fn all() -> sigset_t {
    // SAFETY: zeros are a set, and this only changes it.
    unsafe {
        let mut signals = zeroed();
        libc::sigfillset(&mut signals);
        signals
    }
}

pub fn only(signal: c_int) -> sigset_t {
    // SAFETY: as above.
    unsafe {
        let mut signals = zeroed();
        libc::sigaddset(&mut signals, signal);
        signals
    }
}

pub fn next(signals: &sigset_t, patience: Duration) -> Option<siginfo_t> {
    // SAFETY: zeros are valid for both structures.
    unsafe {
        let (mut signal, mut limit) = (zeroed(), zeroed::<libc::timespec>());
        (limit.tv_sec, limit.tv_nsec) = (patience.as_secs() as _, patience.subsec_nanos() as _);
        (libc::sigtimedwait(signals, &mut signal, &limit) > 0).then_some(signal)
    }
}

pub fn sender(signal: &siginfo_t) -> pid_t {
    // SAFETY: the field is a plain number.
    unsafe { signal.si_pid() }
}

pub fn send(process: pid_t, signal: c_int) {
    // SAFETY: it takes only numbers.
    unsafe { libc::kill(process, signal) };
}

/// Lets `signal` stop or end the launcher.
pub fn suffer(signal: c_int) {
    // SAFETY: the set is valid.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        libc::sigprocmask(libc::SIG_UNBLOCK, &only(signal), null_mut());
        libc::sigprocmask(libc::SIG_BLOCK, &only(signal), null_mut());
    }
}

pub fn set_option(option: c_int, value: c_int) {
    // SAFETY: each option that is used here takes one number.
    unsafe { libc::prctl(option, value as c_ulong) };
}

/// Ends the launcher with the signal that ended the command, or else gives its exit status.
pub fn end_alike(status: ExitStatus) -> c_int {
    let Some(signal) = status.signal() else { return status.code().unwrap_or_default() };
    // A dump of the launcher would overwrite the command's.
    set_option(libc::PR_SET_DUMPABLE, 0);
    suffer(signal);
    128 + signal
}
