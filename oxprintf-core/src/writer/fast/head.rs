//! Writing the head of a text, before the writer has a sink.
//!
//! Linking a writer to its sink takes a dozen stores, and a text that fits its stage never uses the
//! link. Without one, a flush would lose text. So all that writes a head asks for room first, and
//! declines if there is none.

use core::mem::MaybeUninit;

use super::window::{SLACK, Stage, WindowState, text_between};
use super::writer::Writer;
use crate::fault::Fault;
use crate::writer::channel::Channel;
use crate::writer::sink::{Flow, Foreign, LONGEST_TEXT, Movable, Outcome, Sink, Window, veto};

/// The address in the stage at which a piece belongs that is too long for it, and that piece. It is sent
/// only once the whole format has been seen, so it needs no veto. A head can have one gap.
pub type Gap<'t> = Option<(usize, Movable<'t>)>;

impl Writer<'_> {
    /// As [`run_staged`](Self::run_staged), in two parts. If `head` leaves a rest, it must leave no gap,
    /// and `job` then writes that rest.
    #[inline(always)]
    pub(crate) fn run_with_head<'t, const SIZE: usize, T>(
        sink: &mut (impl Sink + Clone),
        suspect: Option<impl Foreign>,
        head: impl FnOnce(&mut Writer<'_>, &mut Gap<'t>) -> Option<T>,
        job: impl FnOnce(&mut Writer<'_>, T) -> Result<(), Fault>,
    ) -> Outcome {
        let stage = &mut MaybeUninit::uninit();
        let stage = Stage::<SIZE>::window(stage);
        let state = &mut WindowState::new(stage, Channel::new(None), None);
        let (out, mut gap) = (&mut Writer { next: stage.start, reserved: 0, state }, None);
        let rest = head(out, &mut gap);
        let mut next = out.next;
        // Other functions get copies, so that the originals can stay in registers.
        if let Some(rest) = rest {
            let (mut copy, suspect) = (sink.clone(), suspect);
            let state = &mut WindowState::new(stage, Channel::new(Some(&mut copy)), veto(&suspect));
            let out = &mut Writer { next, reserved: 0, state };
            let result = job(out, rest);
            next = out.next;
            if out.state.channel.sent != 0 || result.is_err() {
                let (length, result) = out.with_copy(|out| out.end(result));
                *sink = copy;
                return result.map(|()| length);
            }
        } else if let Some((at, text)) = gap {
            core::hint::cold_path();
            // SAFETY: the stage is filled up to `next`.
            let (staged, mut copy) = (unsafe { text_between(stage.start, next) }, sink.clone());
            let (length, result) = send_around(&mut copy, (staged, at - stage.start.addr()), text);
            *sink = copy;
            return result.map(|()| length);
        }
        // SAFETY: nothing was sent, so the stage is filled up to `next`.
        let text = unsafe { text_between(stage.start, next) };
        sink.finish(text).outcome(text.len())
    }

    /// As [`reserve`](Self::reserve), unless that needs a flush.
    #[inline]
    pub(crate) fn try_reserve(&mut self) -> Option<()> {
        (!self.is_full()).then(|| self.reserved = SLACK)
    }

    /// As [`store`](Self::store), unless that needs a flush.
    #[inline(always)]
    pub(crate) fn try_store<const N: usize>(
        &mut self,
        block: [u8; N],
        length: usize,
    ) -> Option<()> {
        self.try_reserve().map(|()| self.store(block, length))
    }

    /// As [`outlined`](Self::outlined). If `job` declines, or needs a flush, nothing is written.
    #[inline(always)]
    pub(crate) fn try_outlined<E, R>(
        &mut self,
        extra: E,
        job: impl FnOnce(&mut Writer<'_>, E) -> Option<R>,
    ) -> Option<R> {
        /// It makes a state of its own, so that a head that never gets here needs none in memory.
        #[inline(never)]
        fn apart<E, R>(
            extra: E,
            job: impl FnOnce(&mut Writer<'_>, E) -> Option<R>,
            room: Window,
        ) -> (*mut u8, Option<R>) {
            let state = &mut WindowState::new(room, Channel::new(None), None);
            let out = &mut Writer { next: room.start, reserved: 0, state };
            let result = job(out, extra);
            (out.next, result.filter(|_| out.state.channel.sent == 0))
        }
        self.try_reserve()?;
        let (end, result) = apart(extra, job, Window { start: self.next, size: self.room() });
        result.inspect(|_| (self.next, self.reserved) = (end, 0))
    }

    /// Writes `text` if it fits, or else leaves the `gap` for it. It declines if that is taken.
    #[inline(always)]
    pub(crate) fn write_or_defer<'t>(&mut self, text: &'t [u8], gap: &mut Gap<'t>) -> Option<()> {
        /// # Safety
        /// `room` bytes at `next` are free window.
        #[cold]
        #[inline(never)]
        unsafe fn place<'t>(
            text: &'t [u8],
            next: *mut u8,
            room: usize,
            gap: &mut Gap<'t>,
        ) -> Option<usize> {
            if text.len() > room {
                return gap.replace((next.addr(), text.into())).is_none().then_some(0);
            }
            // SAFETY: the bytes fit the window, which no slice can overlap.
            unsafe { next.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
            Some(text.len())
        }
        // SAFETY: so much of the window is free.
        let length = unsafe { place(text, self.next, self.room(), gap) }?;
        (self.next, self.reserved) = (self.next.wrapping_add(length), 0);
        Some(())
    }
}

/// Sends `staged`, with `text` at `offset` in it. Like `Writer::end`, it returns its result in registers.
#[inline(never)]
fn send_around(
    sink: &mut impl Sink,
    (staged, offset): (&[u8], usize),
    text: Movable<'_>,
) -> (usize, Result<(), Fault>) {
    let (before, after) = staged.split_at(offset.min(staged.len()));
    // It has no sink, so that the calls below are direct ones. Each return after a system call is slow.
    let mut channel = Channel::new(None);
    for part in [before.into(), text, after.into()] {
        if channel.flow == Flow::Open && channel.sent <= LONGEST_TEXT && !part.bytes().is_empty() {
            channel.flow = sink.write_movable(part);
        }
        channel.skip(part.bytes().len());
    }
    (channel.sent, sink.finish(&[]).outcome(0).and(channel.check(channel.sent)))
}
