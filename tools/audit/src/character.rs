//! What differs between narrow and wide calls.

use core::ffi::{c_char, c_int};

use libc::FILE;
use oxprintf_core::VaList;
use oxprintf_core::internal::WideUnit;
use oxprintf_exports::internal::{
    CharArray, Destination, HOST, Stream, Unit, WideArray, print, wide_ending,
};
use oxprintf_ledger::key_of;

use crate::glibc::original;

/// `vsnprintf` or `vswprintf`.
pub type Printer<C> = unsafe extern "C" fn(*mut C, usize, *const C, VaList<'_>) -> c_int;
/// `vfprintf` or `vfwprintf`.
pub type StreamPrinter<C> = unsafe extern "C" fn(*mut FILE, *const C, VaList<'_>) -> c_int;

/// `char` or `wchar_t`.
pub trait Character: Unit + Eq + 'static {
    fn of_byte(byte: u8) -> Self;
    /// A wide character is spelled in UTF-8.
    fn to_bytes(self) -> impl Iterator<Item = u8>;
    /// glibc's and oxprintf's.
    fn printers() -> [Printer<Self>; 2];
    fn stream_printers() -> [StreamPrinter<Self>; 2];
}

impl Character for c_char {
    fn of_byte(byte: u8) -> Self {
        byte as Self
    }

    fn to_bytes(self) -> impl Iterator<Item = u8> {
        self.to_ne_bytes().into_iter()
    }

    fn printers() -> [Printer<Self>; 2] {
        unsafe extern "C" fn ours(
            to: *mut c_char,
            size: usize,
            format: *const c_char,
            args: VaList<'_>,
        ) -> c_int {
            // SAFETY: the contract is that of `vsnprintf`.
            unsafe { print(HOST, CharArray::bounded(to, size), format, args) }
        }
        [original!(vsnprintf: fn(*mut c_char, usize, *const c_char, VaList<'_>) -> c_int), ours]
    }

    fn stream_printers() -> [StreamPrinter<Self>; 2] {
        [original!(vfprintf: fn(*mut FILE, *const c_char, VaList<'_>) -> c_int), ours_on_stream]
    }
}

impl Character for WideUnit {
    fn of_byte(byte: u8) -> Self {
        byte.into()
    }

    fn to_bytes(self) -> impl Iterator<Item = u8> {
        let (character, mut bytes) =
            (char::from_u32(self).unwrap_or(char::REPLACEMENT_CHARACTER), [0; 4]);
        character.encode_utf8(&mut bytes);
        bytes.into_iter().take(character.len_utf8())
    }

    fn printers() -> [Printer<Self>; 2] {
        unsafe extern "C" fn ours(
            to: *mut WideUnit,
            size: usize,
            format: *const WideUnit,
            args: VaList<'_>,
        ) -> c_int {
            // SAFETY: the contract is that of `vswprintf`.
            unsafe { print(HOST, WideArray::new(to, size, wide_ending()), format, args) }
        }
        [original!(vswprintf: fn(*mut WideUnit, usize, *const WideUnit, VaList<'_>) -> c_int), ours]
    }

    fn stream_printers() -> [StreamPrinter<Self>; 2] {
        [original!(vfwprintf: fn(*mut FILE, *const WideUnit, VaList<'_>) -> c_int), ours_on_stream]
    }
}

unsafe extern "C" fn ours_on_stream<C: Unit>(
    file: *mut FILE,
    format: *const C,
    args: VaList<'_>,
) -> c_int
where
    Stream: Destination<C>,
{
    // SAFETY: the contract is that of `vfprintf`.
    unsafe { print(HOST, Stream::new(file), format, args) }
}

pub fn bytes_of<C: Character>(text: &[C]) -> impl Iterator<Item = u8> {
    text.iter().flat_map(|character| character.to_bytes())
}

pub fn hash<C: Character>(text: &[C]) -> u64 {
    // SAFETY: a character is an integer.
    key_of(unsafe { core::slice::from_raw_parts(text.as_ptr().cast::<u8>(), size_of_val(text)) })
}
