//! The head of a format: all that comes before its first rare piece. Most formats are all head.
//!
//! A short call spends much of its time getting ready: it links the writer to its sink, and enters
//! the loop. The head needs neither. It has the quick converters write into the stage, and declines
//! a piece that they do not take or that does not fit. The loop then goes on from that piece.

mod field;
mod plain;

use core::hint::cold_path;

use super::print::write_rest;
use super::walk::Progress;
use crate::abi::va_list::VaArguments;
use crate::args::Arguments;
use crate::bytes::BLOCK;
use crate::host::Host;
use crate::parse::{CText, Input, Quirk};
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

/// Returns the rest of the format, if there is any. Unless there is a gap too, `args` is then at the
/// first argument of that rest.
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
        if !text.eat(b'%') {
            return None;
        }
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
    // A separator of one byte is not worth a scan.
    let mut text = start;
    text.advance();
    if text.is_at_stop() && out.try_store([start.peek()], 1).is_some() {
        return Some(text);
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

/// Converts what follows a `%`, and returns the text after that.
#[inline(always)]
fn conversion<'a>(
    out: &mut Writer<'_>,
    gap: &mut Gap<'a>,
    host: impl Host,
    start: CText<'a>,
    args: &mut VaArguments<'_>,
) -> Option<CText<'a>> {
    out.try_reserve()?;
    let mut text = start;
    if !host.has(Quirk::WideStringsByDefault) && plain::eat_letter(host, &mut text, b's') {
        return plain::string(out, gap, host, args).map(|()| text);
    }
    if let Some(magnitude) = plain::decimal(out, host, &mut text, args) {
        plain::digits(out, magnitude);
        return Some(text);
    }
    let before = args.place();
    if let Some(at_letter) = plain::starred_float(host, start) {
        if let Some(after) = plain::shortest(out, at_letter, args) {
            return Some(after);
        }
        args.seek(before);
    }
    let after = field::write(out, host, start, args.reborrow());
    if after.is_none() {
        cold_path();
        args.seek(before);
    }
    after
}
