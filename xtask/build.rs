//! Tells the program which machine it runs on, so that `install` need not ask Rust.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=HOST={}", std::env::var("TARGET").unwrap_or_default());
}
