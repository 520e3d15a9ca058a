//! Short text, which is measured and copied as one block.

use super::{pad, text};
use crate::args::Text;
use crate::bytes::BLOCK;
use crate::host::Host;
use crate::parse::{Input, Spec};
use crate::writer::Writer;

/// Writes the text before the next `%`, and moves `format` past it.
#[inline(always)]
pub fn literal<'f, I: Input<'f>>(out: &mut Writer<'_>, format: &mut I) {
    if format.is_at_stop() {
        return;
    }
    out.reserve();
    // A separator of one byte is not worth a scan. Longer text is commoner, so it takes no jump.
    let (start, mut ahead) = (*format, *format);
    ahead.advance();
    if ahead.is_at_stop() {
        core::hint::cold_path();
        *format = ahead;
        return out.put(start.peek());
    }
    while let Some((block, length)) = format.take_block() {
        out.store(block, length);
        if length < BLOCK {
            return;
        }
        if !I::IS_SLICE && out.is_full() {
            break;
        }
        out.reserve();
    }
    if I::IS_SLICE {
        let (rest, length) = (format.rest(), format.take_literal().len());
        return out.write_start(rest, length);
    }
    // In one piece, a long text takes a stream no more writes than it does under the C library.
    out.take_back(format.address() - start.address());
    let mut rest = start;
    out.with_copy(|out| out.write_movable(rest.take_literal().into()));
    *format = rest;
}

#[inline(always)]
pub fn string(out: &mut Writer<'_>, host: impl Host, spec: &Spec, string: Text<'_>) {
    let (string, prefix) = (string.cut(spec.limit()), &text::prefix(host));
    if let Some((block, length)) = string.as_block() {
        let trailing = pad::open_inline(out, spec, prefix, length);
        out.store(block, length);
        trailing.write(out);
    } else if let Some(bytes) = string.as_slice().filter(|bytes| bytes.len() <= BLOCK) {
        let trailing = pad::open_inline(out, spec, prefix, bytes.len());
        out.write_short(bytes);
        trailing.write(out);
    } else {
        core::hint::cold_path();
        let (spec, bytes) = (&spec.copied(), string.bytes().into());
        out.with_copy(|out| text::bytes(out, host, spec, bytes));
    }
}

#[inline(always)]
pub fn char(out: &mut Writer<'_>, host: impl Host, spec: &Spec, byte: u8) {
    let trailing = pad::open_inline(out, spec, &text::prefix(host), 1);
    out.put(byte);
    trailing.write(out);
}
