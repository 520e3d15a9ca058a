//! The little that differs by processor. Each file gives:
//!
//! - `executable`, the address of the program's own image;
//! - `export_replaceably!`, which is `define_symbols!` with the processor's assembly.

cfg_select! {
    target_arch = "aarch64" => { mod aarch64; pub(crate) use aarch64::*; }
    target_arch = "x86" => { mod x86; pub(crate) use x86::*; }
    target_arch = "x86_64" => { mod x86_64; pub(crate) use x86_64::*; }
}
