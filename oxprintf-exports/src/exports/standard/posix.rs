//! The functions that POSIX adds to C's.

use core::ffi::{c_char, c_int};

use super::entry_pairs::entry_pairs;
use super::print;
use crate::destination::{Allocated, Descriptor};
use crate::face::Face;

entry_pairs! {
    c_char:
    dprintf, vdprintf (descriptor: c_int) => Face::of_host(), Descriptor(descriptor);
    asprintf, vasprintf (result: *mut *mut c_char) => Face::of_host(), Allocated::new(result);
}
