//! Links the program with no SDK, as the DLL is linked.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::env::var("DEP_OXPRINTF_NO_SDK_FOLDER").unwrap_or_default();
    for option in ["/SUBSYSTEM:CONSOLE", "/NODEFAULTLIB", &format!("{folder}/imports.lib")] {
        println!("cargo::rustc-link-arg-bins={option}");
    }
}
