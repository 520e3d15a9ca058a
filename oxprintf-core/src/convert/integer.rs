//! `d i u o x X b B` and `p`.

use super::digits::Base;
use super::pad::{self, Lead};
use super::pen::Pen;
use super::text;
use crate::config::FAST;
use crate::host::Host;
use crate::numerals::Numerals;
use crate::sink::{Output, Packed, Stage};
use crate::spec::{Flags, LOCALE_DIGITS, LOCALE_FLAGS, Spec};

#[inline(always)]
pub fn signed(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: i64) {
    write(out, host, spec, Base::Decimal, pad::sign(spec, value < 0), value.unsigned_abs());
}

#[inline(always)]
pub fn unsigned(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: u64) {
    match spec.style() {
        b'u' if FAST => write(out, host, spec, Base::Decimal, Packed::EMPTY, value),
        b'x' if FAST => write(out, host, spec, Base::Hexadecimal, Packed::EMPTY, value),
        _ => any(out, host, &{ *spec }, Packed::EMPTY, value),
    }
}

#[inline(always)]
pub fn pointer(out: &mut Output<'_>, host: impl Host, mut spec: Spec, address: usize) {
    match host.pointer(&mut spec, address) {
        Some(word) => text::bytes(out, host, &{ spec }, word),
        None => write(out, host, &spec, Base::Hexadecimal, pad::sign(&spec, false), address as u64),
    }
}

/// Has [`in_base`] inlined for a constant `base`, unless size or the locale rules that out.
#[inline(always)]
fn write(out: &mut Output<'_>, host: impl Host, spec: &Spec, base: Base, sign: Packed, value: u64) {
    if FAST && !spec.has(LOCALE_FLAGS) {
        return in_base(out, spec, base, sign, value);
    }
    core::hint::cold_path();
    any(out, host, &{ *spec }, sign, value);
}

/// Any base, in any locale.
#[inline(never)]
pub fn any(out: &mut Output<'_>, host: impl Host, spec: &Spec, sign: Packed, value: u64) {
    let base = Base::of(spec);
    // glibc groups every base, but has the locale's digits only for decimal.
    let flags =
        if base == Base::Decimal { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) };
    match flags.intersects(LOCALE_FLAGS).then(|| host.numerals(flags)).flatten() {
        Some(numerals) => in_locale(out, spec, &numerals, sign, value),
        None => in_base(out, spec, base, sign, value),
    }
}

/// What comes before `count` digits that take `length` bytes.
#[inline(always)]
fn lead(spec: &Spec, base: Base, sign: Packed, value: u64, length: usize) -> Lead {
    let mut lead = Lead::new(sign, spec.precision < 0);
    if let Some(precision) = spec.precision() {
        lead.zeros = (precision as usize).saturating_sub(length);
    }
    if spec.has(Flags::ALTERNATE_FORM) {
        match base {
            Base::Octal if value != 0 || length == 0 => lead.zeros = lead.zeros.max(1),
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
    let (room, count) = (&mut out.room(), count(spec, base, value));
    let closing = pad::open(room, spec, lead(spec, base, sign, value, count), count);
    base.write(room, spec, value, count);
    closing.write(room, spec);
}

/// Unlike a float, an integer counts bytes towards its width and its precision.
#[inline(never)]
fn in_locale(out: &mut Output<'_>, spec: &Spec, numerals: &Numerals, sign: Packed, value: u64) {
    let base = Base::of(spec);
    let spell = |ascii: &mut Output<'_>| {
        base.write(&mut ascii.room(), spec, value, count(spec, base, value));
    };
    Stage::<64>::read(spell, |(), digits| {
        let (room, length) = (&mut out.room(), numerals.whole_size(digits));
        let closing = pad::open(room, spec, lead(spec, base, sign, value, length), length);
        numerals.whole(room, digits, 0);
        closing.write(room, spec);
    });
}
