// xtask writes the forwarder. `--redirect` and the tests must know what is in it. All include this.

/// The DLL that a redirected module imports in the place of the UCRT.
pub const FORWARDER: &str = "oxucrt.dll";

fn forwarded_names() -> impl Iterator<Item = &'static str> {
    let rows = include_str!("ucrt-names.txt").lines().filter(|row| !row.starts_with('#'));
    rows.flat_map(str::split_ascii_whitespace)
}

/// Whether it is one of the functions behind the printf family of Microsoft's headers. Those go to
/// oxprintf.dll, and all others to ucrtbase.dll.
fn is_entry(name: &str) -> bool {
    name.starts_with("__stdio_common_") && name.contains("printf")
}
