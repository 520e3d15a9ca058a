//! `d i u o x X b B` and `p`.

use super::numerals::{Ascii, Pen};
use super::pad::{self, Lead};
use super::text;
use crate::config::FAST;
use crate::decimal::ascii::{ZEROS, digit_count, ten_digits, twenty_digits};
use crate::host::Host;
use crate::sink::{Packed, Writer};
use crate::spec::{Flags, LOCALE_DIGITS, LOCALE_FLAGS, Spec};

#[inline(always)]
pub fn signed(out: &mut Writer<'_>, host: &impl Host, spec: Spec, value: i64) {
    let (sign, magnitude) = (pad::sign(&spec, value < 0), value.unsigned_abs());
    if FAST && !spec.has(LOCALE_FLAGS) {
        decimal(out, spec, sign, magnitude);
    } else {
        any_base(out, host, spec, sign, magnitude);
    }
}

#[inline(always)]
pub fn unsigned(out: &mut Writer<'_>, host: &impl Host, spec: Spec, value: u64) {
    match spec.style() {
        b'u' if FAST && !spec.has(LOCALE_FLAGS) => decimal(out, spec, 0, value),
        b'x' if FAST && !spec.has(LOCALE_FLAGS) => hexadecimal(out, spec, 0, value),
        _ => any_base(out, host, spec, 0, value),
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn pointer<H: Host>(out: &mut Writer<'_>, host: &H, mut spec: Spec, address: usize) {
    match host.pointer(&mut spec, address) {
        Some(word) => text::any_string::<H>(out, spec, word),
        None if FAST => hexadecimal(out, spec, pad::sign(&spec, false), address as u64),
        None => any_base(out, host, spec, pad::sign(&spec, false), address as u64),
    }
}

/// Zero has no digits at precision 0.
#[inline(always)]
fn shown(spec: &Spec, magnitude: u64, count: usize) -> usize {
    if spec.precision == Some(0) && magnitude == 0 { 0 } else { count }
}

/// What comes before digits that take `length` bytes.
#[inline(always)]
fn lead(spec: &Spec, prefix: Packed, length: usize) -> Lead {
    let zeros = spec.precision.map_or(0, |precision| (precision as usize).saturating_sub(length));
    Lead { prefix, zeros, takes_zero_flag: spec.precision.is_none() }
}

/// The sign, and the `0x` or `0b` that `#` asks for.
#[inline(always)]
fn base_prefix(spec: &Spec, sign: u8, magnitude: u64) -> Packed {
    if spec.has(Flags::ALTERNATE_FORM) && magnitude != 0 && matches!(spec.style(), b'x' | b'b') {
        Packed::EMPTY.after(spec.letter).after(b'0').after_optional(sign)
    } else {
        Packed::optional(sign)
    }
}

#[inline(always)]
fn decimal(out: &mut Writer<'_>, spec: Spec, sign: u8, magnitude: u64) {
    let count = shown(&spec, magnitude, digit_count(magnitude));
    let closing = pad::open(out, &spec, lead(&spec, Packed::optional(sign), count), count);
    // The type is predictable, where the size of the value is not.
    if spec.length.size() <= 4 {
        out.write_tail(ten_digits(magnitude as u32), count);
    } else {
        out.write_tail(twenty_digits(magnitude), count);
    }
    closing.write(out, &spec);
}

#[inline(always)]
fn hexadecimal(out: &mut Writer<'_>, spec: Spec, sign: u8, magnitude: u64) {
    let count = shown(&spec, magnitude, (magnitude | 1).ilog2() as usize / 4 + 1);
    let prefix = base_prefix(&spec, sign, magnitude);
    let closing = pad::open(out, &spec, lead(&spec, prefix, count), count);
    let halves = [(magnitude >> 32) as u32, magnitude as u32];
    out.write_tail(halves.map(|half| eight_hex_digits(half, spec.cased(b'a'))), count);
    closing.write(out, &spec);
}

/// The eight digits of `value`, the first in the lowest byte. `ten` is `a` or `A`.
#[inline(always)]
fn eight_hex_digits(value: u32, ten: u8) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut spread = u64::from(value);
    spread = (spread | spread << 16) & 0x0000_ffff_0000_ffff;
    spread = (spread | spread << 8) & 0x00ff_00ff_00ff_00ff;
    spread = ((spread | spread << 4) & (15 * ONES)).swap_bytes();
    let is_letter = ((spread + 6 * ONES) >> 4) & ONES;
    spread + ZEROS + is_letter * u64::from(ten - b'9' - 1)
}

#[inline(always)]
pub fn digit_character(spec: &Spec, digit: u8) -> u8 {
    if digit < 10 { b'0' + digit } else { spec.cased(b'a') + digit - 10 }
}

/// Every base, in any locale, a digit at a time.
#[inline(never)]
pub fn any_base(out: &mut Writer<'_>, host: &impl Host, spec: Spec, sign: u8, magnitude: u64) {
    let base = match spec.style() {
        b'x' => 16,
        b'o' => 8,
        b'b' => 2,
        _ => 10,
    };
    let mut buffer = [0; 64];
    let (mut rest, mut count) = (magnitude, 0);
    for place in buffer.iter_mut().rev() {
        *place = digit_character(&spec, divide(&mut rest, base));
        count += 1;
        if rest == 0 {
            break;
        }
    }
    let digits = buffer.get(64 - shown(&spec, magnitude, count)..).unwrap_or_default();

    // glibc groups every base, but has the locale's digits only for decimal.
    let flags = if base == 10 { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) };
    let prefix = base_prefix(&spec, sign, magnitude);
    match flags.intersects(LOCALE_FLAGS).then(|| host.numerals(flags)).flatten() {
        Some(numerals) => write_digits(out, &spec, &numerals, prefix, digits),
        None => write_digits(out, &spec, &Ascii { radix: b'.' }, prefix, digits),
    }
}

#[inline(always)]
fn write_digits(out: &mut Writer<'_>, spec: &Spec, pen: &impl Pen, prefix: Packed, digits: &[u8]) {
    // Unlike a float, an integer counts bytes towards its width and its precision.
    let length = pen.whole_size(digits);
    let mut lead = lead(spec, prefix, length);
    if spec.letter == b'o' && spec.has(Flags::ALTERNATE_FORM) && digits.first() != Some(&b'0') {
        lead.zeros = lead.zeros.max(1);
    }
    let closing = pad::open(out, spec, lead, length);
    pen.whole(out, digits, digits.len(), 0);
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
