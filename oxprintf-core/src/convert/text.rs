//! Literal text, `s`, `c`, `m`, and the echo of an unknown conversion.

use super::pad::{self, Closing, Lead};
use super::{integer, is_short};
use crate::args::references::Text;
use crate::config::FAST;
use crate::fault::Fault;
use crate::host::{ErrorText, Host};
use crate::input::Input;
use crate::sink::{Output, PIECE, Packed, Window, Writer};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, NEGATIVE_WIDTH, Spec};

/// Offers `write` the text before the next `%`, which is not empty, and moves `format` past it if
/// that succeeds.
#[inline(always)]
pub fn quick_literal<'f>(
    format: &mut impl Input<'f>,
    mut write: impl FnMut(&[u8]) -> bool,
) -> bool {
    let (first, mut ahead) = (format.peek(), *format);
    ahead.advance();
    // Most text between conversions is one byte, for which a scan is not worth starting.
    let is_written = if ahead.peek() == b'%' || ahead.is_at_end() {
        write(&[first])
    } else {
        ahead = *format;
        write(ahead.take_literal())
    };
    if is_written {
        *format = ahead;
    }
    is_written
}

#[inline(always)]
pub fn quick_char(window: &mut Window, _: &impl Host, _: Spec, byte: u8) -> bool {
    window.in_room(|room| room.store([byte], 1))
}

/// A string with no width.
#[inline(always)]
pub fn quick_string(window: &mut Window, _: &impl Host, _: Spec, text: Option<Text<'_>>) -> bool {
    match text.map(Text::bytes) {
        None => false,
        Some(bytes) if bytes.len().wrapping_sub(1) < 16 => window.in_room(|room| room.write(bytes)),
        Some(bytes) => window.write(bytes),
    }
}

#[inline(always)]
pub fn padded_string(
    window: &mut Window,
    host: &impl Host,
    spec: Spec,
    text: Option<Text<'_>>,
) -> bool {
    text.is_some_and(|text| short_string(window, host, &spec, text.bytes()))
}

#[inline(always)]
fn short_string(window: &mut Window, host: &impl Host, spec: &Spec, bytes: &[u8]) -> bool {
    let flags =
        if host.habits().zero_pads_text { spec.flags } else { spec.flags - Flags::PREPEND_ZERO };
    window.through(|window| write_short(window, flags, spec.width, bytes))
}

#[inline(never)]
fn write_short(mut window: Window, flags: Flags, width: u32, bytes: &[u8]) -> Option<Window> {
    let spec = &Spec { flags: flags - LOCALE_FLAGS, width, ..Spec::bare(Kind::String, b's') };
    let is_written = is_short(spec)
        && bytes.len() <= PIECE
        && window.in_room(
            #[inline(always)]
            |room| {
                let closing = pad::open(room, spec, Lead::new(Packed::EMPTY, true), bytes.len());
                room.write(bytes);
                closing.write(room, spec);
            },
        );
    is_written.then_some(window)
}

/// Writes the padding before text of `length` bytes.
#[inline(always)]
pub fn open(out: &mut impl Output, host: &impl Host, spec: &Spec, length: usize) -> Closing {
    pad::open(out, spec, Lead::new(Packed::EMPTY, host.habits().zero_pads_text), length)
}

/// Writes `bytes`, which the precision has already cut.
#[inline(never)]
pub fn string(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, bytes: &[u8]) {
    if !FAST || !short_string(out.window(), host, spec, bytes) {
        let closing = open(out, host, spec, bytes.len());
        out.write(bytes);
        closing.write(out, spec);
    }
}

#[inline(always)]
fn cut<'t>(spec: &Spec, text: &'t [u8]) -> &'t [u8] {
    text.get(..spec.limit()).unwrap_or(text)
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn null<H: Host>(out: &mut Writer<'_>, host: &H, spec: &Spec) {
    string(out, host, spec, cut(spec, host.null_string(spec.limit())));
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn error<H: Host>(out: &mut Writer<'_>, host: &H, spec: &Spec) -> Result<(), Fault> {
    let as_name = spec.has(Flags::ALTERNATE_FORM);
    match host.error_text(as_name, &mut [0; _]).ok_or(Fault::Unsupported)? {
        ErrorText::Text(text) => string(out, host, spec, cut(spec, text)),
        ErrorText::Number(number) => {
            let (spec, sign) = (Spec { letter: b'd', ..*spec }, pad::sign(spec, number < 0));
            integer::any_base(out, host, &spec, sign, number.unsigned_abs().into());
        }
    }
    Ok(())
}

/// Writes an unknown conversion as glibc does: flags in a fixed order, and no length modifier.
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn echo(out: &mut Writer<'_>, host: &impl Host, spec: &Spec) {
    const FLAGS: [(Flags, u8); 7] = [
        (Flags::ALTERNATE_FORM, b'#'),
        (Flags::THOUSANDS_GROUPING, b'\''),
        (Flags::PREPEND_PLUS, b'+'),
        (Flags::PREPEND_SPACE, b' '),
        (Flags::LEFT_ALIGN, b'-'),
        (Flags::PREPEND_ZERO, b'0'),
        (LOCALE_DIGITS, b'I'),
    ];
    let mut flags = spec.flags;
    if spec.has(Flags::PREPEND_PLUS) {
        flags.remove(Flags::PREPEND_SPACE);
    }
    if spec.has(Flags::LEFT_ALIGN) && !spec.has(NEGATIVE_WIDTH) {
        flags.remove(Flags::PREPEND_ZERO);
    }
    out.put(b'%');
    for &(flag, character) in &FLAGS {
        if flags.intersects(flag) {
            out.put(character);
        }
    }
    let decimal = Spec::bare(Kind::Unsigned, b'u');
    if spec.width != 0 {
        integer::any_base(out, host, &decimal, Packed::EMPTY, spec.width.into());
    }
    if let Some(precision) = spec.precision() {
        integer::any_base(out, host, &decimal, Packed::byte_if(b'.', true), precision.into());
    }
    out.write_packed(Packed::byte_if(spec.letter, spec.letter != 0));
}
