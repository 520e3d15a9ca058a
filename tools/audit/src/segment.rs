//! Finds the ledger that a ticket names, or else makes one for this user.
//!
//! Only the launcher's user may attach the launcher's ledger. So the processes of any other user share
//! a ledger of their own, which only they and root can attach, and which the launcher collects at the end.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null;
use core::sync::atomic::Ordering::Relaxed;

use libc::{shmid_ds, uid_t};
use oxprintf_ledger::{Ledger, Ticket, confinement};

use crate::glibc::original;

const ROOT: uid_t = 0;
const PRIVATE: c_int = 0o600;

/// It may change errno.
pub fn attach(ticket: Ticket) -> Option<&'static Ledger> {
    // A filter that came through `exec` allows what the loader does, and perhaps no more.
    if own_confinement() > ticket.confinement {
        return None;
    }
    // SAFETY: it has no conditions.
    let user = unsafe { original!(geteuid: fn() -> uid_t)() };
    let launchers = private_ledger(ticket.ledger, user).and_then(|_| map(ticket.ledger));
    match launchers {
        Some(ledger) if ledger.secret.load(Relaxed) == ticket.secret => Some(ledger),
        // The audit is over, and another one has that number now.
        Some(ledger) => {
            // SAFETY: nothing refers to it.
            unsafe { original!(shmdt: fn(*const Ledger) -> c_int)(ledger) };
            None
        }
        None => ledger_of_user(ticket, user),
    }
}

fn ledger_of_user(ticket: Ticket, user: uid_t) -> Option<&'static Ledger> {
    // Without a launcher that runs as root, nobody would collect it.
    describe(ticket.beacon).filter(|it| it.shm_perm.cuid == ROOT && it.shm_segsz == 1)?;
    let get = original!(shmget: fn(libc::key_t, usize, c_int) -> c_int);
    // SAFETY: it takes only numbers.
    let id = unsafe { get(ticket.key_for(user), size_of::<Ledger>(), libc::IPC_CREAT | PRIVATE) };
    let mut facts = private_ledger(id, user)?;
    // Its creator keeps all rights. Root in a container has only those that it is given.
    facts.shm_perm.uid = ROOT;
    control(id, libc::IPC_SET, &mut facts)?;
    map(id).inspect(|ledger| ledger.secret.store(ticket.secret, Relaxed))
}

/// Anybody can make a segment with a number or a key that we expect, but not in this user's name.
fn private_ledger(id: c_int, user: uid_t) -> Option<shmid_ds> {
    describe(id).filter(|it| {
        (it.shm_perm.cuid, it.shm_perm.mode as c_int & 0o777) == (user, PRIVATE)
            && it.shm_segsz == size_of::<Ledger>()
    })
}

fn describe(id: c_int) -> Option<shmid_ds> {
    // SAFETY: it holds only numbers.
    let mut facts = unsafe { core::mem::zeroed() };
    control(id, libc::IPC_STAT, &mut facts).map(|()| facts)
}

fn control(id: c_int, command: c_int, facts: &mut shmid_ds) -> Option<()> {
    let control = original!(shmctl: fn(c_int, c_int, &mut shmid_ds) -> c_int);
    // SAFETY: the commands that are used here read or write that structure.
    (unsafe { control(id, command, facts) } == 0).then_some(())
}

/// `id` has the size of a ledger.
fn map(id: c_int) -> Option<&'static Ledger> {
    let attach = original!(shmat: fn(c_int, *const c_void, c_int) -> *const Ledger);
    // SAFETY: the kernel chooses a free place, and any bytes are a ledger.
    unsafe { Some(attach(id, null(), 0)).filter(|it| it.addr() != usize::MAX)?.as_ref() }
}

#[inline(never)]
fn own_confinement() -> u32 {
    let open = original!(open64: fn(*const c_char, c_int, ...) -> c_int);
    let read = original!(read: fn(c_int, *mut u8, usize) -> isize);
    let close = original!(close: fn(c_int) -> c_int);
    let mut status = [0; 4096];
    // SAFETY: the path is terminated, the array has the size that is read, and the descriptor is ours.
    unsafe {
        if let descriptor @ 0.. =
            open(c"/proc/self/status".as_ptr(), libc::O_RDONLY | libc::O_CLOEXEC)
        {
            read(descriptor, status.as_mut_ptr(), status.len());
            close(descriptor);
        }
    }
    confinement(&status)
}
