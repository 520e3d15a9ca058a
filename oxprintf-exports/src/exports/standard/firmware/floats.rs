//! picolibc's `printf_float`. With `PICOLIBC_FLOAT_PRINTF_SCANF`, each float argument is the 32 bits
//! of a `float`. The engine gets a copy of such a list, with doubles in it.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use oxprintf_core::VaList;
use oxprintf_core::internal::{CText, Fault, Slot, State, directives, shape};

use crate::call::{self, Destination, fail};
use crate::face::{Face, PORTABLE};
use crate::platform::{FLOAT_MODE, WithList};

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
            Some(_) => print_floats(face, format, args, destination),
        }
    }
}

/// Out of line, so that no other program needs stack for it.
///
/// # Safety
/// As for [`call::print`].
#[inline(never)]
unsafe fn print_floats(
    face: Face,
    format: *const c_char,
    args: VaList<'_>,
    destination: impl Destination,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        let job = &mut |args: VaList<'_>| call::print(face, destination, format, args);
        FLOAT_MODE.get().map_or(-1, |with_doubles| with_doubles(format, args, job))
    }
}

/// Runs `job` with a copy of `args` in which each float has become a double.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it in that mode.
#[unsafe(export_name = "__ox_with_doubles")]
pub unsafe fn with_doubles(
    format: *const c_char,
    mut args: VaList<'_>,
    job: WithList<'_>,
) -> c_int {
    let slots = &mut [Slot::Word; MOST_ARGUMENTS];
    // SAFETY: promised by the caller.
    let Some(slots) = unsafe { CText::new(format) }.and_then(|format| survey(format, slots)) else {
        return fail(Fault::InvalidFormat);
    };
    let mut copy = MaybeUninit::<[u64; MOST_ARGUMENTS]>::uninit();
    let (start, mut used, args) = (copy.as_mut_ptr().cast::<u8>(), 0_usize, args.state());
    for &slot in slots {
        let size = shape(slot).0;
        let place = start.wrapping_add((used + size - 1) & !(size - 1));
        // SAFETY: the format asks for this argument. With its padding, none takes over eight bytes.
        unsafe {
            match (slot, size) {
                (Slot::Double, _) => {
                    place.cast::<f64>().write(f32::from_bits(args.next_integer()).into())
                }
                (_, 8) => place.cast::<u64>().write(args.next_integer()),
                _ => place.cast::<*const ()>().write(args.next_integer()),
            }
        }
        used = place.addr() - start.addr() + size;
    }
    job(VaList::from_state(&mut State::at_entry(start)))
}

/// How each argument is passed, as far as `format` is valid. `None` if they are too many.
fn survey<'s>(format: CText<'_>, slots: &'s mut [Slot]) -> Option<&'s [Slot]> {
    let (mut count, mut unnumbered) = (0, 0);
    for directive in directives(PORTABLE, format).map_while(|(_, directive)| directive.ok()) {
        for (source, taken) in directive.arguments().into_iter().flatten() {
            let index = source.index_or_next(&mut unnumbered);
            *slots.get_mut(index)? = taken.slot();
            count = count.max(index + 1);
        }
    }
    slots.get(..count)
}
