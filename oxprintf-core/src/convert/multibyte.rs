//! `lc` and `ls`: wide text in the host's multibyte encoding.

use super::{pad, text};
use crate::args::{WideStr, WideUnit};
use crate::bytes::short_utf8;
use crate::fault::Fault;
use crate::host::{Encoded, Host};
use crate::parse::{Flags, Quirk, Spec};
use crate::writer::{Packed, SHORT_STAGE, Writer};

/// The most bytes that come from one call of the host's encoder.
const RUN: usize = 256;

/// Writes as many whole characters as fit in `limit` bytes, and returns their length.
#[inline(never)]
fn transcode(
    out: &mut Writer<'_>,
    host: impl Host,
    text: WideStr<'_>,
    limit: usize,
) -> Option<usize> {
    if host.has(Quirk::AsciiNeedsConverting) {
        return in_locale(out, host, text, limit);
    }
    // Only a character that is not ASCII needs the host.
    let (mut rest, mut left, mut utf8_limit) = (text, limit, 0x7f);
    let is_done = out.with_copy(|out| {
        while let Some((block, length)) = rest.take_ascii(left) {
            out.store(block, length);
            left -= length;
        }
        while left != 0 {
            let mut ahead = rest;
            let Some(code_point) = ahead.next_code_point() else { break };
            if code_point > utf8_limit {
                core::hint::cold_path();
                let Some(highest) = host.utf8_limit() else { return Some(false) };
                utf8_limit = Some(highest).filter(|&highest| code_point <= highest)?;
            }
            let bytes = utf8(code_point)?;
            let Some(later) = left.checked_sub(bytes.length()) else { break };
            out.packed(bytes);
            (rest, left) = (ahead, later);
        }
        Some(true)
    })?;
    Some(limit - left + if is_done { 0 } else { in_locale(out, host, rest, left)? })
}

/// [`transcode`] by the host's own encoder.
#[inline(never)]
fn in_locale(
    out: &mut Writer<'_>,
    host: impl Host,
    mut text: WideStr<'_>,
    limit: usize,
) -> Option<usize> {
    let (mut state, mut room, mut left) = ([0], [0; RUN], limit);
    // The precision has room for so many characters, and so all of them may be read.
    let most = |left: usize| (left / size_of::<Encoded>()).min(RUN);
    while let Some(length @ 1..) = host.encode_run(&mut text, most(left), &mut state, &mut room) {
        out.write(room.get(..length)?);
        left = left.checked_sub(length)?;
    }
    let mut buffer = [0; _];
    while left != 0 {
        let (next, mut earlier) = (text.next_code_point(), state);
        let length = next.map(|code_point| host.encode(code_point, &mut state, &mut buffer));
        if let Some(bytes) =
            length.flatten().filter(|&it| it <= left).and_then(|it| buffer.get(..it))
        {
            out.write(bytes);
            left -= bytes.len();
            continue;
        }
        // The text ends here. The encoder may hold a letter back, which a terminator gets out.
        if earlier != [0] {
            let held = host.encode(0, &mut earlier, &mut buffer)?.saturating_sub(1);
            let Some(later) = left.checked_sub(held) else { break };
            out.write(buffer.get(..held)?);
            left = later;
        }
        if let (Some(code_point), Some(None), 1..) = (next, length, left) {
            // Some encoders, such as EUC-JP's, ask for room before they look the character up.
            let (units, room) = (&[code_point as WideUnit; 16], buffer.get_mut(..left)?);
            host.encode_run(&mut WideStr::new(units), units.len(), &mut [0], room)?;
        }
        break;
    }
    Some(limit - left)
}

/// UTF-8 as it was first defined, with up to six bytes: any 31-bit value but a surrogate.
#[inline]
fn utf8(mut code_point: u32) -> Option<Packed> {
    match code_point {
        ..0x80 => return Some(Packed::byte_if(code_point as u8, true)),
        0xd800..0xe000 => return None,
        _ => {}
    }
    if let Some(bytes) = short_utf8(code_point) {
        return Some(Packed::new(bytes.0.into(), bytes.1));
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
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    code_point: u32,
) -> Result<(), Fault> {
    let mask = if host.has(Quirk::WideCharIsOneUnit) { WideUnit::MAX as _ } else { u32::MAX };
    let code_point = code_point & mask;
    let is_itself = code_point < 0x80 && !host.has(Quirk::AsciiNeedsConverting);
    let (in_utf8, mut encoded): (_, Encoded);
    let bytes = match if is_itself { Some(code_point) } else { host.utf8_limit() } {
        Some(highest) => match utf8(code_point).filter(|_| code_point <= highest) {
            Some(packed) => {
                in_utf8 = packed.bytes();
                in_utf8.get(..packed.length())
            }
            None => None,
        },
        None => {
            encoded = [0; _];
            host.encode(code_point, &mut [0], &mut encoded).and_then(|length| encoded.get(..length))
        }
    };
    let Some(bytes) = bytes else { return bad_character(out, host) };
    text::bytes(out, host, spec, bytes.into());
    Ok(())
}

/// Called before a field whose text may be bad, since a host may set errno for that. It must not if
/// a full buffer has ended the call already.
#[inline]
pub fn check_before_converting(out: &mut Writer<'_>, host: impl Host) -> Result<(), Fault> {
    if !host.has(Quirk::EndsAtFullBuffer) {
        return Ok(());
    }
    out.flush();
    out.check()
}

/// Gives up on a `%c` or `%lc` that cannot be converted.
#[inline]
pub fn bad_character(out: &mut Writer<'_>, host: impl Host) -> Result<(), Fault> {
    check_before_converting(out, host)?;
    host.report_bad_character();
    if host.has(Quirk::SkipsBadCharacters) { Ok(()) } else { Err(Fault::Unencodable) }
}

/// Gives up on a string that cannot be converted.
#[inline]
pub fn bad_string(out: &mut Writer<'_>, host: impl Host, spec: &Spec) -> Result<(), Fault> {
    let pads_first = spec.width != 0 && spec.precision < 0 && !spec.has(Flags::LEFT_ALIGN);
    if pads_first && host.has(Quirk::PaddingBeforeFailure) {
        out.fill(b' ', spec.width as usize + 1);
    }
    Err(Fault::Unencodable)
}

/// Pads a field of `length` characters. If `write` fails, nothing follows it.
#[inline]
pub fn padded(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    length: usize,
    write: impl FnOnce(&mut Writer<'_>) -> Option<()>,
) -> Result<(), Fault> {
    let trailing = pad::open(out, spec, &text::prefix(host), length);
    if write(out).is_none() {
        host.report_bad_character();
        return Err(Fault::Unencodable);
    }
    trailing.write(out);
    Ok(())
}

#[inline(never)]
pub fn string(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    text: WideStr<'_>,
) -> Result<(), Fault> {
    let limit = spec.limit();
    if host.has(Quirk::ConvertsTextLast) {
        check_before_converting(out, host)?;
        let units = text.take(limit).units();
        // If the precision splits a surrogate pair, its first half counts but gives no UTF-8.
        let is_cut = units.last().is_some_and(|&it| WideUnit::from_ne_bytes(it) >> 10 == 0x36);
        let text = text.take(units.len() - usize::from(is_cut && host.utf8_limit().is_some()));
        let write = |out: &mut Writer<'_>| transcode(out, host, text, usize::MAX).map(drop);
        return padded(out, host, spec, units.len(), write);
    }
    // The first pass finds the length, and any bad character, before anything is written.
    let first_pass = |trial: &mut Writer<'_>| transcode(trial, host, text, limit);
    Writer::capture::<SHORT_STAGE, _, _>(first_pass, |length, last_bytes| {
        let Some(length) = length else { return bad_string(out, host, spec) };
        if last_bytes.len() != length {
            return padded(out, host, spec, length, |out| {
                transcode(out, host, text, limit).map(drop)
            });
        }
        text::bytes(out, host, spec, last_bytes.into());
        Ok(())
    })
}

/// The start of `text` whose UTF-8 fits `limit` bytes. A character with no encoding ends it, and is
/// kept so that writing it fails.
pub fn fitting_start(text: WideStr<'_>, mut limit: usize) -> WideStr<'_> {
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
