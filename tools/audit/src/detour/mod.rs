//! `detour!(choose)` is the body of a naked function. It calls `choose`, and jumps to the address that
//! this gives, with every argument where the caller put it. Rust has no other way to pass on a `...`.

cfg_select! {
    target_arch = "aarch64" => { mod aarch64; pub(crate) use aarch64::detour; }
    target_arch = "arm" => { mod arm; pub(crate) use arm::detour; }
    target_arch = "riscv64" => { mod riscv64; pub(crate) use riscv64::detour; }
    target_arch = "s390x" => { mod s390x; pub(crate) use s390x::detour; }
    target_arch = "x86" => { mod x86; pub(crate) use x86::detour; }
    target_arch = "x86_64" => { mod x86_64; pub(crate) use x86_64::detour; }
}
