//! `variadic!`, and the stubs that it needs where Rust cannot define a `...` function. The build
//! script names the `stub`. Each spills the argument registers, and calls a `__stub_target!`.

#[cfg(any(stub = "arm", stub = "aapcs64", stub = "arm64"))]
mod arm;
mod define;
mod entry;
#[cfg(stub = "riscv")]
mod riscv;
#[cfg(stub = "s390x")]
mod s390x;
#[cfg(stub)]
pub mod signature;
#[cfg(any(stub = "sysv64", stub = "win64", stub = "i386"))]
mod x86;
