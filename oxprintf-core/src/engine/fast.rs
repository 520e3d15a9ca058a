//! How the fast build gets from a `%` to a converter: it tries its shortcuts first. The text is the
//! same without them.
//!
//! To get a figure, the library is built again without that one shortcut. Both builds then print
//! the format in one run, on an AMD Zen 3. The mark `*` means an Intel Ice Lake, and `**` a Zen 4 or 5.
//! A shortcut that adds no time when it is taken out should go. Only the rows with `**` are measured
//! with the head, which keeps most calls from the loop. Those for `%.*g` compare separate runs.
//!
//! | file | shortcut | format | time added without it |
//! | --- | --- | --- | ---: |
//! | `head` | all of it | real formats | 19%** |
//! | | a shortest float with no options | `%.*g` | 45%** |
//! | `quick_text` | literal text in blocks | `cannot open %s: %s` | 69% |
//! | | one byte of it | `%d,%s,%.2f,%g,%llx` | 13%* |
//! | | a short string | `%s %s %s` | 166% |
//! | | a character | `%c %c %c` | 165% |
//! | this one | `%%` | `%d%%` | 20% |
//! | | a bare `%s`, `%d` or `%u` | `%s %s %s`, and so on | 15% to 18% |
//! | | any other conversion with no options | `%lu %lu %lu` | 13% |
//! | | `by_kind` | `%5d %5lu %08x` | 2% |
//! | | the parser inside the loop | real formats | 4% |
//! | | a second copy of the loop, for positions | real formats | 30% |
//! | `quick_integer` | common flags | `%d %d %d` | 72% |
//! | | any options | `%+d %.3u %#x` | 18% |
//! | | groups of three digits | `%'d` in en_US | 34%* |
//! | | a pointer | `%p %p %p` | 193% |
//! | `quick_float` | few digits | `%.2Lf %Lg %Le` | 95% |
//! | | a double in one style | `%.2f %g %e` | 30% |
//! | | seven digits in a word | `%.2f %g %e` | 15% |
//! | | a double in hexadecimal | `%a %a %a` | 50% |
//! | `quick_shortest` | one product | `%.*g` | 75%** |
//! | | a whole number | `%.*g` of those | 70%** |
//!
//! Likewise, `#[inline(always)]` stays only where taking it out adds about 1% to the instructions or the
//! time of some call, or 0.3% to the flash of a small build. Branches depend on the format where they can,
//! and not on the lengths of values: a program repeats its formats, so the processor predicts those.

use super::visit::{Visitor, Walk};
use crate::args::{Arguments, LongDouble, Value};
pub use crate::convert::quick_text::literal as write_literal;
use crate::convert::{self, quick_float, quick_integer, quick_text};
use crate::fault::Fault;
use crate::host::Host;
pub use crate::parse::parse_inline as parse;
use crate::parse::{Directive, Input, Kind, Quirk, Role, Spec, ending};
use crate::writer::Writer;

// Each of the commonest conversions gets its own copy of `convert`, in which its kind and perhaps its
// options are constants, so that the code for all others drops out.
impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    /// Converts what follows a `%` and returns true, if it has no options.
    #[inline(always)]
    pub fn without_options<'f>(
        &mut self,
        out: &mut Writer<'_>,
        text: &mut impl Input<'f>,
    ) -> Result<bool, Fault> {
        let host = self.host;
        let mut eat =
            |letter| text.peek() == letter && !host.is_registered(letter) && text.eat(letter);
        if !host.has(Quirk::WideStringsByDefault) && eat(b's') {
            self.convert(out, &mut Spec::bare(Kind::String, b's'))?;
        } else if eat(b'd') {
            self.convert(out, &mut Spec::bare(Kind::Signed, b'd'))?;
        } else if eat(b'u') {
            self.convert(out, &mut Spec::bare(Kind::Unsigned, b'u'))?;
        } else if let role = host.grammar().role(text.peek())
            && !matches!(role, Role::Flag(_) | Role::Amount)
        {
            let spec = &mut Directive::blank().spec;
            ending(host, text, role, spec)?;
            self.by_kind(out, spec)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Converts `spec`. The branches differ only in which kind the compiler knows it to be.
    #[inline(always)]
    pub fn by_kind(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        if spec.kind == Kind::Unsigned {
            self.convert(out, &mut Spec { kind: Kind::Unsigned, ..*spec })
        } else if spec.kind == Kind::Signed {
            self.convert(out, &mut Spec { kind: Kind::Signed, ..*spec })
        } else if spec.kind == Kind::Hexadecimal {
            self.convert(out, &mut Spec { kind: Kind::Hexadecimal, ..*spec })
        } else {
            self.convert(out, spec)
        }
    }
}

/// Writes any conversion, by a quick converter if one takes it.
#[inline(always)]
pub fn write_value(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    match value {
        Value::String(Some(string)) => quick_text::string(out, host, spec, string),
        Value::Integer(is_negative, value) => {
            quick_integer::write(out, host, spec, is_negative, value)
        }
        Value::Char(byte) => quick_text::char(out, host, spec, byte),
        Value::Pointer(pointer) if quick_integer::pointer(out, host, spec, pointer.addr()) => {}
        Value::Percent => quick_text::char(out, host, &Spec::bare(Kind::Percent, b'%'), b'%'),
        Value::Double(value) | Value::LongDouble(LongDouble::Binary64(value)) => {
            quick_float::double(out, host, spec, value);
        }
        Value::LongDouble(value) => {
            out.with_copy(|out| quick_float::any(out, host, &spec.copied(), value));
        }
        _ => return out.with_copy(|out| write_rare(out, host, &mut spec.copied(), value)),
    }
    Ok(())
}

#[inline(never)]
fn write_rare(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    convert::general(out, host, spec, value)
}
