//! Literal text, `s` and `c`.

use super::pad::{self, Lead};
use crate::bytes::BLOCK;
use crate::config::FAST;
use crate::host::Host;
use crate::input::Input;
use crate::sink::{Cursor, Output, Packed, Room};
use crate::spec::Spec;
use crate::value::Text;

/// Writes the text before the next `%`, and moves `format` past it.
#[inline(always)]
pub fn literal<'f, I: Input<'f>>(out: &mut Cursor<'_, '_>, format: &mut I) {
    while !FAST && !format.is_at_stop() {
        out.leave().put(format.peek());
        format.advance();
    }
    if !FAST || format.is_at_stop() {
        return;
    }
    // Most text between conversions is one byte, for which a scan is not worth starting.
    let (first, mut ahead) = (format.peek(), *format);
    ahead.advance();
    if ahead.is_at_stop() {
        *format = ahead;
        return out.store([first], 1);
    }
    while let Some((block, length)) = format.take_block() {
        // Most text is short, and its length follows the format.
        if let Some(&half) = block.first_chunk::<{ BLOCK / 2 }>().filter(|it| length < it.len()) {
            return out.store(half, length);
        }
        out.store(block, length);
        if length < BLOCK {
            return;
        }
    }
    if I::IS_SLICE {
        let (rest, length) = (format.rest(), format.take_literal().len());
        return out.with_room(|room| room.write_start(rest, length));
    }
    *format = out.lend(|out| measured_literal(out, *format));
}

#[inline(never)]
fn measured_literal<'f, I: Input<'f>>(out: &mut Output<'_>, mut format: I) -> I {
    out.write(format.take_literal());
    format
}

#[inline]
pub fn lead(host: impl Host) -> Lead {
    Lead::new(Packed::EMPTY, host.habits().zero_pads_text)
}

/// Pads the `length` bytes that `write` writes.
#[inline(always)]
fn padded(
    out: &mut Cursor<'_, '_>,
    host: impl Host,
    spec: &Spec,
    length: usize,
    write: impl FnOnce(&mut Room<'_, '_>),
) {
    out.with_room(
        #[inline(always)]
        |room| {
            let closing = pad::open(room, spec, &lead(host), length);
            write(room);
            closing.write(room);
        },
    );
}

/// Writes the first `length` bytes of `block`.
#[inline]
pub fn block(
    out: &mut Cursor<'_, '_>,
    host: impl Host,
    spec: &Spec,
    block: [u8; BLOCK],
    length: usize,
) {
    padded(out, host, spec, length, |room| room.store(block, length));
}

/// Writes `text`, which the precision has already cut.
#[inline(always)]
pub fn string(out: &mut Cursor<'_, '_>, host: impl Host, spec: &Spec, text: Text<'_>) {
    if pad::is_short(spec)
        && let Some((start, length)) = text.as_block()
    {
        block(out, host, spec, start, length);
    } else if pad::is_short(spec)
        && let Some(bytes) = text.as_slice()
        && bytes.len() <= BLOCK
    {
        padded(
            out,
            host,
            spec,
            bytes.len(),
            #[inline(always)]
            |room| room.write(bytes),
        );
    } else {
        core::hint::cold_path();
        let (spec, text) = (&spec.apart(), text.bytes());
        out.lend(|out| bytes(out, host, spec, text));
    }
}

/// Writes all of `bytes`, whatever the precision.
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn bytes(out: &mut Output<'_>, host: impl Host, spec: &Spec, bytes: &[u8]) {
    pad::bytes(out, spec, &lead(host), bytes);
}

#[inline(always)]
pub fn char(out: &mut Cursor<'_, '_>, host: impl Host, spec: &Spec, byte: u8) {
    if !pad::is_short(spec) {
        return out.lend(|out| bytes(out, host, &spec.apart(), &[byte]));
    }
    padded(
        out,
        host,
        spec,
        1,
        #[inline(always)]
        |room| room.put(byte),
    );
}
