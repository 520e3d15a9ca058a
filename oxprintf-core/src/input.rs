//! A place in a format, which is either a C string or a slice.

use core::ffi::{CStr, c_char};
use core::marker::PhantomData;

use crate::bytes::{c_length, literal_length};

/// A cursor that cannot leave its format.
pub trait Input<'f>: Copy {
    /// The next byte, or 0 at the end.
    fn peek(self) -> u8;
    /// Whether nothing is left.
    fn is_at_end(self) -> bool;
    /// Moves on by one byte, unless at the end.
    fn advance(&mut self);
    /// Moves to the next `%` or to the end, and returns what it passed.
    fn take_literal(&mut self) -> &'f [u8];
    /// All that is left.
    fn rest(self) -> &'f [u8];
    /// The address of the next byte.
    fn address(self) -> usize;

    /// Moves past `byte`, which is not 0, if it comes next.
    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.advance();
        }
        found
    }

    /// Moves just past the next `%`, or returns false when there is none.
    #[inline(always)]
    fn skip_literal(&mut self) -> bool {
        while !self.is_at_end() && self.peek() != b'%' {
            self.advance();
        }
        self.eat(b'%')
    }
}

/// A C string. Unlike `CStr` it has no length, so nothing scans it twice.
#[derive(Clone, Copy)]
pub struct CText<'f> {
    /// Always within the string, or at its terminator.
    next: *const u8,
    borrow: PhantomData<&'f [u8]>,
}

impl CText<'_> {
    /// `None` for a null pointer.
    ///
    /// # Safety
    /// `text` is null, or a terminated string that outlives the cursor.
    #[inline(always)]
    pub unsafe fn new(text: *const c_char) -> Option<Self> {
        (!text.is_null()).then_some(Self { next: text.cast(), borrow: PhantomData })
    }
}

impl<'f> From<&'f CStr> for CText<'f> {
    #[inline(always)]
    fn from(text: &'f CStr) -> Self {
        Self { next: text.as_ptr().cast(), borrow: PhantomData }
    }
}

impl<'f> Input<'f> for CText<'f> {
    #[inline(always)]
    fn peek(self) -> u8 {
        // SAFETY: `next` is within the string or at its terminator.
        unsafe { *self.next }
    }

    #[inline(always)]
    fn is_at_end(self) -> bool {
        self.peek() == 0
    }

    #[inline(always)]
    fn advance(&mut self) {
        // Callers have mostly just matched the byte, and then this test folds away.
        if !self.is_at_end() {
            self.next = self.next.wrapping_add(1);
        }
    }

    #[inline(always)]
    fn take_literal(&mut self) -> &'f [u8] {
        // SAFETY: the scan stops at the terminator at the latest.
        let literal = unsafe { core::slice::from_raw_parts(self.next, literal_length(self.next)) };
        self.next = self.next.wrapping_add(literal.len());
        literal
    }

    #[inline(always)]
    fn rest(self) -> &'f [u8] {
        // SAFETY: the scan stops at the terminator.
        unsafe { core::slice::from_raw_parts(self.next, c_length(self.next, usize::MAX)) }
    }

    #[inline(always)]
    fn address(self) -> usize {
        self.next.addr()
    }
}

impl<'f> Input<'f> for &'f [u8] {
    #[inline]
    fn peek(self) -> u8 {
        self.first().copied().unwrap_or(0)
    }

    #[inline]
    fn is_at_end(self) -> bool {
        self.is_empty()
    }

    #[inline]
    fn advance(&mut self) {
        self.split_off_first();
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        let length = self.iter().position(|&byte| byte == b'%').unwrap_or(self.len());
        self.split_off(..length).unwrap_or_default()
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
