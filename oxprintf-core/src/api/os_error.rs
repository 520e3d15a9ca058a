//! `%m` for the Rust API. It needs the standard library, for errno and its messages.

use crate::host::{ErrorBuffer, ErrorText};

/// The error number that `%m` describes, if there is one.
#[derive(Clone, Copy, Debug)]
pub struct OsError(pub Option<i32>);

#[cfg(not(feature = "std"))]
impl OsError {
    pub fn last() -> Self {
        Self(None)
    }

    pub fn text(self, _as_name: bool, _: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
        self.0.map(ErrorText::Number)
    }
}

#[cfg(feature = "std")]
impl OsError {
    /// Read when a call begins, since a handler may change errno before `%m` is reached.
    pub fn last() -> Self {
        Self(Some(std::io::Error::last_os_error().raw_os_error().unwrap_or(0)))
    }

    pub fn text(self, as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
        use std::string::ToString;

        let number = self.0?;
        if as_name {
            return Some(Self::name(number).map_or(ErrorText::Number(number), ErrorText::Text));
        }
        let described = std::io::Error::from_raw_os_error(number).to_string();
        let message =
            described.rsplit_once(" (os error").map_or(&*described, |(message, _)| message);
        let kept = buffer.get_mut(..message.len().min(size_of::<ErrorBuffer>()))?;
        kept.copy_from_slice(message.as_bytes().get(..kept.len())?);
        Some(ErrorText::Text(kept))
    }

    /// Only glibc has names, from version 2.32; so the function is looked up, not linked.
    fn name(number: i32) -> Option<&'static [u8]> {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            use core::ffi::{CStr, c_char, c_int, c_void};

            type Name = extern "C" fn(c_int) -> *const c_char;
            unsafe extern "C" {
                fn dlsym(default: *mut c_void, name: *const c_char) -> Option<Name>;
            }
            // SAFETY: the function has that type, and gives null or a static string.
            unsafe {
                let name = dlsym(core::ptr::null_mut(), c"strerrorname_np".as_ptr())?(number);
                (!name.is_null()).then(|| CStr::from_ptr(name).to_bytes())
            }
        }
        #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
        {
            _ = number;
            None
        }
    }
}
