//! Values to text.

#![forbid(unsafe_code)]

mod float;
mod hex_float;
mod integer;
mod layout;
pub mod numerals;
mod pad;
mod quick;
mod short_layout;
mod text;
mod wide;

use core::ffi::c_int;

pub use wide::fitting_wide_text;

use crate::args::references::CountTarget;
use crate::args::{Arguments, Value};
use crate::config::{FAST, FLOAT, HEX_FLOAT, LONG_DOUBLE, WIDE};
use crate::fault::Fault;
use crate::host::{Host, Plain};
use crate::input::Input;
use crate::sink::{Buffer, Job, PIECE, Progress, Window, Writer};
use crate::spec::{LOCALE_FLAGS, Spec};
use crate::walk::{Visitor, walk};
use quick::Leftover;

/// The job of writing a format, with its conversions filled from arguments, as a host would.
pub struct Formatting<'j, 'a, H, I, A> {
    host: H,
    format: I,
    rest: I,
    args: A,
    /// It lives outside, so that all else here can stay in registers.
    leftover: &'j mut Leftover<'a>,
}

impl<'j, 'a, H, I: Copy, A> Formatting<'j, 'a, H, I, A> {
    /// `leftover` must start as `None`.
    #[inline(always)]
    pub fn new(host: H, format: I, args: A, leftover: &'j mut Leftover<'a>) -> Self {
        Self { host, format, rest: format, args, leftover }
    }
}

impl<'a, 'f, H: Host, I: Input<'f>, A: Arguments<'a>> Job for Formatting<'_, 'a, H, I, A> {
    #[inline(always)]
    fn open(&mut self, buffer: &mut Buffer<'_>) -> Progress {
        quick::open(buffer, &mut self.rest, &mut self.args, self.leftover)
    }

    #[inline(always)]
    fn start<const IN_LINE: bool>(&mut self, window: &mut Window) -> Progress {
        let Self { host, rest, args, leftover, .. } = self;
        if IN_LINE {
            quick::write(window, *host, rest, args, leftover)
        } else {
            quick::write_shared(window, *host, rest, args, leftover)
        }
    }

    #[inline(always)]
    fn complete(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        let Self { host, format, rest, args, leftover } = self;
        complete(out, host, format, rest, &mut { args }, leftover)
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn complete<'a, 'f, I: Input<'f>>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: I,
    rest: I,
    args: &mut impl Arguments<'a>,
    leftover: &Leftover<'a>,
) -> Result<(), Fault> {
    let mut printer = Printer { out, host: &host, format };
    printer.finish_off(leftover)?;
    walk(&host, format, rest, args, &mut printer)
}

/// Writes one conversion as the portable face does.
pub fn write_field(out: &mut Writer<'_>, spec: Spec, value: Value<'_>) -> Result<(), Fault> {
    let is_built = match value {
        Value::Double(_) => FLOAT && (HEX_FLOAT || spec.style() != b'a'),
        Value::LongDouble(_) => LONG_DOUBLE && (HEX_FLOAT || spec.style() != b'a'),
        Value::WideString(_) | Value::WideChar(_) => WIDE,
        _ => true,
    };
    let mut printer = Printer { out, host: &Plain, format: &[][..] };
    if is_built { printer.field(&spec, value) } else { Err(Fault::Unsupported) }
}

/// The visitor that writes text.
struct Printer<'p, 'w, H, I> {
    out: &'p mut Writer<'w>,
    host: &'p H,
    format: I,
}

impl<'f, H: Host, I: Input<'f>> Printer<'_, '_, H, I> {
    #[inline(always)]
    fn finish_off(&mut self, leftover: &Leftover<'_>) -> Result<(), Fault> {
        match leftover {
            Some((spec, value)) if FAST => self.convert(spec, value),
            _ => Ok(()),
        }
    }

    /// Writes one conversion.
    #[inline(never)]
    fn convert(&mut self, spec: &Spec, value: &Value<'_>) -> Result<(), Fault> {
        self.field(spec, *value)
    }
}

impl<'a, 'f, H: Host, I: Input<'f>> Visitor<'a> for Printer<'_, '_, H, I> {
    #[inline(always)]
    fn literal<'t>(&mut self, format: &mut impl Input<'t>) -> Result<(), Fault> {
        if !FAST || !(format.is_at_end() || format.peek() == b'%') {
            self.out.write(format.take_literal());
        }
        Ok(())
    }

    #[inline(always)]
    fn shortcut<'t>(
        &mut self,
        text: &mut impl Input<'t>,
        args: &mut impl Arguments<'a>,
    ) -> Result<(), Fault> {
        let mut leftover = None;
        if FAST && !text.is_at_end() {
            quick::write_shared(self.out.window(), *self.host, text, args, &mut leftover);
        }
        self.finish_off(&leftover)
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        let (out, host) = (&mut *self.out, self.host);
        match value {
            Value::Signed(value) => integer::signed(out, host, spec, value),
            Value::Unsigned(value) => integer::unsigned(out, host, spec, value),
            Value::Double(value) => float::double(out, host, spec, value),
            Value::LongDouble(value) => float::long_double(out, host, spec, value),
            Value::String(Some(text)) => text::string(out, host, spec, text.bytes()),
            Value::String(None) | Value::WideString(None) => text::null(out, host, spec),
            Value::Char(byte) => text::string(out, host, spec, &[byte]),
            Value::Pointer(pointer) => integer::pointer(out, host, spec, pointer.addr()),
            Value::Percent => out.put(b'%'),
            Value::Unknown => text::echo(out, host, spec),
            Value::WideString(Some(text)) => return wide::string(out, host, spec, text),
            Value::WideChar(code_point) => return wide::char(out, host, spec, code_point),
            Value::Errno => return text::error(out, host, spec),
            Value::Count(target) => return store_count(out, host, self.format, target),
        }
        Ok(())
    }
}

/// Whether the field can go into one room, as far as `spec` decides that.
#[inline(always)]
fn is_short(spec: &Spec) -> bool {
    FAST && spec.width as usize <= PIECE && !spec.has(LOCALE_FLAGS)
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn store_count<'f>(
    out: &Writer<'_>,
    host: &impl Host,
    format: impl Input<'f>,
    target: CountTarget<'_>,
) -> Result<(), Fault> {
    if out.has_failed() {
        return Err(Fault::Output);
    }
    let count = c_int::try_from(out.written()).map_err(|_| Fault::Overflow)?;
    host.permit_count(format.rest())?;
    target.store(count)
}
