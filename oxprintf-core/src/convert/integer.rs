//! `d i u o x X b B` and `p`.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use super::numerals::{Ascii, Pen};
use super::pad::{self, Lead};
use super::{is_short, text};
use crate::bytes::{cleared, hex_digits};
use crate::config::FAST;
use crate::decimal::ascii::{
    TEN_TO_THE, ZEROS, digit_count, eight_digits, four_digits, three_digits,
};
use crate::host::Host;
use crate::sink::{Output, Packed, Room, Window, Writer};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Spec};

#[inline(always)]
pub fn signed(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, value: i64) {
    any(out, host, spec, pad::sign(spec, value < 0), value.unsigned_abs());
}

#[inline(always)]
pub fn unsigned(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, value: u64) {
    any(out, host, spec, Packed::EMPTY, value);
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn pointer<H: Host>(out: &mut Writer<'_>, host: &H, spec: &Spec, address: usize) {
    let mut spec = *spec;
    match host.pointer(&mut spec, address) {
        Some(word) => text::string(out, host, &spec, word),
        None => any(out, host, &spec, pad::sign(&spec, false), address as u64),
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn any(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, sign: Packed, magnitude: u64) {
    let is_written = match spec.style() {
        b'd' | b'i' | b'u' if FAST => short_decimal(out.window(), spec, sign, magnitude),
        b'x' if FAST => short_hexadecimal(out.window(), spec, sign, magnitude),
        _ => false,
    };
    if !is_written {
        any_base(out, host, spec, sign, magnitude);
    }
}

/// A `d` that is bare, or has only the `0` flag and a width.
#[inline(always)]
pub fn quick_signed(window: &mut Window, host: &impl Host, spec: Spec, value: i64) -> bool {
    match spec.width as usize {
        _ if spec.flags.is_empty() => bare_decimal(window, value < 0, value.unsigned_abs()),
        // The fields of a date or a time: no padding to work out, and no digits to count.
        width @ 1..=4 if (value as u64) < TEN_TO_THE[width] => {
            let digits =
                if width == 4 { four_digits(value as u32) } else { three_digits(value as u32) };
            window.in_room(|room| room.write_packed(Packed::tail(digits, width)))
        }
        _ => short_signed(window, host, spec, value),
    }
}

/// A bare `u`, or an `x` with only the `0` flag and a width.
#[inline(always)]
pub fn quick_unsigned(window: &mut Window, _: &impl Host, spec: Spec, value: u64) -> bool {
    if spec.letter == b'u' {
        return bare_decimal(window, false, value);
    }
    // With no sign or prefix, padding with zeros is the same as a precision.
    let spec = Spec { precision: spec.width.max(1) as i32, ..Spec::bare(spec.kind, spec.letter) };
    hexadecimal(window, &spec, Packed::EMPTY, value)
}

/// A `d` with a width and no flag but `-`.
#[inline(always)]
pub fn padded_signed(window: &mut Window, _: &impl Host, spec: Spec, value: i64) -> bool {
    window.through(|window| write_padded(window, spec.flags, spec.width, value as i32))
}

#[inline(never)]
fn write_padded(mut window: Window, flags: Flags, width: u32, value: i32) -> Option<Window> {
    let spec = Spec { flags: flags & Flags::LEFT_ALIGN, width, ..Spec::bare(Kind::Signed, b'd') };
    decimal(&mut window, &spec, pad::sign(&spec, value < 0), value.unsigned_abs().into())
        .then_some(window)
}

#[inline(always)]
pub fn short_signed(window: &mut Window, _: &impl Host, spec: Spec, value: i64) -> bool {
    window
        .lend(|it| short_decimal(it, &{ spec }, pad::sign(&spec, value < 0), value.unsigned_abs()))
}

#[inline(always)]
pub fn short_unsigned(window: &mut Window, _: &impl Host, spec: Spec, value: u64) -> bool {
    let write = if spec.letter == b'u' { short_decimal } else { short_hexadecimal };
    window.lend(|it| write(it, &{ spec }, Packed::EMPTY, value))
}

#[inline(always)]
fn bare_decimal(window: &mut Window, is_negative: bool, magnitude: u64) -> bool {
    if magnitude >= TEN_TO_THE[7] {
        return window.in_room(
            #[inline(always)]
            |room| {
                room.write_packed(Packed::byte_if(b'-', is_negative));
                long_digits(room, magnitude, digit_count(magnitude));
            },
        );
    }
    // The sign takes the place of a leading zero. One store then makes the field, and reading it
    // back cannot stall.
    let (digits, minus) = (eight_digits(magnitude as u32), u64::from(is_negative));
    let zeros = (digits & !ZEROS | 1 << 56).trailing_zeros() / 8 - minus as u32;
    let text = digits.wrapping_shr(8 * zeros) - minus * u64::from(b'0' - b'-');
    window.in_room(|room| room.store(text.to_le_bytes(), 8 - zeros as usize))
}

/// Writes `magnitude` as `count` digits, 8 to 20.
#[inline(always)]
fn long_digits(room: &mut Room, mut magnitude: u64, mut count: usize) {
    if count > 16 {
        room.write_packed(Packed::tail(
            four_digits((magnitude / TEN_TO_THE[16]) as u32),
            count - 16,
        ));
        (magnitude, count) = (magnitude % TEN_TO_THE[16], 16);
    }
    room.write_packed(Packed::tail(eight_digits((magnitude / TEN_TO_THE[8]) as u32), count - 8));
    room.store(eight_digits((magnitude % TEN_TO_THE[8]) as u32).to_le_bytes(), 8);
}

/// The digits to print, with the zeros of a precision of at most 16.
#[inline(always)]
fn with_precision(spec: &Spec, magnitude: u64, count: usize) -> usize {
    match spec.precision() {
        None => count,
        Some(0) if magnitude == 0 => 0,
        Some(least) => select_unpredictable(count > least as usize, count, least as usize),
    }
}

/// The sign, and the `0x` or `0b` that `#` asks for.
#[inline(always)]
fn base_prefix(spec: &Spec, sign: Packed, magnitude: u64) -> Packed {
    if spec.has(Flags::ALTERNATE_FORM) && magnitude != 0 && matches!(spec.style(), b'x' | b'b') {
        Packed::EMPTY.after(spec.letter).after(b'0').after_sign(sign)
    } else {
        sign
    }
}

#[inline(never)]
fn short_hexadecimal(window: &mut Window, spec: &Spec, sign: Packed, value: u64) -> bool {
    hexadecimal(window, spec, sign, value)
}

/// Writes a short field around what `write_digits` writes, or returns false.
#[inline(always)]
fn short_field(
    window: &mut Window,
    spec: &Spec,
    prefix: Packed,
    count: usize,
    write_digits: impl FnOnce(&mut Room),
) -> bool {
    is_short(spec)
        && spec.precision <= 16
        && window.in_room(
            #[inline(always)]
            |room| {
                let closing = pad::open(room, spec, Lead::new(prefix, spec.precision < 0), count);
                write_digits(room);
                closing.write(room, spec);
            },
        )
}

#[inline(never)]
fn short_decimal(window: &mut Window, spec: &Spec, sign: Packed, magnitude: u64) -> bool {
    decimal(window, spec, sign, magnitude)
}

#[inline(always)]
fn decimal(window: &mut Window, spec: &Spec, sign: Packed, magnitude: u64) -> bool {
    let count = with_precision(spec, magnitude, digit_count(magnitude));
    short_field(
        window,
        spec,
        sign,
        count,
        #[inline(always)]
        |room| match count {
            ..=8 => room.write_packed(Packed::tail(eight_digits(magnitude as u32), count)),
            _ => long_digits(room, magnitude, count),
        },
    )
}

#[inline(always)]
fn hexadecimal(window: &mut Window, spec: &Spec, sign: Packed, value: u64) -> bool {
    let count = with_precision(spec, value, (value | 1).ilog2() as usize / 4 + 1);
    let first_digit_on_top =
        value.wrapping_shl(64_u32.wrapping_sub((count as u32).wrapping_mul(4)));
    short_field(
        window,
        spec,
        base_prefix(spec, sign, value),
        count,
        #[inline(always)]
        |room| {
            room.store(hex_digits(first_digit_on_top, spec.cased(b'a')), count);
        },
    )
}

#[inline(always)]
pub fn digit_character(spec: &Spec, digit: u8) -> u8 {
    if digit < 10 { b'0' + digit } else { spec.cased(b'a') + digit - 10 }
}

/// Every base, in any locale, a digit at a time.
#[inline(never)]
pub fn any_base(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, sign: Packed, magnitude: u64) {
    let base = match spec.style() {
        b'x' => 16,
        b'o' => 8,
        b'b' => 2,
        _ => 10,
    };
    let room = &mut MaybeUninit::uninit();
    let buffer = cleared::<u8, 64>(room);
    let (mut rest, mut start) = (magnitude, buffer.len());
    // Zero has one digit, but none at precision 0.
    let mut is_first = spec.precision != 0;
    while (rest != 0 || is_first)
        && let Some(place) = buffer.get_mut(start.wrapping_sub(1))
    {
        *place = digit_character(spec, divide(&mut rest, base));
        (start, is_first) = (start - 1, false);
    }
    let digits = buffer.get(start..).unwrap_or_default();

    // glibc groups every base, but has the locale's digits only for decimal.
    let flags = if base == 10 { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) };
    let prefix = base_prefix(spec, sign, magnitude);
    match flags.intersects(LOCALE_FLAGS).then(|| host.numerals(flags)).flatten() {
        Some(numerals) => write_digits(out, spec, &numerals, prefix, digits),
        None => write_digits(out, spec, &Ascii { radix: b'.' }, prefix, digits),
    }
}

#[inline(always)]
fn write_digits(out: &mut Writer<'_>, spec: &Spec, pen: &impl Pen, prefix: Packed, digits: &[u8]) {
    // Unlike a float, an integer counts bytes towards its width and its precision.
    let length = pen.whole_size(digits);
    let zeros = spec.precision().map_or(0, |precision| (precision as usize).saturating_sub(length));
    let mut lead = Lead { prefix, zeros, takes_zero_flag: spec.precision < 0 };
    if spec.letter == b'o' && spec.has(Flags::ALTERNATE_FORM) && digits.first() != Some(&b'0') {
        lead.zeros = lead.zeros.max(1);
    }
    let closing = pad::open(out, spec, lead, length);
    pen.whole(out, digits, 0);
    closing.write(out, spec);
}

/// Divides `value` by `base` and returns the remainder. It takes 16 bits at a time, because a
/// 64-bit division is a large helper routine on a microcontroller.
#[inline(always)]
fn divide(value: &mut u64, base: u32) -> u8 {
    let (high, low) = ((*value >> 32) as u32, *value as u32);
    let middle = (high % base) << 16 | low >> 16;
    let last = (middle % base) << 16 | low & 0xffff;
    *value = u64::from(high / base) << 32 | u64::from((middle / base) << 16 | (last / base));
    (last % base) as u8
}
