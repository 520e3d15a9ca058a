//! Windows on ARM64.

#[cfg(exports = "standard")]
macro_rules! export_replaceably {
    ($($name:ident),+) => {
        $crate::platform::define_symbols!("", "adrp x16, {0}\n ldr x16, [x16, :lo12:{0}]\n br x16", $($name),+);
    };
}
#[cfg(exports = "standard")]
pub(crate) use export_replaceably;

pub fn executable() -> *const u8 {
    let image;
    // SAFETY: the thread's block leads to the process's, and that to the executable.
    unsafe {
        core::arch::asm!("ldr {0}, [x18, #0x60]", "ldr {0}, [{0}, #0x10]", out(reg) image, options(pure, readonly, nostack))
    };
    image
}
