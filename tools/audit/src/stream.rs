//! What a stream adds to the time of a call, which the calls into memory do not show: mainly its lock.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI64, AtomicUsize};

use libc::FILE;
use oxprintf_core::VaList;
use oxprintf_exports::internal::STREAM_STAGE;
use oxprintf_ledger::key_of;

use crate::character::Character;
use crate::lane;
use crate::sandbox::{now, since};

/// The cost is measured again after so many calls, since the program may have started a thread.
const INTERVAL: usize = 1024;
/// A stream counts as contended for so many nanoseconds after it has passed to another thread.
const CONTENTION: i64 = 1_000_000;

/// Streams share these, and threads race for them. That can only blur the estimate.
static HISTORIES: [History; 64] = [const { History::new() }; _];

#[repr(align(64))]
struct History {
    file: AtomicUsize,
    thread: AtomicUsize,
    contended_until: AtomicI64,
    calls: AtomicUsize,
    surcharge: [AtomicI64; 2],
}

impl History {
    const fn new() -> Self {
        // SAFETY: it holds only numbers.
        unsafe { core::mem::zeroed() }
    }
}

/// The nanoseconds that a call to `file` takes beyond one into memory, for glibc and for oxprintf. It is
/// `None` where an empty call tells nothing: if threads contend for the lock, or if the text has such a
/// `length` that oxprintf hands it to the stream in pieces.
///
/// # Safety
/// A call is about to print to `file`, at the time `time`.
pub unsafe fn surcharge<C: Character>(
    file: *mut FILE,
    length: usize,
    args: &VaList<'_>,
    time: i64,
) -> Option<[i64; 2]> {
    let history = &HISTORIES[key_of(file) as usize % HISTORIES.len()];
    let thread = lane::thread();
    if history.file.load(Relaxed) == file.addr() && history.thread.load(Relaxed) != thread {
        history.contended_until.store(time + CONTENTION, Relaxed);
    }
    history.file.store(file.addr(), Relaxed);
    history.thread.store(thread, Relaxed);
    if time < history.contended_until.load(Relaxed) || length > STREAM_STAGE {
        return None;
    }
    let calls = history.calls.load(Relaxed);
    history.calls.store(calls.wrapping_add(1), Relaxed);
    if calls.is_multiple_of(INTERVAL) {
        // SAFETY: promised by the caller.
        let measured = unsafe { measure::<C>(file, args) };
        history.surcharge.iter().zip(measured).for_each(|(kept, it)| kept.store(it, Relaxed));
    }
    Some(history.surcharge.each_ref().map(|it| it.load(Relaxed)))
}

/// Times an empty format. That writes nothing, and does to the stream only what the real call is about
/// to do: it takes the lock, and settles whether the stream is wide.
///
/// # Safety
/// As above.
#[cold]
unsafe fn measure<C: Character>(file: *mut FILE, args: &VaList<'_>) -> [i64; 2] {
    const BATCH: i64 = 4;
    let quickest = |call: &dyn Fn(VaList<'_>)| {
        let batch = |_| {
            let start = now();
            (0..BATCH).for_each(|_| args.with_copy(call));
            since(start)
        };
        (0..3).map(batch).min().unwrap_or_default()
    };
    let (empty, (in_memory, on_stream)) = (&C::of_byte(0), (C::printers(), C::stream_printers()));
    [0, 1].map(|side| {
        let (in_memory, on_stream) = (in_memory[side], on_stream[side]);
        // SAFETY: promised by the caller, the format takes no argument, and the array has that size.
        unsafe {
            let memory = quickest(&|args| _ = in_memory([*empty; 2].as_mut_ptr(), 2, empty, args));
            (quickest(&|args| _ = on_stream(file, empty, args)) - memory) / BATCH
        }
    })
}
