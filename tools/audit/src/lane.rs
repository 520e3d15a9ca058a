//! Counts the comparisons that are under way. If a process dies in one, which may be the audit's fault,
//! the ledger then shows that.

use core::sync::atomic::AtomicI64;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_ledger::{LANES, Ledger, key_of};

use crate::ledger;

/// This process's part of a lane's count. It is negative once the process is exiting.
#[repr(align(64))]
struct Unfinished(AtomicI64);

static UNFINISHED: [Unfinished; LANES] = [const { Unfinished(AtomicI64::new(0)) }; _];

/// A number that no other running thread of the process has.
pub fn thread() -> usize {
    // SAFETY: it has no conditions.
    unsafe { libc::__errno_location() }.addr()
}

fn index() -> usize {
    key_of(thread()) as usize % LANES
}

pub fn witness<R>(ledger: &Ledger, comparison: impl FnOnce() -> R) -> R {
    let index = index();
    let (shared, own) = (&ledger.lanes[index].unfinished, &UNFINISHED[index].0);
    if own.fetch_add(1, Relaxed) < 0 {
        return comparison();
    }
    // In this order, an exit between two steps never leaves the shared count too high.
    shared.add(1);
    let result = comparison();
    shared.add(-1);
    if own.fetch_sub(1, Relaxed) <= 0 {
        // The exit has taken it off too.
        shared.add(1);
    }
    result
}

pub fn add_overhead(ledger: &Ledger, nanoseconds: i64) {
    ledger.lanes[index()].overhead.add(nanoseconds);
}

/// `exit` ends the other threads wherever they are, and that is no fault of the audit's.
#[used]
#[unsafe(link_section = ".fini_array")]
static ON_EXIT: extern "C" fn() = {
    extern "C" fn on_exit() {
        let Some(view) = ledger::get() else { return };
        for (lane, own) in view.ledger.lanes.iter().zip(&UNFINISHED) {
            lane.unfinished.add(-own.0.swap(i64::MIN / 2, Relaxed).max(0));
        }
    }
    on_exit
};
