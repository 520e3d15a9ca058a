//! This process's view of the ledger. It is attached once, and `fork` passes it on.

use core::ffi::c_ulong;
use core::ptr::{from_ref, null_mut};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr};

use oxprintf_exports::internal::{environment, keeping_errno, measured, trusted_variable};
use oxprintf_ledger::{Ledger, Program, Ticket, VARIABLE};

use crate::glibc::original;
use crate::{sandbox, segment};

static HAS_TRIED: AtomicBool = AtomicBool::new(false);
static LEDGER: AtomicPtr<Ledger> = AtomicPtr::new(null_mut());
static PROGRAM: AtomicPtr<Program> = AtomicPtr::new(null_mut());

#[derive(Clone, Copy)]
pub struct View {
    pub ledger: &'static Ledger,
    pub program: &'static Program,
}

/// `None` if the process cannot reach a ledger. Its calls then pass straight through.
///
/// The first call attaches it, since the constructor of another library may print before ours has run.
pub fn get() -> Option<View> {
    // Earlier still, glibc has not set up the environment.
    if !HAS_TRIED.load(Relaxed) && !environment().is_null() && !HAS_TRIED.swap(true, Relaxed) {
        keeping_errno(arrive);
    }
    // SAFETY: both are null or attached for good.
    unsafe {
        Some(View {
            ledger: LEDGER.load(Acquire).as_ref()?,
            program: PROGRAM.load(Relaxed).as_ref()?,
        })
    }
}

#[cold]
fn arrive() -> Option<()> {
    let ticket = trusted_variable(VARIABLE).filter(|_| !sandbox::is_active())?;
    let ledger = segment::attach(Ticket::parse(ticket)?)?;
    let program = ledger.program(program_path());
    program.arrived.add(1);
    PROGRAM.store(from_ref(program).cast_mut(), Relaxed);
    LEDGER.store(from_ref(ledger).cast_mut(), Release);
    Some(())
}

/// As it was given to `exec`.
pub fn program_path() -> &'static [u8] {
    // SAFETY: Linux gives every process this string.
    unsafe { measured(original!(getauxval: fn(c_ulong) -> *const u8)(libc::AT_EXECFN)) }
}
