//! `lc` and `ls`: wide text in the host's multibyte encoding.

use super::text;
use crate::fault::Fault;
use crate::host::{Encoded, Host, ShiftState};
use crate::sink::Output;
use crate::spec::Spec;
use crate::value::WideStr;

struct Encoder<H> {
    host: H,
    state: ShiftState,
    /// The host's answer, once a character has needed it.
    utf8_limit: Option<Option<u32>>,
}

impl<H: Host> Encoder<H> {
    fn new(host: H) -> Self {
        Self { host, state: [0], utf8_limit: None }
    }

    /// The bytes of one character, and their number.
    #[inline(always)]
    fn encode(&mut self, code_point: u32) -> Option<(Encoded, usize)> {
        // A C library's encodings all extend ASCII, but some hold a character back.
        if code_point < 0x80 && self.state == [0] {
            return Some((u128::from(code_point).to_le_bytes(), 1));
        }
        match *self.utf8_limit.get_or_insert_with(|| self.host.utf8_limit()) {
            Some(limit) => utf8(code_point).filter(|_| code_point <= limit),
            None => {
                let (mut bytes, mut state) = ([0; _], self.state);
                let length = self.host.encode(code_point, &mut state, &mut bytes)?;
                self.state = state;
                Some((bytes, length))
            }
        }
    }
}

/// UTF-8 in its first form, which glibc keeps: any 31-bit value but a surrogate.
#[inline]
fn utf8(mut code_point: u32) -> Option<(Encoded, usize)> {
    if (0xd800..0xe000).contains(&code_point) {
        return None;
    }
    // Each further byte takes six bits, and one from the first byte.
    let (mut tail, mut length) = (0_u64, 1);
    while code_point >> (7 - length) != 0 {
        (tail, code_point) = (tail << 8 | u64::from(0x80 | code_point & 0x3f), code_point >> 6);
        length += 1;
    }
    let first = (0xff00_u32 >> length | code_point) as u8;
    Some((u128::from(tail << 8 | u64::from(first)).to_le_bytes(), length))
}

#[inline(never)]
pub fn char(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    code_point: u32,
) -> Result<(), Fault> {
    let (bytes, length) = Encoder::new(host).encode(code_point).ok_or(Fault::Unencodable)?;
    text::padded(out, host, spec, length, |room| room.store(bytes, length));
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
    Output::read(first_pass, |length, last_bytes| {
        let length = length.ok_or(Fault::Unencodable)?;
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

/// Writes as many whole characters as fit in `limit` bytes, and returns their length.
#[inline(never)]
fn transcode(
    out: &mut Output<'_>,
    host: impl Host,
    mut text: WideStr<'_>,
    limit: usize,
) -> Option<usize> {
    let (mut encoder, mut left) = (Encoder::new(host), limit);
    while left != 0 {
        // Encoding the terminator brings out what a stateful encoding has held back.
        let code_point = text.next_code_point().unwrap_or(0);
        let Some((bytes, mut length)) = encoder.encode(code_point) else {
            return host.runs_out_of_room(code_point, left).then_some(limit - left);
        };
        length = length.saturating_sub(usize::from(code_point == 0));
        let Some(later) = left.checked_sub(length) else { break };
        out.room().store(bytes, length);
        left = later;
        if code_point == 0 {
            break;
        }
    }
    Some(limit - left)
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
