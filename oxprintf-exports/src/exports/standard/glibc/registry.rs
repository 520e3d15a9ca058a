//! The three registration exports. glibc cannot be asked what is registered, so each of these
//! passes the call on and keeps a note.

use core::ffi::{c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr};

use libc::wchar_t;
use oxprintf_core::internal::{Input, NOT_ASCII, Spec};

use super::forward::find_glibc;
use super::info::{Describe, Info};
use crate::platform::{in_glibc, keeping_errno, note_callback, set_errno};

static IS_IN_USE: AtomicBool = AtomicBool::new(false);
/// For each registered letter, the function that says which arguments its handler takes.
static LETTERS: [AtomicPtr<()>; 256] = [const { AtomicPtr::new(null_mut()) }; 256];
/// Copies of the registered modifiers. glibc gives each one of the 16 bits of `printf_info::user`
/// and never takes it back, so there are at most 16.
static MODIFIERS: [AtomicPtr<wchar_t>; 16] = [const { AtomicPtr::new(null_mut()) }; 16];

unsafe extern "C" {
    fn wcsdup(text: *const wchar_t) -> *mut wchar_t;
}

#[inline]
pub fn is_in_use() -> bool {
    IS_IN_USE.load(Acquire)
}

pub fn has_letter(letter: u8) -> bool {
    !LETTERS[usize::from(letter)].load(Acquire).is_null()
}

/// Whether a registered handler would take `spec`, which has no registered modifier. One that
/// declines gives a negative number of arguments, as libquadmath's does for a plain `%f`.
pub fn takes(spec: &Spec, is_wide: bool) -> bool {
    let function = LETTERS[usize::from(spec.letter)].load(Acquire);
    // SAFETY: it is null or a registered function. The older kind ignores the last parameter.
    let Some(describe) = (unsafe { core::mem::transmute::<*mut (), Option<Describe>>(function) })
    else {
        return false;
    };
    let (info, mut kind, mut size) = (Info::of(spec, is_wide), 0, 0);
    note_callback(&info, size_of::<Info>());
    // SAFETY: there is room to describe one argument.
    keeping_errno(|| unsafe { describe(&info, 1, &mut kind, &mut size) }) >= 0
}

extern "C" fn takes_everything() -> c_int {
    0
}

/// The bytes of each registered modifier. glibc takes no character beyond a byte.
fn modifiers() -> impl Iterator<Item = impl Iterator<Item = u8>> {
    let stored = MODIFIERS.iter().map(|slot| slot.load(Acquire)).take_while(|it| !it.is_null());
    // SAFETY: a stored modifier is terminated and never freed.
    stored.map(|it| (0..).map(move |at| unsafe { *it.add(at) } as u8).take_while(|&byte| byte != 0))
}

/// What follows the longest registered modifier at the start of `text`, if there is one.
pub fn strip_modifier<'f, I: Input<'f>>(text: I) -> Option<I> {
    let stripped = modifiers().filter_map(|mut modifier| {
        let mut rest = text;
        modifier.all(|byte| rest.eat(byte)).then_some(rest)
    });
    stripped.max_by_key(|rest| rest.address())
}

/// Whether `byte` may be part of a registered modifier. All that are not ASCII count as one.
pub fn is_in_modifier(byte: u8) -> bool {
    modifiers().flatten().any(|it| it.min(NOT_ASCII) == byte.min(NOT_ASCII))
}

/// glibc's own function of this name, once all that a forwarded call needs has been found.
fn original(name: &core::ffi::CStr) -> Option<*mut ()> {
    let function = in_glibc(name).filter(|_| find_glibc());
    if function.is_none() {
        set_errno(libc::ENOSYS);
    }
    function
}

/// # Safety
/// `name` is one of glibc's functions that register a letter, and the rest suits it.
unsafe fn register_letter(
    name: &core::ffi::CStr,
    letter: c_int,
    handler: *const c_void,
    describe: *const c_void,
) -> c_int {
    type Original = unsafe extern "C" fn(c_int, *const c_void, *const c_void) -> c_int;
    let Some(function) = original(name) else { return -1 };
    // SAFETY: both functions have this type, and the caller vouches for the arguments.
    let result =
        unsafe { core::mem::transmute::<*mut (), Original>(function)(letter, handler, describe) };
    if let (0, Some(slot)) = (result, LETTERS.get(letter as usize)) {
        let is_silent = describe.is_null() && !handler.is_null();
        slot.store(if is_silent { takes_everything as *mut () } else { describe as _ }, Release);
        IS_IN_USE.store(true, Release);
    }
    result
}

#[unsafe(no_mangle)]
unsafe extern "C" fn register_printf_specifier(
    letter: c_int,
    handler: *const c_void,
    describe: *const c_void,
) -> c_int {
    // SAFETY: the conditions are glibc's own.
    unsafe { register_letter(c"register_printf_specifier", letter, handler, describe) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn register_printf_function(
    letter: c_int,
    handler: *const c_void,
    describe: *const c_void,
) -> c_int {
    // SAFETY: the conditions are glibc's own.
    unsafe { register_letter(c"register_printf_function", letter, handler, describe) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn register_printf_modifier(modifier: *const wchar_t) -> c_int {
    type Original = unsafe extern "C" fn(*const wchar_t) -> c_int;
    let Some(function) = original(c"register_printf_modifier") else { return -1 };
    // SAFETY: the function has this type, the modifier is a terminated string, and the copy is
    // freed only if it is not stored.
    unsafe {
        let copy = wcsdup(modifier);
        if copy.is_null() {
            return -1;
        }
        let bit = core::mem::transmute::<*mut (), Original>(function)(modifier);
        let claim = |slot: &AtomicPtr<wchar_t>| {
            slot.compare_exchange(null_mut(), copy, Release, Relaxed).is_ok()
        };
        if bit >= 0 && MODIFIERS.iter().any(claim) {
            IS_IN_USE.store(true, Release);
        } else {
            libc::free(copy.cast());
        }
        bit
    }
}
