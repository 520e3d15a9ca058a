//! Conversions that a program registers with glibc. Only glibc can run their handlers, so a
//! format with a conversion that a handler takes is forwarded to it whole, before any output.

use core::ffi::c_int;
use core::ptr::null;

use oxprintf_core::VaList;
use oxprintf_core::internal::{Fault, Input, NOT_ASCII, directives, skip_options};

use super::forward::Forward;
use super::registry;
use crate::call::{self, Destination, Unit};
use crate::face::Face;
use crate::platform::{Change, Libc};

/// One call of the host face.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it.
#[inline]
pub unsafe fn print<U: Unit>(
    face: Face,
    destination: impl Destination<U> + Forward<U>,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        if registry::is_in_use() {
            return print_or_forward(destination, format, args, face);
        }
        call::print(face, destination, format, args)
    }
}

/// # Safety
/// As for [`print`].
#[cold]
#[inline(never)]
unsafe fn print_or_forward<U: Unit>(
    destination: impl Destination<U> + Forward<U>,
    format: *const U,
    args: VaList<'_>,
    face: Face,
) -> c_int {
    // SAFETY: promised by the caller, and something is registered.
    unsafe {
        match U::format(format).and_then(|text| survey(face, text, size_of::<U>() > 1)) {
            None => call::print(face, destination, format, args),
            Some(Ok(())) => {
                destination.forward(face.0.is_some_and(Libc::is_fortified).into(), format, args)
            }
            // The `%n` is refused. The destination must still be prepared before the call fails,
            // and a null format does just that.
            Some(Err(_)) => call::print(face, destination, null(), args),
        }
    }
}

/// `None` if no handler takes part in the format. Otherwise, whether its `%n` may store: glibc
/// does not know our policy.
#[inline(never)]
fn survey<'f>(face: Face, format: impl Input<'f>, is_wide: bool) -> Option<Result<(), Fault>> {
    let (mut all, mut is_registered, mut has_count) = (directives(face, format), false, false);
    while let Some((mut at_modifier, directive)) = all.next() {
        at_modifier.advance();
        // A `%n` could hide after a conversion that we cannot read. So such a format stays with our
        // own engine, which rejects it.
        skip_options(face, &mut at_modifier).ok()?;
        let letter = if let Some(at_letter) = registry::strip_modifier(at_modifier) {
            (is_registered, all.rest) = (true, at_letter);
            all.rest.advance();
            at_letter.peek()
        } else if at_modifier.peek() == b'w'
            && registry::has_letter(b'w')
            && !Change::BIT_WIDTHS.is_present()
        {
            // The program's `%w` is older than C23's `%wN`.
            (is_registered, all.rest) = (true, at_modifier);
            b'w'
        } else {
            let spec = directive.ok()?.spec;
            // The parser does not tell the wide letters beyond ASCII apart.
            is_registered = is_registered
                || (is_wide && spec.letter == NOT_ASCII)
                || registry::takes(&spec, is_wide);
            spec.letter
        };
        has_count |= letter == b'n';
    }
    is_registered.then(|| if has_count { face.permit_count(format) } else { Ok(()) })
}
