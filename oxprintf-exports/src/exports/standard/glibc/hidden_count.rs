//! The `%n` policy, for a format that goes to glibc. A registered modifier can hide a `%n` from our
//! parser, as in `%Qn`.

use core::ffi::c_int;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::internal::{Fault, Input, Kind, NOT_ASCII, directives, is_option, may_count};

use crate::face::Face;
use crate::percent_n;
use crate::platform::symbols::original;
use crate::platform::{keeping_errno, note_callback};

/// The bytes of the modifiers that are known. All that are not ASCII count as one.
static IN_MODIFIER: [AtomicBool; 129] = [const { AtomicBool::new(false) }; _];

fn in_modifier(byte: u8) -> &'static AtomicBool {
    &IN_MODIFIER[usize::from(byte.min(NOT_ASCII))]
}

pub fn note_modifier(bytes: impl Iterator<Item = u8>) {
    bytes.for_each(|byte| _ = in_modifier(byte).swap(true, Relaxed));
}

/// Whether glibc may have `format`, which is made of `U`.
#[inline(never)]
pub fn permit<'f, U>(face: Face, format: impl Input<'f>) -> Result<(), Fault> {
    if directives(face, format).any(|(_, it)| it.is_ok_and(|it| it.spec.kind == Kind::Count)) {
        return face.permit_count(format);
    }
    let bytes = format.rest().chunks(size_of::<U>()).map(|unit| match *unit {
        [a, b, c, d] => u8::try_from(u32::from_ne_bytes([a, b, c, d])).unwrap_or(NOT_ASCII),
        _ => unit.first().copied().unwrap_or(0),
    });
    if may_count(bytes.clone(), |_| true) {
        learn_modifiers(bytes.clone());
    }
    // A mere doubt must not end a fortified program.
    let is_in_doubt = may_count(bytes, |byte| in_modifier(byte).load(Relaxed));
    if is_in_doubt { percent_n::permit(format) } else { Ok(()) }
}

/// Asks glibc of modifiers that did not pass through us. One matters only before an `n` or a `%`.
fn learn_modifiers(format: impl Iterator<Item = u8>) {
    const LONGEST: usize = 32;
    // A `%`, and the `length - 1` bytes that have followed it and its options.
    let (mut probe, mut length) = ([b'%'; LONGEST + 3], 0);
    for byte in format {
        // After a modifier, the next letter decides the type of the argument.
        let mut type_before = |letter| {
            probe.get_mut(length..length + 2)?.copy_from_slice(&[letter, 0]);
            first_type(&probe)
        };
        if length > 1 && matches!(byte, b'n' | b'%') && type_before(b'n') != type_before(b's') {
            note_modifier(probe.iter().copied().take(length).skip(1));
        }
        length = match (byte, length) {
            (b'%', _) => 1,
            (_, 1) if is_option(byte) => 1,
            (_, 1..=LONGEST) => {
                probe[length] = byte;
                length + 1
            }
            _ => 0,
        };
    }
}

/// The type of the first argument of `format`, which is terminated, as glibc reads it.
fn first_type(format: &[u8]) -> Option<c_int> {
    let mut kind = -1;
    note_callback(format.as_ptr(), format.len());
    // SAFETY: the function has this type, and there is room for one answer.
    unsafe {
        let parse = original!(parse_printf_format: fn(*const u8, usize, &mut c_int) -> usize)?;
        keeping_errno(|| parse(format.as_ptr(), 1, &mut kind));
    }
    Some(kind)
}
