//! Symbols that a program may or may not have. Stable Rust has no weak references, so the address
//! of each is stored by assembly.

use core::marker::PhantomData;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

/// Null, or a function pointer or static reference of the type `T`.
#[repr(transparent)]
pub struct Optional<T>(AtomicPtr<()>, PhantomData<fn() -> T>);

impl<T: Copy> Optional<T> {
    #[inline]
    pub fn get(&self) -> Option<T> {
        const { assert!(size_of::<T>() == size_of::<*mut ()>()) };
        let address = self.0.load(Relaxed);
        // SAFETY: the declaration in `optional!` gives the type of the symbol.
        (!address.is_null()).then(|| unsafe { core::mem::transmute_copy(&address) })
    }

    /// # Safety
    /// `address` is that of the symbol.
    #[cfg(platform = "glibc")]
    pub unsafe fn set(&self, address: *mut ()) {
        self.0.store(address, Relaxed);
    }
}

/// Declares each `static NAME: Type = "symbol"` as an [`Optional`] that the linker fills.
macro_rules! optional {
    ($($visibility:vis static $name:ident: $type:ty = $symbol:literal;)+) => {$(
        core::arch::global_asm!(
            concat!(".weak ", $symbol),
            // Firmware keeps it in flash, where it is right before any start-up code has run.
            ".if {is_constant}",
            concat!(".pushsection .rodata.oxprintf_", $symbol, ",\"a\""),
            ".else",
            concat!(".pushsection .data.oxprintf_", $symbol, ",\"aw\""),
            ".endif",
            concat!(".globl oxprintf_", $symbol),
            concat!(".hidden oxprintf_", $symbol),
            ".balign {size}",
            concat!("oxprintf_", $symbol, ": .dc.a ", $symbol),
            ".popsection",
            size = const size_of::<usize>(),
            is_constant = const cfg!(firmware) as u8,
        );

        unsafe extern "C" {
            #[link_name = concat!("oxprintf_", $symbol)]
            $visibility safe static $name: $crate::platform::shared::optional::Optional<$type>;
        }
    )+};
}
pub(crate) use optional;
