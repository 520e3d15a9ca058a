//! The `__*_chk` exports, which `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use oxprintf_core::engine::Fault;

use super::{FILE, Libc};
use crate::exports::entry_pairs;
use crate::sink::{Allocated, Bounded, Descriptor, Destination, Job, Stream};

unsafe extern "C" {
    /// Prints glibc's message about a buffer overflow, and aborts.
    safe fn __chk_fail() -> !;
}

/// The buffer of `__sprintf_chk`, whose size is that of the object.
#[derive(Clone, Copy)]
pub struct Checked(pub Bounded);

impl Destination for Checked {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Result<usize, Fault> {
        let (result, is_cut) = self.0.store(true, job);
        if is_cut {
            __chk_fail();
        }
        result
    }
}

/// An unknown object size is `SIZE_MAX`, which passes.
#[inline(always)]
fn within(size: usize, object_size: usize) -> usize {
    if size > object_size {
        __chk_fail();
    }
    size
}

fn level(fortify_level: c_int) -> Libc {
    Libc { fortify_level }
}

entry_pairs! {
    __printf_chk, __vprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int)
        => level(flag), Descriptor(descriptor);
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int)
        => level(flag), Allocated::new(result);
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, flag: c_int, object_size: usize)
        => level(flag), Checked(Bounded::new(buffer, within(object_size.max(1), object_size)));
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, flag: c_int, object: usize)
        => level(flag), Bounded::new(buffer, within(size, object));
}
