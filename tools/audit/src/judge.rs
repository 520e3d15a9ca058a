//! Decides whether glibc and oxprintf print one call alike, and times them.

use core::ffi::c_int;

use oxprintf_ledger::Verdict;

use crate::aside::{Aside, Output, SHORT};
use crate::character::{Character, hash};
use crate::record::Record;
use crate::sandbox::{now, since};

/// The clock also runs while a thread waits for a processor. What took more nanoseconds than this may
/// have done so.
pub const SUSPICIOUS: i64 = 50_000;

/// Another thread may change a string between glibc's turn and oxprintf's. So a difference counts only
/// if it comes out the same so many times in a row.
const CONFIRMATIONS: u32 = 32;

/// The result of a call, and a hash of the start of its text.
#[derive(Clone, Copy, PartialEq)]
pub struct Fingerprint(c_int, u64);

impl Fingerprint {
    pub fn new<C: Character>(result: c_int, text: &[C]) -> Self {
        Self(result, hash(&text[..text.len().min(SHORT - 1)]))
    }
}

/// Its times are in nanoseconds.
pub struct Judgement {
    /// What the real call should print, unless the arguments keep changing.
    pub expected: Option<Fingerprint>,
    pub length: usize,
    is_same: bool,
    is_whole: bool,
    /// For glibc and for oxprintf.
    pub cost: [i64; 2],
    pub elapsed: i64,
    /// Without the time in which the thread did not run.
    pub working: i64,
}

/// # Safety
/// As for [`Aside::compare`].
pub unsafe fn judge<C: Character>(record: Record<'_, C>, aside: &Aside<'_, C>) -> Judgement {
    // SAFETY: promised by the caller.
    let round = || unsafe {
        let start = now();
        let judgement = aside.compare(|[theirs, ours], is_whole| Judgement {
            expected: Some(Fingerprint::new(theirs.result, theirs.text)),
            length: theirs.text.len(),
            is_same: theirs.departure_from(ours).is_none(),
            is_whole,
            cost: [theirs.nanoseconds, ours.nanoseconds],
            elapsed: 0,
            working: 0,
        });
        let elapsed = since(start);
        Judgement { elapsed, working: elapsed, ..judgement }
    };
    let mut judgement = round();
    if judgement.elapsed >= SUSPICIOUS {
        let again = round();
        judgement.cost = [0, 1].map(|side| judgement.cost[side].min(again.cost[side]));
        judgement.working = 2 * judgement.elapsed.min(again.elapsed);
        judgement.elapsed += again.elapsed;
    }
    if !judgement.is_same {
        let start = now();
        // SAFETY: promised by the caller.
        if !unsafe { confirm_difference(record, aside) } {
            record.verdict(Verdict::Changes);
            judgement.expected = None;
        }
        let elapsed = since(start);
        judgement.elapsed += elapsed;
        judgement.working += elapsed;
    } else if !judgement.is_whole {
        record.verdict(Verdict::TooLong);
    }
    judgement
}

/// Records the difference, if it stays.
///
/// # Safety
/// As for [`Aside::compare`].
#[cold]
unsafe fn confirm_difference<C: Character>(record: Record<'_, C>, aside: &Aside<'_, C>) -> bool {
    // Once a format has differed, only its count is at stake.
    let rounds = if record.has_differed() { 1 } else { CONFIRMATIONS };
    let mut earlier = None;
    (1..=rounds).all(|round| {
        let look = |outputs: &[Output<'_, C>; 2], _| {
            let place = outputs[0].departure_from(&outputs[1])?;
            let seen = outputs.each_ref().map(|it| (it.result, it.error, hash(it.text)));
            earlier.is_none_or(|it| it == seen).then_some(())?;
            if round == rounds {
                record.difference(outputs, place);
            }
            Some(seen)
        };
        // SAFETY: promised by the caller.
        earlier = unsafe { aside.compare(look) };
        earlier.is_some()
    })
}
