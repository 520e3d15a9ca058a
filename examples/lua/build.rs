//! Compiles Lua with oxprintf's <stdio.h> before wasi-libc's headers, and links wasi-libc.

use std::env;

struct Wasm;

impl lunka_src::platforms::ConstPlatform for Wasm {
    /// wasi-libc's headers ask for the first two.
    const DEFINES: &[&str] = &["__wasi__", "_WASI_EMULATED_SIGNAL", "LUA_USER_H=<lua_host.h>"];
}

fn main() {
    println!("cargo::rerun-if-changed=include");
    println!("cargo::rerun-if-env-changed=WASI_SYSROOT");
    let oxprintf = env::var("DEP_OXPRINTF_INCLUDE").expect("oxprintf-exports is a dependency");
    let sysroot = env::var("WASI_SYSROOT").unwrap_or_else(|_| "/usr".into());
    lunka_src::Build::new(Wasm)
        .includes([&oxprintf, "include", &format!("{sysroot}/include/wasm32-wasi")])
        .add_lunka_src()
        .compile("lua");
    println!("cargo::rustc-link-search=native={sysroot}/lib/wasm32-wasi");
    println!("cargo::rustc-link-lib=static=c");
    // Otherwise the linker ends each exported function as a program ends, which needs WASI.
    println!("cargo::rustc-link-arg=--export=__wasm_call_ctors");
}
