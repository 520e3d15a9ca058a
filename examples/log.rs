//! Logs through the C library from safe Rust. The linker must find liboxprintf.

fn main() -> std::io::Result<()> {
    oxprintf_core::ox_log!("{} is {:.0}% done\n", "the backup", 99.9)?;
    Ok(())
}
