//! The destinations of a typed call, and its limits.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::counting::Counting;
use super::error::Error;
use super::strict::{AsFormat, Progress, Strict};
#[cfg(feature = "alloc")]
use crate::api::heap::Heap;
use crate::api::os_error::OsError;
use crate::api::output::utf8::Decoder;
use crate::args::Arg;
use crate::fault::Fault;
use crate::writer::{Buffer, Flow, Sink, Window, Writer};

/// The module's functions, with a limit on the text, widths in characters or a meaning for `%m`.
///
/// ```
/// use oxprintf_core::typed::{ErrorKind, Options, args};
///
/// let error = Options::new().limit(4096).to_string("%2000000000d", args![1]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TooLong);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    limit: usize,
    counting: Counting,
    os_error: OsError,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// No limit but `INT_MAX`, widths and precisions in bytes, and no `%m`.
    #[inline]
    pub const fn new() -> Self {
        Self { limit: usize::MAX, counting: Counting::Bytes, os_error: OsError(None) }
    }

    /// Makes a text of more than `bytes` fail with `TooLong`. No more than that is ever stored,
    /// and the time of a call follows it too. In a string, each U+FFFD counts as its three bytes.
    pub const fn limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// Makes the width and the precision of `%s`, `%c`, `%ls` and `%lc` count characters, as those
    /// of `format!` do. A character is a code point, however wide a terminal shows it.
    ///
    /// ```
    /// use oxprintf_core::typed::{Options, args};
    ///
    /// let text = Options::new().count_chars().to_string("%-6.4s|", args!["Größe"]);
    /// assert_eq!(text.unwrap(), "Größ  |");
    /// ```
    pub const fn count_chars(self) -> Self {
        Self { counting: Counting::Characters, ..self }
    }

    /// Lets `%m` describe this error number. Without the feature `std`, it prints the number.
    pub const fn os_error(self, number: i32) -> Self {
        Self { os_error: OsError(Some(number)), ..self }
    }

    /// As [`to_slice`](super::to_slice).
    #[inline]
    pub fn to_slice(
        &self,
        buffer: &mut [u8],
        format: impl AsFormat,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        self.write_limited(&mut Buffer::new(buffer), &format, args)
    }

    /// As [`to_vec`](super::to_vec).
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self, format: impl AsFormat, args: &[Arg<'_>]) -> Result<Vec<u8>, Error> {
        self.on_heap(&format, args).map(|heap| heap.bytes)
    }

    /// As [`to_string`](super::to_string).
    #[cfg(feature = "alloc")]
    pub fn to_string(&self, format: impl AsFormat, args: &[Arg<'_>]) -> Result<String, Error> {
        let text = self.for_text().on_heap(&format, args)?.into_string(self.limit);
        text.map_err(|kind| Error::at(kind, format.text().len()))
    }

    /// As [`to_fmt`](super::to_fmt).
    pub fn to_fmt(
        &self,
        writer: &mut (impl fmt::Write + ?Sized),
        format: impl AsFormat,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        // The limit is on the decoded text, which may be longer than its bytes.
        let (mut room, mut is_cut) = (self.limit, false);
        let mut decoder = Decoder::new(|piece: &str| {
            if let Some(left) = room.checked_sub(piece.len()) {
                room = left;
                return writer.write_str(piece).is_ok();
            }
            core::hint::cold_path();
            let kept = &piece[..piece.floor_char_boundary(core::mem::take(&mut room))];
            is_cut |= kept.is_empty() || writer.write_str(kept).is_ok();
            false
        });
        let result = self.for_text().write_all(&mut decoder, &format, args).and_then(|length| {
            decoder.end().then_some(length).ok_or(Error::at(Fault::Output, format.text().len()))
        });
        drop(decoder);
        result.map_err(|error| if is_cut { error.caused_by(Fault::TooLong) } else { error })
    }

    /// As [`to_io`](super::to_io).
    #[cfg(feature = "std")]
    pub fn to_io(
        &self,
        writer: &mut (impl std::io::Write + ?Sized),
        format: impl AsFormat,
        args: &[Arg<'_>],
    ) -> std::io::Result<usize> {
        use std::io::{Error, ErrorKind};

        use crate::writer::ClosureSink;
        let mut failure = None;
        let write = |bytes: &[u8]| writer.write_all(bytes).map_err(|it| failure = Some(it)).is_ok();
        let result = self.write_limited(&mut ClosureSink(write), &format, args);
        result
            .map_err(|error| failure.unwrap_or_else(|| Error::new(ErrorKind::InvalidInput, error)))
    }

    /// The same, for a destination that takes only whole characters.
    #[inline]
    fn for_text(self) -> Self {
        let is_in_bytes = self.counting == Counting::Bytes;
        Self {
            counting: if is_in_bytes { Counting::WholeCharacters } else { self.counting },
            ..self
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn on_heap(&self, format: &impl AsFormat, args: &[Arg<'_>]) -> Result<Heap, Error> {
        let mut heap = Heap::default();
        let result = self.write_limited(&mut heap, format, args);
        result.map_err(|error| {
            if heap.is_refused { error.caused_by(Fault::OutOfMemory) } else { error }
        })?;
        Ok(heap)
    }

    #[inline]
    fn write_limited(
        &self,
        sink: &mut impl Sink,
        format: &impl AsFormat,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        self.write_all(&mut Limited { sink, room: self.limit }, format, args)
    }

    /// As `write_limited`, for a sink that keeps to the limit itself.
    #[inline]
    fn write_all(
        &self,
        sink: &mut impl Sink,
        format: &impl AsFormat,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        let mut progress = Progress { limit: self.limit, counting: self.counting, place: 0 };
        let outcome = Writer::run(
            sink,
            #[inline(always)]
            |out| format.write_to(out, Strict(&self.os_error), args, &mut progress),
        );
        outcome.map_err(|kind| Error::new(kind, format.text(), progress.place, args))
    }
}

struct Limited<'s, S> {
    sink: &'s mut S,
    room: usize,
}

impl<S: Sink> Sink for Limited<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let kept = bytes.get(..self.room).unwrap_or(bytes);
        self.room -= kept.len();
        if kept.is_empty() { Flow::Full } else { self.sink.write(kept) }
    }

    fn lend(&mut self) -> Option<Window> {
        self.sink.lend()
    }

    /// The visitor has already held a text that comes in one chunk to the limit.
    #[inline]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        self.sink.finish(bytes)
    }
}
