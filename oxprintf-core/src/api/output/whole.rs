//! A whole call at once. With `small`, it takes about half the flash of the way through each piece.

use core::ffi::{c_char, c_int};
use core::fmt;

use super::utf8::Decoder;
use crate::abi::va_list::IntoVaList;
use crate::api::va_call::VaCall;
use crate::writer::{Buffer, ClosureSink, Sink, Writer};

/// Writes a C format and its arguments to a [`fmt::Write`], with U+FFFD for bytes that are not UTF-8.
///
/// It returns the length of C's text. That is -1 if writing failed, the format is null or not valid, or
/// the length passes `INT_MAX`; the text before the failure has then been written.
///
/// # Safety
/// `format` is null or a C string, and `args` hold the arguments that it asks for.
pub unsafe fn to_fmt<'a>(
    writer: &mut (impl fmt::Write + ?Sized),
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { write(Decoder::new(|text: &str| writer.write_str(text).is_ok()), format, args) }
}

/// As [`to_fmt`], for a `ufmt_write::uWrite`. It needs the feature `ufmt`.
///
/// # Safety
/// As for [`to_fmt`].
#[cfg(feature = "ufmt")]
pub unsafe fn to_ufmt<'a>(
    writer: &mut (impl ufmt_write::uWrite + ?Sized),
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { write(Decoder::new(|text: &str| writer.write_str(text).is_ok()), format, args) }
}

/// As [`to_fmt`], for a [`std::io::Write`]. Every byte arrives unchanged.
///
/// # Safety
/// As for [`to_fmt`].
#[cfg(feature = "std")]
pub unsafe fn to_io<'a>(
    writer: &mut (impl std::io::Write + ?Sized),
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { to_closure(|bytes| writer.write_all(bytes).is_ok(), format, args) }
}

/// As [`to_fmt`], but it hands chunks of bytes to `take`, which returns whether it succeeded.
///
/// # Safety
/// As for [`to_fmt`].
pub unsafe fn to_closure<'a>(
    take: impl FnMut(&[u8]) -> bool,
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { write(ClosureSink(take), format, args) }
}

/// As [`to_fmt`], but it fills `buffer` from its start, and adds no terminator. What does not fit is
/// counted and dropped, as by `snprintf`.
///
/// # Safety
/// As for [`to_fmt`].
pub unsafe fn to_slice<'a>(
    buffer: &mut [u8],
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { write(Buffer::new(buffer), format, args) }
}

/// # Safety
/// As for [`to_fmt`].
unsafe fn write<'a>(
    mut sink: impl Sink,
    format: *const c_char,
    args: impl IntoVaList<'a>,
) -> c_int {
    // SAFETY: promised by the caller.
    let call = unsafe { VaCall::new(format, args) };
    Writer::run(&mut sink, |out| call.write(out)).map_or(-1, |length| length as c_int)
}
