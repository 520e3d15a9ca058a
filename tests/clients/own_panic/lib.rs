//! Stands for a user's own Rust, with its own panic handler, in the same image.

#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// Can panic, so that the handler is linked.
#[unsafe(no_mangle)]
pub extern "C" fn own_quotient(dividend: i32, divisor: i32) -> i32 {
    dividend / divisor
}
