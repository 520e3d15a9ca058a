//! Text for a sink whose every chunk is a system call.
//!
//! A text should arrive as one chunk, but a signal stack has no room to gather a long one. So the
//! call is first tried in a small stage. If that is too small, it is made again, and the platform
//! says where its text may gather.

use oxprintf_core::internal::{Flow, Outcome, Sink, Writer, veto};

use crate::call::Call;
use crate::platform::{Platform, Room, Unbuffered, with_atomic_room};

const SHORT: usize = 512;
/// With a larger stage, a call that locks and writes would take more stack than glibc's.
const STAGE: usize = 128;

/// The length of a text that was too long for a trial. It is unknown if the call has failed, or has
/// come to a `%n`.
type Length = Option<usize>;

impl Call<'_> {
    /// Gives the text to `sink` in as few chunks as it can, and returns its length.
    #[inline]
    pub fn run_unbuffered(&mut self, sink: &mut impl Sink, kind: Unbuffered) -> Outcome {
        self.try_short(sink).unwrap_or_else(|length| self.run_long(sink, kind, length))
    }

    /// Gives the text to `sink` if it is short. Otherwise this has no effect.
    #[inline(never)]
    pub fn try_short(&mut self, sink: &mut impl Sink) -> Result<Outcome, Length> {
        self.attempt(|call| {
            let measure = |out: &mut Writer<'_>| call.write(out).ok().map(|()| out.written());
            Writer::capture::<SHORT, _, _>(measure, |length, text| match length {
                Some(length) if length == text.len() => Ok(sink.finish(text).outcome(length)),
                _ => Err(length),
            })
        })
    }

    #[inline(never)]
    pub fn run_long(&mut self, sink: &mut impl Sink, kind: Unbuffered, length: Length) -> Outcome {
        let (host, length) = (self.face.0, length.unwrap_or(usize::MAX));
        let job = move |room: &mut _| self.run_staged(Gathered { sink, room, used: 0 });
        match host {
            Some(libc) => libc.with_room(kind, length, job),
            None => with_atomic_room(length, job),
        }
    }

    /// Gives the text to `sink` in chunks. It is a function of its own, so that a trial does not pay
    /// for its stage.
    #[inline(never)]
    pub fn run_staged(&mut self, mut sink: impl Sink) -> Outcome {
        let suspect = &self.suspect();
        self.attempt(|call| {
            Writer::run_staged::<STAGE>(&mut sink, veto(suspect), |it| call.write(it))
        })
    }

    /// Lends the call to `job`. If that fails, it can be made again.
    #[inline]
    fn attempt<T, E>(&mut self, job: impl FnOnce(Call<'_>) -> Result<T, E>) -> Result<T, E> {
        let Self { face, format, .. } = *self;
        self.args.attempt(|args| job(Call { face, format, args }))
    }
}

/// Passes text on in chunks that fill `room`, or are longer.
struct Gathered<'a, S> {
    sink: &'a mut S,
    room: &'a mut Room,
    used: usize,
}

impl<S: Sink> Gathered<'_, S> {
    /// Stores the start of `bytes` that fits, and returns the rest.
    fn store<'b>(&mut self, bytes: &'b [u8]) -> &'b [u8] {
        let free = self.room.get_mut(self.used..).unwrap_or_default();
        let (start, rest) = bytes.split_at(bytes.len().min(free.len()));
        free[..start.len()].write_copy_of_slice(start);
        self.used += start.len();
        rest
    }

    fn flush(&mut self) -> Flow {
        let text = self.room.get(..core::mem::take(&mut self.used)).unwrap_or_default();
        // SAFETY: so many bytes were stored.
        self.sink.finish(unsafe { text.assume_init_ref() })
    }
}

impl<S: Sink> Sink for Gathered<'_, S> {
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        while !bytes.is_empty() {
            if self.used == 0 && bytes.len() >= self.room.len() {
                return self.sink.write(bytes);
            }
            bytes = self.store(bytes);
            if !bytes.is_empty() && self.flush() == Flow::Failed {
                return Flow::Failed;
            }
        }
        Flow::Open
    }

    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if self.write(bytes) == Flow::Failed { Flow::Failed } else { self.flush() }
    }
}
