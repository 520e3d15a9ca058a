//! A place in a format, which is a C string, a slice or a wide string.

use core::ffi::{CStr, c_char};
use core::marker::PhantomData;

use crate::bytes::{BLOCK, find_percent, read_ahead, read_ascii_ahead, span};
use crate::config::FAST;
use crate::unit::{UNIT, WideUnit};

/// A cursor that cannot leave its format.
pub trait Input<'f>: Copy {
    /// Whether the end is known, so that the bytes before it can be read without care.
    const IS_SLICE: bool;
    /// Whether it is made of `wchar_t`. The slices that it gives then hold their bytes.
    const IS_WIDE: bool = false;

    /// The next byte, or 0 at the end.
    fn peek(self) -> u8;
    /// Moves on by one byte, unless at the end.
    fn advance(&mut self);
    /// Moves to the next `%` or to the end, and returns what it passed.
    fn take_literal(&mut self) -> &'f [u8];
    /// Does the same for at most one block, and returns a block that starts with what it passed,
    /// and that length. `None` means that a whole block cannot be read here. Wide text gives a byte
    /// for each unit, and stops at one beyond ASCII too.
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)>;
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

    /// Whether a `%` or the end comes next.
    #[inline]
    fn is_at_stop(self) -> bool {
        self.peek() == b'%' || (self.peek() == 0 && (!Self::IS_SLICE || self.rest().is_empty()))
    }

    /// Moves just past the next `%`, or returns false when there is none.
    #[inline]
    fn skip_literal(&mut self) -> bool {
        if Self::IS_WIDE || self.take_block().is_none_or(|(_, length)| length == BLOCK) {
            self.take_literal();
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
    #[inline]
    pub unsafe fn new(text: *const c_char) -> Option<Self> {
        (!text.is_null()).then_some(Self { next: text.cast(), borrow: PhantomData })
    }
}

impl<'f> From<&'f CStr> for CText<'f> {
    #[inline]
    fn from(text: &'f CStr) -> Self {
        Self { next: text.as_ptr().cast(), borrow: PhantomData }
    }
}

impl<'f> Input<'f> for CText<'f> {
    const IS_SLICE: bool = false;

    #[inline]
    fn peek(self) -> u8 {
        // SAFETY: `next` is within the string or at its terminator.
        unsafe { *self.next }
    }

    #[inline]
    fn advance(&mut self) {
        // As a branch, this keeps the next load from waiting for the last.
        if self.peek() == 0 {
            core::hint::cold_path();
            return if FAST {
                core::hint::black_box(())
            };
        }
        self.next = self.next.wrapping_add(1);
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        let start = self.next;
        // SAFETY: the scan stops at the terminator at the latest.
        let literal =
            unsafe { core::slice::from_raw_parts(start, span::<b'%'>(start, usize::MAX)) };
        self.next = start.wrapping_add(literal.len());
        literal
    }

    #[inline(always)]
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)> {
        // SAFETY: `next` is readable, and the length stops at the terminator at the latest.
        let (block, length) = unsafe { read_ahead::<b'%'>(self.next) }?;
        self.next = self.next.wrapping_add(length);
        Some((block, length))
    }

    #[inline]
    fn rest(self) -> &'f [u8] {
        // SAFETY: the scan stops at the terminator.
        unsafe { core::slice::from_raw_parts(self.next, span::<0>(self.next, usize::MAX)) }
    }

    #[inline]
    fn address(self) -> usize {
        self.next.addr()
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

    #[inline(always)]
    fn take_literal(&mut self) -> &'f [u8] {
        self.split_off(..find_percent(self)).unwrap_or_default()
    }

    #[inline(always)]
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

/// What [`WideText`] shows for each unit that is not ASCII.
pub const BEYOND_ASCII: u8 = 0x80;

/// A `wchar_t` string. The parser cannot pass a unit beyond ASCII, so one that ends a conversion
/// is left as literal text.
#[derive(Clone, Copy)]
pub struct WideText<'f> {
    /// Always within the string, or at its terminator.
    next: *const WideUnit,
    borrow: PhantomData<&'f [WideUnit]>,
}

impl<'f> WideText<'f> {
    /// `None` for a null pointer.
    ///
    /// # Safety
    /// `text` is null, or a terminated string that outlives the cursor.
    #[inline]
    pub unsafe fn new(text: *const WideUnit) -> Option<Self> {
        (!text.is_null()).then_some(Self { next: text, borrow: PhantomData })
    }

    #[inline]
    fn unit(self) -> WideUnit {
        // SAFETY: `next` is within the string or at its terminator.
        unsafe { self.next.read_unaligned() }
    }

    #[inline]
    fn take_until(&mut self, stop: u8) -> &'f [u8] {
        let start = self.next;
        while self.unit() != 0 && self.unit() != stop.into() {
            self.next = self.next.wrapping_add(1);
        }
        let count = (self.next.addr() - start.addr()) / UNIT;
        // SAFETY: those units have just been read.
        unsafe { core::slice::from_raw_parts(start.cast(), count * UNIT) }
    }
}

impl<'f> Input<'f> for WideText<'f> {
    const IS_SLICE: bool = false;
    const IS_WIDE: bool = true;

    #[inline]
    fn peek(self) -> u8 {
        self.unit().min(BEYOND_ASCII.into()) as u8
    }

    #[inline]
    fn advance(&mut self) {
        if let 0 | BEYOND_ASCII = self.peek() {
            core::hint::cold_path();
            return core::hint::black_box(());
        }
        self.next = self.next.wrapping_add(1);
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        self.take_until(b'%')
    }

    #[inline]
    fn take_block(&mut self) -> Option<([u8; BLOCK], usize)> {
        // SAFETY: `next` is readable, and the length stops at the terminator at the latest.
        let (block, length) = unsafe { read_ascii_ahead::<UNIT, b'%'>(self.next.cast()) }?;
        self.next = self.next.wrapping_add(length);
        Some((block, length))
    }

    fn rest(mut self) -> &'f [u8] {
        self.take_until(0)
    }

    #[inline]
    fn address(self) -> usize {
        self.next.addr()
    }
}
