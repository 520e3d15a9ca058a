// Both the build script here and xtask include this.

/// A library through which a program imports these functions from `dll`.
fn import_library<'n>(dll: &str, names: impl Iterator<Item = &'n str>) -> std::io::Result<Vec<u8>> {
    use ar_archive_writer::{COFFShortExport, MachineTypes, write_import_library};
    let export = |name: &str| COFFShortExport {
        name: name.into(),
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
    write_import_library(&mut library, dll, &exports, MachineTypes::AMD64, false, false, &[])?;
    Ok(library.into_inner())
}
