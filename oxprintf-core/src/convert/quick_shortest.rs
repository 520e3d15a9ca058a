//! The fewest digits of a float, laid out in registers. No host that takes this precision has a locale.

use core::ffi::c_int;
use core::hint::select_unpredictable;

use super::float;
use super::layout::Layout;
use super::pad::{self, Prefix};
use super::quick_layout::{LeadingDigits, write_shown};
use crate::args::Class;
use crate::bytes::Vector;
use crate::decimal::ascii::{digit_count, sixteen_digits};
use crate::decimal::shortest::{self, Shortest};
use crate::host::{Host, Portable};
use crate::parse::{Flags, SHORTEST_FLOAT, Spec};
use crate::writer::Writer;

/// Writes any double.
#[inline(never)]
pub fn double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    if out.with_copy(|out| try_double(out, spec, value)).is_none() {
        float::double(out, host, spec, value);
    }
}

/// Writes a finite double, unless that needs more zeros than a register holds.
#[inline(always)]
pub fn try_double(out: &mut Writer<'_>, spec: &Spec, value: f64) -> Option<()> {
    let layout =
        Layout { is_shortest: true, ..Layout::new(Portable, spec, value.is_sign_negative()) };
    let is_float = spec.precision == SHORTEST_FLOAT;
    // An `f32` needs no tail, and is as quick as a whole number.
    if is_float && let Some(Shortest { sixteen, point, .. }) = shortest::try_float(value) {
        let head = Vector::new(sixteen);
        return try_write(out, layout, (point, head.significant()), head, None);
    }
    if layout.style != b'e'
        && !spec.has(Flags::ALTERNATE_FORM)
        && let Some(whole) = shortest::whole_number(value, is_float)
    {
        let count = digit_count(whole);
        let trailing = pad::open_inline(out, spec, &Prefix::new(layout.sign, true), count);
        out.store(sixteen_digits(whole, count), count);
        trailing.write(out);
        return Some(());
    }
    let usual = if is_float { None } else { shortest::try_double(value) };
    let Shortest { sixteen, last, point } = usual.or_else(|| unusual(spec.precision, value))?;
    let (head, tail) = (Vector::new(sixteen), u32::from_le_bytes([sixteen[15], last, 0, 0]));
    let shown = select_unpredictable(last != b'0', 17, head.significant());
    try_write(out, layout, (point, shown), head, Some(tail))
}

#[inline(always)]
fn try_write(
    out: &mut Writer<'_>,
    layout: Layout<'_>,
    (point, shown): (i32, usize),
    head: Vector,
    tail: Option<u32>,
) -> Option<()> {
    // Where `g` has no exponent, `f` is the same, and where it has one, `e` is.
    if layout.style != b'e' && (-3..=15).contains(&point) {
        write_shown(out, &Layout { style: b'g', ..layout }, b'.', (point, shown), head, tail);
    } else if layout.has_exponent(point) {
        write_shown(out, &Layout { style: b'e', ..layout }, b'.', (point, shown), head, tail);
    } else {
        return None;
    }
    Some(())
}

#[cold]
#[inline(never)]
fn unusual(precision: c_int, value: f64) -> Option<Shortest> {
    let value = float::decode(precision, value);
    (value.class == Class::Finite).then(|| shortest::digits(&value))
}
