//! `lc` and `ls`: wide text in the host's multibyte encoding.

use super::text;
use crate::args::references::WideStr;
use crate::fault::Fault;
use crate::host::{Encoded, Host, ShiftState};
use crate::sink::Writer;
use crate::spec::Spec;

fn encode<'b>(
    host: &impl Host,
    code_point: u32,
    state: &mut ShiftState,
    buffer: &'b mut Encoded,
) -> Result<&'b [u8], Fault> {
    let length = host.encode(code_point, state, buffer).ok_or(Fault::Unencodable)?;
    buffer.get(..length).ok_or(Fault::Unencodable)
}

#[inline(never)]
pub fn char<H: Host>(
    out: &mut Writer<'_>,
    host: &H,
    spec: &Spec,
    code_point: u32,
) -> Result<(), Fault> {
    text::string(out, host, spec, encode(host, code_point, &mut [0], &mut [0; _])?);
    Ok(())
}

#[inline(never)]
pub fn string<H: Host>(
    out: &mut Writer<'_>,
    host: &H,
    spec: &Spec,
    mut text: WideStr<'_>,
) -> Result<(), Fault> {
    let mut limit = spec.limit();
    if host.habits().wide_precision_counts_units {
        (text, limit) = (text.take(limit), usize::MAX);
    }
    // The first pass finds the length, and any bad character, before anything is written.
    let length = transcode(host, text, limit, None)?;
    let closing = text::open(out, host, spec, length);
    transcode(host, text, limit, Some(out))?;
    closing.write(out, spec);
    Ok(())
}

/// Encodes as many whole characters as fit in `limit` bytes, and returns their length.
fn transcode(
    host: &impl Host,
    mut text: WideStr<'_>,
    limit: usize,
    mut out: Option<&mut Writer<'_>>,
) -> Result<usize, Fault> {
    let (mut state, mut buffer, mut length) = ([0], [0; _], 0);
    while length < limit {
        let next = text.next_code_point();
        let code_point = next.unwrap_or(0);
        let mut bytes = match encode(host, code_point, &mut state, &mut buffer) {
            Err(_) if host.runs_out_of_room(code_point, limit - length) => break,
            encoded => encoded?,
        };
        // Encoding the terminator brings out what a stateful encoding has held back.
        if let (None, [held_back @ .., _]) = (next, bytes) {
            bytes = held_back;
        }
        if bytes.len() > limit - length {
            break;
        }
        length += bytes.len();
        if let Some(out) = &mut out {
            out.write(bytes);
        }
        if next.is_none() {
            break;
        }
    }
    Ok(length)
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
