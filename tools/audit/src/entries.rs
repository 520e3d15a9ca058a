//! The printf family. Each function ends in the same function of glibc, or in its `v` twin. If one of the
//! program's libraries defines it, the call goes there untouched.

use core::ffi::{c_char, c_int};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use libc::FILE;
use oxprintf_core::internal::WideUnit;
use oxprintf_core::{VaList, variadic};
use oxprintf_exports::internal::standard_output;

use crate::detour::detour;
use crate::ledger;
use crate::observe::Place::{Array, Elsewhere, Stream};
use crate::observe::observe;
use crate::successor::{next, note_earlier_definitions, own_definition};

/// Runs before the program can change its environment, its user or its sandbox.
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn on_load() {
        if ledger::get().is_some() {
            note_earlier_definitions(NARROW.iter().chain(WIDE).copied());
        }
    }
    on_load
};

fn choose_with(name: &str, is_standard: &AtomicBool, audited: *const ()) -> *const () {
    if !is_standard.load(Relaxed) {
        match own_definition(name) {
            Some(function) => return function,
            None => is_standard.store(true, Relaxed),
        }
    }
    audited
}

/// Exports `$name`, which goes on to the program's own function of that name, or else to `$audited`.
macro_rules! export {
    ($name:ident => $audited:expr) => {
        #[unsafe(no_mangle)]
        #[unsafe(naked)]
        unsafe extern "C" fn $name() {
            detour!(choose)
        }

        extern "C" fn choose() -> *const () {
            static IS_STANDARD: AtomicBool = AtomicBool::new(false);
            choose_with(stringify!($name), &IS_STANDARD, $audited as *const ())
        }
    };
}

/// Defines functions in pairs: one with `...` and one with a `va_list`. Each takes the given
/// parameters and then a format, which is made of `$unit`. `$names` lists them.
macro_rules! audited {
    (
        $names:ident, $unit:ty:
        $($variadic:ident, $listed:ident ($($parameter:ident: $type:ty),*) => $place:expr;)+
    ) => {
        const $names: &[&str] = &[$(stringify!($variadic), stringify!($listed)),+];
        $(const _: () = {
            unsafe fn call(
                name: &'static str, $($parameter: $type,)* format: *const $unit, args: VaList<'_>,
            ) -> c_int {
                let real = next!(standard $listed: fn($($type,)* *const $unit, VaList<'_>) -> c_int);
                // SAFETY: C's contract for the function covers every parameter.
                unsafe { observe(name, $place, format, args, |args| real($($parameter,)* format, args)) }
            }

            unsafe extern "C" fn listed(
                $($parameter: $type,)* format: *const $unit, args: VaList<'_>,
            ) -> c_int {
                // SAFETY: as above.
                unsafe { call(stringify!($listed), $($parameter,)* format, args) }
            }

            variadic! {
                unsafe extern "C" fn variadic(
                    $($parameter: $type,)* format: *const $unit, args: ...
                ) -> c_int {
                    // SAFETY: as above.
                    unsafe { call(stringify!($variadic), $($parameter,)* format, args) }
                }
            }

            const _: () = { export!($listed => listed); };
            const _: () = { export!($variadic => variadic); };
        };)+
    };
}

audited! {
    NARROW, c_char:
    printf, vprintf () => Stream(standard_output());
    fprintf, vfprintf (file: *mut FILE) => Stream(file);
    dprintf, vdprintf (descriptor: c_int) => Elsewhere;
    asprintf, vasprintf (result: *mut *mut c_char) => Elsewhere;
    sprintf, vsprintf (start: *mut c_char) => Array(start, usize::MAX);
    snprintf, vsnprintf (start: *mut c_char, size: usize) => Array(start, size);

    __printf_chk, __vprintf_chk (flag: c_int) => Stream(standard_output());
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => Stream(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int) => Elsewhere;
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int) => Elsewhere;
    __sprintf_chk, __vsprintf_chk (start: *mut c_char, flag: c_int, object: usize)
        => Array(start, object);
    __snprintf_chk, __vsnprintf_chk (start: *mut c_char, size: usize, flag: c_int, object: usize)
        => Array(start, size);
}

audited! {
    WIDE, WideUnit:
    wprintf, vwprintf () => Stream(standard_output());
    fwprintf, vfwprintf (file: *mut FILE) => Stream(file);
    swprintf, vswprintf (start: *mut WideUnit, size: usize) => Array(start, size);

    __wprintf_chk, __vwprintf_chk (flag: c_int) => Stream(standard_output());
    __fwprintf_chk, __vfwprintf_chk (file: *mut FILE, flag: c_int) => Stream(file);
    __swprintf_chk, __vswprintf_chk (start: *mut WideUnit, size: usize, flag: c_int, object: usize)
        => Array(start, size);
}
