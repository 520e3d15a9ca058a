//! The text conversions of a wide format.

#![forbid(unsafe_code)]

use super::decode::{Decoder, Pause};
use super::sink::SharedSink;
use crate::args::{Text, Units, Value, WideUnit, as_units};
use crate::convert::multibyte::{bad_character, bad_string, check_before_converting, padded};
use crate::convert::{self, pad, text};
use crate::fault::Fault;
use crate::host::{ErrorText, Host};
use crate::parse::{Flags, Quirk, Spec};
use crate::writer::Writer;

const WEOF: WideUnit = WideUnit::MAX;
/// The most units of a `%s` that are decoded at once. A text that fits is decoded only once.
const LONG_RUN: usize = 256;
/// A text of fewer bytes gets only this room, so that it takes no more stack than on glibc.
const SHORT_RUN: usize = 40;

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

    /// `%c` of a byte that is not ASCII.
    pub fn char(&self, out: &mut Writer<'_>, spec: &Spec, byte: u8) -> Result<(), Fault> {
        match self.host.widen(byte) {
            Some(code_point) => self.unit(out, spec, code_point as WideUnit),
            None => bad_character(out, self.host),
        }
    }

    /// `%s`, which is mostly short and ASCII.
    #[inline(always)]
    pub fn string(&self, out: &mut Writer<'_>, spec: &Spec, text: Text<'_>) -> Result<(), Fault> {
        let ascii = text.cut(spec.limit()).as_ascii_block();
        let Some((block, length)) = ascii.filter(|_| !self.host.has(Quirk::AsciiNeedsConverting))
        else {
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
        // Every character has at least one byte, so this much can be read.
        let start = text.cut(spec.limit()).bytes();
        if !start.is_ascii() || self.host.has(Quirk::AsciiNeedsConverting) {
            return match start.len() {
                ..SHORT_RUN => self.decoded::<SHORT_RUN>(out, spec, text),
                _ => self.decoded::<LONG_RUN>(out, spec, text),
            };
        }
        text::bytes(out, self.host, spec, start.into());
        Ok(())
    }

    #[inline(never)]
    fn decoded<const RUN: usize>(
        &self,
        out: &mut Writer<'_>,
        spec: &Spec,
        text: Text<'_>,
    ) -> Result<(), Fault> {
        let host = self.host;
        check_before_converting(out, host)?;
        // The first pass finds the length, and any bad character, before anything is written.
        let (decoder, room) = (Decoder::new(host, text), &mut [0; RUN]);
        let (mut ahead, mut length, mut runs) = (decoder, 0, 0);
        loop {
            let most = (spec.limit() - length).min(RUN);
            let (count, pause) = ahead.fill(&mut room[..most]);
            (length, runs) = (length + count, runs + 1);
            match pause {
                Pause::Invalid if !host.has(Quirk::ConvertsTextLast) => {
                    return bad_string(out, host, spec);
                }
                Pause::Invalid => length += 1,
                Pause::Full if most == RUN => {}
                Pause::Full | Pause::End => break,
            }
        }
        if runs == 1 {
            return self.units(out, spec, as_units(room.get(..length).unwrap_or_default()));
        }
        padded(out, host, spec, length, |out| {
            let (mut decoder, mut left) = (decoder, length);
            while left != 0 {
                let (count, pause) = decoder.fill(&mut room[..left.min(RUN)]);
                self.sink.write_units(out, as_units(room.get(..count)?));
                (pause != Pause::Invalid && count != 0).then_some(())?;
                left -= count;
            }
            Some(())
        })
    }

    /// `%m`
    #[inline(never)]
    pub fn error(&self, out: &mut Writer<'_>, spec: &Spec) -> Result<(), Fault> {
        match self.host.error_text(spec.has(Flags::ALTERNATE_FORM), &mut [0; _]) {
            Some(ErrorText::Text(message)) => self.any_string(out, spec, Text::new(message)),
            _ => convert::general(out, self.host, &mut { *spec }, Value::Errno),
        }
    }
}
