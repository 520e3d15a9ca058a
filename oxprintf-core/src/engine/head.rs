//! The head of a format: all that comes before its first rare piece. Most formats are all head.
//!
//! A short call spends much of its time getting ready: it links the writer to its sink, and enters
//! the loop. The head needs neither. It has the quick converters write into the stage, and declines
//! a piece that they do not take or that does not fit. The loop then goes on from that piece.

use core::ffi::c_int;
use core::hint::cold_path;

use super::print::{Printer, write_rest};
use super::visit::Walk;
use super::walk::Progress;
use crate::abi::va_list::VaArguments;
use crate::args::{Arguments, LongDouble, Value, fetch};
use crate::bytes::{BLOCK, keep_branch};
use crate::convert::{quick_float, quick_integer};
use crate::host::Host;
use crate::parse::{CText, Directive, Input, Kind, Length, Quirk, Role, Spec, ending, number};
use crate::writer::{Buffer, Foreign, Gap, Outcome, STAGE, Sink, Writer};

/// Writes `format` to `sink`, as [`Writer::run_staged`] would with the veto of `suspect`.
#[inline(always)]
pub fn write_staged<'a, const SIZE: usize>(
    sink: &mut (impl Sink + Clone),
    suspect: Option<impl Foreign>,
    host: impl Host,
    format: CText<'a>,
    mut args: VaArguments<'_>,
) -> Outcome {
    let first = args.place();
    Writer::run_with_head::<SIZE, _>(
        sink,
        suspect,
        #[inline(always)]
        |out, gap| {
            let rest = write_head(out, gap, host, format, &mut args)?;
            cold_path();
            if gap.take().is_none() {
                return Some((rest, args));
            }
            // The loop knows no gaps, so it starts again.
            out.take_back(out.written());
            args.seek(first);
            Some((format, args))
        },
        |out, (rest, args)| write_rest(out, host, &Progress { format, first, rest }, args),
    )
}

/// The same for a buffer.
#[inline(always)]
pub fn write_into<'a>(
    buffer: &mut Buffer<'_>,
    suspect: Option<impl Foreign>,
    host: impl Host,
    format: CText<'a>,
    args: VaArguments<'_>,
) -> Outcome {
    write_staged::<STAGE>(buffer, suspect, host, format, args)
}

/// Returns the rest of the format, if there is any. `args` is then at the first argument of that.
#[inline(always)]
fn write_head<'a>(
    out: &mut Writer<'_>,
    gap: &mut Gap<'a>,
    host: impl Host,
    mut text: CText<'a>,
    args: &mut VaArguments<'_>,
) -> Option<CText<'a>> {
    loop {
        let Some(at_stop) = literal(out, gap, text) else { return Some(text) };
        text = at_stop;
        text.eat(b'%').then_some(())?;
        let Some(after) = conversion(out, gap, host, text, args) else { return Some(at_stop) };
        text = after;
    }
}

/// Writes the text before the next `%`, and returns what follows.
#[inline(always)]
fn literal<'a>(out: &mut Writer<'_>, gap: &mut Gap<'a>, start: CText<'a>) -> Option<CText<'a>> {
    if start.is_at_stop() {
        return Some(start);
    }
    let mut text = start;
    text.advance();
    if text.is_at_stop() {
        return out.try_store([start.peek()], 1).map(|()| text);
    }
    text = start;
    while !out.is_full()
        && let Some((block, length)) = text.take_block()
    {
        out.try_store(block, length)?;
        if length < BLOCK {
            return Some(text);
        }
        cold_path();
    }
    out.take_back(text.address() - start.address());
    text = start;
    out.write_or_defer(text.take_literal(), gap).map(|()| text)
}

/// Converts what follows a `%`, and returns the text after that. If it declines, no argument is taken.
#[inline(always)]
fn conversion<'a>(
    out: &mut Writer<'_>,
    gap: &mut Gap<'a>,
    host: impl Host,
    start: CText<'a>,
    args: &mut VaArguments<'_>,
) -> Option<CText<'a>> {
    out.try_reserve()?;
    let (mut text, before);
    text = start;
    let after = if !host.has(Quirk::WideStringsByDefault) && eat_letter(host, &mut text, b's') {
        before = args.place();
        plain_string(out, gap, args).map(|()| text)
    } else if let Some(magnitude) = plain_decimal(out, host, &mut text, args) {
        quick_integer::plain(out, magnitude);
        return Some(text);
    } else {
        before = args.place();
        let mut args = args.reborrow();
        out.try_outlined(
            host,
            #[inline(always)]
            move |out, host| {
                let mut text = start;
                let spec = &mut read_spec(host, &mut text, &mut args)?;
                field(out, host, spec, &mut args).map(|()| text)
            },
        )
    };
    if after.is_none() {
        cold_path();
        args.seek(before);
    }
    after
}

#[inline(always)]
fn eat_letter(host: impl Host, text: &mut CText<'_>, letter: u8) -> bool {
    text.peek() == letter && !host.is_registered(letter) && text.eat(letter)
}

#[inline(always)]
fn plain_string<'a>(
    out: &mut Writer<'_>,
    gap: &mut Gap<'a>,
    args: &mut VaArguments<'_>,
) -> Option<()> {
    let string = args.string().ok()??;
    let Some((block, length)) = string.as_block() else {
        cold_path();
        return out.write_or_defer(string.bytes(), gap);
    };
    out.try_store(block, length)
}

/// Takes a `d` or a `u` that stands alone, or after `l`, `ll` or `z`. It writes the sign of the value,
/// and returns its magnitude.
#[inline(always)]
fn plain_decimal(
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

/// Reads a conversion in the forms on which all hosts agree, and the arguments of its stars.
#[inline(always)]
fn read_spec(
    host: impl Host,
    text: &mut CText<'_>,
    args: &mut VaArguments<'_>,
) -> Option<Spec> {
    let mut spec = Directive::blank().spec;
    while let Role::Flag(flag) = host.grammar().role(text.peek()) {
        spec.flags |= flag;
        text.advance();
    }
    spec.set_width(amount(text, args)?);
    if text.eat(b'.') {
        spec.precision = amount(text, args)?;
    }
    let role = host.grammar().role(text.peek());
    if !matches!(role, Role::Letter(_) | Role::Length(_)) {
        cold_path();
        return None;
    }
    ending(host, text, role, &mut spec).ok().map(|()| spec)
}

#[inline(always)]
fn amount(text: &mut CText<'_>, args: &mut VaArguments<'_>) -> Option<c_int> {
    match text.eat(b'*') {
        true if text.peek().is_ascii_digit() => None,
        true => args.amount().ok(),
        false => number(text).ok().map(|it| it as c_int),
    }
}

/// Fetches and writes one value. It tests the kinds in turn, since a table of jumps would be slower.
#[inline(always)]
fn field(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    args: &mut VaArguments<'_>,
) -> Option<()> {
    if spec.kind == Kind::Float {
        let value = match fetch(host, args, spec).ok()? {
            Value::Double(value) => LongDouble::Binary64(value),
            Value::LongDouble(value) => value,
            _ => return None,
        };
        return quick_float::try_write(out, host, spec, value).then_some(());
    }
    keep_branch();
    if spec.kind.is_rare() {
        return None;
    }
    keep_branch();
    let printer = Printer { host, format: None::<CText<'_>> };
    Walk::new(host, args.reborrow(), printer).by_kind(out, spec).ok()
}
