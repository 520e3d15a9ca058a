//! Windows on x86-64.

#[cfg(exports = "standard")]
macro_rules! export_replaceably {
    ($($name:ident),+) => {
        $crate::platform::define_symbols!("", "jmp [rip + {0}]", $($name),+);
    };
}
#[cfg(exports = "standard")]
pub(crate) use export_replaceably;

pub fn executable() -> *const u8 {
    let image;
    // SAFETY: the thread's block leads to the process's, and that to the executable.
    unsafe {
        core::arch::asm!("mov {0}, gs:[0x60]", "mov {0}, [{0} + 0x10]", out(reg) image, options(pure, readonly, nostack))
    };
    image
}
