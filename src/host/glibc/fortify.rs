//! The `__*_chk` exports, which `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use oxprintf_core::engine::{SHORT_STAGE, Stage};

use super::{FILE, Libc};
use crate::exports::entry_pairs;
use crate::sink::{Allocated, CharArray, Descriptor, Destination, Job, Outcome, Stream};

unsafe extern "C" {
    /// Prints glibc's message, and aborts.
    #[link_name = "__chk_fail"]
    safe fn buffer_overflow() -> !;
}

/// A buffer that must hold the whole text.
pub struct Checked(pub CharArray);

impl Destination for Checked {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        self.0.terminate_after(|sink| {
            let result = Stage::<SHORT_STAGE>::run(sink, job);
            if sink.is_cut() {
                buffer_overflow();
            }
            result
        })
    }
}

/// An unknown object size is `SIZE_MAX`, which passes.
#[inline(always)]
fn within(size: usize, object_size: usize) -> usize {
    if size > object_size {
        buffer_overflow();
    }
    size
}

fn level(flag: c_int) -> Libc {
    Libc { is_fortified: flag > 0 }
}

entry_pairs! {
    __printf_chk, __vprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int)
        => level(flag), Descriptor(descriptor);
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int)
        => level(flag), Allocated::new(result);
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, flag: c_int, object: usize)
        => level(flag), Checked(CharArray::bounded(buffer, within(object.max(1), object)));
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, flag: c_int, object: usize)
        => level(flag), CharArray::bounded(buffer, within(size, object));
}
