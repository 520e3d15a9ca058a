//! Conversions that a program registers with glibc. Only glibc can run their handlers, so a
//! format that uses one is handed on to it whole, before any output.

mod hand_on;
mod registry;

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;
use oxprintf_core::engine::{Fault, Host, parse, skip_literal, skip_options};

use super::{Libc, host_text};
use crate::print::deliver;
use crate::sink::Destination;
use hand_on::HandOn;

/// One call of the host face.
///
/// # Safety
/// `format` is null or a C string, and `args` match it.
#[inline(always)]
pub unsafe fn print(
    face: Libc,
    destination: impl Destination + HandOn,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        if registry::is_in_use()
            && let Some(permission) = survey(face, format)
        {
            return match permission {
                Ok(()) => destination.hand_on(face.fortify_level, format, args),
                Err(fault) => refuse(destination, fault),
            };
        }
        crate::print::print(face, destination, format, args)
    }
}

#[cold]
#[inline(never)]
fn refuse(destination: impl Destination, fault: Fault) -> c_int {
    deliver(destination, |_| Err(fault))
}

/// `None` if the format uses nothing registered. Otherwise, whether its `%n` may store: glibc
/// does not know our policy.
///
/// # Safety
/// `format` is null or a C string.
#[cold]
unsafe fn survey(face: Libc, format: *const c_char) -> Option<Result<(), Fault>> {
    // SAFETY: promised by the caller.
    let format = unsafe { host_text(format) }?;
    let (mut text, mut is_registered, mut has_count) = (format, false, false);
    while skip_literal(&mut text) {
        let mut at_modifier = text;
        // Past a conversion that we cannot read, a `%n` could hide; our own engine refuses it.
        skip_options::<Libc>(&mut at_modifier).ok()?;
        let letter = if let Some(after) = registry::strip_modifier(at_modifier) {
            is_registered = true;
            text = after;
            text.split_off_first().copied().unwrap_or(0)
        } else if at_modifier.first() == Some(&b'w') && registry::has_letter(b'w') {
            // The program's `%w` is older than C23's `%wN`.
            text = at_modifier;
            b'w'
        } else {
            parse(&face, &mut text).ok()?.spec.letter
        };
        is_registered |= registry::has_letter(letter);
        has_count |= letter == b'n';
    }
    is_registered.then(|| if has_count { face.permit_count(format) } else { Ok(()) })
}
