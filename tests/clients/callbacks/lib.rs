//! The Rust crate's callbacks, for c_tests/callbacks/main.c to call on each target.

#![no_std]
#![allow(clippy::missing_safety_doc)]

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::typed::{self, args};
use oxprintf_core::{VaList, format, output, variadic};

// There, the compiler alone knows the layout.
#[cfg(not(any(target_arch = "loongarch64", target_arch = "powerpc")))]
mod layout;

const SIZE: usize = 512;

unsafe extern "C" {
    fn sum_in_c(count: c_int, args: VaList<'_>) -> f64;
    fn lend_then_sum(count: c_int, args: VaList<'_>) -> f64;
}

#[unsafe(no_mangle)]
extern "C" fn rust_ignores(_: VaList<'_>) {}

#[unsafe(no_mangle)]
unsafe extern "C" fn rust_vformat(to: *mut u8, text: *const c_char, args: VaList<'_>) -> c_int {
    // SAFETY: main.c gives a zeroed buffer of that size, and arguments that match.
    unsafe {
        let (whole, mut pieces) = (&mut *to.cast::<[u8; SIZE]>(), [0; SIZE]);
        let length = output::to_slice(whole, text, args.clone());
        let is_same = format(text, args, output::slice_write(&mut pieces)) == length;
        if is_same && *whole == pieces { length } else { -2 }
    }
}

variadic! {
    #[unsafe(no_mangle)]
    unsafe extern "C-unwind" fn rust_format(to: *mut u8, text: *const c_char, args: ...) -> c_int {
        // SAFETY: as above.
        unsafe { rust_vformat(to, text, args) }
    }

    /// Its 64-bit parameters fall on odd registers, and the last ones on the stack.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn rust_named(
        a: i8, b: i64, c: u16, d: u64, e: bool, f: i64, g: *const c_void, h: i64, mut rest: ...
    ) -> i64 {
        // SAFETY: main.c passes these.
        let (i, j, k) = unsafe { (rest.next_arg::<c_int>(), rest.next_arg::<i64>(), rest.next_arg::<f64>()) };
        let small = [a.into(), c.into(), e.into(), g.addr() as i64, i.into(), k as i64];
        small.iter().sum::<i64>() + b + d as i64 + f + h + j
    }

    /// Gives C a copy, which it lends to `rust_ignores`, and reads only after more copies were made.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn rust_lends(count: c_int, args: ...) -> f64 {
        // SAFETY: main.c passes `count` pairs.
        args.clone().with_copy(|copy| unsafe { lend_then_sum(count, copy) })
    }

    /// Gives C the list in each way that there is, and adds up what C read.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn rust_hands_back(count: c_int, args: ...) -> f64 {
        // SAFETY: main.c passes `count` pairs, and each use has its own list.
        unsafe {
            let of_clone = || args.clone().with_copy(|copy| sum_in_c(count, copy));
            let by_raw = |copy: VaList<'_>| sum_in_c(count, VaList::from_raw(copy.into_raw::<VaList<'_>>()));
            of_clone() + args.with_copy(by_raw) + sum_in_c(count, args)
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rust_typed(to: &mut [u8; SIZE]) -> bool {
    typed::to_slice(to, "%d %c %.3f", args![u64::MAX, 'é', 0.0625]).is_ok()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// The precompiled `core` names this, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
