//! The functions that take a wide format.

use oxprintf_core::internal::Outcome;

use super::array::{Filled, Stored, reported};
use super::checks::{Reporting, to_array, to_secure_array, to_stream, to_truncated_array};
use super::entries::common_entries;
use crate::call::{Call, Destination};
use crate::destination::Bounded;
use crate::destination::wide::WideBuffer;
use crate::platform::FILE;

common_entries! {
    u16:
    __stdio_common_vfwprintf (file: *mut FILE) => to_stream;
    __stdio_common_vfwprintf_s (file: *mut FILE) => to_stream, Checked;
    __stdio_common_vfwprintf_p (file: *mut FILE) => to_stream, Checked, Positional;
    __stdio_common_vswprintf (start: *mut u16, size: usize) => to_array;
    __stdio_common_vswprintf_s (start: *mut u16, size: usize) => to_secure_array, Checked;
    __stdio_common_vswprintf_p (start: *mut u16, size: usize) => to_array, Checked, Positional;
    __stdio_common_vsnwprintf_s (start: *mut u16, size: usize, limit: usize)
        => to_truncated_array, Checked;
}

impl Stored for u16 {
    unsafe fn fill(
        start: *mut Self,
        room: usize,
        ends_when_full: bool,
        call: Call<'_, Self>,
    ) -> Filled {
        // SAFETY: promised by the caller.
        let mut bounded = Bounded { sink: unsafe { WideBuffer::new(start, room) }, ends_when_full };
        let result = call.send_to(&mut bounded);
        Filled { result, stored: bounded.sink.used, is_cut: bounded.sink.is_cut }
    }
}

impl Destination<u16> for Reporting {
    fn receive(self, call: Call<'_, u16>) -> Outcome {
        reported(self.0.and_then(|stream| stream.receive_wide_checked(call)))
    }
}
