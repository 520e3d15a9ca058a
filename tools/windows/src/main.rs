//! oxprintf.exe. Rust's std cannot be linked without the Windows SDK, so this does without it.

#![no_std]
#![no_main]

extern crate alloc;

mod files;
mod runtime;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use oxprintf_core::internal::VERSION;
use oxprintf_redirect::Failure;
use windows_sys::Win32::System::Console::{STD_ERROR_HANDLE, STD_OUTPUT_HANDLE};
use windows_sys::Win32::System::Threading::ExitProcess;

#[unsafe(no_mangle)]
extern "C" fn mainCRTStartup() -> ! {
    let printed = run().and_then(|text| {
        files::print(STD_OUTPUT_HANDLE, &text).map_err(|why| format!("cannot print: {why}").into())
    });
    let status = printed.err().map_or(0, |Failure { status, message }| {
        // There is no other place to complain to.
        _ = files::print(STD_ERROR_HANDLE, &format!("oxprintf: {message}"));
        status
    });
    // SAFETY: nothing is left to do.
    unsafe { ExitProcess(status.into()) }
}

fn run() -> Result<String, Failure> {
    let words =
        runtime::arguments().ok_or_else(|| String::from("an argument is not valid Unicode"))?;
    match &words.iter().map(String::as_bytes).collect::<Vec<_>>()[..] {
        [b"-V" | b"--version", ..] => Ok(format!("oxprintf {VERSION}")),
        words => oxprintf_redirect::run::<files::File>(words),
    }
}
