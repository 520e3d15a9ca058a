//! Text that may be moved over itself.

use core::marker::PhantomData;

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
