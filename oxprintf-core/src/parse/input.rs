//! A place in a format, which is a C string or a slice.

use core::ffi::{CStr, c_char};
use core::marker::PhantomData;
use core::ptr::NonNull;

use crate::bytes::{BLOCK, find_percent, keep_branch, read_ahead, span};

/// What a cursor over wider units than bytes gives for each unit that is not ASCII.
pub const NOT_ASCII: u8 = 0x80;

/// A cursor that cannot leave its format.
pub trait Input<'f>: Copy {
    /// Whether the end is known, so that the bytes before it can be read without care.
    const IS_SLICE: bool;

    /// The next byte, or 0 at the end.
    fn peek(self) -> u8;
    /// Moves on by one byte, unless at the end.
    fn advance(&mut self);
    /// Moves to the next `%` or to the end, and returns what it passed.
    fn take_literal(&mut self) -> &'f [u8];
    /// Moves towards the next `%` or the end, but by one block at most. It returns the whole block,
    /// and how much of it was passed. `None` means that a whole block may not be read here.
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)>;
    /// All that is left.
    fn rest(self) -> &'f [u8];
    /// The address of the next byte.
    fn address(self) -> usize;

    /// Moves past `byte`, which is not 0, if it comes next.
    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.advance();
        }
        found
    }

    /// Whether a `%` or the end comes next.
    #[inline]
    fn is_at_stop(self) -> bool {
        self.peek() == b'%' || (self.peek() == 0 && (!Self::IS_SLICE || self.rest().is_empty()))
    }

    /// Moves to the next `%` or to the end.
    #[inline]
    fn skip_literal(&mut self) {
        if self.take_block().is_none() || !self.is_at_stop() {
            self.take_literal();
        }
    }
}

/// A C string. Unlike `CStr` it has no length, so nothing scans it twice.
#[derive(Clone, Copy)]
pub struct CText<'f> {
    /// Always within the string, or at its terminator.
    next: NonNull<u8>,
    borrow: PhantomData<&'f [u8]>,
}

impl CText<'_> {
    /// `None` for a null pointer.
    ///
    /// # Safety
    /// `text` is null, or a terminated string that outlives the cursor.
    #[inline]
    pub unsafe fn new(text: *const c_char) -> Option<Self> {
        Some(Self { next: NonNull::new(text.cast_mut())?.cast(), borrow: PhantomData })
    }
}

impl<'f> From<&'f CStr> for CText<'f> {
    #[inline]
    fn from(text: &'f CStr) -> Self {
        Self { next: NonNull::from(text).cast(), borrow: PhantomData }
    }
}

impl<'f> Input<'f> for CText<'f> {
    const IS_SLICE: bool = false;

    #[inline]
    fn peek(self) -> u8 {
        // SAFETY: `next` is within the string or at its terminator.
        unsafe { self.next.read() }
    }

    #[inline]
    fn advance(&mut self) {
        // With a conditional move, the next load would have to wait for this one.
        if self.peek() == 0 {
            core::hint::cold_path();
            return keep_branch();
        }
        // SAFETY: this byte is not the terminator.
        self.next = unsafe { self.next.add(1) };
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        let start = self.next.as_ptr();
        // SAFETY: the scan stops at the terminator at the latest.
        unsafe {
            let length = span::<b'%'>(start, usize::MAX);
            self.next = self.next.add(length);
            core::slice::from_raw_parts(start, length)
        }
    }

    #[inline]
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)> {
        // SAFETY: `next` is readable, and the length stops at the terminator at the latest.
        unsafe {
            let (block, length) = read_ahead::<b'%'>(self.next.as_ptr(), usize::MAX)?;
            self.next = self.next.add(length);
            Some((block, length))
        }
    }

    #[inline]
    fn rest(self) -> &'f [u8] {
        let start = self.next.as_ptr();
        // SAFETY: the scan stops at the terminator.
        unsafe { core::slice::from_raw_parts(start, span::<0>(start, usize::MAX)) }
    }

    #[inline]
    fn address(self) -> usize {
        self.next.addr().get()
    }
}

impl<'f> Input<'f> for &'f [u8] {
    const IS_SLICE: bool = true;

    #[inline]
    fn peek(self) -> u8 {
        self.first().copied().unwrap_or(0)
    }

    #[inline]
    fn advance(&mut self) {
        self.split_off_first();
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        self.split_off(..find_percent(self)).unwrap_or_default()
    }

    #[inline]
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)> {
        let block = self.first_chunk()?;
        Some((*block, self.split_off(..find_percent(block))?.len()))
    }

    #[inline]
    fn rest(self) -> &'f [u8] {
        self
    }

    #[inline]
    fn address(self) -> usize {
        self.as_ptr().addr()
    }
}
