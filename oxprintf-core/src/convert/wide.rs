//! `lc` and `ls`: wide text in the host's multibyte encoding.

use super::text;
use crate::fault::Fault;
use crate::host::{Custom, Encoded, Host};
use crate::sink::{Output, Packed};
use crate::spec::{Flags, Spec};
use crate::value::WideStr;

/// Writes as many whole characters as fit in `limit` bytes, and returns their length.
#[inline(never)]
fn transcode(
    out: &mut Output<'_>,
    host: impl Host,
    mut text: WideStr<'_>,
    limit: usize,
) -> Option<usize> {
    // Every C library's encodings extend ASCII, so only another character needs the host.
    let (mut left, mut utf8_limit) = (limit, 0x7f);
    while left != 0 {
        let rest = text;
        let Some(code_point) = text.next_code_point() else { break };
        if code_point > utf8_limit {
            core::hint::cold_path();
            let Some(highest) = host.utf8_limit() else {
                return Some(limit - left + in_locale(out, host, rest, left)?);
            };
            utf8_limit = Some(highest).filter(|&highest| code_point <= highest)?;
        }
        let bytes = utf8(code_point)?;
        let Some(later) = left.checked_sub(bytes.length()) else { break };
        out.room().packed(bytes);
        left = later;
    }
    Some(limit - left)
}

/// [`transcode`] by the host's own encoder.
fn in_locale(
    out: &mut Output<'_>,
    host: impl Host,
    mut text: WideStr<'_>,
    limit: usize,
) -> Option<usize> {
    let (mut state, mut buffer, mut left) = ([0], [0; _], limit);
    while left != 0 {
        // Encoding the terminator brings out what a stateful encoding has held back.
        let code_point = text.next_code_point().unwrap_or(0);
        let Some(length) = host.encode(code_point, &mut state, &mut buffer) else {
            return host.runs_out_of_room(code_point, left).then_some(limit - left);
        };
        let bytes = buffer.get(..length.saturating_sub(usize::from(code_point == 0)))?;
        let Some(later) = left.checked_sub(bytes.len()) else { break };
        out.write(bytes);
        left = later;
        if code_point == 0 {
            break;
        }
    }
    Some(limit - left)
}

/// UTF-8 in its first form, which glibc keeps: any 31-bit value but a surrogate.
#[inline]
fn utf8(mut code_point: u32) -> Option<Packed> {
    match code_point {
        ..0x80 => return Some(Packed::byte_if(code_point as u8, true)),
        0xd800..0xe000 => return None,
        _ => {}
    }
    // Each further byte takes six bits, and one from the first byte.
    let mut tail = Packed::EMPTY;
    while code_point >> (6 - tail.length()) != 0 {
        (tail, code_point) = (tail.after(0x80 | code_point as u8 & 0x3f), code_point >> 6);
    }
    Some(tail.after((0xff80_u32 >> tail.length() | code_point) as u8))
}

#[inline(never)]
pub fn char(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    code_point: u32,
) -> Result<(), Fault> {
    let mut buffer: Encoded = [0; _];
    let length = match if code_point < 0x80 { Some(code_point) } else { host.utf8_limit() } {
        Some(highest) => utf8(code_point).filter(|_| code_point <= highest).map(|bytes| {
            buffer.iter_mut().zip(bytes.bytes()).for_each(|(place, byte)| *place = byte);
            bytes.length()
        }),
        None => host.encode(code_point, &mut [0], &mut buffer),
    };
    text::bytes(out, host, spec, length.and_then(|it| buffer.get(..it)).ok_or(Fault::Unencodable)?);
    Ok(())
}

#[inline(never)]
pub fn string(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    mut text: WideStr<'_>,
) -> Result<(), Fault> {
    let mut limit = spec.limit();
    if host.habits().wide_precision_counts_units {
        (text, limit) = (text.take(limit), usize::MAX);
    }
    // The first pass finds the length, and any bad character, before anything is written.
    let first_pass = |trial: &mut Output<'_>| transcode(trial, host, text, limit);
    Output::read::<0, _, _>(first_pass, |length, last_bytes| {
        let Some(length) = length else {
            let pads_first = spec.width != 0 && spec.precision < 0 && !spec.has(Flags::LEFT_ALIGN);
            if pads_first && host.follows(Custom::PaddingBeforeFailure) {
                out.fill(b' ', spec.width as usize + 1);
            }
            return Err(Fault::Unencodable);
        };
        if last_bytes.len() == length {
            text::bytes(out, host, spec, last_bytes);
        } else {
            text::padded(out, host, spec, length, |room| {
                room.apart(|out| _ = transcode(out, host, text, limit));
            });
        }
        Ok(())
    })
}

/// The start of `text` whose UTF-8 fits `limit` bytes. A character with no encoding ends it, and is
/// kept so that writing it fails.
pub fn fitting_wide_text(text: WideStr<'_>, mut limit: usize) -> WideStr<'_> {
    let (mut rest, mut fitting) = (text, text.take(0));
    while limit != 0
        && let Some(code_point) = rest.next_code_point()
    {
        let length = char::from_u32(code_point).map_or(limit, char::len_utf8);
        let Some(left) = limit.checked_sub(length) else { break };
        (limit, fitting) = (left, text.before(rest));
    }
    fitting
}
