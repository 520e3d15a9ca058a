//! What takes the text of a call.

use core::marker::PhantomData;

use crate::fault::Fault;

pub(super) const LONGEST_TEXT: usize = core::ffi::c_int::MAX as usize;

/// The length of the text of a call, which is at most `INT_MAX`, or why it failed.
pub type Outcome = Result<usize, Fault>;

/// A call that may end in [`Fault::Foreign`].
pub trait Foreign {
    /// Whether it will. This reads the whole format.
    fn is_foreign(&self) -> bool;
}

/// It keeps the text of such a call from the sink.
pub type Veto<'a> = Option<&'a dyn Foreign>;

/// The veto of a `call` that may be foreign.
#[inline]
pub fn veto(call: &Option<impl Foreign>) -> Veto<'_> {
    call.as_ref().map(|call| call as _)
}

/// A sink's answer to a chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Flow {
    /// It wants the rest.
    Open,
    /// It has no room, so the rest only needs counting.
    Full,
    /// It failed, and so does the call.
    Failed,
}

impl Flow {
    /// The end of a call whose text has this `length`, and whose last chunk got this answer.
    #[inline]
    pub fn outcome(self, length: usize) -> Outcome {
        if self == Self::Failed { Err(Fault::Output) } else { Ok(length) }
    }
}

/// Memory that is lent to a writer, which stores text from its start.
#[derive(Clone, Copy)]
pub struct Window {
    pub(super) start: *mut u8,
    pub(super) size: usize,
}

impl Window {
    /// The least size that is worth lending.
    pub const MIN_SIZE: usize = 256;

    /// `None` if it is too small, or larger than any text may be.
    ///
    /// # Safety
    /// `size` bytes at `start` are writable, and hold nothing of value: a writer may store filler
    /// after the text. That lasts until the sink is next called.
    #[inline]
    pub unsafe fn new(start: *mut u8, size: usize) -> Option<Self> {
        (Self::MIN_SIZE..=LONGEST_TEXT).contains(&size).then_some(Self { start, size })
    }
}

/// Takes text in chunks.
pub trait Sink {
    /// Takes a chunk, which is never empty. If the sink has lent the window, a chunk that starts
    /// where the window does is in place already.
    fn write(&mut self, bytes: &[u8]) -> Flow;

    /// Takes a chunk that is too long for a window, and so is still where the caller has it.
    #[inline(always)]
    fn write_movable(&mut self, text: Movable<'_>) -> Flow {
        self.write(text.bytes())
    }

    /// Lends the memory where the text after a chunk belongs, if it can. The small writer never
    /// asks.
    #[inline]
    fn lend(&mut self) -> Option<Window> {
        None
    }

    /// Ends the text, even after a failure. `bytes` is the whole of a text that never filled its
    /// window, and is otherwise empty.
    #[inline]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if bytes.is_empty() { Flow::Open } else { self.write(bytes) }
    }
}

/// A sink that calls a closure, which returns whether it succeeded.
pub struct ClosureSink<F>(pub F);

impl<F: FnMut(&[u8]) -> bool> Sink for ClosureSink<F> {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if (self.0)(bytes) { Flow::Open } else { Flow::Failed }
    }
}

/// Bytes of a format or a string, which may lie in the buffer that they are written to, as in
/// `sprintf(b, "%s", b + 1)`. A slice would promise that they do not change during a function that
/// takes it, and the compiler would then turn a `memmove` into a `memcpy`.
#[derive(Clone, Copy)]
pub struct Movable<'a>(*const [u8], PhantomData<&'a [u8]>);

impl<'a> From<&'a [u8]> for Movable<'a> {
    #[inline]
    fn from(bytes: &'a [u8]) -> Self {
        Self(bytes, PhantomData)
    }
}

impl Movable<'_> {
    /// The bytes, for a use that does not write to a caller's buffer.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: they were a slice.
        unsafe { &*self.0 }
    }

    /// Moves the first `length` bytes.
    ///
    /// # Safety
    /// There are so many, and so many at `to` are writable.
    #[inline]
    pub(super) unsafe fn move_to(self, to: *mut u8, length: usize) {
        // SAFETY: promised by the caller.
        unsafe { core::ptr::copy(self.0.cast(), to, length) };
    }
}
