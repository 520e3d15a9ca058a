//! `%m` for the Rust API. It needs the standard library, for errno and its messages.

use crate::host::{ErrorBuffer, ErrorText};

/// errno as it was when a call began; a handler may change it before `%m` is reached.
#[derive(Clone, Copy)]
pub struct OsError(#[cfg(feature = "std")] i32);

#[cfg(not(feature = "std"))]
impl OsError {
    pub fn last() -> Self {
        Self()
    }

    pub fn text(self, _as_name: bool, _: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
        None
    }
}

#[cfg(feature = "std")]
impl OsError {
    pub fn last() -> Self {
        Self(std::io::Error::last_os_error().raw_os_error().unwrap_or(0))
    }

    pub fn text(self, as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
        use std::string::ToString;

        if as_name {
            return Some(self.name().map_or(ErrorText::Number(self.0), ErrorText::Text));
        }
        let described = std::io::Error::from_raw_os_error(self.0).to_string();
        let message =
            described.rsplit_once(" (os error").map_or(&*described, |(message, _)| message);
        let kept = buffer.get_mut(..message.len().min(size_of::<ErrorBuffer>()))?;
        kept.copy_from_slice(message.as_bytes().get(..kept.len())?);
        Some(ErrorText::Text(kept))
    }

    /// Only glibc has names, from version 2.32; so the function is looked up, not linked.
    fn name(self) -> Option<&'static [u8]> {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            use core::ffi::{CStr, c_char, c_int, c_void};

            type Name = extern "C" fn(c_int) -> *const c_char;
            unsafe extern "C" {
                fn dlsym(default: *mut c_void, name: *const c_char) -> Option<Name>;
            }
            // SAFETY: the function has that type, and gives null or a static string.
            unsafe {
                let name = dlsym(core::ptr::null_mut(), c"strerrorname_np".as_ptr())?(self.0);
                (!name.is_null()).then(|| CStr::from_ptr(name).to_bytes())
            }
        }
        #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
        None
    }
}
