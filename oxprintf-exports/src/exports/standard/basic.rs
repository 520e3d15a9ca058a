//! The functions that need no `FILE` and no heap.

use core::ffi::c_char;

use super::entry_pairs::entry_pairs;
use super::print;
use crate::destination::{CharArray, Stream};
use crate::face::Face;

entry_pairs! {
    c_char:
    printf, vprintf () => Face::of_host(), Stream::stdout();
    sprintf, vsprintf (buffer: *mut c_char) => Face::of_host(), CharArray::unbounded(buffer);
    snprintf, vsnprintf (buffer: *mut c_char, size: usize)
        => Face::of_host(), CharArray::bounded(buffer, size);
}
