//! Arguments that lie in memory.

use crate::args::LongDouble;

/// Takes `size` bytes, aligned to `align`, from arguments that lie in memory one after another.
#[inline]
pub fn take(next: &mut *const u8, size: usize, align: usize) -> *const u8 {
    let start = next.map_addr(|address| address.wrapping_add(align - 1) & !(align - 1));
    *next = start.wrapping_add(size);
    start
}

/// Whether a `long double` that is wider than a double is passed as its address.
pub const LONG_DOUBLE_IS_INDIRECT: bool = cfg!(any(
    target_arch = "s390x",
    target_arch = "riscv32",
    all(target_arch = "x86_64", abi = "pointer")
));

/// # Safety
/// An argument that is a double is at `address`.
#[inline]
pub unsafe fn read_double(address: *const u8) -> f64 {
    let address = address.cast::<f64>();
    // SAFETY: promised by the caller. Only 32-bit x86 does not align it.
    unsafe { if cfg!(target_arch = "x86") { address.read_unaligned() } else { address.read() } }
}

/// # Safety
/// A `long double` with a significand of so many bits is at `address`.
#[inline]
pub unsafe fn read_long_double(address: *const u8, digits: usize) -> LongDouble {
    // SAFETY: promised by the caller. The first ten bytes of an x87 value are all of it.
    unsafe {
        match digits {
            64 => LongDouble::from_x87_bytes(*address.cast()),
            113 => LongDouble::Binary128(address.cast::<u128>().read_unaligned()),
            _ => LongDouble::Binary64(read_double(address)),
        }
    }
}
