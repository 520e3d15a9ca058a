//! The text conversions of a wide format.

#![forbid(unsafe_code)]

use super::decode::Characters;
use super::sink::SharedSink;
use crate::convert::multibyte::{bad_character, bad_string, check_before_converting, padded};
use crate::convert::{self, pad, text};
use crate::fault::Fault;
use crate::host::{ErrorText, Host, Quirk};
use crate::syntax::{Flags, Spec};
use crate::value::{Text, UNIT, Units, Value, WideUnit};
use crate::writer::Writer;

const WEOF: WideUnit = WideUnit::MAX;

pub struct Converter<'c, 's, H> {
    pub host: H,
    pub sink: &'c SharedSink<'s>,
}

impl<H: Host> Converter<'_, '_, H> {
    /// Writes `units` as a field.
    #[inline(never)]
    pub fn units(&self, out: &mut Writer<'_>, spec: &Spec, units: &Units) -> Result<(), Fault> {
        padded(out, self.host, spec, units.len(), |out| {
            self.sink.write_units(out, units);
            Some(())
        })
    }

    /// `%lc`
    pub fn unit(&self, out: &mut Writer<'_>, spec: &Spec, unit: WideUnit) -> Result<(), Fault> {
        if unit != WEOF || !self.host.has(Quirk::WeofFails) {
            return self.units(out, spec, &[unit.to_ne_bytes()]);
        }
        let pad_if = |out: &mut Writer<'_>, is_due: bool| {
            let width = if is_due { spec.width.saturating_sub(1) } else { 0 };
            self.units(out, &Spec { width, ..*spec }, &[])
        };
        pad_if(out, !spec.has(Flags::LEFT_ALIGN))?;
        self.sink.write_weof(out)?;
        pad_if(out, spec.has(Flags::LEFT_ALIGN))
    }

    /// `%c`
    pub fn char(&self, out: &mut Writer<'_>, spec: &Spec, byte: u8) -> Result<(), Fault> {
        match Characters::new(self.host, Text::new(&[byte])).next().flatten() {
            Some(code_point) => self.unit(out, spec, code_point as WideUnit),
            None if self.host.has(Quirk::BadByteIsWeof) => self.unit(out, spec, WEOF),
            None => bad_character(out, self.host),
        }
    }

    /// `%s`, which is mostly short and ASCII.
    #[inline(always)]
    pub fn string(&self, out: &mut Writer<'_>, spec: &Spec, text: Text<'_>) -> Result<(), Fault> {
        let Some((block, length)) = text.cut(spec.limit()).as_ascii_block() else {
            return out.with_copy(|out| self.any_string(out, &spec.copied(), text));
        };
        let trailing = pad::open_inline(out, spec, &text::prefix(self.host), length);
        out.store(block, length);
        trailing.write(out);
        Ok(())
    }

    /// `%s`. Its width and precision count units, not bytes.
    #[inline(never)]
    pub fn any_string(
        &self,
        out: &mut Writer<'_>,
        spec: &Spec,
        text: Text<'_>,
    ) -> Result<(), Fault> {
        let host = self.host;
        // Every character has at least one byte, so this much can be read.
        let start = text.cut(spec.limit()).bytes();
        if start.is_ascii() {
            text::bytes(out, host, spec, start);
            return Ok(());
        }
        check_before_converting(out, host)?;
        let characters = Characters::new(host, text);
        let (mut ahead, mut count, mut length) = (characters, 0, 0);
        while length < spec.limit()
            && let Some(next) = ahead.next()
        {
            if next.is_none() && !host.has(Quirk::ConvertsTextLast) {
                return bad_string(out, host, spec);
            }
            let longer = length + units_of(next.unwrap_or(0)).1;
            if longer > spec.limit() {
                break;
            }
            (count, length) = (count + 1, longer);
        }
        padded(out, host, spec, length, |out| {
            characters.take(count).try_for_each(|next| {
                let (units, count) = units_of(next?);
                self.sink.write_units(out, units.get(..count)?);
                Some(())
            })
        })
    }

    /// `%m`
    #[inline(never)]
    pub fn error(&self, out: &mut Writer<'_>, spec: &Spec) -> Result<(), Fault> {
        match self.host.error_text(spec.has(Flags::ALTERNATE_FORM), &mut [0; _]) {
            Some(ErrorText::Text(message)) => self.any_string(out, spec, Text::new(message)),
            _ => convert::field(out, self.host, spec, Value::Errno),
        }
    }
}

/// The units of a character, and their number.
fn units_of(code_point: u32) -> ([[u8; UNIT]; 2], usize) {
    let (units, count) = match code_point.checked_sub(0x10000) {
        Some(bits) if UNIT == 2 => ([0xd800 | bits >> 10, 0xdc00 | bits & 0x3ff], 2),
        _ => ([code_point, 0], 1),
    };
    (units.map(|it| (it as WideUnit).to_ne_bytes()), count)
}
