//! A format and its `va_list` as one value that can be displayed.

use core::cell::Cell;
use core::ffi::{c_char, c_int};
use core::fmt::{self, Alignment, Write};

use super::utf8::Decoder;
use crate::abi::va_list::IntoVaList;
use crate::api::va_call::VaCall;
use crate::writer::Writer;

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
    // SAFETY: promised by the caller.
    VaListDisplay { call: unsafe { VaCall::new(format, va_list) }, written: Cell::new(0) }
}

/// The result of [`display`]. It writes as [`fmt_write`](crate::output::fmt_write) does, any number
/// of times. A width, a fill, a precision and `{:?}` act on the text as they do on a `str`.
///
/// A bad format ends the text early and is no [`fmt::Error`], because `format!` and `println!`
/// would panic on one. [`bytes_written`](Self::bytes_written) reports it.
pub struct VaListDisplay<'a> {
    call: VaCall<'a>,
    written: Cell<c_int>,
}

impl VaListDisplay<'_> {
    /// The length of C's text when it was last displayed, or -1 if that failed. At first it is 0.
    pub fn bytes_written(&self) -> c_int {
        self.written.get()
    }

    /// Gives the first `most` characters to `write`, and returns their number.
    fn each_piece(
        &self,
        most: usize,
        write: &mut dyn FnMut(&str) -> fmt::Result,
    ) -> Result<usize, fmt::Error> {
        let (mut result, mut count) = (Ok(()), 0);
        let write = |text: &str| {
            let mut end = 0;
            for byte in text.bytes() {
                let is_first = byte & 0xc0 != 0x80;
                if is_first && count == most {
                    break;
                }
                (count, end) = (count + usize::from(is_first), end + 1);
            }
            let kept = text.get(..end).unwrap_or_default();
            result = result.and_then(|()| write(kept));
            result.is_ok()
        };
        let outcome = Writer::run(&mut Decoder::new(write), |out| self.call.write(out));
        self.written.set(outcome.map_or(-1, |length| length as c_int));
        result.map(|()| count)
    }
}

impl fmt::Display for VaListDisplay<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = formatter.precision().unwrap_or(usize::MAX);
        let padding = match formatter.width() {
            Some(width) => width.saturating_sub(self.each_piece(most, &mut |_| Ok(()))?),
            None => 0,
        };
        let before = match formatter.align() {
            Some(Alignment::Right) => padding,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Left) | None => 0,
        };
        fill(formatter, before)?;
        self.each_piece(most, &mut |text| formatter.write_str(text))?;
        fill(formatter, padding - before)
    }
}

fn fill(formatter: &mut fmt::Formatter<'_>, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| formatter.write_char(formatter.fill()))
}

impl fmt::Debug for VaListDisplay<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_char('"')?;
        self.each_piece(usize::MAX, &mut |text| {
            text.chars().try_for_each(|character| match character {
                '\'' => formatter.write_char(character),
                _ => write!(formatter, "{}", character.escape_debug()),
            })
        })?;
        formatter.write_char('"')
    }
}
