//! A C format and its `va_list`, piece by piece.

use core::ffi::{c_char, c_int};

use super::argument::Argument;
use super::va_call::VaCall;
use crate::abi::va_list::IntoVaList;

/// Parses a C format and calls `handler` for each piece of it, in order.
///
/// The handler returns the number of bytes that it wrote, or a negative number to stop. The result
/// is the sum of those numbers. It is -1 if the handler failed, the format is null or not valid, or
/// the sum passes `INT_MAX`; the pieces before the failure have then been handled.
///
/// If only the text is wanted, [`output::to_fmt`](crate::output::to_fmt) and its kin take less
/// flash. That module also has handlers that write glibc's bytes. A handler of your own can deal
/// with some pieces and pass the others to one of those:
///
/// ```
/// use core::ffi::{c_char, c_int};
/// use oxprintf_core::argument::Specifier;
/// use oxprintf_core::{format, output, variadic};
///
/// variadic! {
///     unsafe extern "C" fn redacted(line: *mut String, text: *const c_char, args: ...) -> c_int {
///         let mut write = output::fmt_write(unsafe { &mut *line });
///         unsafe {
///             format(text, args, |piece| match piece.specifier {
///                 Specifier::String(_) => write(Specifier::Bytes(b"***").into()),
///                 _ => write(piece),
///             })
///         }
///     }
/// }
///
/// let mut line = String::new();
/// unsafe { redacted(&mut line, c"key %s, try %03d".as_ptr(), c"secret".as_ptr(), 7) };
/// assert_eq!(line, "key ***, try 007");
/// ```
///
/// # Safety
/// `format` is null or a C string, and `args` hold the arguments that it asks for.
pub unsafe fn format<'a>(
    format: *const c_char,
    args: impl IntoVaList<'a>,
    mut handler: impl FnMut(Argument<'_>) -> c_int,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { VaCall::new(format, args) }.handle(&mut handler).unwrap_or(-1)
}
