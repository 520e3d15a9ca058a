//! The memory that a writer stores into, and what happens when it is full.

use core::mem::MaybeUninit;

use crate::bytes::BLOCK;
use crate::writer::channel::Channel;
use crate::writer::sink::{Flow, Foreign, Veto, Window};

pub const LEAST_STAGE: usize = 96;

/// Enough for all the stores of one field, so that a field checks for room only once.
pub const SLACK: usize = 5 * BLOCK;
const _: () = assert!(SLACK < Window::MIN_SIZE);

#[repr(C, align(16))]
pub struct Stage<const SIZE: usize>([u8; SIZE], [u8; SLACK]);

impl<const SIZE: usize> Stage<SIZE> {
    #[inline]
    pub fn window(stage: &mut MaybeUninit<Self>) -> Window {
        Window { start: stage.as_mut_ptr().cast(), size: SIZE + SLACK }
    }
}

/// The part of a writer that changes only when a window is full.
pub struct WindowState<'a> {
    pub start: *mut u8,
    /// Where the window's slack starts.
    pub limit: *mut u8,
    /// The start of the window for when the sink lends none.
    stage: *mut u8,
    pub channel: Channel<'a>,
    veto: Veto<'a>,
}

impl<'a> WindowState<'a> {
    #[inline]
    pub fn new(stage: Window, channel: Channel<'a>, veto: Veto<'a>) -> Self {
        Self { start: stage.start, limit: slack_of(stage), stage: stage.start, channel, veto }
    }

    /// The channel, for text that is about to leave.
    #[inline]
    pub fn outlet(&mut self) -> &mut Channel<'a> {
        if self.veto.take().is_some_and(Foreign::is_foreign) {
            self.channel.flow = Flow::Failed;
        }
        &mut self.channel
    }

    /// Sends `text`, and returns the start of an empty window.
    #[cold]
    #[inline(never)]
    pub fn send(&mut self, text: &[u8]) -> *mut u8 {
        if !text.is_empty() {
            self.outlet().send(text);
            self.renew();
        }
        self.start
    }

    /// Chooses the window for the text after a chunk.
    #[inline]
    pub fn renew(&mut self) {
        // A stage that is in use already keeps its own size.
        let stage = Window { start: self.stage, size: LEAST_STAGE + SLACK };
        let next = self.channel.borrow().or((self.start != self.stage).then_some(stage));
        if let Some(window) = next {
            (self.start, self.limit) = (window.start, slack_of(window));
        }
    }
}

#[inline]
fn slack_of(Window { start, size }: Window) -> *mut u8 {
    start.wrapping_add(size - SLACK)
}

/// # Safety
/// The bytes from `start` to `end` are filled, and stay so for `'t`.
#[inline]
pub unsafe fn text_between<'t>(start: *mut u8, end: *mut u8) -> &'t [u8] {
    // SAFETY: promised by the caller.
    unsafe { core::slice::from_raw_parts(start, end.addr() - start.addr()) }
}
