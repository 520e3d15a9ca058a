//! A place in a wide format.

use core::marker::PhantomData;

use crate::args::{UNIT, WideUnit};
use crate::bytes::{BLOCK, keep_branch, read_ascii_ahead};
use crate::parse::{Input, NOT_ASCII};

/// A `wchar_t` string. The slices that it gives hold the bytes of its units.
///
/// The parser cannot move past a unit that is not ASCII. If one stands where a conversion's letter
/// should, it is left to be printed as literal text.
#[derive(Clone, Copy)]
pub struct WideFormat<'f> {
    /// Always within the string, or at its terminator.
    next: *const WideUnit,
    borrow: PhantomData<&'f [WideUnit]>,
}

impl<'f> WideFormat<'f> {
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

impl<'f> Input<'f> for WideFormat<'f> {
    const IS_SLICE: bool = false;

    #[inline]
    fn peek(self) -> u8 {
        self.unit().min(NOT_ASCII.into()) as u8
    }

    #[inline]
    fn advance(&mut self) {
        if let 0 | NOT_ASCII = self.peek() {
            core::hint::cold_path();
            return keep_branch();
        }
        self.next = self.next.wrapping_add(1);
    }

    #[inline]
    fn take_literal(&mut self) -> &'f [u8] {
        self.take_until(b'%')
    }

    /// It gives a byte for each unit, and also stops at a unit that is not ASCII.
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
