//! Compiles the module's C code with the headers of oxprintf-exports.

fn main() {
    println!("cargo::rerun-if-changed=../../../c_tests/bare");
    let mut build = cc::Build::new();
    build.include(std::env::var("DEP_OXPRINTF_INCLUDE").unwrap()).warnings_into_errors(true);
    if cfg!(feature = "wasi-libc") {
        build
            .include("/usr/include/wasm32-wasi")
            .define("__wasi__", None)
            .define("WITH_WASI_LIBC", None);
        println!("cargo::rustc-link-search=native=/usr/lib/wasm32-wasi");
        println!("cargo::rustc-link-lib=static=c");
        println!("cargo::rustc-link-arg=--export=__wasm_call_ctors");
    }
    let source =
        if cfg!(feature = "checks") { "c_tests/bare/beside.c" } else { "benches/size/flash.c" };
    build
        .file(format!("../../../{source}"))
        .define("CALLS", None)
        .define("main", "main_in_c")
        .compile("user");
}
