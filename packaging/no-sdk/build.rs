//! Writes the import library for the functions of imports.txt.

include!("import_library.rs");

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let [folder, target] = ["OUT_DIR", "TARGET"].map(|it| std::env::var(it).unwrap_or_default());
    let library = import_library(&target, "ucrtbase.dll", include_str!("imports.txt").lines())?;
    println!("cargo::metadata=folder={folder}");
    std::fs::write(folder + "/imports.lib", library)
}
