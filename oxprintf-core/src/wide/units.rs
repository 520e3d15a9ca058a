//! Decoded text is aligned, for the C library's sake. Sinks take text that need not be.

use crate::value::{Units, WideUnit};

#[inline]
pub fn as_units(units: &[WideUnit]) -> &Units {
    // SAFETY: the elements have the same size, and bytes need no alignment.
    unsafe { core::slice::from_raw_parts(units.as_ptr().cast(), units.len()) }
}
