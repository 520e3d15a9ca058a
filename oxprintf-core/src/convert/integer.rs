//! `d i u o x X b B` and `p`.

use super::digits::{Base, STEP};
use super::pad::{self, Closing, Lead};
use super::pen::Pen;
use super::text;
use crate::config::FAST;
use crate::host::Host;
use crate::sink::{Output, Packed};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Spec};

#[inline(always)]
pub fn signed(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: i64) {
    write(out, host, spec, Base::Decimal, Some(value < 0), value.unsigned_abs());
}

#[inline(always)]
pub fn unsigned(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: u64) {
    match spec.kind {
        Kind::Unsigned if FAST => write(out, host, spec, Base::Decimal, None, value),
        Kind::Hexadecimal if FAST => write(out, host, spec, Base::Hexadecimal, None, value),
        _ => any(out, host, &spec.apart(), None, value),
    }
}

#[inline(always)]
pub fn pointer(out: &mut Output<'_>, host: impl Host, spec: &Spec, pointer: *const ()) {
    let (mut spec, address) = (*spec, pointer.addr());
    match host.pointer(&mut spec, address) {
        Some(word) => text::bytes(out, host, &spec.apart(), word),
        None if FAST && spec.width == 0 && spec.precision < 0 => {
            let spec = &Spec { width: 0, precision: -1, ..spec };
            in_base(out, spec, Base::Hexadecimal, pad::sign(spec, false), address as u64);
        }
        None => any(out, host, &spec.apart(), Some(false), address as u64),
    }
}

/// Has [`in_base`] inlined for a constant `base`, and for no option but a width, `-` and `0`.
#[inline(always)]
fn write(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    base: Base,
    is_negative: Option<bool>,
    value: u64,
) {
    let flags = spec.flags & (Flags::LEFT_ALIGN | Flags::PREPEND_ZERO);
    if !FAST {
        return any(out, host, spec, is_negative, value);
    } else if !pad::is_short(spec) || spec.flags != flags || spec.precision >= 0 {
        return apart(out, host, &spec.apart(), base, is_negative, value);
    }
    let spec = &Spec { flags, precision: -1, ..*spec };
    in_base(out, spec, base, sign(spec, is_negative), value);
}

/// An unsigned value has no sign at all.
#[inline(always)]
fn sign(spec: &Spec, is_negative: Option<bool>) -> Packed {
    is_negative.map_or(Packed::EMPTY, |is_negative| pad::sign(spec, is_negative))
}

/// Any base, with any options, in any locale.
#[inline(never)]
pub fn any(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    is_negative: Option<bool>,
    value: u64,
) {
    match Base::of(spec) {
        base if FAST => apart(out, host, spec, base, is_negative, value),
        base => with_options(out, host, spec, base, is_negative, value),
    }
}

/// Calls the copy of [`with_options`] for `base`.
#[inline(always)]
fn apart<H: Host>(
    out: &mut Output<'_>,
    host: H,
    spec: &Spec,
    base: Base,
    is_negative: Option<bool>,
    value: u64,
) {
    macro_rules! copies {
        ($($base:ident),+) => {
            match base {
                $(Base::$base => {
                    #[inline(never)]
                    fn copy(out: &mut Output<'_>, host: impl Host, spec: &Spec, is_negative: Option<bool>, value: u64) {
                        with_options(out, host, spec, Base::$base, is_negative, value);
                    }
                    copy(out, host, spec, is_negative, value)
                })+
            }
        };
    }
    copies!(Decimal, Hexadecimal, Octal, Binary)
}

#[inline(always)]
fn with_options(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    base: Base,
    is_negative: Option<bool>,
    value: u64,
) {
    if spec.has(LOCALE_FLAGS) && host.localizes(spec.flags) {
        return in_locale(out, host, spec, is_negative, value);
    }
    in_base(out, spec, base, sign(spec, is_negative), value);
}

/// What comes before `count` digits that take `length` bytes.
#[inline(always)]
fn lead(spec: &Spec, base: Base, sign: Packed, value: u64, length: usize) -> Lead {
    let mut lead = Lead::new(sign, spec.precision < 0);
    lead.zeros = spec.precision().map(|precision| (precision as usize).saturating_sub(length));
    if spec.has(Flags::ALTERNATE_FORM) {
        match base {
            Base::Octal if value != 0 || length == 0 => lead.zeros = lead.zeros.max(Some(1)),
            Base::Hexadecimal | Base::Binary if value != 0 => {
                lead.prefix = Packed::EMPTY.after(spec.letter).after(b'0').after_sign(sign);
            }
            _ => {}
        }
    }
    lead
}

/// Zero has one digit, but none at precision 0.
#[inline(always)]
fn count(spec: &Spec, base: Base, value: u64) -> usize {
    if spec.precision == 0 && value == 0 { 0 } else { base.count(value) }
}

#[inline(always)]
fn in_base(out: &mut Output<'_>, spec: &Spec, base: Base, sign: Packed, value: u64) {
    let (room, mut count) = (&mut out.room(), count(spec, base, value));
    let mut lead = lead(spec, base, sign, value, count);
    // Zeros that fit one step cost nothing, as digits.
    let closing =
        if FAST && lead.pads_with_zeros(spec) && spec.width as usize <= STEP && base != Base::Octal
        {
            count = count.max((spec.width as usize).saturating_sub(lead.prefix.length()));
            room.packed(lead.prefix);
            Closing::NONE
        } else {
            if FAST && spec.precision <= STEP as i32 {
                count += lead.zeros.take().unwrap_or(0);
            }
            pad::open(room, spec, lead, count)
        };
    base.write(room, spec, value, count);
    closing.write(room);
}

/// Unlike a float, an integer counts bytes towards its width and its precision.
#[inline(never)]
fn in_locale(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    is_negative: Option<bool>,
    value: u64,
) {
    let base = Base::of(spec);
    // glibc groups every base, but has the locale's digits only for decimal.
    let flags =
        if base == Base::Decimal { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) };
    let Some(numerals) = &host.numerals(flags) else { return };
    Output::read(
        |ascii| base.write_apart(ascii, spec, value, count(spec, base, value)),
        |(), digits| {
            let (room, length) = (&mut out.room(), numerals.whole_size(digits));
            let lead = lead(spec, base, sign(spec, is_negative), value, length);
            let closing = pad::open(room, spec, lead, length);
            numerals.whole(room, digits, 0);
            closing.write(room);
        },
    );
}
