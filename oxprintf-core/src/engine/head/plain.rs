//! Conversions with no options: strings and decimal integers, which are four in five of all, and shortest
//! floats.

use core::hint::cold_path;

use crate::abi::va_list::VaArguments;
use crate::args::{Arguments, Text};
use crate::bytes::keep_branch;
use crate::convert::quick_shortest;
use crate::decimal::ascii::{TEN_TO_THE, ZEROS, eight_digits};
use crate::features::SHORTEST_DIGITS;
use crate::host::Host;
use crate::parse::{CText, Input, Kind, Length, Quirk, Spec};
use crate::writer::{Gap, Packed, Writer};

/// Moves past `letter` if it comes next, and has its usual meaning.
#[inline(always)]
pub fn eat_letter(host: impl Host, text: &mut CText<'_>, letter: u8) -> bool {
    text.peek() == letter && !host.is_registered(letter) && text.eat(letter)
}

/// Fetches and writes the value of a `%s`. It declines only if that needs a second gap.
#[inline(always)]
pub fn string<'a>(
    out: &mut Writer<'_>,
    gap: &mut Gap<'a>,
    host: impl Host,
    args: &mut VaArguments<'_>,
) -> Option<()> {
    let string = args.string().ok()?;
    if let Some((block, length)) = string.and_then(Text::as_block) {
        out.store(block, length);
        return Some(());
    }
    cold_path();
    out.write_or_defer(string.map_or(host.null_string(usize::MAX), Text::bytes), gap)
}

/// Takes a `d` or a `u` that stands alone, or after `l`, `ll` or `z`. It writes the sign of the value,
/// and returns its magnitude.
#[inline(always)]
pub fn decimal(
    out: &mut Writer<'_>,
    host: impl Host,
    text: &mut CText<'_>,
    args: &mut VaArguments<'_>,
) -> Option<u64> {
    if let Some(magnitude) = decimal_of(Length::Int, out, host, text, args) {
        return Some(magnitude);
    }
    // A table of jumps would be slower.
    keep_branch();
    let length = match text.eat(b'l') {
        true if text.eat(b'l') => Length::LongLong,
        true => Length::Long,
        false => text.eat(b'z').then_some(Length::Size)?,
    };
    decimal_of(length, out, host, text, args)
}

#[inline(always)]
fn decimal_of(
    length: Length,
    out: &mut Writer<'_>,
    host: impl Host,
    text: &mut CText<'_>,
    args: &mut VaArguments<'_>,
) -> Option<u64> {
    let spec = |kind, letter| Spec { length, ..Spec::bare(kind, letter) };
    if eat_letter(host, text, b'd') {
        let (is_negative, magnitude) = args.sign_and_magnitude(&spec(Kind::Signed, b'd')).ok()?;
        // If the sign were returned too, the compiler would branch on it.
        out.store([b'-'], is_negative.into());
        Some(magnitude)
    } else if eat_letter(host, text, b'u') {
        args.sign_and_magnitude(&spec(Kind::Unsigned, b'u')).ok().map(|(_, magnitude)| magnitude)
    } else {
        None
    }
}

/// Writes the digits of `value`. With no width, their number need not be known first.
#[inline(always)]
pub fn digits(out: &mut Writer<'_>, value: u64) {
    const EIGHT: u64 = TEN_TO_THE[8];
    let leading = |value: u64| without_zeros(eight_digits(value as u32));
    if value < EIGHT {
        return out.packed(leading(value));
    }
    let high = value / EIGHT;
    if high < EIGHT {
        out.packed(leading(high));
    } else {
        out.packed(leading(high / EIGHT));
        out.store(eight_digits((high % EIGHT) as u32).to_le_bytes(), 8);
    }
    out.store(eight_digits((value % EIGHT) as u32).to_le_bytes(), 8);
}

/// Eight digits without the zeros in front, but at least one.
#[inline]
fn without_zeros(digits: u64) -> Packed {
    let zeros = (digits - (ZEROS >> 8)).trailing_zeros() / 8;
    Packed::new(digits >> (8 * zeros), 8 - zeros as usize)
}

/// Moves past a `.*` if `e`, `f` or `g` comes next, and the star may ask for the fewest digits.
#[inline]
pub fn starred_float(host: impl Host, mut text: CText<'_>) -> Option<CText<'_>> {
    let is_starred =
        SHORTEST_DIGITS && !host.has(Quirk::NoShortest) && text.eat(b'.') && text.eat(b'*');
    (is_starred && matches!(text.peek(), b'e'..=b'g')).then_some(text)
}

/// Converts it if the star does ask for them, and returns the text after it.
#[inline]
pub fn shortest<'a>(
    out: &mut Writer<'_>,
    mut text: CText<'a>,
    args: &mut VaArguments<'_>,
) -> Option<CText<'a>> {
    let (precision, letter) = (args.amount().ok()?, text.peek());
    let spec = move || Spec { precision, ..Spec::bare(Kind::Float, letter) };
    if !spec().is_shortest() {
        return None;
    }
    out.try_outlined(
        args.double().ok()?,
        #[inline(always)]
        move |out, value| {
            out.try_reserve()?;
            quick_shortest::try_double(out, &spec(), value)
        },
    )?;
    text.advance();
    Some(text)
}
