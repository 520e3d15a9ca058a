//! Guards for formats that the program did not write itself, and for its buffers.

use core::ffi::{c_char, c_int};

use oxprintf_core::internal::{CText, Fault, same_arguments};
use oxprintf_core::{VaList, variadic};

use super::size_t;
use crate::call::{fail, print};
use crate::destination::{CharArray, KnownArray};
use crate::face::{HOST, PORTABLE};
use crate::percent_n::{self, Policy};

/// `%n` stores only if the format lies in read-only memory. This is the default. Where the platform
/// cannot tell, and on Windows, it acts as `OX_PERCENT_N_NEVER`.
pub const OX_PERCENT_N_LITERAL: c_int = 0;
/// `%n` never stores.
pub const OX_PERCENT_N_NEVER: c_int = 1;
/// `%n` always stores.
pub const OX_PERCENT_N_ALWAYS: c_int = 2;

/// Sets the `%n` policy of the whole process, for both faces, over any value of the environment
/// variable OXPRINTF_PERCENT_N. A refused `%n` stores nothing and fails the call with EINVAL.
///
/// Returns 0. An unknown `policy` acts as `OX_PERCENT_N_NEVER`, and gives -1 and EINVAL.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub extern "C" fn ox_set_percent_n_policy(policy: c_int) -> c_int {
    let (policy, result) = match policy {
        OX_PERCENT_N_LITERAL => (Policy::Literal, 0),
        OX_PERCENT_N_NEVER => (Policy::Never, 0),
        OX_PERCENT_N_ALWAYS => (Policy::Always, 0),
        _ => (Policy::Never, fail(Fault::OutOfRange)),
    };
    percent_n::set(policy);
    result
}

/// Returns `suspect` if it takes the same argument types as `trusted` and has no `%n`, and
/// otherwise `trusted`. Use it on translations, and on formats that come from configuration.
///
/// `suspect` may reorder the arguments with `%n$`, and leave out the last ones, as a plural form does.
/// It is refused if it is NULL or not valid, has an unknown conversion, skips an argument before one
/// that it takes, or has positions on only some conversions.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_fmtcheck(
    suspect: *const c_char,
    trusted: *const c_char,
) -> *const c_char {
    // SAFETY: each is null or a C string.
    let (Some(found), Some(expected)) = (unsafe { (CText::new(suspect), CText::new(trusted)) })
    else {
        return trusted;
    };
    // The result may go to either face, so it must match in each face that can read `trusted`.
    let portable = same_arguments(PORTABLE, found, expected);
    match (portable, same_arguments(HOST, found, expected)) {
        (Some(true), Some(true) | None) | (None, Some(true)) => suspect,
        _ => trusted,
    }
}

variadic! {
    /// What `ox_sprintf` calls under _FORTIFY_SOURCE. It is `ox_snprintf`, but as in `ox_sprintf`, the
    /// text may start with the string that is in `buffer`.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_sprintf_within(
        buffer: *mut c_char,
        size: size_t,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, KnownArray(CharArray::bounded(buffer, size)), format, args) }
    }
}

/// `ox_sprintf_within` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vsprintf_within(
    buffer: *mut c_char,
    size: size_t,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, KnownArray(CharArray::bounded(buffer, size)), format, args) }
}
