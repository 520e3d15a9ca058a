//! The functions that `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use super::floats::print;
use crate::destination::CharArray;
use crate::destination::fortified_array::{FortifiedArray, within};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::PORTABLE;

entry_pairs! {
    c_char:
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, _flag: c_int, object: usize)
        => PORTABLE, FortifiedArray::new(buffer, object);
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, _flag: c_int, object: usize)
        => PORTABLE, CharArray::bounded(buffer, within(size, object));
}
