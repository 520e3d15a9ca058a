//! The conversions that take no argument: `m`, and those that the host does not know.

use super::{integer, text};
use crate::divisor::Divisor;
use crate::fault::Fault;
use crate::host::{ErrorText, Host};
use crate::parse::{Flags, Kind, LOCALE_DIGITS, NEGATIVE_WIDTH, Spec, Unknown};
use crate::writer::Writer;

#[inline]
pub fn error(out: &mut Writer<'_>, host: impl Host, spec: &Spec) -> Result<(), Fault> {
    let as_name = spec.has(Flags::ALTERNATE_FORM);
    match host.error_text(as_name, &mut [0; _]).ok_or(Fault::Unsupported)? {
        ErrorText::Text(text) => text::bytes(out, host, spec, spec.cut(text).into()),
        ErrorText::Number(number) => {
            let spec = Spec { kind: Kind::Signed, ..*spec };
            integer::write(out, host, &spec, number < 0, number.unsigned_abs().into());
        }
    }
    Ok(())
}

/// The letter is 0 where the format ends inside the conversion.
#[inline(always)]
pub fn unknown(out: &mut Writer<'_>, host: impl Host, spec: &Spec) {
    if host.unknown(spec.letter) == Unknown::Echo {
        echo_options(out, spec);
    }
    if spec.letter != 0 {
        out.put(spec.letter);
    }
}

/// Writes the `%`, the flags in a fixed order, the width and the precision, but no length modifier.
#[inline(always)]
fn echo_options(out: &mut Writer<'_>, spec: &Spec) {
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
    if spec.width != 0 {
        amount(out, spec.width);
    }
    if let Some(precision) = spec.precision() {
        out.put(b'.');
        amount(out, precision);
    }
}

/// It finds each digit anew, which needs no buffer and hardly any stack.
#[inline(never)]
fn amount(out: &mut Writer<'_>, number: u32) {
    for place in (0..10).rev() {
        let (mut above, mut digit) = (number, 0);
        for _ in 0..place + 1 {
            (above, digit) = Divisor::TEN.divide(above);
        }
        if above | digit != 0 || place == 0 {
            out.put(b'0' + digit as u8);
        }
    }
}
