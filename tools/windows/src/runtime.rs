//! The arguments, the heap and the end of a panic, from the UCRT.

use alloc::string::String;
use alloc::vec::Vec;
use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_int;
use core::slice::from_raw_parts;

use oxprintf_no_sdk as _;

unsafe extern "C" {
    fn _aligned_malloc(size: usize, align: usize) -> *mut u8;
    fn _aligned_free(block: *mut u8);
    safe fn _configure_wide_argv(mode: c_int) -> c_int;
    safe fn __p___argc() -> &'static c_int;
    safe fn __p___wargv() -> &'static *const *const u16;
    fn wcslen(text: *const u16) -> usize;
    safe fn abort() -> !;
}

/// The words after the program's name, unless one is not valid UTF-16.
pub fn arguments() -> Option<Vec<String>> {
    const WITHOUT_WILDCARDS: c_int = 1;
    if _configure_wide_argv(WITHOUT_WILDCARDS) != 0 {
        abort();
    }
    // SAFETY: the UCRT has made so many terminated strings.
    unsafe {
        let words = from_raw_parts(*__p___wargv(), *__p___argc() as usize).iter().skip(1);
        words.map(|&word| String::from_utf16(from_raw_parts(word, wcslen(word))).ok()).collect()
    }
}

struct Heap;

// SAFETY: these two functions keep the contract of an allocator.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the alignment is a power of two.
        unsafe { _aligned_malloc(layout.size(), layout.align()) }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the block came from `alloc`.
        unsafe { _aligned_free(block) }
    }
}

#[global_allocator]
static HEAP: Heap = Heap;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}
