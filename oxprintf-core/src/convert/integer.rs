//! `d i u o x X b B` and `p`.

use super::digits::{Base, STEP};
use super::pad::{self, Closing, Lead};
use super::pen::Pen;
use super::text;
use crate::config::FAST;
use crate::host::{Custom, Host};
use crate::sink::{Cursor, Output, Packed, Room};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Spec};

/// Has [`in_base`] inlined for the `base` of `spec`, and for no option but a width, `-` and `0`.
#[inline(always)]
pub fn usual(
    out: &mut Cursor<'_, '_>,
    host: impl Host,
    spec: &Spec,
    base: Base,
    is_negative: bool,
    value: u64,
) {
    const USUAL: Flags = Flags::LEFT_ALIGN.union(Flags::PREPEND_ZERO);
    let is_usual =
        |flags: Flags| pad::is_short(spec) && flags.contains(spec.flags) && spec.precision < 0;
    if !is_usual(USUAL) {
        if is_localized(host, spec) {
            return out.lend(|out| in_locale(out, host, &spec.apart(), is_negative, value));
        } else if !is_usual(USUAL | LOCALE_FLAGS) {
            return out.lend(|out| apart(out, &spec.apart(), base, is_negative, value));
        }
    }
    let spec = &Spec { flags: spec.flags & USUAL, precision: -1, ..*spec };
    out.with_room(
        #[inline(always)]
        |room| in_base(room, spec, base, is_negative, value),
    );
}

/// Has [`in_base`] inlined only for a `%p` with no options.
#[inline(always)]
pub fn pointer(out: &mut Cursor<'_, '_>, host: impl Host, spec: &Spec, pointer: *const ()) {
    let is_bare = spec.flags.is_empty() && spec.width == 0 && spec.precision < 0;
    let (mut spec, address) = (*spec, pointer.addr() as u64);
    match host.pointer(&mut spec, pointer.addr()) {
        Some(word) => out.lend(|out| text::bytes(out, host, &spec.apart(), word)),
        None if is_bare => out.with_room(
            #[inline(always)]
            |room| in_base(room, &spec, Base::Hexadecimal, false, address),
        ),
        None => out.lend(|out| apart(out, &spec.apart(), Base::Hexadecimal, false, address)),
    }
}

/// Any base, with any options, in any locale.
#[cfg_attr(feature = "small", inline(always))]
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn any(out: &mut Output<'_>, host: impl Host, spec: &Spec, is_negative: bool, value: u64) {
    if is_localized(host, spec) {
        in_locale(out, host, spec, is_negative, value);
    } else {
        apart(out, spec, Base::of(spec), is_negative, value);
    }
}

#[inline(always)]
fn is_localized(host: impl Host, spec: &Spec) -> bool {
    spec.has(LOCALE_FLAGS) && host.localizes(spec.flags)
}

/// Calls the copy of [`in_base`] for `base`.
#[inline]
fn apart(out: &mut Output<'_>, spec: &Spec, base: Base, is_negative: bool, value: u64) {
    macro_rules! copy_for {
        ($base:expr) => {{
            #[inline(never)]
            fn copy(out: &mut Output<'_>, spec: &Spec, is_negative: bool, value: u64) {
                let base = if FAST { $base } else { Base::of(spec) };
                out.with_room(
                    #[inline(always)]
                    |room| in_base(room, spec, base, is_negative, value),
                );
            }
            copy(out, spec, is_negative, value)
        }};
    }
    match base {
        Base::Hexadecimal if FAST => copy_for!(Base::Hexadecimal),
        Base::Octal if FAST => copy_for!(Base::Octal),
        Base::Binary if FAST => copy_for!(Base::Binary),
        _ => copy_for!(Base::Decimal),
    }
}

/// What comes before digits that take `length` bytes.
#[inline(always)]
fn lead(spec: &Spec, base: Base, is_negative: bool, value: u64, length: usize) -> Lead {
    let has_sign = spec.has(Flags::PREPEND_PLUS | Flags::PREPEND_SPACE)
        && matches!(spec.kind, Kind::Signed | Kind::Pointer);
    let sign =
        if has_sign { pad::sign(spec, is_negative) } else { Packed::byte_if(b'-', is_negative) };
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
fn in_base(room: &mut Room<'_, '_>, spec: &Spec, base: Base, is_negative: bool, value: u64) {
    let mut count = count(spec, base, value);
    let mut lead = lead(spec, base, is_negative, value, count);
    // Zeros that fit one step cost nothing, as digits.
    if FAST && spec.precision <= STEP as _ {
        count += core::mem::take(&mut lead.zeros);
    }
    let closing = if FAST && lead.pads_with_zeros(spec) && spec.width as usize <= STEP {
        count = count.max((spec.width as usize).saturating_sub(lead.prefix.length()));
        room.packed(lead.prefix);
        Closing::NONE
    } else {
        pad::open(room, spec, &lead, count)
    };
    base.write(room, spec, value, count);
    closing.write(room);
}

/// Unlike a float, an integer counts bytes towards its width.
#[inline(never)]
fn in_locale(out: &mut Output<'_>, host: impl Host, spec: &Spec, is_negative: bool, value: u64) {
    let base = Base::of(spec);
    // glibc groups every base, but has the locale's digits only for decimal.
    let flags =
        if base == Base::Decimal { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) };
    let numerals = &host.numerals(flags).unwrap_or_default();
    let count = count(spec, base, value);
    if numerals.digit.is_none() && numerals.separators(count) == 0 {
        return apart(out, spec, base, is_negative, value);
    }
    let spell = |out: &mut Output<'_>| base.write_apart(out, spec, value, count);
    Output::read::<64, _, _>(spell, |(), digits| {
        let length = numerals.whole_size(digits);
        let mut lead = lead(spec, base, is_negative, value, length);
        if let Some(precision) = spec.precision().map(|it| it as usize)
            && host.follows(Custom::PrecisionInDigits)
        {
            // The zero of `%#o` is still decided by bytes, and then comes on top.
            let extra = if precision <= length { lead.zeros } else { 0 };
            lead.zeros = precision.saturating_sub(digits.len()) + extra;
        }
        out.with_room(
            #[inline(always)]
            |room| {
                let closing = pad::open(room, spec, &lead, length);
                numerals.whole(room, &mut { digits }, digits.len());
                closing.write(room);
            },
        );
    });
}
