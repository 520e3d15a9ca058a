//! The files of `--redirect`, and the console, on Windows.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ptr::{null, null_mut};

use windows_sys::Win32::Foundation::{
    CloseHandle, GENERIC_READ, GENERIC_WRITE, GetLastError, HANDLE, INVALID_HANDLE_VALUE,
};
use windows_sys::Win32::Storage::FileSystem::*;
use windows_sys::Win32::System::Console::{GetStdHandle, STD_HANDLE, WriteConsoleW};
use windows_sys::Win32::System::Diagnostics::Debug::{
    FORMAT_MESSAGE_FROM_SYSTEM, FORMAT_MESSAGE_IGNORE_INSERTS, FormatMessageW,
};
use windows_sys::Win32::System::Threading::GetCurrentProcessId;

pub struct File(HANDLE);

impl File {
    /// While it is open, nobody can change it.
    fn new(path: &[u16], access: u32, how: FILE_CREATION_DISPOSITION) -> Result<Self, String> {
        // SAFETY: the path is terminated.
        let handle = unsafe {
            CreateFileW(path.as_ptr(), access, FILE_SHARE_READ, null(), how, 0, null_mut())
        };
        check(handle != INVALID_HANDLE_VALUE).map(|()| Self(handle))
    }

    fn information(&self) -> Result<BY_HANDLE_FILE_INFORMATION, String> {
        let mut information = BY_HANDLE_FILE_INFORMATION::default();
        // SAFETY: the handle is open.
        unsafe {
            if GetFileType(self.0) != FILE_TYPE_DISK {
                return Err("it is not a plain file".into());
            }
            check(GetFileInformationByHandle(self.0, &mut information) != 0).map(|()| information)
        }
    }

    fn identity(&self) -> Option<[u32; 3]> {
        let it = self.information().ok()?;
        Some([it.dwVolumeSerialNumber, it.nFileIndexHigh, it.nFileIndexLow])
    }
}

impl Drop for File {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { CloseHandle(self.0) };
    }
}

impl oxprintf_redirect::Input for File {
    fn open(path: &[u8]) -> Result<(Self, u64), String> {
        let file = Self::new(&terminated(path), GENERIC_READ, OPEN_EXISTING)?;
        let it = file.information()?;
        Ok((file, u64::from(it.nFileSizeHigh) << 32 | u64::from(it.nFileSizeLow)))
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<(), String> {
        let (wanted, mut count) = (bytes.len() as u32, 0);
        // SAFETY: the handle is open, and that much of the slice is writable.
        let result =
            unsafe { ReadFile(self.0, bytes.as_mut_ptr(), wanted, &mut count, null_mut()) };
        check(result != 0)?;
        if count == wanted { Ok(()) } else { Err("it became shorter".into()) }
    }

    fn is_at(&self, path: &[u8]) -> bool {
        let other = Self::new(&terminated(path), 0, OPEN_EXISTING);
        other.is_ok_and(|it| it.identity() == self.identity())
    }

    fn write_copy(&self, path: &[u8], bytes: &[u8]) -> Result<(), String> {
        // SAFETY: the paths are terminated, and the handle is open.
        unsafe {
            let ending = format!(".new{}", GetCurrentProcessId());
            let (new, path) = (terminated(&[path, ending.as_bytes()].concat()), terminated(path));
            let file = Self::new(&new, GENERIC_WRITE, CREATE_NEW)?;
            let written = write(file.0, bytes).and_then(|()| check(FlushFileBuffers(file.0) != 0));
            drop(file);
            written
                .and_then(|()| {
                    check(MoveFileExW(new.as_ptr(), path.as_ptr(), MOVEFILE_REPLACE_EXISTING) != 0)
                })
                .inspect_err(|_| _ = DeleteFileW(new.as_ptr()))
        }
    }
}

/// Prints the lines of `text`. A console takes UTF-16, and anything else gets UTF-8.
pub fn print(stream: STD_HANDLE, text: &str) -> Result<(), String> {
    let text = text.replace('\n', "\r\n") + "\r\n";
    let units: Vec<u16> = text.encode_utf16().collect();
    // SAFETY: the units are readable, and a handle that is no console only makes the call fail.
    unsafe {
        let handle = GetStdHandle(stream);
        match WriteConsoleW(handle, units.as_ptr(), units.len() as u32, &mut 0, null()) {
            0 => write(handle, text.as_bytes()),
            _ => Ok(()),
        }
    }
}

fn write(handle: HANDLE, bytes: &[u8]) -> Result<(), String> {
    let (wanted, mut count) = (bytes.len() as u32, 0);
    // SAFETY: that much of the slice is readable, and a bad handle only makes the call fail.
    check(unsafe { WriteFile(handle, bytes.as_ptr(), wanted, &mut count, null_mut()) } != 0)?;
    if count == wanted { Ok(()) } else { Err("only a part was written".into()) }
}

fn terminated(path: &[u8]) -> Vec<u16> {
    String::from_utf8_lossy(path).encode_utf16().chain([0]).collect()
}

/// Gives the system's words for a call that has just failed.
fn check(is_done: bool) -> Result<(), String> {
    if is_done {
        return Ok(());
    }
    const FLAGS: u32 = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS;
    let mut units = [0; 512];
    // SAFETY: the buffer has that size.
    let (error, length) = unsafe {
        let (error, size) = (GetLastError(), units.len() as u32);
        (error, FormatMessageW(FLAGS, null(), error, 0, units.as_mut_ptr(), size, null()))
    };
    let words = String::from_utf16_lossy(&units[..length as usize]).replace("\r\n", " ");
    Err(format!("{words}(error {error})"))
}
