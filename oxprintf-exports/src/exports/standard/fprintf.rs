//! The functions that take a `FILE`.

use core::ffi::c_char;

use super::entry_pairs::entry_pairs;
use super::print;
use crate::destination::Stream;
use crate::face::Face;
use crate::platform::FILE;

entry_pairs! {
    c_char:
    fprintf, vfprintf (file: *mut FILE) => Face::of_host(), Stream::new(file);
}
