// Both the build script here and xtask include this.

/// A library through which a program for this target imports these functions from `dll`.
fn import_library<'n>(
    target: &str,
    dll: &str,
    names: impl Iterator<Item = &'n str>,
) -> std::io::Result<Vec<u8>> {
    use ar_archive_writer::{COFFShortExport, MachineTypes, write_import_library};
    let (machine, prefix) = match target.split('-').next() {
        Some("x86_64") => (MachineTypes::AMD64, ""),
        Some("aarch64") => (MachineTypes::ARM64, ""),
        _ => (MachineTypes::I386, "_"),
    };
    let export = |name: &str| COFFShortExport {
        name: format!("{prefix}{name}"),
        ext_name: None,
        symbol_name: None,
        import_name: None,
        export_as: None,
        ordinal: 0,
        noname: false,
        data: false,
        private: false,
        constant: false,
    };
    let exports: Vec<COFFShortExport> = names.map(export).collect();
    let mut library = std::io::Cursor::new(Vec::new());
    write_import_library(&mut library, dll, &exports, machine, false, false, &[])?;
    Ok(library.into_inner())
}
