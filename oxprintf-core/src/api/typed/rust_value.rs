//! Writes the values that C has no type for.

use core::fmt;

use super::counting::Counting;
use crate::args::RustValue;
use crate::convert::digits::{Base, character};
use crate::convert::{integer, pad};
use crate::fault::Fault;
use crate::parse::{Flags, Spec};
use crate::writer::Writer;

/// A text of up to this length is formatted only once, however it is aligned.
const KEPT: usize = 256;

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
        RustValue::Formatted(text) => padded(out, spec, |out| {
            Cutter { out, counting, limit, room: spec.limit(), is_done: false }.write_all(text)
        }),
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

/// Pads the text of `write`, which tells only afterwards how much it counts as.
fn padded(
    out: &mut Writer<'_>,
    spec: &Spec,
    write: impl Fn(&mut Writer<'_>) -> Result<usize, Fault>,
) -> Result<(), Fault> {
    let pad =
        |out: &mut Writer<'_>, count| out.fill(b' ', (spec.width as usize).saturating_sub(count));
    if spec.width == 0 || spec.has(Flags::LEFT_ALIGN) {
        return write(out).map(|count| pad(out, count));
    }
    let first_pass = |trial: &mut Writer<'_>| (write(trial), trial.written());
    Writer::capture::<KEPT, _, _>(first_pass, |(count, length), kept| {
        pad(out, count?);
        if kept.len() != length {
            return write(out).map(drop);
        }
        out.write(kept);
        Ok(())
    })
}

/// Passes Rust's text on to a writer, as far as the precision and the limit allow.
struct Cutter<'o, 'w> {
    out: &'o mut Writer<'w>,
    counting: Counting,
    limit: usize,
    /// What is left of the precision.
    room: usize,
    /// No more is wanted. Only an error can tell a `Display` that.
    is_done: bool,
}

impl Cutter<'_, '_> {
    /// Returns how much the written text counts as.
    fn write_all(mut self, text: fmt::Arguments<'_>) -> Result<usize, Fault> {
        let precision = self.room;
        let has_failed = fmt::write(&mut self, text).is_err() && !self.is_done;
        if has_failed { Err(Fault::Output) } else { Ok(precision - self.room) }
    }
}

impl fmt::Write for Cutter<'_, '_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if !self.is_done {
            let (length, count) = self.counting.start_of(piece.as_bytes(), self.room);
            self.out.write(&piece.as_bytes()[..length]);
            self.room -= count;
            self.is_done = length < piece.len()
                || self.out.written() > self.limit
                || self.out.check().is_err();
        }
        if self.is_done { Err(fmt::Error) } else { Ok(()) }
    }
}
