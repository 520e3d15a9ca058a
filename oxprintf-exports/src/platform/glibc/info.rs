//! How glibc describes a conversion to the functions that a program registers.

use core::ffi::c_int;

use oxprintf_core::internal::{Flags, LOCALE_DIGITS, Length, Spec};

/// Gives the number of arguments, and fills in the type and size of as many as there is room for.
pub type Describe = unsafe extern "C" fn(&Info, usize, *mut c_int, *mut c_int) -> c_int;

/// `struct printf_info` of <printf.h>.
#[repr(C)]
pub struct Info {
    precision: c_int,
    width: c_int,
    letter: libc::wchar_t,
    bit_fields: u16,
    modifiers: u16,
    padding: libc::wchar_t,
}

impl Info {
    pub fn of(spec: &Spec, is_wide: bool) -> Self {
        let (length, size) = (spec.length, spec.length.size());
        let is_named_type = matches!(length, Length::Size | Length::Max);
        let bits = [
            length.is_long_double() || size > Length::Long.size(),
            length == Length::Short,
            matches!(length, Length::Long | Length::LongLong) || (is_named_type && size > 4),
            spec.has(Flags::ALTERNATE_FORM),
            spec.has(Flags::PREPEND_SPACE),
            spec.has(Flags::LEFT_ALIGN),
            spec.has(Flags::PREPEND_PLUS),
            spec.has(Flags::THOUSANDS_GROUPING),
            false,
            length == Length::Char,
            is_wide,
            spec.has(LOCALE_DIGITS),
        ];
        let fields = bits.iter().rev().fold(0_u16, |fields, &bit| fields << 1 | u16::from(bit));
        let pads_with_zeros = spec.has(Flags::PREPEND_ZERO) && !spec.has(Flags::LEFT_ALIGN);
        Self {
            precision: spec.precision,
            width: spec.width as c_int,
            letter: spec.letter.into(),
            bit_fields: if cfg!(target_endian = "big") { fields.reverse_bits() } else { fields },
            modifiers: 0,
            padding: if pads_with_zeros { b'0' } else { b' ' }.into(),
        }
    }
}
