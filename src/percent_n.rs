//! The policy that decides whether `%n` may store.

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::engine::{Fault, Input};

use crate::host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Literal = 1,
    Never,
    Always,
}

const UNDECIDED: u8 = 0;
static POLICY: AtomicU8 = AtomicU8::new(UNDECIDED);

pub fn set(policy: Policy) {
    POLICY.store(policy as u8, Relaxed);
}

/// Takes the policy from the environment, unless it is decided already. It runs when the library
/// is loaded, before the program can change its environment.
#[cfg(not(host = "bare"))]
pub fn decide() {
    if POLICY.load(Relaxed) != UNDECIDED {
        return;
    }
    let policy = match host::trusted_variable(c"OXPRINTF_PERCENT_N") {
        None | Some(b"literal") => Policy::Literal,
        Some(b"always") => Policy::Always,
        Some(_) => Policy::Never,
    };
    // Losing the race means that another thread has decided.
    let _ = POLICY.compare_exchange(UNDECIDED, policy as u8, Relaxed, Relaxed);
}

pub fn permit<'f>(format: impl Input<'f>) -> Result<(), Fault> {
    #[cfg(not(host = "bare"))]
    decide();
    let policy = POLICY.load(Relaxed);
    let is_trusted = || {
        cfg_select! {
            host = "ucrt" => host::may_count(format.rest()),
            _ => !cfg!(host = "bare") && host::is_writable(format.rest()) == Some(false),
        }
    };
    if policy == Policy::Always as u8 || (policy == Policy::Literal as u8 && is_trusted()) {
        Ok(())
    } else {
        Err(Fault::CountRefused)
    }
}
