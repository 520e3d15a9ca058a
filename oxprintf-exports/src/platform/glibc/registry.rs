//! What we have learnt of the conversions that the program registers. A letter or a modifier that we
//! do not know goes to glibc anyway, so this matters only where the program takes one of ours.

use core::ffi::c_int;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr};

use oxprintf_core::internal::{Flags, LOCALE_DIGITS, Length, Spec};

use super::symbols;
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::sanitizer::note_callback;

/// For each registered letter, the function that says which arguments its handler takes.
static LETTERS: [AtomicPtr<()>; 256] = [const { AtomicPtr::new(null_mut()) }; 256];
static HAS_LETTERS: AtomicBool = AtomicBool::new(false);
static IS_ALL_TAKEN: AtomicBool = AtomicBool::new(false);

#[inline]
pub fn has_letter(letter: u8) -> bool {
    if !HAS_LETTERS.load(Relaxed) {
        return false;
    }
    core::hint::cold_path();
    !LETTERS[usize::from(letter)].load(Relaxed).is_null()
}

/// Whether a registered handler would take `spec`. One that declines gives a negative number of
/// arguments.
#[cold]
#[inline(never)]
pub fn takes(spec: Spec, is_wide: bool) -> bool {
    let function = LETTERS[usize::from(spec.letter)].load(Acquire);
    let (info, mut kind, mut size) = (Info::of(&spec, is_wide), 0, 0);
    note_callback(&info, size_of::<Info>());
    // SAFETY: it is null or a registered function, of which the older kind ignores the last
    // parameter. There is room to describe one argument.
    unsafe {
        let describe = core::mem::transmute::<*mut (), Option<Describe>>(function);
        describe.is_some_and(|it| keeping_errno(|| it(&info, 1, &mut kind, &mut size)) >= 0)
    }
}

extern "C" fn takes_everything() -> core::ffi::c_int {
    0
}

/// # Safety
/// glibc has accepted these for `letter`.
pub unsafe fn note_letter(letter: u8, has_handler: bool, describe: *mut ()) {
    let describe = if IS_ALL_TAKEN.load(Relaxed) || (has_handler && describe.is_null()) {
        takes_everything as *mut ()
    } else if symbols::is_in_library(describe.addr(), b"libquadmath") {
        // It registers every float letter in R, numpy and Octave, but only for its modifier `Q`.
        null_mut()
    } else {
        describe
    };
    LETTERS[usize::from(letter)].store(describe, Release);
    HAS_LETTERS.fetch_or(!describe.is_null(), Relaxed);
}

/// Leaves every conversion to glibc from now on.
pub fn take_all() {
    IS_ALL_TAKEN.store(true, Relaxed);
    // SAFETY: there is no function to call.
    (1..=u8::MAX).for_each(|letter| unsafe { note_letter(letter, true, null_mut()) });
}

/// Gives the number of arguments, and fills in the type and size of as many as there is room for.
pub type Describe = unsafe extern "C" fn(&Info, usize, *mut c_int, *mut c_int) -> c_int;

/// `struct printf_info` of <printf.h>.
#[repr(C)]
pub struct Info {
    precision: c_int,
    width: c_int,
    letter: libc::wchar_t,
    bit_fields: u16,
    modifiers: u16,
    padding: libc::wchar_t,
}

impl Info {
    pub fn of(spec: &Spec, is_wide: bool) -> Self {
        let (length, size) = (spec.length, spec.length.size());
        let is_named_type = matches!(length, Length::Size | Length::Max);
        let bits = [
            length.is_long_double() || size > Length::Long.size(),
            length == Length::Short,
            matches!(length, Length::Long | Length::LongLong) || (is_named_type && size > 4),
            spec.has(Flags::ALTERNATE_FORM),
            spec.has(Flags::PREPEND_SPACE),
            spec.has(Flags::LEFT_ALIGN),
            spec.has(Flags::PREPEND_PLUS),
            spec.has(Flags::THOUSANDS_GROUPING),
            false,
            length == Length::Char,
            is_wide,
            spec.has(LOCALE_DIGITS),
        ];
        let fields = bits.iter().rev().fold(0_u16, |fields, &bit| fields << 1 | u16::from(bit));
        let pads_with_zeros = spec.has(Flags::PREPEND_ZERO) && !spec.has(Flags::LEFT_ALIGN);
        Self {
            precision: spec.precision,
            width: spec.width as c_int,
            letter: spec.letter.into(),
            bit_fields: if cfg!(target_endian = "big") { fields.reverse_bits() } else { fields },
            modifiers: 0,
            padding: if pads_with_zeros { b'0' } else { b' ' }.into(),
        }
    }
}
