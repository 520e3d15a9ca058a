//! C's `wchar_t`.

#![forbid(unsafe_code)]

/// One unit of a `wchar_t` string.
#[cfg(any(windows, target_os = "uefi", target_os = "cygwin"))]
pub type WideUnit = u16;
/// One unit of a `wchar_t` string.
#[cfg(not(any(windows, target_os = "uefi", target_os = "cygwin")))]
pub type WideUnit = u32;

pub const UNIT: usize = size_of::<WideUnit>();

/// A run of units. Programs pass strings from packed structures, so it needs no alignment.
pub type Units = [[u8; UNIT]];
