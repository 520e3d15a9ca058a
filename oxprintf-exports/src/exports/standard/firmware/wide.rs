//! The functions that take a wide format. A stream gets their text as UTF-8.

use oxprintf_core::internal::WideUnit;

use super::streams::stdout_of;
use crate::call::print;
use crate::destination::Stream;
use crate::destination::wide::WideArray;
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::PORTABLE;
use crate::platform::WideEnding::Overflows;
use crate::platform::{FILE, Reent};

entry_pairs! {
    WideUnit:
    wprintf, vwprintf () => PORTABLE, Stream::stdout();
    _wprintf_r, _vwprintf_r (reent: *mut Reent) => PORTABLE, stdout_of(reent);
    fwprintf, vfwprintf (file: *mut FILE) => PORTABLE, Stream::new(file);
    _fwprintf_r, _vfwprintf_r (_reent: *mut Reent, file: *mut FILE) => PORTABLE, Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => PORTABLE, WideArray::new(buffer, size, Overflows);
    _swprintf_r, _vswprintf_r (_reent: *mut Reent, buffer: *mut WideUnit, size: usize)
        => PORTABLE, WideArray::new(buffer, size, Overflows);
}
