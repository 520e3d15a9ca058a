//! Text for a sink whose every chunk is a system call.
//!
//! Up to [`ATOMIC_WRITE`] bytes must arrive as one chunk, but a signal stack has no room for a stage
//! of that size. So the call is first tried in a small one, and made again if that is too small.

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use crate::call::Call;
use crate::platform::ATOMIC_WRITE;

const SHORT: usize = 512;

/// The length of a text that was too long for a trial. It is unknown if the call has failed, or has
/// come to a `%n`.
type Length = Option<usize>;

/// What gives the text of one call: a format with its arguments, or a function that needs none.
pub trait Job: Sized {
    fn run(self, out: &mut Writer<'_>) -> Result<(), Fault>;

    /// Gives the text to `sink` if it is short. Otherwise this has no effect.
    fn try_short(&mut self, sink: &mut impl Sink) -> Result<Outcome, Length>;

    #[inline(never)]
    fn run_long(self, sink: &mut impl Sink) -> Outcome {
        Writer::run_staged::<ATOMIC_WRITE>(sink, |out| self.run(out))
    }

    /// Gives the text to `sink` in as few chunks as it can, and returns its length.
    #[inline]
    fn run_unbuffered(mut self, sink: &mut impl Sink) -> Outcome {
        self.try_short(sink).unwrap_or_else(|_| self.run_long(sink))
    }
}

impl Job for Call<'_> {
    #[inline]
    fn run(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        self.write(out)
    }

    #[inline]
    fn try_short(&mut self, sink: &mut impl Sink) -> Result<Outcome, Length> {
        let Self { face, format, .. } = *self;
        self.args.attempt(|args| trial(sink, Call { face, format, args }))
    }
}

impl<F: Copy + Fn(&mut Writer<'_>) -> Result<(), Fault>> Job for F {
    #[inline]
    fn run(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        self(out)
    }

    #[inline]
    fn try_short(&mut self, sink: &mut impl Sink) -> Result<Outcome, Length> {
        trial(sink, *self)
    }
}

#[inline]
fn trial(sink: &mut impl Sink, job: impl Job) -> Result<Outcome, Length> {
    let measure = |out: &mut Writer<'_>| job.run(out).ok().map(|()| out.written());
    Writer::capture::<SHORT, _, _>(measure, |length, text| {
        if length != Some(text.len()) {
            return Err(length);
        }
        Ok(if sink.finish(text) == Flow::Failed { Err(Fault::Output) } else { Ok(text.len()) })
    })
}
