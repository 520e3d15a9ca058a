//! The shortcut for literal text and the commonest conversions.
//!
//! Most formats need nothing else, and then no sink, writer or parser state is ever set up. At
//! anything unusual the shortcut stops, and the general walk goes on from that place.

use super::{float, integer, text};
use crate::args::{Arguments, Value};
use crate::config::FLOAT;
use crate::fault::Fault;
use crate::host::Host;
use crate::input::Input;
use crate::parse::common_options;
use crate::sink::Window;
use crate::spec::{Kind, Length, Spec};

/// A conversion whose value was fetched, and then turned out not to be quick.
pub type Leftover<'a> = Option<(Spec, Value<'a>)>;

/// Writes the start of `text`, moves past it, and says whether that was all.
#[inline(always)]
pub fn write<'a, 'f>(
    window: &mut Window,
    host: impl Host,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> bool {
    loop {
        if text.peek() != b'%' {
            if text.is_at_end() {
                return true;
            }
            if !text::quick_literal(window, text) {
                return false;
            }
            if text.peek() != b'%' {
                return true;
            }
        }
        if !window.has_room() || conversion(window, &host, text, args, leftover) != Ok(true) {
            return false;
        }
    }
}

/// [`write`], as one copy for all but the quickest destination.
#[inline(never)]
pub fn write_shared<'a, 'f>(
    window: &mut Window,
    host: impl Host,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> bool {
    let mut rest = *text;
    let is_done = window.lend(
        #[inline(always)]
        |window| write(window, host, &mut rest, args, leftover),
    );
    *text = rest;
    is_done
}

/// Writes the conversion at `text` into a window that has room. If it returns false, it has either
/// taken nothing, or moved on and left the value in `leftover`.
#[inline(always)]
fn conversion<'a, 'f, H: Host>(
    window: &mut Window,
    host: &H,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> Result<bool, Fault> {
    let mut ahead = *text;
    ahead.advance();

    // Each use has its kind and letter as constants, which fold through the converter.
    macro_rules! convert {
        ($options:expr, $kind:ident $letter:literal, $fetch:expr => $wrap:expr, $write:expr) => {{
            ahead.advance();
            *text = ahead;
            let (spec, value) = (Spec { kind: Kind::$kind, letter: $letter, ..$options }, $fetch?);
            let is_written = $write(&mut *window, host, spec, value);
            if !is_written {
                core::hint::cold_path();
                *leftover = Some((spec, $wrap(value)));
            }
            return Ok(is_written);
        }};
    }
    macro_rules! signed {
        ($spec:expr) => {
            convert!($spec, Signed b'd', args.signed($spec.length) => Value::Signed, integer::quick_signed)
        };
    }
    macro_rules! unsigned {
        ($spec:expr, $letter:literal) => {
            convert!($spec, Unsigned $letter, args.unsigned($spec.length) => Value::Unsigned, integer::quick_unsigned)
        };
    }
    macro_rules! string {
        ($spec:expr) => {
            convert!($spec, String b's', args.string($spec.limit()) => Value::String, text::quick_string)
        };
    }
    macro_rules! double {
        ($spec:expr, $letter:literal) => {
            convert!($spec, Float $letter, args.double() => Value::Double, float::quick::<$letter, H>)
        };
    }

    const BARE: Spec = Spec::bare(Kind::Unknown, 0);
    if ahead.peek() == b'd' {
        signed!(BARE)
    }
    if ahead.peek() == b's' {
        string!(BARE)
    }
    let spec = common_options(&mut ahead);
    let is_unsized = spec.length == Length::Int;
    match ahead.peek() {
        b'd' => signed!(spec),
        b'u' => unsigned!(spec, b'u'),
        b'x' => unsigned!(spec, b'x'),
        b's' if is_unsized => string!(spec),
        b'f' if is_unsized && FLOAT => double!(spec, b'f'),
        b'g' if is_unsized && FLOAT => double!(spec, b'g'),
        b'e' if is_unsized && FLOAT => double!(spec, b'e'),
        b'c' if is_unsized && spec.width == 0 => {
            convert!(spec, Char b'c', args.char() => Value::Char, text::quick_char)
        }
        b'%' if ahead.address() == text.address() + 1 => {
            convert!(spec, Percent b'%', Ok::<_, Fault>(b'%') => |_| Value::Percent, text::quick_char)
        }
        _ => Ok(false),
    }
}
