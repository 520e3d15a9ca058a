//! The UCRT's spellings and locales.

use core::ffi::{c_int, c_uint};
use core::ptr::{null, null_mut};

use oxprintf_core::internal::{
    Class, Decoded, Dialect, Encoded, Fault, Flags, Float, Grammar, Host, Input, Length,
    LocaleChar, NonFinite, Quirk, Rounding, ShiftState, Spec, Unknown,
};

use super::options::{Mode, OptionWord};
use super::syntax;
use super::system::{EILSEQ, is_count_enabled};
use crate::platform::interface::Platform;
use crate::platform::shared::errno::{keeping_errno, set_errno};
use crate::platform::shared::fenv;

const UTF8_CODE_PAGE: c_uint = 65001;

/// What a `_locale_t` points to, as far as <corecrt.h> shows it.
#[repr(C)]
pub struct Locale(*const LocaleData);

#[repr(C)]
struct LocaleData {
    classes: *const u16,
    longest_character: c_int,
    code_page: c_uint,
}

unsafe extern "C" {
    /// The first field of the result is the radix.
    safe fn localeconv() -> *const *const u8;
    safe fn ___lc_codepage_func() -> c_uint;
    fn _isleadbyte_l(byte: c_int, locale: *const Locale) -> c_int;
    fn _mbtowc_l(unit: &mut u16, bytes: *const u8, length: usize, locale: *const Locale) -> c_int;
    fn _strtod_l(text: *const u8, end: *mut *const u8, locale: *const Locale) -> f64;
    fn _wctomb_l(bytes: &mut Encoded, unit: u16, locale: *const Locale) -> c_int;
}

#[derive(Clone, Copy)]
pub struct Libc {
    options: OptionWord,
    /// Null for the thread's locale.
    locale: *const Locale,
}

impl Libc {
    /// For a function under its standard name, which has no option word. It rounds as C demands.
    pub const BY_NAME: Self = Self {
        options: OptionWord::NONE.with(Mode::StandardRounding).with(Mode::ByName),
        locale: null(),
    };

    /// # Safety
    /// `locale` is null or a live `_locale_t`.
    pub unsafe fn new(options: u64, locale: *const Locale) -> Self {
        Self { options: OptionWord::of_caller(options), locale }
    }

    #[inline]
    pub fn is_in(&self, mode: Mode) -> bool {
        self.options.has(mode)
    }

    #[inline]
    pub fn with(self, mode: Mode) -> Self {
        Self { options: self.options.with(mode), ..self }
    }

    /// A `_locale_t` does not show its radix. So this has the UCRT parse a number, to see which
    /// radix it accepts.
    #[cold]
    fn given_radix(&self) -> u8 {
        let is_read = |&radix: &u8| {
            // SAFETY: the text is terminated, and the locale was promised at construction.
            unsafe { _strtod_l([b'0', radix, b'5', 0].as_ptr(), null_mut(), self.locale) > 0.0 }
        };
        keeping_errno(|| (*b",/").into_iter().find(is_read)).unwrap_or(b'.')
    }
}

impl Platform for Libc {
    /// The wrappers in Microsoft's headers turn this into -1.
    const FULL_BUFFER: c_int = -2;
    const STANDARD: Option<Self> = Some(Self::BY_NAME);

    fn for_wide_format(self) -> Self {
        self.with(Mode::Wide)
    }

    fn trusts_count<'f>(_format: impl Input<'f>) -> bool {
        is_count_enabled()
    }
}

impl Dialect for Libc {
    #[inline]
    fn has(&self, quirk: Quirk) -> bool {
        match quirk {
            Quirk::PercentOnlyInPairs
            | Quirk::DigitsAfterStar
            | Quirk::CountedStrings
            | Quirk::FullHexFloats
            | Quirk::ZeroPaddedText
            | Quirk::WideCharIsOneUnit
            | Quirk::ConvertsTextLast
            | Quirk::SkipsBadCharacters => true,
            Quirk::WideStringsByDefault => self.options.has_wide_default(),
            Quirk::ThreeDigitExponents => self.is_in(Mode::ThreeDigitExponents),
            Quirk::EndsAtFullBuffer => self.is_in(Mode::ToBuffer),
            _ => false,
        }
    }

    #[inline]
    fn grammar(&self) -> &'static Grammar {
        self.options.grammar()
    }

    #[inline]
    fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        self.options.own_length(text)
    }

    #[inline]
    fn refine(&self, spec: &mut Spec) {
        self.options.refine(spec);
    }

    fn unknown(&self, letter: u8) -> Unknown {
        self.options.unknown(letter)
    }

    fn check_positions<'f>(&self, format: impl Input<'f>) -> Result<(), Fault> {
        let is_valid = !self.is_in(Mode::Positional) || syntax::has_valid_positions(*self, format);
        if is_valid { Ok(()) } else { Err(Fault::InvalidFormat) }
    }
}

impl Host for Libc {
    fn null_string(&self, _: usize) -> &'static [u8] {
        b"(null)"
    }

    fn pointer(&self, spec: &mut Spec, _: usize) -> Option<&'static [u8]> {
        spec.flags -= Flags::PREPEND_PLUS | Flags::PREPEND_SPACE | Flags::ALTERNATE_FORM;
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
        if self.is_in(Mode::MsvcrtCompatibility) {
            NonFinite::Digits(digits)
        } else {
            NonFinite::Word(if is_upper { upper } else { lower })
        }
    }

    #[inline]
    fn rounding(&self) -> Rounding {
        if self.is_in(Mode::StandardRounding) { fenv::rounding() } else { Rounding::NearestAway }
    }

    #[inline]
    fn radix(&self) -> LocaleChar {
        if !self.locale.is_null() {
            return LocaleChar::byte(self.given_radix());
        }
        // SAFETY: the thread's locale has a radix, which is a C string.
        LocaleChar::byte(unsafe { **localeconv() })
    }

    /// `wctomb` takes one unit, so it cannot join a surrogate pair.
    fn utf8_limit(&self) -> Option<u32> {
        // SAFETY: the locale was promised at construction.
        let given = unsafe { self.locale.as_ref().map(|locale| (*locale.0).code_page) };
        (given.unwrap_or_else(|| ___lc_codepage_func()) == UTF8_CODE_PAGE)
            .then_some(char::MAX as u32)
    }

    /// The state holds the first byte of a two-byte character until the second comes.
    fn decode(&self, byte: u8, [lead]: &mut ShiftState) -> Decoded {
        let (pair, mut unit) = ([core::mem::take(lead) as u8, byte], 0);
        let bytes = if pair[0] == 0 { &pair[1..] } else { &pair[..] };
        // SAFETY: the bytes are readable, and the locale was promised at construction.
        keeping_errno(|| unsafe {
            if bytes.len() == 1 && _isleadbyte_l(byte.into(), self.locale) != 0 {
                *lead = byte.into();
                Decoded::Nothing
            } else if _mbtowc_l(&mut unit, bytes.as_ptr(), bytes.len(), self.locale) < 0 {
                Decoded::Invalid
            } else {
                Decoded::Character(unit.into())
            }
        })
    }

    fn report_bad_character(&self) {
        set_errno(EILSEQ);
    }

    fn encode(&self, code_point: u32, _: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        let unit = u16::try_from(code_point).ok()?;
        // SAFETY: `out` is larger than `MB_LEN_MAX`, and the locale was promised at construction.
        usize::try_from(keeping_errno(|| unsafe { _wctomb_l(out, unit, self.locale) })).ok()
    }
}
