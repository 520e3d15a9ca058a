//! Converts runs of text in the thread's locale. A call of glibc's converter costs as much as tens
//! of characters do.

use core::ops::Range;

use oxprintf_core::internal::{ShiftState, Text, WideStr};

use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::sanitizer::note_store;

/// Both functions end the program if they use up their source and it gives no text. An encoding
/// may hold a few characters back, so a shorter source is converted a character at a time.
const SHORTEST: usize = 8;
/// Every encoder skips these, so a source may not start with one.
const TAGS: Range<u32> = 0xe_0000..0xe_0080;

type Convert<S, T> =
    unsafe extern "C" fn(*mut T, &mut *const S, usize, usize, &mut ShiftState) -> isize;

unsafe extern "C" {
    fn wcsnrtombs(_: *mut u8, _: &mut *const u32, _: usize, _: usize, _: &mut ShiftState) -> isize;
    fn mbsnrtowcs(_: *mut u32, _: &mut *const u8, _: usize, _: usize, _: &mut ShiftState) -> isize;
}

pub fn encode(
    text: &mut WideStr<'_>,
    most: usize,
    state: &mut ShiftState,
    room: &mut [u8],
) -> Option<usize> {
    if most == 0 || text.code_points().next().is_some_and(|first| TAGS.contains(&first)) {
        return None;
    }
    let (start, limit) = text.as_raw();
    // SAFETY: the text is readable that far, or up to its terminator, and so much of it was read.
    unsafe {
        let (read, written) = convert(wcsnrtombs, start, limit.min(most), state, room)?;
        text.skip(read);
        Some(written)
    }
}

pub fn decode(text: &mut Text<'_>, state: &mut ShiftState, room: &mut [u32]) -> Option<usize> {
    let (start, limit) = text.as_raw();
    // SAFETY: as in `encode`. Every character has at least one byte, so all of them are needed.
    unsafe {
        let (read, written) = convert(mbsnrtowcs, start, limit.min(room.len()), state, room)?;
        text.skip(read);
        Some(written)
    }
}

/// How much it has read, unless that was all, and how much it has written.
///
/// # Safety
/// `start` is readable for `most` elements, or up to a zero.
unsafe fn convert<S, T>(
    function: Convert<S, T>,
    start: *const S,
    most: usize,
    state: &mut ShiftState,
    room: &mut [T],
) -> Option<(Option<usize>, usize)> {
    (most >= SHORTEST).then_some(())?;
    let (mut next, mut later) = (start, *state);
    note_store(&raw const next, size_of_val(&next));
    note_store(&raw const later, size_of_val(&later));
    // SAFETY: promised by the caller, and the function stays within the room.
    let convert =
        || unsafe { function(room.as_mut_ptr(), &mut next, most, room.len(), &mut later) };
    let written = usize::try_from(keeping_errno(convert)).ok()?;
    *state = later;
    Some(((!next.is_null()).then(|| (next.addr() - start.addr()) / size_of::<S>()), written))
}
