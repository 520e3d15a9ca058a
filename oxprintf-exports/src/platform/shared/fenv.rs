//! The processor's rounding mode, read without a call into the maths library.

use core::arch::asm;

use oxprintf_core::internal::Rounding::{self, Down, NearestEven, TowardZero, Up};

/// glibc and musl both follow the x87 unit, even on x86-64.
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), not(windows)))]
#[inline]
pub fn rounding() -> Rounding {
    let mut control = core::mem::MaybeUninit::<u16>::uninit();
    // SAFETY: the instruction only stores the control word in `control`.
    let control = unsafe {
        asm!("fnstcw [{}]", in(reg) control.as_mut_ptr(), options(nostack, preserves_flags));
        control.assume_init()
    };
    decode(u32::from(control) >> 10, &[Down, Up, TowardZero])
}

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), windows))]
#[inline]
pub fn rounding() -> Rounding {
    let mut control: u32 = 0;
    // SAFETY: the instruction only stores the SSE control register in `control`.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack, preserves_flags)) };
    decode(control >> 13, &[Down, Up, TowardZero])
}

#[cfg(target_arch = "aarch64")]
#[inline]
pub fn rounding() -> Rounding {
    let control: u64;
    // SAFETY: the instruction only reads the floating-point control register.
    unsafe { asm!("mrs {}, fpcr", out(reg) control, options(nomem, nostack, preserves_flags)) };
    decode(control as u32 >> 22, &[Up, Down, TowardZero])
}

#[cfg(target_arch = "arm")]
#[inline]
pub fn rounding() -> Rounding {
    let control: u32;
    cfg_select! {
        // SAFETY: the instruction only reads the floating-point control register.
        target_abi = "eabihf" => unsafe {
            asm!("vmrs {}, fpscr", out(reg) control, options(nomem, nostack, preserves_flags));
        },
        _ => control = 0,
    }
    decode(control >> 22, &[Up, Down, TowardZero])
}

#[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
#[inline]
pub fn rounding() -> Rounding {
    let mode: usize;
    // SAFETY: the instruction only reads the rounding mode's register.
    unsafe { asm!("csrr {}, 2", out(reg) mode, options(nomem, nostack, preserves_flags)) };
    if mode > 3 { Rounding::NearestAway } else { decode(mode as u32, &[TowardZero, Down, Up]) }
}

#[cfg(target_arch = "s390x")]
#[inline]
pub fn rounding() -> Rounding {
    let control: u32;
    // SAFETY: the instruction only reads the floating-point control register.
    unsafe { asm!("efpc {}", out(reg) control, options(nomem, nostack, preserves_flags)) };
    decode(control, &[TowardZero, Up, Down])
}

/// Decodes the two low bits of `field`: 0 is to the nearest, and `others` are the rest.
#[inline]
fn decode(field: u32, others: &[Rounding; 3]) -> Rounding {
    if field & 3 == 0 {
        return NearestEven;
    }
    core::hint::cold_path();
    others.get((field as usize & 3) - 1).copied().unwrap_or(NearestEven)
}
