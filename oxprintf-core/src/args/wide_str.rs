//! C's `wchar_t`, and a string of them.

use core::marker::PhantomData;
use core::ptr::NonNull;

use crate::bytes::{BLOCK, read_ascii_ahead};

/// One unit of a `wchar_t` string.
#[cfg(any(windows, target_os = "uefi", target_os = "cygwin"))]
pub type WideUnit = u16;
/// One unit of a `wchar_t` string.
#[cfg(not(any(windows, target_os = "uefi", target_os = "cygwin")))]
pub type WideUnit = u32;

pub const UNIT: usize = size_of::<WideUnit>();

/// A run of units. Programs pass strings from packed structures, so it needs no alignment.
pub type Units = [[u8; UNIT]];

/// Decoded text is aligned, for the C library's sake. Sinks take text that need not be.
#[cfg(not(feature = "no-wide"))]
#[inline]
pub fn as_units(units: &[WideUnit]) -> &Units {
    // SAFETY: the elements have the same size, and bytes need no alignment.
    unsafe { core::slice::from_raw_parts(units.as_ptr().cast(), units.len()) }
}

/// A `wchar_t` string.
#[derive(Clone, Copy, Debug)]
pub struct WideStr<'a> {
    /// It is read lazily, because with a precision it need not be terminated.
    next: NonNull<WideUnit>,
    /// The most units that are left.
    limit: usize,
    /// Whether zeros are text, as they are in a counted string.
    is_counted: bool,
    borrow: PhantomData<&'a [WideUnit]>,
}

impl<'a> WideStr<'a> {
    /// Wraps a slice of `wchar_t`: UTF-16 on Windows, UTF-32 elsewhere. A zero ends it early.
    pub fn new(units: &'a [WideUnit]) -> Self {
        Self {
            next: NonNull::from(units).cast(),
            limit: units.len(),
            is_counted: false,
            borrow: PhantomData,
        }
    }

    /// # Safety
    /// For `'a`, `start` is not null, and is readable for `count` units. Without a count, it is
    /// readable up to a zero, or as far as it is read.
    pub(crate) unsafe fn from_raw(start: *const WideUnit, count: Option<usize>) -> Self {
        let (limit, is_counted) = (count.unwrap_or(usize::MAX), count.is_some());
        // SAFETY: promised by the caller.
        let next = unsafe { NonNull::new_unchecked(start.cast_mut()) };
        Self { next, limit, is_counted, borrow: PhantomData }
    }

    /// Measures the string.
    pub(crate) fn units(self) -> &'a Units {
        let mut rest = self;
        while rest.next_unit().is_some() {}
        // SAFETY: those units have just been read.
        unsafe { core::slice::from_raw_parts(self.next.as_ptr().cast(), self.limit - rest.limit) }
    }

    /// Cuts the string to at most `limit` units.
    pub(crate) fn take(self, limit: usize) -> Self {
        Self { limit: self.limit.min(limit), ..self }
    }

    /// Takes at most `most` units that are ASCII, as bytes, if one step can read any.
    #[inline]
    pub(crate) fn take_ascii(&mut self, most: usize) -> Option<([u8; BLOCK], usize)> {
        // A slice is never read past its end.
        (most != 0 && self.limit > isize::MAX as usize).then_some(())?;
        // SAFETY: the first unit is needed, and so is readable.
        let (block, length) = unsafe { read_ascii_ahead::<UNIT, 0>(self.next.as_ptr().cast()) }?;
        let length = Some(length.min(most)).filter(|&length| length != 0)?;
        // SAFETY: those units come before the terminator.
        unsafe { self.skip(Some(length)) };
        Some((block, length))
    }

    /// The address of the next unit, and the most units that are left.
    #[doc(hidden)]
    #[inline]
    pub fn as_raw(self) -> (*const WideUnit, usize) {
        (self.next.as_ptr(), self.limit)
    }

    /// Moves on by `count` units, or with `None` to the end.
    ///
    /// # Safety
    /// So many are left.
    #[doc(hidden)]
    #[inline]
    pub unsafe fn skip(&mut self, count: Option<usize>) {
        let Some(count) = count else { return self.limit = 0 };
        // SAFETY: promised by the caller.
        (self.next, self.limit) = (unsafe { self.next.add(count) }, self.limit - count);
    }

    /// The part that was read on the way to `later`.
    pub(crate) fn before(self, later: Self) -> Self {
        self.take(self.limit - later.limit)
    }

    /// The code points, with surrogate pairs joined. They need not be valid characters.
    pub fn code_points(mut self) -> impl Iterator<Item = u32> + 'a {
        core::iter::from_fn(move || self.next_code_point())
    }

    pub(crate) fn next_code_point(&mut self) -> Option<u32> {
        let first = self.next_unit()?;
        if size_of::<WideUnit>() == 2 && (0xd800..0xdc00).contains(&first) {
            let mut ahead = *self;
            if let Some(second @ 0xdc00..0xe000) = ahead.next_unit() {
                *self = ahead;
                return Some(0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00));
            }
        }
        Some(first)
    }

    #[inline]
    fn next_unit(&mut self) -> Option<u32> {
        let limit = self.limit.checked_sub(1)?;
        // SAFETY: the limit is not reached, and `next` never moves past a terminator.
        let unit = unsafe { self.next.read_unaligned() };
        if unit == 0 && !self.is_counted {
            return None;
        }
        // SAFETY: that unit is part of the string.
        (self.next, self.limit) = (unsafe { self.next.add(1) }, limit);
        Some(u64::from(unit) as u32)
    }
}

impl PartialEq for WideStr<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.code_points().eq(other.code_points())
    }
}
