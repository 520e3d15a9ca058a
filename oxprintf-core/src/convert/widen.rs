//! The text conversions of a wide format.

use super::decode::Characters;
use super::wide::{before_conversion, on_bad_character, padded, refuse};
use super::{any, pad, text};
use crate::fault::Fault;
use crate::host::{BadCharacter, Custom, ErrorText, Host};
use crate::input::BEYOND_ASCII;
use crate::sink::{Cursor, Output};
use crate::spec::{Flags, LOCALE_DIGITS, Spec};
use crate::unit::{UNIT, Units, WideUnit};
use crate::value::{Text, Value};

const WEOF: WideUnit = WideUnit::MAX;

/// Writes any conversion. Those that give only ASCII are the narrow ones.
#[inline(always)]
pub fn field(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    match value {
        Value::String(Some(text)) => any_string(out, host, spec, text),
        Value::WideString(Some(text)) => units(out, host, spec, text.take(spec.limit()).units()),
        Value::Char(byte) if !byte.is_ascii() => char(out, host, spec, byte),
        Value::WideChar(code_point) => unit(out, host, spec, code_point as WideUnit),
        Value::Errno => error(out, host, spec),
        Value::Unknown if spec.letter == BEYOND_ASCII => {
            any::field(out, host, &Spec { letter: 0, ..*spec }, value)
        }
        Value::Double(_) | Value::LongDouble(_)
            if spec.has(LOCALE_DIGITS) && host.follows(Custom::WideFloatsKeepAscii) =>
        {
            any::field(out, host, &Spec { flags: spec.flags - LOCALE_DIGITS, ..*spec }, value)
        }
        _ => any::field(out, host, spec, value),
    }
}

#[inline(never)]
fn units(out: &mut Output<'_>, host: impl Host, spec: &Spec, units: &Units) -> Result<(), Fault> {
    padded(out, host, spec, units.len(), |out| {
        out.write_wide(units);
        Some(())
    })
}

#[inline(never)]
fn unit(out: &mut Output<'_>, host: impl Host, spec: &Spec, unit: WideUnit) -> Result<(), Fault> {
    if unit == WEOF && host.follows(Custom::WeofFails) {
        let pad_if = |out: &mut Output<'_>, is_due: bool| {
            let width = if is_due { spec.width.saturating_sub(1) } else { 0 };
            units(out, host, &Spec { width, ..*spec }, &[])
        };
        pad_if(out, !spec.has(Flags::LEFT_ALIGN))?;
        out.write_weof()?;
        return pad_if(out, spec.has(Flags::LEFT_ALIGN));
    }
    units(out, host, spec, &[unit.to_ne_bytes()])
}

#[inline(never)]
fn char(out: &mut Output<'_>, host: impl Host, spec: &Spec, byte: u8) -> Result<(), Fault> {
    match Characters::new(host, Text::new(&[byte])).next().flatten() {
        Some(code_point) => unit(out, host, spec, code_point as WideUnit),
        None => match on_bad_character(out, host)? {
            BadCharacter::Fails => Err(Fault::Unencodable),
            BadCharacter::IsSkipped => Ok(()),
            BadCharacter::IsWeof => unit(out, host, spec, WEOF),
        },
    }
}

/// The units of a character, and their number.
fn spell(code_point: u32) -> ([[u8; UNIT]; 2], usize) {
    let (units, count) = match code_point.checked_sub(0x10000) {
        Some(bits) if UNIT == 2 => ([0xd800 | bits >> 10, 0xdc00 | bits & 0x3ff], 2),
        _ => ([code_point, 0], 1),
    };
    (units.map(|it| (it as WideUnit).to_ne_bytes()), count)
}

#[inline]
pub fn string(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    text: Text<'_>,
) -> Result<(), Fault> {
    if pad::is_short(spec)
        && let Some((block, length)) = text.cut(spec.limit()).as_ascii_block()
    {
        let out = &mut Cursor::new(out);
        text::block(out, host, spec, block, length);
        out.leave();
        return Ok(());
    }
    any_string(out, host, &spec.apart(), text)
}

#[inline(never)]
fn any_string(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    text: Text<'_>,
) -> Result<(), Fault> {
    // Every character has a byte, so this much can be read.
    let start = text.cut(spec.limit()).bytes();
    if start.is_ascii() {
        text::bytes(out, host, spec, start);
        return Ok(());
    }
    before_conversion(out, host)?;
    let characters = Characters::new(host, text);
    let (mut ahead, mut count, mut length) = (characters, 0, 0);
    while length < spec.limit()
        && let Some(next) = ahead.next()
    {
        if next.is_none() && !host.habits().converts_text_last {
            return refuse(out, host, spec);
        }
        let longer = length + spell(next.unwrap_or(0)).1;
        if longer > spec.limit() {
            break;
        }
        (count, length) = (count + 1, longer);
    }
    padded(out, host, spec, length, |out| {
        characters.take(count).try_for_each(|next| {
            let (units, count) = spell(next?);
            out.write_wide(units.get(..count)?);
            Some(())
        })
    })
}

#[inline(never)]
fn error(out: &mut Output<'_>, host: impl Host, spec: &Spec) -> Result<(), Fault> {
    match host.error_text(spec.has(Flags::ALTERNATE_FORM), &mut [0; _]) {
        Some(ErrorText::Text(message)) => any_string(out, host, spec, Text::new(message)),
        _ => any::field(out, host, spec, Value::Errno),
    }
}
