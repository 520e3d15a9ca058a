//! The UCRT's formats and spellings, as Microsoft's documentation gives them.

use core::ffi::{c_int, c_uint, c_void};
use core::ptr::null_mut;

use oxprintf_core::engine::{
    Class, Dialect, Encoded, Flags, Float, Glyph, Grammar, Habits, Host, Input, Kind, Length,
    NonFinite, Role, Rounding, ShiftState, Spec, Unknown,
};

use crate::host::errno::keeping_errno;
use crate::host::fenv;

// Bits of the option word that <stdio.h> passes to `__stdio_common_*`.
const MSVCRT_COMPATIBILITY: u64 = 8;
const THREE_DIGIT_EXPONENTS: u64 = 16;
const STANDARD_ROUNDING: u64 = 32;

const UTF8_CODE_PAGE: c_uint = 65001;

unsafe extern "C" {
    /// The first field of the result is the radix.
    safe fn localeconv() -> *const *const u8;
    safe fn ___lc_codepage_func() -> c_uint;
    fn _strtod_l(text: *const u8, end: *mut *const u8, locale: *mut c_void) -> f64;
    fn _wctomb_l(bytes: &mut Encoded, unit: u16, locale: *mut c_void) -> c_int;
}

#[derive(Clone, Copy)]
pub struct Libc {
    options: u64,
    /// A `_locale_t`, or null for the thread's locale.
    locale: *mut c_void,
}

impl Default for Libc {
    /// What current headers ask for.
    fn default() -> Self {
        Self { options: STANDARD_ROUNDING, locale: null_mut() }
    }
}

impl Libc {
    /// # Safety
    /// `locale` is null or a live `_locale_t`.
    pub unsafe fn new(options: u64, locale: *mut c_void) -> Self {
        Self { options, locale }
    }

    fn has(&self, option: u64) -> bool {
        self.options & option != 0
    }

    /// A `_locale_t` is opaque, so this asks which radix it reads.
    #[cold]
    fn given_radix(&self) -> u8 {
        let is_read = |&radix: &u8| {
            // SAFETY: the text is terminated, and the locale was promised at construction.
            unsafe { _strtod_l([b'0', radix, b'5', 0].as_ptr(), null_mut(), self.locale) > 0.0 }
        };
        keeping_errno(|| (*b",/").into_iter().find(is_read)).unwrap_or(b'.')
    }
}

impl Dialect for Libc {
    const COUNTED_STRINGS: bool = true;

    fn grammar(&self) -> &'static Grammar {
        const COUNTED: (&[u8], Role) = (b"Z", Role::Letter(Kind::CountedString));
        static USUAL: Grammar = Grammar::new(&[COUNTED, (b"IN", Role::LongModifier)]);
        static MSVCRT: Grammar = Grammar::new(&[COUNTED, (b"INF", Role::LongModifier)]);
        if self.has(MSVCRT_COMPATIBILITY) { &MSVCRT } else { &USUAL }
    }

    fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        let (first, mut ahead) = (text.peek(), *text);
        ahead.advance();
        let mut past_digits = ahead;
        let length = match (first, ahead.peek()) {
            (b'I', b'3') if past_digits.eat(b'3') && past_digits.eat(b'2') => Length::Int,
            (b'I', b'6') if past_digits.eat(b'6') && past_digits.eat(b'4') => Length::Max,
            (b'I', b'3' | b'6') => return None,
            (b'I', _) => Length::Size,
            // Before a digit or an `f`, it is C23's.
            (b'w', b'c' | b'C' | b's' | b'S' | b'Z') => Length::Long,
            // The far and near pointers of 16-bit code.
            (b'F' | b'N', _) if self.has(MSVCRT_COMPATIBILITY) => Length::Int,
            _ => return None,
        };
        *text = past_digits;
        Some(length)
    }

    fn refine(&self, spec: &mut Spec) {
        spec.kind = match (spec.letter, spec.length) {
            (b'S', Length::Short) => Kind::String,
            (b'C', Length::Short) => Kind::Char,
            // After a modifier, it is no longer one itself.
            (b'F', _) => Kind::Float,
            _ => spec.kind,
        };
    }

    fn unknown(&self) -> Unknown {
        if self.has(MSVCRT_COMPATIBILITY) { Unknown::Letter } else { Unknown::Reject }
    }
}

impl Host for Libc {
    #[inline]
    fn habits(&self) -> Habits {
        Habits {
            zero_pads_text: true,
            wide_precision_counts_units: true,
            hex_float_precision: Some(13),
            exponent_digits: if self.has(THREE_DIGIT_EXPONENTS) { 3 } else { 2 },
            ..Habits::GNU
        }
    }

    fn null_string(&self, _: usize) -> &'static [u8] {
        b"(null)"
    }

    fn pointer(&self, spec: &mut Spec, _: usize) -> Option<&'static [u8]> {
        spec.flags -= Flags::PREPEND_PLUS | Flags::PREPEND_SPACE;
        (spec.letter, spec.precision) = (b'X', usize::BITS as c_int / 4);
        None
    }

    fn non_finite(&self, value: &Float, is_upper: bool) -> NonFinite {
        let quiet = 1 << (value.fraction_bits - 1);
        let payload = value.significand & (2 * quiet - 1);
        let [lower, upper, digits]: [&[u8]; 3] = match value.class {
            Class::Infinite => [b"inf", b"INF", b"1#INF"],
            _ if payload < quiet => [b"nan(snan)", b"NAN(SNAN)", b"1#SNAN"],
            // What the processor gives for an invalid operation.
            _ if payload == quiet && value.is_negative => [b"nan(ind)", b"NAN(IND)", b"1#IND"],
            _ => [b"nan", b"NAN", b"1#QNAN"],
        };
        if self.has(MSVCRT_COMPATIBILITY) {
            NonFinite::Digits(digits)
        } else {
            NonFinite::Word(if is_upper { upper } else { lower })
        }
    }

    #[inline]
    fn rounding(&self) -> Rounding {
        if self.has(STANDARD_ROUNDING) { fenv::rounding() } else { Rounding::NearestAway }
    }

    #[inline]
    fn radix(&self) -> Glyph {
        // SAFETY: the thread's locale has a radix, which is a C string.
        Glyph::byte(if self.locale.is_null() {
            unsafe { **localeconv() }
        } else {
            self.given_radix()
        })
    }

    /// `wctomb` takes one unit, so it cannot join a surrogate pair.
    fn utf8_limit(&self) -> Option<u32> {
        (self.locale.is_null() && ___lc_codepage_func() == UTF8_CODE_PAGE)
            .then_some(char::MAX as u32)
    }

    fn encode(&self, code_point: u32, _: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        let unit = u16::try_from(code_point).ok()?;
        // SAFETY: `out` is larger than `MB_LEN_MAX`, and the locale was promised at construction.
        usize::try_from(keeping_errno(|| unsafe { _wctomb_l(out, unit, self.locale) })).ok()
    }
}
