//! The three registration exports. Each passes the call on, and keeps a note.

use core::ffi::c_int;

use libc::wchar_t;
use oxprintf_core::internal::{Dialect, Kind, Portable, Role};

use super::hidden_count::note_modifier;
use crate::platform::symbols::original;
use crate::platform::{registry, set_errno};

/// A static program has no printf that could run a handler.
fn unsupported() -> c_int {
    set_errno(libc::ENOSYS);
    -1
}

macro_rules! register_letter {
    ($($name:ident),+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(letter: c_int, handler: *mut (), describe: *mut ()) -> c_int {
            // SAFETY: the function has this type, and the conditions are glibc's own.
            unsafe {
                let register = original!($name: fn(c_int, *mut (), *mut ()) -> c_int);
                let result = register.map_or_else(unsupported, |it| it(letter, handler, describe));
                if result == 0 {
                    registry::note_letter(letter as u8, !handler.is_null(), describe);
                }
                result
            }
        }
    )+};
}
register_letter!(register_printf_specifier, register_printf_function);

#[unsafe(no_mangle)]
unsafe extern "C" fn register_printf_modifier(modifier: *const wchar_t) -> c_int {
    // SAFETY: the function has this type, and the conditions are glibc's own.
    let bit = unsafe {
        let register = original!(register_printf_modifier: fn(*const wchar_t) -> c_int);
        register.map_or_else(unsupported, |it| it(modifier))
    };
    if bit >= 0 {
        // SAFETY: the modifier is terminated, and glibc takes no character beyond a byte.
        let bytes = (0..).map(|at| unsafe { *modifier.add(at) } as u8).take_while(|&it| it != 0);
        note_modifier(bytes.clone());
        // Our parser must stop at an unknown letter wherever the modifier stands.
        let mut roles = bytes.map(|byte| Portable.grammar().role(byte));
        if roles.find(|it| !matches!(it, Role::Length(_))) != Some(Role::Letter(Kind::Unknown)) {
            registry::take_all();
        }
    }
    bit
}
