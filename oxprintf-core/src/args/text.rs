//! The argument of `%s`.

use core::ffi::CStr;
use core::marker::PhantomData;

use crate::bytes::{BLOCK, read_ahead, read_ascii_ahead, span};

/// A slice, or a C string that has not been measured yet.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    start: *const u8,
    /// A slice's length, or the most bytes that are read of a C string.
    limit: usize,
    is_c_string: bool,
    borrow: PhantomData<&'a [u8]>,
}

impl<'a> Text<'a> {
    /// All of `bytes`, zeros too.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { start: bytes.as_ptr(), limit: bytes.len(), is_c_string: false, borrow: PhantomData }
    }

    /// # Safety
    /// For `'a`, `start` is readable up to a terminator, or as far as it is read.
    #[inline]
    pub unsafe fn from_c(start: *const u8) -> Self {
        Self { start, limit: usize::MAX, is_c_string: true, borrow: PhantomData }
    }

    /// At most the first `limit` bytes.
    #[inline]
    pub fn cut(self, limit: usize) -> Self {
        Self { limit: self.limit.min(limit), ..self }
    }

    /// The bytes, if they need no measuring.
    #[inline]
    pub fn as_slice(self) -> Option<&'a [u8]> {
        (!self.is_c_string).then(|| self.bytes())
    }

    /// A block that starts with the whole text, and its length, if one step can read that.
    #[inline(always)]
    pub fn as_block(self) -> Option<([u8; BLOCK], usize)> {
        if !self.is_c_string || self.limit == 0 {
            return None;
        }
        // SAFETY: promised at construction, and the limit is not 0.
        let (block, length) = unsafe { read_ahead::<0>(self.start, self.limit) }?;
        Some((block, length.min(self.limit))).filter(|&(_, length)| length < BLOCK)
    }

    /// As [`as_block`](Self::as_block), if the text is all ASCII.
    #[inline]
    pub fn as_ascii_block(self) -> Option<([u8; BLOCK], usize)> {
        let is_all = |&(block, length): &([u8; BLOCK], usize)| {
            length == self.limit || block.get(length) == Some(&0)
        };
        self.ascii_start().filter(is_all)
    }

    /// Measures the text.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        // SAFETY: promised at construction.
        unsafe {
            let Self { start, limit, .. } = self;
            let length = if self.is_c_string { span::<0>(start, limit) } else { limit };
            core::slice::from_raw_parts(start, length)
        }
    }

    /// Takes the ASCII bytes at the start, if one step can read any, and gives their number with
    /// the block that they start.
    #[inline]
    pub fn take_ascii(&mut self) -> Option<([u8; BLOCK], usize)> {
        let (block, length) = self.ascii_start().filter(|&(_, length)| length != 0)?;
        // SAFETY: those bytes come before the terminator and the limit.
        unsafe { self.skip(Some(length)) };
        Some((block, length))
    }

    #[inline]
    fn ascii_start(self) -> Option<([u8; BLOCK], usize)> {
        if !self.is_c_string || self.limit == 0 {
            return None;
        }
        // SAFETY: the first byte is below the limit.
        let (block, length) = unsafe { read_ascii_ahead::<1, 0>(self.start) }?;
        Some((block, length.min(self.limit)))
    }

    /// The address of the next byte, and the most bytes that are left.
    #[inline]
    pub fn as_raw(self) -> (*const u8, usize) {
        (self.start, self.limit)
    }

    /// Moves on by `count` bytes, or with `None` to the end.
    ///
    /// # Safety
    /// So many are left.
    #[inline]
    pub unsafe fn skip(&mut self, count: Option<usize>) {
        let Some(count) = count else { return self.limit = 0 };
        (self.start, self.limit) = (self.start.wrapping_add(count), self.limit - count);
    }

    /// Takes the first byte away, and reads no other.
    #[inline]
    pub fn pop(&mut self) -> Option<u8> {
        let limit = self.limit.checked_sub(1)?;
        // SAFETY: the limit is not reached, and `start` never moves past a terminator.
        let byte = Some(unsafe { *self.start }).filter(|&it| it != 0 || !self.is_c_string)?;
        (self.start, self.limit) = (self.start.wrapping_add(1), limit);
        Some(byte)
    }

    /// The text as a C string if it has a terminator, and otherwise its bytes.
    pub fn as_c_str(self) -> Result<&'a CStr, &'a [u8]> {
        let bytes = self.bytes();
        if bytes.len() == self.limit {
            return Err(bytes);
        }
        // SAFETY: a terminator ended the scan, before the limit.
        Ok(unsafe {
            let with_terminator = core::slice::from_raw_parts(self.start, bytes.len() + 1);
            CStr::from_bytes_with_nul_unchecked(with_terminator)
        })
    }
}
