//! Links the DLL and logs a `format!` string. It has no std, which cannot be linked without the
//! Windows SDK.

#![no_std]
#![no_main]

extern crate alloc;

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::{c_char, c_int};

#[link(name = "oxprintf.dll")]
unsafe extern "C" {
    fn ox_log(message: *const c_char) -> c_int;
}

unsafe extern "C" {
    fn _aligned_malloc(size: usize, align: usize) -> *mut u8;
    fn _aligned_free(block: *mut u8);
    safe fn abort() -> !;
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

#[unsafe(no_mangle)]
extern "C" fn main(argument_count: c_int) -> c_int {
    let message = alloc::format!("from Rust: {argument_count} is 100%s\n\0");
    // SAFETY: the message is terminated.
    c_int::from(unsafe { ox_log(message.as_ptr().cast()) } < 0)
}
