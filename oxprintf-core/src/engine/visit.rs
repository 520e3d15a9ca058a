//! The state of a call, and the step that gives one conversion to its visitor.

use crate::args::{Arguments, RustValue, Value, fetch};
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::{Input, Spec, Unknown};
use crate::writer::Writer;

/// Takes the pieces of a format, in order. Most visitors write them to `out`.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `text` past it.
    fn literal<'f>(&mut self, out: &mut Writer<'_>, text: &mut impl Input<'f>)
    -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault>;

    /// The same for a value that only typed arguments give.
    fn rust_field(&mut self, _: &mut Writer<'_>, _: &Spec, _: RustValue<'a>) -> Result<(), Fault> {
        Err(Fault::Unsupported)
    }

    /// Called with the address in the format of each piece, before it is dealt with. It is for a
    /// visitor that reports where a call failed.
    #[inline]
    fn enter(&mut self, _out: &Writer<'_>, _address: usize) -> Result<(), Fault> {
        Ok(())
    }
}

/// The state of one call.
pub struct Walk<H, A, V> {
    pub(super) host: H,
    pub args: A,
    pub visitor: V,
    /// A format that ends inside a conversion is an error at first. After a position or an unknown
    /// conversion, such an ending is echoed instead.
    pub(super) echoes_unfinished: bool,
    /// The loop has stopped before an `n$`.
    pub(super) needs_index: bool,
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    #[inline]
    pub fn new(host: H, args: A, visitor: V) -> Self {
        Self { host, args, visitor, echoes_unfinished: false, needs_index: false }
    }

    /// Reads the value of one conversion, and gives it to the visitor.
    #[inline(always)]
    pub fn convert(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        if A::ARE_TYPED
            && let Some(value) = self.args.rust_value(spec)
        {
            let spec = &spec.copied();
            return out.with_copy(|out| self.visitor.rust_field(out, spec, value));
        }
        let value = fetch(self.host, &mut self.args, spec)?;
        if let Value::Unknown = value {
            // The letter is 0 where the format ends inside the conversion.
            self.echoes_unfinished |= spec.letter != 0;
            match self.host.unknown(spec.letter) {
                Unknown::Echo if self.echoes_unfinished => {}
                Unknown::Letter => {}
                _ => return Err(Fault::InvalidFormat),
            }
        }
        self.visitor.field(out, spec, value)
    }
}
