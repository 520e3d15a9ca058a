//! The functions that take a wide format.

use oxprintf_core::internal::WideUnit;

use super::entry_pairs::entry_pairs;
use super::print;
use crate::destination::Stream;
use crate::destination::wide::WideArray;
use crate::face::Face;
use crate::platform::{FILE, wide_ending};

entry_pairs! {
    WideUnit:
    wprintf, vwprintf () => Face::of_host(), Stream::stdout();
    fwprintf, vfwprintf (file: *mut FILE) => Face::of_host(), Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => Face::of_host(), WideArray::new(buffer, size, wide_ending());
}
