//! Stands before the two functions through which a program asks for a sandbox.

use core::ffi::{c_int, c_long};

use crate::successor::next;
use crate::{room, sandbox};

fn option_confines(option: c_int) -> bool {
    matches!(option, libc::PR_SET_SECCOMP | libc::PR_SET_TSC)
}

fn watch(confines: bool, request: impl FnOnce() -> c_long) -> c_long {
    if !confines {
        return request();
    }
    room::keep_one_ready();
    sandbox::enter(request)
}

// Both are variadic in C. Like glibc's, they pass on as many words as any caller gives.

#[unsafe(no_mangle)]
unsafe extern "C" fn prctl(option: c_int, a: c_long, b: c_long, c: c_long, d: c_long) -> c_int {
    let real = next!(prctl: fn(c_int, ...) -> c_int);
    // SAFETY: it is the program's own call.
    watch(option_confines(option), || unsafe { real(option, a, b, c, d) }.into()) as c_int
}

#[unsafe(no_mangle)]
unsafe extern "C" fn syscall(
    number: c_long,
    a: c_long,
    b: c_long,
    c: c_long,
    d: c_long,
    e: c_long,
    f: c_long,
) -> c_long {
    let real = next!(syscall: fn(c_long, ...) -> c_long);
    let confines = match number {
        libc::SYS_prctl => option_confines(a as c_int),
        libc::SYS_seccomp => {
            matches!(a as u32, libc::SECCOMP_SET_MODE_STRICT | libc::SECCOMP_SET_MODE_FILTER)
        }
        _ => false,
    };
    // SAFETY: it is the program's own call.
    watch(confines, || unsafe { real(number, a, b, c, d, e, f) })
}
