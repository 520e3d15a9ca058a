//! What the DLL and the command would otherwise take from the Windows SDK and the compiler's library.
//!
//! The build script writes `imports.lib`, and names its folder to the build scripts of those two. Each
//! processor's file has the helpers that compiled code calls. Link-time optimisation brings them into
//! one object with their callers. So that they do not clash with a program's own, each is local, or lies
//! in a `discard` section, of which the linker keeps any one copy.

#![no_std]
#![cfg(all(windows, target_env = "msvc"))]

cfg_select! {
    target_arch = "aarch64" => { mod aarch64; }
    target_arch = "x86" => { mod x86; }
    target_arch = "x86_64" => { mod x86_64; }
    _ => {}
}
