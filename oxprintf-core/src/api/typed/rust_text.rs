//! Writes the text of `format_args!`, whose length is known only once it has run.

use core::fmt;

use super::counting::Counting;
use crate::fault::Fault;
use crate::parse::{Flags, Kind, Spec};
use crate::writer::Writer;

/// Writes one field. It stops early once the call's text has passed `limit`.
pub fn write(
    out: &mut Writer<'_>,
    spec: &Spec,
    text: fmt::Arguments<'_>,
    counting: Counting,
    limit: usize,
) -> Result<(), Fault> {
    // In C, too, the precision of `%ls` splits no character.
    let keeps_characters = spec.kind == Kind::WideString && counting == Counting::Bytes;
    let counting = if keeps_characters { Counting::WholeCharacters } else { counting };
    let (width, is_left) = (spec.width as usize, spec.has(Flags::LEFT_ALIGN));
    let waiting = (width != 0 && !is_left).then(Waiting::new);
    let mut field = Field { out, spec, counting, limit, count: 0, waiting, is_done: false };
    let has_failed = fmt::write(&mut field, text).is_err() && !field.is_done;
    if has_failed {
        return Err(Fault::Output);
    }
    let Field { out, count, waiting, .. } = field;
    let is_too_late_to_pad = count < width && !is_left && waiting.is_none();
    if is_too_late_to_pad && out.written() <= limit {
        return Err(Fault::OutOfMemory);
    }
    out.fill(b' ', width.saturating_sub(count));
    waiting.inspect(|it| it.write_to(out));
    Ok(())
}

/// Passes Rust's text on to a writer, as far as the precision and the limit allow.
struct Field<'o, 'w> {
    out: &'o mut Writer<'w>,
    spec: &'o Spec,
    counting: Counting,
    limit: usize,
    /// What the text so far counts as.
    count: usize,
    /// The text so far, while padding may still have to go before it.
    waiting: Option<Waiting>,
    /// No more is wanted. Only an error can tell a `Display` that.
    is_done: bool,
}

impl fmt::Write for Field<'_, '_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.is_done {
            return Err(fmt::Error);
        }
        let (length, count) =
            self.counting.start_of(piece.as_bytes(), self.spec.limit() - self.count);
        let kept = &piece.as_bytes()[..length];
        self.count += count;
        // With no room to wait in, the text is still right if it goes on to fill the width.
        let may_need_padding = self.count < self.spec.width as usize;
        if !(may_need_padding && self.waiting.as_mut().is_some_and(|it| it.add(kept))) {
            self.waiting.take().inspect(|it| it.write_to(self.out));
            self.out.write(kept);
        }
        self.is_done =
            length < piece.len() || self.out.written() > self.limit || self.out.check().is_err();
        if self.is_done { Err(fmt::Error) } else { Ok(()) }
    }
}

/// A text that starts on the stack, and goes on on the heap if there is one.
struct Waiting {
    start: [u8; 256],
    length: usize,
    #[cfg(feature = "alloc")]
    rest: alloc::vec::Vec<u8>,
}

impl Waiting {
    fn new() -> Self {
        Self {
            start: [0; _],
            length: 0,
            #[cfg(feature = "alloc")]
            rest: alloc::vec::Vec::new(),
        }
    }

    /// Takes all of `bytes`, or none.
    fn add(&mut self, bytes: &[u8]) -> bool {
        let room = &mut self.start[self.length..];
        let (first, rest) = bytes.split_at(bytes.len().min(room.len()));
        let has_room = cfg_select! {
            feature = "alloc" => self.rest.try_reserve(rest.len()).map(|()| self.rest.extend(rest)).is_ok(),
            _ => rest.is_empty(),
        };
        if has_room {
            room[..first.len()].copy_from_slice(first);
            self.length += first.len();
        }
        has_room
    }

    fn write_to(&self, out: &mut Writer<'_>) {
        out.write(&self.start[..self.length]);
        #[cfg(feature = "alloc")]
        out.write(&self.rest);
    }
}
