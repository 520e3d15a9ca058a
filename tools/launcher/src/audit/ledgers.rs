//! Makes the ledger of the launcher's user, and collects those that other users' processes have made.

use std::ffi::c_int;
use std::hash::{BuildHasher, RandomState};
use std::ptr::null;
use std::sync::atomic::Ordering::Relaxed;
use std::{fs, io};

use oxprintf_ledger::{Ledger, Ticket, confinement};

/// Linux's command for the segment at a place in its table. It gives that segment's number.
const SHM_STAT: c_int = 13;

pub struct Ledgers {
    pub ticket: Ticket,
    pub own: &'static Ledger,
    beacon: Segment,
}

impl Ledgers {
    pub fn new() -> io::Result<Self> {
        let (ledger, beacon) = (Segment::new(size_of::<Ledger>(), 0o600)?, Segment::new(1, 0o644)?);
        let random = RandomState::new();
        let ticket = Ticket {
            ledger: ledger.id,
            beacon: beacon.id,
            confinement: confinement(&fs::read("/proc/self/status").unwrap_or_default()),
            salt: random.hash_one("salt"),
            secret: random.hash_one("secret"),
        };
        // SAFETY: it has that size.
        let own = unsafe { ledger.into_ledger() };
        own.secret.store(ticket.secret, Relaxed);
        Ok(Self { ticket, own, beacon })
    }

    /// Gives all ledgers of this audit. No process makes another after this.
    pub fn close(self) -> Vec<&'static Ledger> {
        drop(self.beacon);
        let last_place = control(0, libc::IPC_INFO).map_or(-1, |(place, _)| place);
        let of_other_user = |place| {
            let (id, facts) = control(place, SHM_STAT)?;
            (id != self.ticket.ledger && facts.shm_segsz == size_of::<Ledger>()).then_some(())?;
            let segment = Segment::attach(id).ok()?;
            // SAFETY: it has that size, and any bytes are a ledger.
            let secret = unsafe { &*segment.start.cast::<Ledger>() }.secret.load(Relaxed);
            let is_marked = secret == self.ticket.secret;
            // Its maker may not have got as far as the secret.
            if is_marked || id_of(self.ticket.key_for(facts.shm_perm.cuid)) == id {
                control(id, libc::IPC_RMID);
            }
            // SAFETY: it has that size.
            is_marked.then(|| unsafe { segment.into_ledger() })
        };
        [self.own].into_iter().chain((0..=last_place).filter_map(of_other_user)).collect()
    }
}

/// Shared memory that is attached.
struct Segment {
    id: c_int,
    start: *const u8,
}

impl Segment {
    /// It is removed at once, so that it ends with the last process that has it, however that ends.
    /// Linux lets others attach it until then.
    fn new(size: usize, mode: c_int) -> io::Result<Self> {
        // SAFETY: it takes only numbers.
        let id @ 0.. = (unsafe { libc::shmget(libc::IPC_PRIVATE, size, mode) }) else {
            return Err(io::Error::last_os_error());
        };
        let segment = Self::attach(id);
        control(id, libc::IPC_RMID);
        segment
    }

    fn attach(id: c_int) -> io::Result<Self> {
        // SAFETY: the kernel chooses a free place.
        match unsafe { libc::shmat(id, null(), 0) } {
            libc::MAP_FAILED => Err(io::Error::last_os_error()),
            start => Ok(Self { id, start: start.cast() }),
        }
    }

    /// # Safety
    /// It has the size of a ledger.
    unsafe fn into_ledger(self) -> &'static Ledger {
        // SAFETY: it stays attached, and any bytes are a ledger.
        unsafe { &*std::mem::ManuallyDrop::new(self).start.cast() }
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        // SAFETY: nothing refers to the memory.
        unsafe { libc::shmdt(self.start.cast()) };
    }
}

fn id_of(key: libc::key_t) -> c_int {
    // SAFETY: it takes only numbers.
    unsafe { libc::shmget(key, 0, 0) }
}

fn control(id: c_int, command: c_int) -> Option<(c_int, libc::shmid_ds)> {
    // SAFETY: the structure holds only numbers, and no command that is used here writes more.
    unsafe {
        let mut facts = std::mem::zeroed();
        let result = libc::shmctl(id, command, &mut facts);
        (result >= 0).then_some((result, facts))
    }
}
