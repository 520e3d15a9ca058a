//! `s`, `c`, `m`, and the echo of an unknown conversion.

use super::integer;
use super::pad::{self, Closing, Lead};
use crate::config::FAST;
use crate::fault::Fault;
use crate::host::{ErrorText, Host};
use crate::sink::{Packed, Writer};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, Spec};

/// Writes the padding before text of `length` bytes.
#[inline(always)]
pub fn open<H: Host>(out: &mut Writer<'_>, spec: &Spec, length: usize) -> Closing {
    pad::open(out, spec, Lead::new(Packed::EMPTY, H::ZERO_PADS_TEXT), length)
}

/// Writes `bytes`, which the precision has already cut.
#[inline(always)]
pub fn string<H: Host>(out: &mut Writer<'_>, spec: Spec, bytes: &[u8]) {
    if FAST && spec.width == 0 { out.write(bytes) } else { any_string::<H>(out, spec, bytes) }
}

#[inline(never)]
pub fn any_string<H: Host>(out: &mut Writer<'_>, spec: Spec, bytes: &[u8]) {
    let closing = open::<H>(out, &spec, bytes.len());
    out.write(bytes);
    closing.write(out, &spec);
}

#[inline(always)]
pub fn char<H: Host>(out: &mut Writer<'_>, spec: Spec, byte: u8) {
    if FAST && spec.width == 0 { out.put(byte) } else { any_string::<H>(out, spec, &[byte]) }
}

#[inline(always)]
fn cut<'t>(spec: &Spec, text: &'t [u8]) -> &'t [u8] {
    text.get(..spec.limit()).unwrap_or(text)
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn null<H: Host>(out: &mut Writer<'_>, host: &H, spec: Spec) {
    any_string::<H>(out, spec, cut(&spec, host.null_string(spec.limit())));
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn error<H: Host>(out: &mut Writer<'_>, host: &H, spec: Spec) -> Result<(), Fault> {
    let as_name = spec.has(Flags::ALTERNATE_FORM);
    match host.error_text(as_name, &mut [0; _]).ok_or(Fault::Unsupported)? {
        ErrorText::Text(text) => any_string::<H>(out, spec, cut(&spec, text)),
        ErrorText::Number(number) => {
            let (spec, sign) = (Spec { letter: b'd', ..spec }, pad::sign(&spec, number < 0));
            integer::any_base(out, host, spec, sign, number.unsigned_abs().into());
        }
    }
    Ok(())
}

/// Writes an unknown conversion as glibc does: flags in a fixed order, and no length modifier.
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn echo(out: &mut Writer<'_>, host: &impl Host, mut spec: Spec) {
    const FLAGS: [(Flags, u8); 7] = [
        (Flags::ALTERNATE_FORM, b'#'),
        (Flags::THOUSANDS_GROUPING, b'\''),
        (Flags::PREPEND_PLUS, b'+'),
        (Flags::PREPEND_SPACE, b' '),
        (Flags::LEFT_ALIGN, b'-'),
        (Flags::PREPEND_ZERO, b'0'),
        (LOCALE_DIGITS, b'I'),
    ];
    if spec.has(Flags::PREPEND_PLUS) {
        spec.flags.remove(Flags::PREPEND_SPACE);
    }
    out.put(b'%');
    for &(flag, character) in &FLAGS {
        if spec.has(flag) {
            out.put(character);
        }
    }
    let decimal = Spec::bare(Kind::Unsigned, b'u');
    if spec.width != 0 {
        integer::any_base(out, host, decimal, 0, spec.width.into());
    }
    if let Some(precision) = spec.precision {
        integer::any_base(out, host, decimal, b'.', precision.into());
    }
    out.write_packed(Packed::optional(spec.letter));
}
