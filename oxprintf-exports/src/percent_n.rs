//! The policy that decides whether `%n` may store.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::internal::{Fault, Input};

use crate::platform::{self, Libc, Platform};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Literal = 1,
    Never,
    Always,
}

const UNDECIDED: usize = 0;
static POLICY: AtomicUsize = AtomicUsize::new(UNDECIDED);

pub fn set(policy: Policy) {
    POLICY.store(policy as usize, Relaxed);
}

/// Takes the policy from the environment, unless it is decided already. It runs when the library
/// is loaded, before the program can change its environment.
pub fn decide() {
    if !Libc::HAS_ENVIRONMENT || POLICY.load(Relaxed) != UNDECIDED {
        return;
    }
    let policy = match platform::trusted_variable(c"OXPRINTF_PERCENT_N") {
        None | Some(b"literal") => Policy::Literal,
        Some(b"always") => Policy::Always,
        Some(_) => Policy::Never,
    };
    // Another thread may have decided meanwhile.
    platform::update(&POLICY, |old| if old == UNDECIDED { policy as usize } else { old });
}

pub fn permit<'f>(format: impl Input<'f>) -> Result<(), Fault> {
    decide();
    let policy = POLICY.load(Relaxed);
    let is_trusted = || Libc::trusts_count(format);
    if policy == Policy::Always as usize || (policy == Policy::Literal as usize && is_trusted()) {
        Ok(())
    } else {
        Err(Fault::CountRefused)
    }
}
