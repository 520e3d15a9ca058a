//! Converts runs of text in the thread's locale. A call of glibc's converter costs as much as tens
//! of characters do.

use core::ops::Range;

use oxprintf_core::internal::{Encoded, ShiftState, Text, WideStr};

use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::tidy;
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
    let (start, limit) = text.as_raw();
    let most = limit.min(most);
    if most < SHORTEST || text.code_points().next().is_some_and(|first| TAGS.contains(&first)) {
        return None;
    }
    // SAFETY: the text is readable that far, or up to its terminator, and so much of it was read.
    unsafe {
        let (read, written) =
            convert(wcsnrtombs, start, most, state, room.as_mut_ptr(), room.len())?;
        text.skip(read);
        Some(written)
    }
}

/// As `wcrtomb`, which before glibc 2.36 loses a character that needs more than `MB_CUR_MAX` bytes:
/// one that follows a held letter, or that is spelt as a letter and a mark.
pub fn encode_one(code_point: u32, state: &mut ShiftState, bytes: &mut Encoded) -> Option<usize> {
    // If there is no text, the function looks at the byte before it, and a zero ends the program.
    let mut room = [1; size_of::<Encoded>() + 1];
    let text = room.as_mut_ptr().wrapping_add(1);
    // SAFETY: the source has one unit, and the room has that size.
    let (_, length) = unsafe { convert(wcsnrtombs, &code_point, 1, state, text, bytes.len()) }?;
    *bytes = *room.last_chunk()?;
    Some(length + usize::from(code_point == 0))
}

pub fn decode(text: &mut Text<'_>, state: &mut ShiftState, room: &mut [u32]) -> Option<usize> {
    let (start, limit) = text.as_raw();
    let most = Some(limit.min(room.len())).filter(|&most| most >= SHORTEST)?;
    // SAFETY: as in `encode`. Every character has at least one byte, so all of them are needed.
    unsafe {
        let (read, written) =
            convert(mbsnrtowcs, start, most, state, room.as_mut_ptr(), room.len())?;
        text.skip(read);
        Some(written)
    }
}

/// How much it has read, unless that was all, and how much it has written.
///
/// # Safety
/// `start` is readable for `most` elements, or up to a zero. `room` is writable for `size`.
unsafe fn convert<S, T>(
    function: Convert<S, T>,
    start: *const S,
    most: usize,
    state: &mut ShiftState,
    room: *mut T,
    size: usize,
) -> Option<(Option<usize>, usize)> {
    let (mut next, mut later) = (start, *state);
    note_store(&raw const next, size_of_val(&next));
    note_store(&raw const later, size_of_val(&later));
    // SAFETY: promised by the caller, and the function stays within the room.
    let convert = || unsafe { function(room, &mut next, most, size, &mut later) };
    let written = usize::try_from(keeping_errno(convert)).ok()?;
    tidy(&mut later);
    *state = later;
    Some(((!next.is_null()).then(|| (next.addr() - start.addr()) / size_of::<S>()), written))
}
