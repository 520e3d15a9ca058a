//! A format and its `va_list` as one value that can be displayed.

use core::cell::Cell;
use core::ffi::{c_char, c_int};
use core::fmt;
use core::marker::PhantomData;

use super::utf8::Decoder;
use super::write::convert;
use crate::abi::va_list::{IntoVaList, State};
use crate::api::os_error::OsError;
use crate::api::va_format::format_state;

/// Wraps a format and its arguments for Rust's own formatting macros.
///
/// ```
/// use core::ffi::{c_char, c_int};
/// use oxprintf_core::{VaList, output};
///
/// unsafe extern "C" fn log(text: *const c_char, args: VaList<'_>) -> c_int {
///     let message = unsafe { output::display(text, args) };
///     println!("from C: {message}");
///     message.bytes_written()
/// }
/// # oxprintf_core::variadic! {
/// #     unsafe extern "C" fn call(text: *const c_char, args: ...) -> c_int { unsafe { log(text, args) } }
/// # }
/// # assert_eq!(unsafe { call(c"%d".as_ptr(), 123) }, 3);
/// ```
///
/// # Safety
/// As for [`format`](crate::format), for as long as the result is displayed.
pub unsafe fn display<'a>(
    format: *const c_char,
    va_list: impl IntoVaList<'a>,
) -> VaListDisplay<'a> {
    let (state, os_error) = (va_list.into_state(), OsError::last());
    VaListDisplay { format, state, os_error, written: Cell::new(0), borrow: PhantomData }
}

/// The result of [`display`]. It writes as [`fmt_write`](crate::output::fmt_write) does, any number
/// of times.
///
/// A bad format ends the text early and is no [`fmt::Error`], because `format!` and `println!`
/// would panic on one. [`bytes_written`](Self::bytes_written) reports it.
pub struct VaListDisplay<'a> {
    format: *const c_char,
    state: State,
    os_error: OsError,
    written: Cell<c_int>,
    borrow: PhantomData<&'a State>,
}

impl VaListDisplay<'_> {
    /// The length of C's text when it was last displayed, or -1 if that failed. At first it is 0.
    pub fn bytes_written(&self) -> c_int {
        self.written.get()
    }
}

impl fmt::Display for VaListDisplay<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        let mut decoder = Decoder::new(|text: &str| {
            result = result.and_then(|()| formatter.write_str(text));
            result.is_ok()
        });
        // SAFETY: `display` was promised that the arguments match, and this reads a copy of them.
        self.written.set(unsafe {
            format_state(self.format, self.state, self.os_error, &mut |argument| {
                convert(&mut decoder, argument).map_or(-1, |length| length as c_int)
            })
        });
        drop(decoder);
        result
    }
}
