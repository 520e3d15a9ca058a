//! Any other conversion of a head. One function serves all destinations, so that their copies of the
//! head stay short enough to keep their state in registers.

use core::ffi::c_int;
use core::hint::cold_path;

use crate::abi::va_list::VaArguments;
use crate::args::{Arguments, LongDouble, Value, fetch, settle_shortest};
use crate::bytes::keep_branch;
use crate::convert::quick_float;
use crate::engine::print::Printer;
use crate::engine::visit::Walk;
use crate::host::Host;
use crate::parse::{CText, Directive, Input, Kind, Role, Spec, ending, number};
use crate::writer::Writer;

/// Converts what follows a `%`, and returns the text after that. If it declines, it has written nothing,
/// but may have taken arguments.
#[inline(always)]
pub fn write<'a>(
    out: &mut Writer<'_>,
    host: impl Host,
    start: CText<'a>,
    mut args: VaArguments<'_>,
) -> Option<CText<'a>> {
    out.try_outlined(
        host,
        #[inline(always)]
        move |out, host| {
            let mut text = start;
            let spec = &mut read_spec(host, &mut text, &mut args)?;
            write_value(out, host, spec, &mut args).map(|()| text)
        },
    )
}

/// Reads a conversion in the forms on which all hosts agree, and the arguments of its stars.
#[inline(always)]
fn read_spec(host: impl Host, text: &mut CText<'_>, args: &mut VaArguments<'_>) -> Option<Spec> {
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

/// A width or a precision. A position makes it decline.
#[inline(always)]
fn amount(text: &mut CText<'_>, args: &mut VaArguments<'_>) -> Option<c_int> {
    match text.eat(b'*') {
        true if text.peek().is_ascii_digit() => None,
        true => args.amount().ok(),
        false => number(text).ok().map(|it| it as c_int),
    }
}

/// Fetches and writes one value.
#[inline(always)]
fn write_value(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    args: &mut VaArguments<'_>,
) -> Option<()> {
    // The digits are made in this frame. A float that may outgrow the stage is left to the loop.
    if spec.kind == Kind::Float {
        settle_shortest(host, args, spec).ok()?;
        let is_written = match fetch(host, args, spec).ok()? {
            Value::Double(value) | Value::LongDouble(LongDouble::Binary64(value)) => {
                quick_float::try_double(out, host, spec, value)
            }
            Value::LongDouble(value) => {
                out.with_copy(|out| quick_float::try_any(out, host, &spec.copied(), value))
            }
            _ => false,
        };
        return is_written.then_some(());
    }
    // A table of jumps would be slower.
    keep_branch();
    // These may fail, or have an effect that must not happen twice.
    if spec.kind.is_rare() {
        return None;
    }
    keep_branch();
    let printer = Printer { host, format: None::<CText<'_>> };
    Walk::new(host, args.reborrow(), printer).by_kind(out, spec).ok()
}
