//! The shortcut for literal text and the commonest conversions.
//!
//! Most formats need nothing else, and then no sink, writer or parser state is ever set up. At
//! anything unusual the shortcut stops, and the general walk goes on from that place.

use super::{float, integer, text};
use crate::args::{Arguments, Value};
use crate::config::{FLOAT, LONG_DOUBLE};
use crate::fault::Fault;
use crate::host::Host;
use crate::input::Input;
use crate::parse::{common_length, common_options, two_digits};
use crate::sink::{Buffer, Progress, Window};
use crate::spec::{Flags, Kind, Length, Spec};

/// A conversion whose value was fetched, and then turned out not to be quick.
pub type Leftover<'a> = Option<(Spec, Value<'a>)>;

/// Copies the literal text and bare `%s` that `text` starts with, and moves past them.
#[inline(always)]
pub fn open<'a, 'f>(
    buffer: &mut Buffer<'_>,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> Progress {
    loop {
        if text.peek() != b'%' {
            if text.is_at_end() {
                return Progress::Done;
            }
            if !text::quick_literal(
                text,
                #[inline(always)]
                |bytes| buffer.append::<true>(bytes),
            ) {
                return Progress::Stopped;
            }
            if text.peek() != b'%' {
                return Progress::Done;
            }
        }
        let mut ahead = *text;
        if !(ahead.eat(b'%') && ahead.eat(b's')) {
            return Progress::Stopped;
        }
        let Ok(string) = args.string(usize::MAX) else { return Progress::Stopped };
        *text = ahead;
        if !string.is_some_and(
            #[inline(always)]
            |string| buffer.append::<false>(string.bytes()),
        ) {
            *leftover = Some((Spec::bare(Kind::String, b's'), Value::String(string)));
            return Progress::Blocked;
        }
    }
}

/// Writes the start of `text`, and moves past it.
#[inline(always)]
pub fn write<'a, 'f>(
    window: &mut Window,
    host: impl Host,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> Progress {
    loop {
        if text.peek() != b'%' {
            if text.is_at_end() {
                return Progress::Done;
            }
            if !text::quick_literal(
                text,
                #[inline(always)]
                |bytes| window.write(bytes),
            ) {
                return Progress::Stopped;
            }
            if text.peek() != b'%' {
                return Progress::Done;
            }
        }
        if !window.has_room() || conversion(window, &host, text, args, leftover) != Ok(true) {
            return Progress::Stopped;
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
) -> Progress {
    let mut rest = *text;
    let progress = window.lend(
        #[inline(always)]
        |window| write(window, host, &mut rest, args, leftover),
    );
    *text = rest;
    progress
}

/// Writes the conversion at `text` into a window that has room. If it returns false, it has either
/// taken nothing, or moved on and left the value in `leftover`.
#[inline(always)]
fn conversion<'a, 'f>(
    window: &mut Window,
    host: &impl Host,
    text: &mut impl Input<'f>,
    args: &mut impl Arguments<'a>,
    leftover: &mut Leftover<'a>,
) -> Result<bool, Fault> {
    let mut ahead = *text;
    ahead.advance();

    // Each use has its kind and letter as constants, which fold through the converter.
    macro_rules! convert {
        ($options:expr, $kind:ident $letter:expr, $fetch:expr => $wrap:expr, $write:expr) => {{
            ahead.advance();
            let (spec, value) = (Spec { kind: Kind::$kind, letter: $letter, ..$options }, $fetch?);
            *text = ahead;
            let is_written = $write(&mut *window, host, spec, value);
            if !is_written {
                core::hint::cold_path();
                *leftover = Some((spec, $wrap(value)));
            }
            return Ok(is_written);
        }};
    }
    macro_rules! signed {
        ($spec:expr, $write:expr) => {
            convert!($spec, Signed b'd', args.signed($spec.length) => Value::Signed, $write)
        };
    }
    macro_rules! unsigned {
        ($spec:expr, $letter:expr, $write:expr) => {
            convert!($spec, Unsigned $letter, args.unsigned($spec.length) => Value::Unsigned, $write)
        };
    }
    macro_rules! string {
        ($spec:expr, $write:expr) => {
            convert!($spec, String b's', args.string($spec.limit()) => Value::String, $write)
        };
    }
    macro_rules! double {
        ($spec:expr, $letter:expr, $write:expr) => {
            convert!($spec, Float $letter, args.double() => Value::Double, $write)
        };
    }

    // The commonest shapes come first, each with all that it does not spell out as constants.
    const BARE: Spec = Spec::bare(Kind::Unknown, 0);
    let after_percent = ahead;
    if ahead.peek() == b'd' {
        signed!(BARE, integer::quick_signed)
    } else if ahead.peek() == b's' {
        string!(BARE, text::quick_string)
    } else if ahead.eat(b'0') {
        let spec = Spec { flags: Flags::PREPEND_ZERO, width: two_digits(&mut ahead), ..BARE };
        match ahead.peek() {
            b'd' => signed!(spec, integer::quick_signed),
            b'x' => unsigned!(spec, b'x', integer::quick_unsigned),
            _ => {}
        }
    } else if ahead.peek() == b'l' {
        let spec = Spec { length: common_length(&mut ahead), ..BARE };
        if ahead.peek() == b'u' {
            unsigned!(spec, b'u', integer::quick_unsigned)
        }
    } else if matches!(ahead.peek(), b'-' | b'1'..=b'9') {
        // The columns of a table. After `-`, a `0` flag means nothing, as a leading zero does.
        let flags = if ahead.eat(b'-') { Flags::LEFT_ALIGN } else { Flags::empty() };
        let spec = Spec { flags, width: two_digits(&mut ahead), ..BARE };
        if ahead.peek() == b'd' {
            signed!(spec, integer::padded_signed)
        } else if ahead.peek() == b's' {
            string!(spec, text::padded_string)
        } else if FLOAT && ahead.eat(b'.') {
            let spec = Spec { precision: two_digits(&mut ahead) as i32, ..spec };
            if ahead.peek() == b'f' {
                double!(spec, b'f', float::padded)
            }
        }
    } else if FLOAT {
        let precision = if ahead.eat(b'.') { two_digits(&mut ahead) as i32 } else { -1 };
        let spec = Spec { precision, ..BARE };
        if ahead.peek() == b'f' {
            double!(spec, b'f', float::quick::<b'f'>)
        } else if ahead.peek() == b'g' {
            double!(spec, b'g', float::quick::<b'g'>)
        } else if ahead.peek() == b'e' {
            double!(spec, b'e', float::quick::<b'e'>)
        }
    }

    ahead = after_percent;
    let spec = common_options(&mut ahead);
    let is_unsized = spec.length == Length::Int;
    match ahead.peek() {
        b'd' => signed!(spec, integer::short_signed),
        b'u' => unsigned!(spec, b'u', integer::short_unsigned),
        b'x' => unsigned!(spec, b'x', integer::short_unsigned),
        b's' if is_unsized => string!(spec, text::padded_string),
        letter @ b'e'..=b'g' if is_unsized && FLOAT => double!(spec, letter, float::with_options),
        b'L' if is_unsized && LONG_DOUBLE => {
            ahead.advance();
            let letter @ b'e'..=b'g' = ahead.peek() else { return Ok(false) };
            let spec = Spec { length: Length::LongDouble, ..spec };
            let write = float::with_options;
            convert!(spec, Float letter, args.long_double() => Value::LongDouble, write)
        }
        b'c' if is_unsized && spec.width == 0 => {
            convert!(spec, Char b'c', args.char() => Value::Char, text::quick_char)
        }
        b'%' if ahead.address() == after_percent.address() => {
            convert!(spec, Percent b'%', Ok::<_, Fault>(b'%') => |_| Value::Percent, text::quick_char)
        }
        _ => Ok(false),
    }
}
