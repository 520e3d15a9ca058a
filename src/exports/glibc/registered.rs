//! Conversions that a program registers with glibc. Only glibc can run their handlers, so a
//! format with a conversion that a handler takes is handed on to it whole, before any output.

use core::ffi::c_int;
use core::ptr::null;

use oxprintf_core::VaList;
use oxprintf_core::engine::{
    BEYOND_ASCII, Directive, Fault, Host, Input, inspect, inspect_options,
};

use super::hand_on::HandOn;
use super::registry;
use crate::face::Face;
use crate::host::{Change, Libc};
use crate::print::Unit;
use crate::sink::Destination;

/// One call of the host face.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it.
#[inline(always)]
pub unsafe fn print<U: Unit>(
    face: Libc,
    destination: impl Destination<U> + HandOn<U>,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        if registry::is_in_use() {
            return print_or_hand_on(destination, format, args, face);
        }
        crate::print::print(Face::Libc(face), destination, format, args)
    }
}

/// # Safety
/// As for [`print`].
#[cold]
#[inline(never)]
unsafe fn print_or_hand_on<U: Unit>(
    destination: impl Destination<U> + HandOn<U>,
    format: *const U,
    args: VaList<'_>,
    face: Libc,
) -> c_int {
    // SAFETY: promised by the caller, and something is registered.
    unsafe {
        match U::text(format).and_then(|text| survey(Face::Libc(face), text)) {
            None => crate::print::print(Face::Libc(face), destination, format, args),
            Some(Ok(())) => destination.hand_on(face.is_fortified().into(), format, args),
            // A null format fails in the same way, once the destination is prepared.
            Some(Err(_)) => crate::print::print(Face::Libc(face), destination, null(), args),
        }
    }
}

/// `None` if no handler takes part in the format. Otherwise, whether its `%n` may store: glibc
/// does not know our policy.
#[inline(never)]
fn survey<'f, I: Input<'f>>(face: Face, format: I) -> Option<Result<(), Fault>> {
    let (mut text, mut is_registered, mut has_count) = (format, false, false);
    while text.skip_literal() {
        let mut at_modifier = text;
        // Past a conversion that we cannot read, a `%n` could hide; our own engine refuses it.
        inspect_options(face, &mut at_modifier, &mut { Directive::BLANK }).ok()?;
        let letter = if let Some(after) = registry::strip_modifier(at_modifier) {
            is_registered = true;
            text = after;
            text.advance();
            after.peek()
        } else if at_modifier.peek() == b'w'
            && registry::has_letter(b'w')
            && !Change::BIT_WIDTHS.is_present()
        {
            // The program's `%w` is older than C23's `%wN`.
            (is_registered, text) = (true, at_modifier);
            b'w'
        } else {
            let directive = &mut { Directive::BLANK };
            inspect(face, &mut text, directive).ok()?;
            // The parser does not tell the wide letters beyond ASCII apart.
            is_registered = is_registered
                || (I::IS_WIDE && directive.spec.letter == BEYOND_ASCII)
                || registry::takes(&directive.spec, I::IS_WIDE);
            directive.spec.letter
        };
        has_count |= letter == b'n';
    }
    is_registered.then(|| if has_count { face.permit_count(format) } else { Ok(()) })
}
