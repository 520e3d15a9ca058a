//! One call: first the audit, and then the real thing.

use core::ffi::c_int;

use libc::FILE;
use oxprintf_core::VaList;
use oxprintf_exports::internal::keeping_errno;
use oxprintf_ledger::Verdict;

use crate::aside::Aside;
use crate::character::Character;
use crate::judge::{Fingerprint, SUSPICIOUS, judge};
use crate::ledger::{self, View};
use crate::record::Record;
use crate::sandbox::{self, now, since};
use crate::screen::Format;
use crate::{lane, stream};

/// In nanoseconds. A reading of the clock that takes longer was interrupted.
const SLOWEST_READING: i64 = 5000;

/// Where the real call prints.
///
/// Its alignment has the compiler align the stack anew. Assembly that calls printf often leaves it off
/// by a word, and glibc mostly survives that.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub enum Place<C> {
    /// The caller's buffer, and its size in characters.
    Array(*mut C, usize),
    Stream(*mut FILE),
    Elsewhere,
}

/// Audits a call of `function`, and gives the result of `real`, which makes it.
///
/// # Safety
/// `format` is null or a terminated string, `args` match it, and `real` prints them to `place`.
pub unsafe fn observe<C: Character>(
    function: &'static str,
    place: Place<C>,
    format: *const C,
    args: VaList<'_>,
    real: impl FnOnce(VaList<'_>) -> c_int,
) -> c_int {
    let Some(view) = ledger::get() else { return real(args) };
    // SAFETY: promised by the caller.
    let expected = keeping_errno(|| unsafe { audit(view, function, &place, format, &args) });
    let result = real(args);

    // An argument that lies in the buffer changes during the real call, but not aside.
    if let (Place::Array(start, size @ 1..), Some(expected), 0..) = (place, expected, result)
        && start.is_aligned()
    {
        // SAFETY: the call has stored so much.
        let text = unsafe { core::slice::from_raw_parts(start, (size - 1).min(result as usize)) };
        if Fingerprint::new(result, text) != expected {
            // SAFETY: a format that was in the buffer is now a part of its text, which is terminated.
            let format = unsafe { Format::new(format) }.map_or(&[][..], |it| it.text);
            Record { ledger: view.ledger, function, format }.verdict(Verdict::Changes);
        }
    }
    result
}

/// Gives what glibc printed aside. It is a function of its own, so that the real call has its stack.
///
/// # Safety
/// As for [`observe`].
#[inline(never)]
unsafe fn audit<C: Character>(
    view: View,
    function: &'static str,
    &place: &Place<C>,
    format: *const C,
    args: &VaList<'_>,
) -> Option<Fingerprint> {
    let (ledger, mut start, mut reading) = (view.ledger, 0, 0);
    let mut record = Record { ledger, function, format: &[] };
    let judgement = lane::witness(ledger, || {
        start = now();
        reading = since(start).min(SLOWEST_READING);
        record.call();
        view.program.calls.add(1);
        let size = if let Place::Array(_, size) = place { size } else { usize::MAX };
        // SAFETY: promised by the caller, and the screened format takes the same arguments.
        unsafe {
            let format = Format::new(format)?;
            record.format = format.text;
            format.screen(
                |it| record.verdict(it),
                |format| judge(record, &Aside { format, args, size }),
            )
        }
    })?;
    // Each measured time holds one reading of the clock, and the call has one more than it measures.
    let [theirs, ours] = judgement.cost.map(|it| it - reading);
    record.cost(match place {
        _ if sandbox::is_active() => {
            ledger.untimed.add(1);
            [0, 0]
        }
        Place::Stream(file) => {
            // SAFETY: promised by the caller.
            match unsafe { stream::surcharge::<C>(file, judgement.length, args, start) } {
                Some([for_them, for_us]) => [theirs + for_them, ours + for_us],
                None => {
                    ledger.bound_by_stream.add(1);
                    [theirs, theirs]
                }
            }
        }
        _ => [theirs, ours],
    });
    let other_time = (since(start) - judgement.elapsed).clamp(0, SUSPICIOUS);
    lane::add_overhead(ledger, judgement.working + other_time + reading);
    judgement.expected
}
