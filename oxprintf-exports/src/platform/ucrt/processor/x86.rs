//! Windows on 32-bit x86, where the name of a C function starts with an underscore.

#[cfg(exports = "standard")]
macro_rules! export_replaceably {
    ($($name:ident),+) => {
        $crate::platform::define_symbols!("_", "jmp dword ptr [{0}]", $($name),+);
    };
}
#[cfg(exports = "standard")]
pub(crate) use export_replaceably;

pub fn executable() -> *const u8 {
    let image;
    // SAFETY: the thread's block leads to the process's, and that to the executable.
    unsafe {
        core::arch::asm!("mov {0}, fs:[0x30]", "mov {0}, [{0} + 8]", out(reg) image, options(pure, readonly, nostack))
    };
    image
}
