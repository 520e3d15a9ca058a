//! Safe views of the memory that pointer arguments refer to.

use core::ffi::{CStr, c_int};
use core::marker::PhantomData;

use crate::fault::Fault;
use crate::va::WideUnit;

/// The bytes of a `%s` argument, already cut to the precision.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    start: *const u8,
    length: usize,
    is_terminated: bool,
    borrow: PhantomData<&'a [u8]>,
}

impl<'a> Text<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        // SAFETY: a slice is readable, and no terminator is claimed.
        unsafe { Self::from_raw(bytes.as_ptr(), bytes.len(), false) }
    }

    /// # Safety
    /// `length` bytes at `start` stay readable for `'a`. If `is_terminated`, none of them is
    /// zero and a zero follows.
    #[inline(always)]
    pub unsafe fn from_raw(start: *const u8, length: usize, is_terminated: bool) -> Self {
        Self { start, length, is_terminated, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        // SAFETY: promised at construction.
        unsafe { core::slice::from_raw_parts(self.start, self.length) }
    }

    /// The text as a C string, if its terminator was seen.
    pub fn as_c_str(self) -> Option<&'a CStr> {
        // SAFETY: promised at construction, when `is_terminated`.
        self.is_terminated.then(|| unsafe {
            let with_terminator = core::slice::from_raw_parts(self.start, self.length + 1);
            CStr::from_bytes_with_nul_unchecked(with_terminator)
        })
    }
}

/// A `wchar_t` string.
#[derive(Clone, Copy, Debug)]
pub struct WideStr<'a> {
    /// It is read lazily, because with a precision it need not be terminated.
    next: *const WideUnit,
    /// The most units that are left.
    limit: usize,
    borrow: PhantomData<&'a [WideUnit]>,
}

impl<'a> WideStr<'a> {
    /// Wraps a slice of `wchar_t`: UTF-16 on Windows, UTF-32 elsewhere. A zero ends it early.
    pub fn new(units: &'a [WideUnit]) -> Self {
        Self { next: units.as_ptr(), limit: units.len(), borrow: PhantomData }
    }

    /// # Safety
    /// For `'a`, `start` is readable up to a zero, up to `limit` units, or as far as it is read.
    pub(crate) unsafe fn from_raw(start: *const WideUnit, limit: usize) -> Self {
        Self { next: start, limit, borrow: PhantomData }
    }

    /// Cuts the string to at most `limit` units.
    pub(crate) fn take(self, limit: usize) -> Self {
        Self { limit: self.limit.min(limit), ..self }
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

    fn next_unit(&mut self) -> Option<u32> {
        let limit = self.limit.checked_sub(1)?;
        // SAFETY: the limit is not reached, and `next` never moves past a zero.
        let unit = unsafe { self.next.read_unaligned() };
        if unit == 0 {
            return None;
        }
        (self.next, self.limit) = (self.next.wrapping_add(1), limit);
        Some(u64::from(unit) as u32)
    }
}

impl PartialEq for WideStr<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.code_points().eq(other.code_points())
    }
}

/// The integer that a `%n` argument points to.
#[derive(Clone, Copy)]
pub struct CountTarget<'a> {
    address: *mut (),
    size: usize,
    borrow: PhantomData<&'a mut c_int>,
}

impl CountTarget<'_> {
    /// # Safety
    /// `address` is null, or `size` bytes there are writable, if `store` is ever called.
    pub unsafe fn from_raw(address: *mut (), size: usize) -> Self {
        Self { address, size, borrow: PhantomData }
    }

    /// The address and the size in bytes.
    pub fn into_raw(self) -> (*mut (), usize) {
        (self.address, self.size)
    }

    pub fn store(self, count: c_int) -> Result<(), Fault> {
        if self.address.is_null() {
            return Err(Fault::CountRefused);
        }
        // SAFETY: promised at construction; exactly `size` bytes are written.
        unsafe {
            match self.size {
                1 => self.address.cast::<i8>().write(count as i8),
                2 => self.address.cast::<i16>().write_unaligned(count as i16),
                4 => self.address.cast::<i32>().write_unaligned(count),
                _ => self.address.cast::<i64>().write_unaligned(count.into()),
            }
        }
        Ok(())
    }
}
