//! What takes wide text.

#![forbid(unsafe_code)]

use core::cell::RefCell;

use crate::args::{Units, WideUnit};
use crate::bytes::BLOCK;
use crate::fault::Fault;
use crate::writer::{Flow, Sink, Writer};

/// A sink whose [`write`](Sink::write) widens each byte to a unit, and that takes units too.
pub trait WideSink: Sink {
    /// Takes a chunk of units.
    fn write_units(&mut self, units: &Units) -> Flow;

    /// Takes the character `WEOF`, under [`Quirk::WeofFails`](crate::parse::Quirk::WeofFails).
    fn write_weof(&mut self) -> Flow {
        self.write_units(&[[0xff; _]]);
        Flow::Failed
    }
}

/// A sink that gets bytes from the writer, and units from the converters of this folder.
pub struct SharedSink<'s>(RefCell<&'s mut dyn WideSink>);

impl<'s> SharedSink<'s> {
    pub fn new(sink: &'s mut dyn WideSink) -> Self {
        Self(RefCell::new(sink))
    }

    #[inline]
    fn with(&self, write: impl FnOnce(&mut dyn WideSink) -> Flow) -> Flow {
        self.0.try_borrow_mut().map_or(Flow::Failed, |mut sink| write(*sink))
    }

    /// Writes `units` after the text of `out`.
    #[inline(never)]
    pub fn write_units(&self, out: &mut Writer<'_>, units: &Units) {
        // Short ASCII text joins the writer's, which saves two calls of the sink.
        if units.len() <= BLOCK {
            let (mut bytes, mut all_bits) = ([0; BLOCK], 0);
            for (byte, &unit) in bytes.iter_mut().zip(units) {
                let unit = WideUnit::from_ne_bytes(unit);
                (*byte, all_bits) = (unit as u8, all_bits | unit);
            }
            if all_bits < 0x80 {
                return out.store(bytes, units.len());
            }
        }
        out.bypass(units.len(), || self.with(|sink| sink.write_units(units)));
    }

    /// Writes `WEOF` after the text of `out`. That fails, unless the sink drops the character.
    pub fn write_weof(&self, out: &mut Writer<'_>) -> Result<(), Fault> {
        let flow = out.bypass(1, || self.with(|sink| sink.write_weof()));
        if flow == Flow::Open { Ok(()) } else { Err(Fault::Output) }
    }
}

impl Sink for &SharedSink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        self.with(|sink| sink.write(bytes))
    }
}
