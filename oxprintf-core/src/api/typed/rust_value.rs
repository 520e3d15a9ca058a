//! Writes the values that C has no type for.

use super::counting::Counting;
use super::rust_text;
use crate::args::RustValue;
use crate::convert::digits::{Base, character};
use crate::convert::{integer, pad};
use crate::fault::Fault;
use crate::parse::Spec;
use crate::writer::Writer;

/// Writes one field. It stops early once the call's text has passed `limit`.
#[inline(never)]
pub fn write(
    out: &mut Writer<'_>,
    spec: &Spec,
    value: RustValue<'_>,
    counting: Counting,
    limit: usize,
) -> Result<(), Fault> {
    if spec.width as usize > limit {
        return Err(Fault::TooLong);
    }
    match value {
        RustValue::Integer(is_negative, magnitude) => {
            large_integer(out, spec, is_negative, magnitude);
            Ok(())
        }
        RustValue::Formatted(text) => rust_text::write(out, spec, text, counting, limit),
        RustValue::Text(text) => {
            rust_text::write(out, spec, format_args!("{text}"), counting, limit)
        }
    }
}

fn large_integer(out: &mut Writer<'_>, spec: &Spec, is_negative: bool, mut magnitude: u128) {
    let base = Base::of(spec);
    let radix: u128 = if base == Base::Decimal { 10 } else { 1 << base as u32 };
    let mut room = [0; u128::BITS as usize];
    let mut start = room.len();
    while magnitude != 0 {
        start -= 1;
        room[start] = character(spec, (magnitude % radix) as u8);
        magnitude /= radix;
    }
    let digits = &room[start..];
    // Of the value, the prefix needs to know only that it is not zero.
    let prefix = integer::prefix(spec, base, is_negative, 1, digits.len());
    let trailing = pad::open(out, spec, &prefix, digits.len());
    out.write(digits);
    trailing.write(out);
}
