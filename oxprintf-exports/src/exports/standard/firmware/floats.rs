//! picolibc's `printf_float`. With `PICOLIBC_FLOAT_PRINTF_SCANF`, each float argument is the 32 bits
//! of a `float`. The engine gets a copy of such a list, with doubles in it.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use oxprintf_core::internal::{CText, Fault, Slot, State, directives, shape};
use oxprintf_core::{VaList, variadic};

use crate::call::{self, Destination, fail};
use crate::destination::{CharArray, Stream};
use crate::face::{Face, HOST};
use crate::platform::{self, FILE, FLOAT_MODE, WithList};

const MOST_ARGUMENTS: usize = 48;

/// Formats to `destination`, with floats as the program passes them.
///
/// # Safety
/// As for [`call::print`].
#[inline(always)]
pub unsafe fn print_any_floats(
    face: Face,
    destination: impl Destination,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        match FLOAT_MODE.get().filter(|_| !cfg!(feature = "no-float")) {
            None => call::print(face, destination, format, args),
            Some(_) => print_floats(destination, format, args, face),
        }
    }
}

/// Out of line, so that no other program needs stack for it.
///
/// # Safety
/// As for [`call::print`].
#[inline(never)]
unsafe fn print_floats(
    destination: impl Destination,
    format: *const c_char,
    args: VaList<'_>,
    face: Face,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        let job = &mut |args: VaList<'_>| call::print(face, destination, format, args);
        FLOAT_MODE.get().map_or(-1, |with_doubles| with_doubles(format, args, job))
    }
}

/// picolibc's `vfprintf` for `printf_float`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __f_vfprintf(
    file: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: C's contract for this function covers the stream and the arguments.
    unsafe { print_with_floats(Stream::new(file), format, args) }
}

variadic! {
    /// What picolibc's `strfromf` calls.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn __f_snprintf(
        buffer: *mut c_char, size: usize, format: *const c_char, args: ...
    ) -> c_int {
        // SAFETY: C's contract for this function covers the buffer and the arguments.
        unsafe { print_with_floats(CharArray::bounded(buffer, size), format, args) }
    }
}

/// # Safety
/// As for [`with_doubles`].
unsafe fn print_with_floats(
    to: impl Destination,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { with_doubles(format, args, &mut |args| call::print(HOST, to, format, args)) }
}

/// What [`FLOAT_MODE`] is. picolibc's own `gcvtf` may have linked it, so it checks that the firmware
/// has made `vfprintf` the variant for floats.
///
/// # Safety
/// As for [`with_doubles`].
#[unsafe(export_name = "__ox_if_floats_are_chosen")]
unsafe fn if_floats_are_chosen(
    format: *const c_char,
    args: VaList<'_>,
    job: WithList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    if platform::takes_floats() { unsafe { with_doubles(format, args, job) } } else { job(args) }
}

/// Runs `job` with a copy of `args` in which each float has become a double.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it in that mode.
unsafe fn with_doubles(format: *const c_char, mut args: VaList<'_>, job: WithList<'_>) -> c_int {
    let slots = &mut [Slot::Word; MOST_ARGUMENTS];
    // SAFETY: promised by the caller.
    let Some(slots) = unsafe { CText::new(format) }.and_then(|format| survey(format, slots)) else {
        return fail(Fault::InvalidFormat);
    };
    // With its padding, no argument takes more than two words.
    #[repr(align(16))]
    struct Room(#[allow(dead_code)] [[usize; 2]; MOST_ARGUMENTS]);
    let mut room = MaybeUninit::<Room>::uninit();
    let start = State::in_memory(room.as_mut_ptr().cast());
    let (mut copy, args) = (start, args.state());
    for &slot in slots {
        let place = copy.locate(slot).cast_mut();
        // SAFETY: the format asks for this argument, and the copy has room for it.
        unsafe {
            match slot {
                Slot::Double => {
                    place.cast::<f64>().write(f32::from_bits(args.next_integer()).into())
                }
                _ => place.copy_from(args.locate(slot), shape(slot).0),
            }
        }
    }
    job(VaList::from_state(&mut { start }))
}

/// How each argument is passed, as far as `format` is valid. `None` if they are too many.
fn survey<'s>(format: CText<'_>, slots: &'s mut [Slot]) -> Option<&'s [Slot]> {
    let (mut count, mut unnumbered) = (0, 0);
    for directive in directives(HOST, format).map_while(|(_, directive)| directive.ok()) {
        for (source, taken) in directive.arguments().into_iter().flatten() {
            let index = source.index_or_next(&mut unnumbered);
            *slots.get_mut(index)? = taken.slot();
            count = count.max(index + 1);
        }
    }
    slots.get(..count)
}
