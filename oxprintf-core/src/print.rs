//! The visitor that writes text.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use crate::args::Arguments;
use crate::config::FAST;
use crate::convert::{self, Base, float, integer, text};
use crate::fault::Fault;
use crate::host::Host;
use crate::input::Input;
use crate::sink::{Cursor, Output};
use crate::spec::Spec;
use crate::value::{CountTarget, Text, Value};
use crate::walk::{Visitor, walk};

/// Writes `format`, with its conversions filled from `args`, as `host` would.
#[inline(always)]
pub fn print<'a, 'f, const IS_INLINED: bool>(
    out: &mut Output<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    watch: impl Watch,
) -> Result<(), Fault> {
    walk::<IS_INLINED>(host, format, args, Printer { out: Cursor::new(out), host, format, watch })
}

/// Follows a call from piece to piece. C's functions have no need to, and use `()`.
pub trait Watch {
    /// Hears that the piece at `address` comes next. An error ends the call.
    #[inline]
    fn reach(&mut self, _out: &mut Cursor<'_, '_>, _address: usize) -> Result<(), Fault> {
        Ok(())
    }

    /// Hears of a field before any of it is written.
    #[inline]
    fn admit(&self, _spec: &Spec) -> Result<(), Fault> {
        Ok(())
    }
}

impl Watch for () {}

pub struct Printer<'p, 'o, H, I, W> {
    pub out: Cursor<'p, 'o>,
    pub host: H,
    pub format: I,
    pub watch: W,
}

macro_rules! inline_converters {
    ($($name:ident($type:ty) = $converter:path;)+) => {$(
        #[inline(always)]
        fn $name(&mut self, spec: &Spec, value: $type) -> Result<(), Fault> {
            self.watch.admit(spec)?;
            $converter(&mut self.out, self.host, spec, value);
            Ok(())
        }
    )+};
}

impl<'a, 'f, H: Host, I: Input<'f>, W: Watch> Visitor<'a> for Printer<'_, '_, H, I, W> {
    #[inline(always)]
    fn literal<'t>(&mut self, format: &mut impl Input<'t>) -> Result<(), Fault> {
        text::literal(&mut self.out, format);
        Ok(())
    }

    inline_converters! {
        string(Text<'a>) = text::string;
        char(u8) = text::char;
        pointer(*const ()) = integer::pointer;
    }

    #[inline(always)]
    fn integer(
        &mut self,
        spec: &Spec,
        base: Base,
        is_negative: bool,
        value: u64,
    ) -> Result<(), Fault> {
        self.watch.admit(spec)?;
        integer::usual(&mut self.out, self.host, spec, base, is_negative, value);
        Ok(())
    }

    #[inline(always)]
    fn double(&mut self, spec: &Spec, value: f64) -> Result<(), Fault> {
        self.watch.admit(spec)?;
        self.out.lend(
            #[inline(always)]
            |out| float::double(out, self.host, spec, value),
        );
        Ok(())
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        self.watch.admit(spec)?;
        let out = self.out.leave();
        let result = match value {
            Value::Count(target) => store_count(out, self.host, self.format, target),
            Value::Integer(is_negative, value) if FAST => {
                integer::any(out, self.host, &spec.apart(), is_negative, value);
                Ok(())
            }
            _ if FAST => convert::field(out, self.host, &spec.apart(), value),
            _ => convert::field(out, self.host, spec, value),
        };
        self.out.resume();
        result
    }

    #[inline]
    fn reach(&mut self, address: usize) -> Result<(), Fault> {
        self.watch.reach(&mut self.out, address)
    }

    #[inline]
    fn leave(&mut self) {
        self.out.leave();
    }
}

#[inline(never)]
pub fn store_count<'f, I: Input<'f>>(
    out: &mut Output<'_>,
    host: impl Host,
    format: I,
    target: CountTarget<'_>,
) -> Result<(), Fault> {
    // These calls end at a full buffer, which only the sink knows of.
    if I::IS_WIDE || host.is_microsoft() { out.settle() } else { out.check() }?;
    host.permit_count(format)?;
    let (address, size) = target.into_raw();
    target.store(out.written() as c_int).map(|()| host.on_stored(address, size))
}
