//! glibc's spellings are the engine's defaults, so the face adds only the locale and modes.

use core::mem::MaybeUninit;
use core::num::NonZero;

use oxprintf_core::internal::{
    Decoded, Dialect, Encoded, ErrorBuffer, ErrorText, Flags, Host, Input, Length, LocaleChar,
    Numerals, Quirk, Rounding, ShiftState, Spec, Text, Unknown, WideStr, is_bit_width,
};

use super::newer::FIND_OBJECT;
use super::threads::with_cleanup;
use super::version::Change;
use super::{errors, locale, newer, registry, runs, symbols, threads};
use crate::platform::interface::{
    ATOMIC_WRITE, Platform, Room, Unbuffered, on_stack, with_atomic_room,
};
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::{abort, decode_in_locale, write_descriptor};
use crate::platform::shared::loaded::{FileHeader, Object};
use crate::platform::shared::writable::ask_kernel;
use crate::platform::shared::{fenv, writable};

/// glibc as a host. The one byte says what kind of call this is.
#[derive(Clone, Copy)]
pub struct Libc(NonZero<u8>);

impl Libc {
    pub const PLAIN: Self = Self(NonZero::<u8>::MIN);
    /// The flag of its `__*_chk` function is above zero, so an unsafe format ends the program.
    pub const FORTIFIED: u8 = 2;
    const WIDE: u8 = 4;
    /// Its format must not go to glibc.
    pub const KEPT: u8 = 8;

    pub fn with(self, bits: u8) -> Self {
        Self(self.0 | bits)
    }

    pub fn is(self, bit: u8) -> bool {
        self.0.get() & bit != 0
    }
}

unsafe extern "C" {
    /// Prints glibc's message, and aborts.
    #[link_name = "__chk_fail"]
    pub safe fn buffer_overflow() -> !;
}

/// Ends the program as glibc's own format checks do.
#[cold]
fn fatal(message: &[u8]) -> ! {
    write_descriptor(libc::STDERR_FILENO, message);
    abort()
}

/// Out of memory, the room is empty.
#[inline(never)]
fn on_heap<R>(size: usize, job: impl FnOnce(&mut Room) -> R) -> R {
    // SAFETY: the block has that size, and is freed once, when `job` has ended or been left.
    unsafe {
        let block = keeping_errno(|| libc::malloc(size));
        let free = move || keeping_errno(|| libc::free(block));
        let room = core::ptr::slice_from_raw_parts_mut(block.cast(), size).as_mut();
        let result = with_cleanup(&free, || job(room.unwrap_or_default()));
        free();
        result
    }
}

impl Dialect for Libc {
    const MAY_FORWARD: bool = true;

    #[inline]
    fn has(&self, quirk: Quirk) -> bool {
        match quirk {
            Quirk::AsciiNeedsConverting => !locale::keeps_ascii(),
            Quirk::PrecisionInDigits => Change::PRECISION_IN_DIGITS.is_present(),
            Quirk::HexWidthInCharacters | Quirk::PaddingBeforeFailure | Quirk::DprintfPersists => {
                Change::NEW_BUFFERS.is_present()
            }
            Quirk::WeofFails | Quirk::WideFloatsKeepAscii => !Change::NEW_BUFFERS.is_present(),
            Quirk::AsprintfKeepsPointer => !Change::ASPRINTF_CLEARS.is_present(),
            _ => false,
        }
    }

    /// An older glibc takes the `w` for a letter. C23's valid forms are kept, unless the program has a
    /// use for that letter.
    fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        let is_modifier = || is_bit_width(*text) && !self.is_registered(b'w');
        (!Change::BIT_WIDTHS.is_present() && !is_modifier()).then_some(Length::Int)
    }

    #[inline]
    fn takes(&self, spec: Spec) -> bool {
        registry::takes(spec, self.is(Self::WIDE))
    }

    #[inline]
    fn is_registered(&self, letter: u8) -> bool {
        registry::has_letter(letter)
    }

    /// A library may have registered it without passing through us. A static program has no other
    /// printf, and no way to register.
    #[inline(never)]
    fn unknown(&self, _: u8) -> Unknown {
        if !self.is(Self::KEPT) && symbols::is_shared() { Unknown::Forward } else { Unknown::Echo }
    }

    fn report_skipped_argument(&self) {
        if self.is(Self::FORTIFIED) {
            fatal(b"*** invalid %N$ use detected ***\n");
        }
    }
}

impl Host for Libc {
    #[inline]
    fn rounding(&self) -> Rounding {
        fenv::rounding()
    }

    #[inline]
    fn radix(&self) -> LocaleChar {
        locale::radix(self.is(Self::WIDE))
    }

    #[inline]
    fn numerals(&self, flags: Flags) -> Option<Numerals> {
        locale::numerals(flags, self.is(Self::WIDE))
    }

    fn utf8_limit(&self) -> Option<u32> {
        locale::utf8_limit()
    }

    fn encode(&self, code_point: u32, state: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        runs::encode_one(code_point, state, out)
    }

    fn decode(&self, byte: u8, state: &mut ShiftState) -> Decoded {
        decode_in_locale(byte, state)
    }

    fn widen(&self, byte: u8) -> Option<u32> {
        Some(locale::widen(byte))
    }

    fn encode_run(
        &self,
        text: &mut WideStr<'_>,
        most: usize,
        state: &mut ShiftState,
        room: &mut [u8],
    ) -> Option<usize> {
        runs::encode(text, most, state, room)
    }

    fn decode_run(
        &self,
        text: &mut Text<'_>,
        state: &mut ShiftState,
        room: &mut [u32],
    ) -> Option<usize> {
        runs::decode(text, state, room)
    }

    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        errors::translated_error(as_name, buffer)
    }
}

impl Platform for Libc {
    const STANDARD: Option<Self> = Some(Self::PLAIN);

    fn for_wide_format(self) -> Self {
        self.with(Self::WIDE)
    }

    fn unit_for(byte: u8) -> u32 {
        locale::unit_for(byte)
    }

    fn on_load() {
        newer::look_up();
        threads::look_up();
    }

    /// The kind of memory that glibc's own printf uses, and enough to make no more writes.
    #[inline]
    fn with_room<R>(self, kind: Unbuffered, length: usize, job: impl FnOnce(&mut Room) -> R) -> R {
        match (kind, Change::NEW_BUFFERS.is_present()) {
            (Unbuffered::Stream, false) if length <= ATOMIC_WRITE => with_atomic_room(length, job),
            (Unbuffered::Stream, false) => on_stack::<8192, R>(job),
            (Unbuffered::Stream, true) => on_stack::<128, R>(job),
            (Unbuffered::Descriptor, false) => on_heap(length.min(64 << 10), job),
            (Unbuffered::Descriptor, true) => on_stack::<2048, R>(job),
        }
    }

    fn trusts_count<'f>(format: impl Input<'f>) -> bool {
        is_writable(format.rest()) == Some(false)
    }

    fn check_count<'f>(self, format: impl Input<'f>) {
        // The quick check misses an `mprotect`, and a wrong answer would end the program. So the
        // kernel must confirm it.
        let format = format.rest();
        if self.is(Self::FORTIFIED)
            && is_writable(format) == Some(true)
            && ask_kernel(format) == Some(true)
        {
            fatal(if Change::SEGMENTS.is_present() {
                b"*** %n in writable segments detected ***\n"
            } else {
                b"*** %n in writable segment detected ***\n"
            });
        }
    }
}

/// `struct dl_find_object` of <dlfcn.h>.
#[repr(C)]
struct Found {
    flags: u64,
    start: *const FileHeader,
    end: *const u8,
    /// Its `link_map`, whose first field is the bias.
    bias: *const usize,
    others: [u64; 16],
}

pub fn is_writable(format: &[u8]) -> Option<bool> {
    writable::place(format, FIND_OBJECT.get().map(|_| owner_of as _))
}

fn owner_of(format: &[u8]) -> Option<Object<'_>> {
    let mut found = MaybeUninit::<Found>::zeroed();
    // SAFETY: on success it describes a mapping that stays while the format does.
    unsafe {
        (FIND_OBJECT.get()?(format.as_ptr(), found.as_mut_ptr().cast()) == 0).then_some(())?;
        let Found { start, bias, .. } = found.assume_init();
        Object::with_header(start, *bias)
    }
}
