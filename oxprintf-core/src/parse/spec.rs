//! The parts of one conversion specification.

use core::ffi::{c_int, c_long};
use core::hint::select_unpredictable;

bitflags::bitflags! {
    /// The flag characters of a conversion.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Flags: u8 {
        /// `-`: pad on the right.
        const LEFT_ALIGN = 1;
        /// `+`: give a sign to numbers that are not negative.
        const PREPEND_PLUS = 1 << 1;
        /// A space: put a space where the sign would be.
        const PREPEND_SPACE = 1 << 2;
        /// `0`: pad numbers with zeros.
        const PREPEND_ZERO = 1 << 3;
        /// `'`: group digits as the locale does.
        const THOUSANDS_GROUPING = 1 << 4;
        /// `#`: the alternative form.
        const ALTERNATE_FORM = 1 << 5;
    }
}

/// The `I` flag, which asks for the locale's own digits. It is not a member of [`Flags`], because
/// that public type has the same members as printf-compat's.
pub const LOCALE_DIGITS: Flags = Flags::from_bits_retain(1 << 6);

/// Set along with `-` when that came from a negative `*`. The echo of an unknown conversion tells
/// the two apart.
pub const NEGATIVE_WIDTH: Flags = Flags::from_bits_retain(1 << 7);

/// The flags whose meaning comes from the locale.
pub const LOCALE_FLAGS: Flags = Flags::THOUSANDS_GROUPING.union(LOCALE_DIGITS);

/// As the precision of `%.*e`, `%.*f` or `%.*g`: the fewest digits that read back as the same value.
///
/// `f` fills with zeros up to the point, and `g` chooses its form as `%.17g` does. In a typed call, the
/// digits of an `f32` read back as an `f32`. To any other conversion, this is no precision at all.
///
/// ```
/// use oxprintf_core::typed::{self, SHORTEST, args};
///
/// let mut text = [0; 32];
/// let length = typed::to_slice(&mut text, "%.*g %.*g", args![SHORTEST, 1e23, SHORTEST, 0.3_f32])?;
/// assert_eq!(&text[..length], b"1e+23 0.3");
/// # Ok::<(), typed::Error>(())
/// ```
// Programs do come upon small negative numbers, and upon the lowest.
pub const SHORTEST: c_int = c_int::MIN + 12_344;

/// As [`SHORTEST`], but the value is first rounded to the nearest `f32`, and reads back as that.
pub const SHORTEST_FLOAT: c_int = SHORTEST + 1;

/// A length modifier, as the C type that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// No modifier.
    Int,
    /// `hh`
    Char,
    /// `h`
    Short,
    /// `l`
    Long,
    /// `z` and `t`
    Size,
    /// `j`
    Max,
    /// `ll`
    LongLong,
    /// `L`, which sizes an integer as `ll` does.
    LongDouble,
}

/// The type of `int_fast8_t`. For a microcontroller, gcc makes it an `int`.
pub const FAST_BYTE: Length = if cfg!(target_os = "none") { Length::Int } else { Length::Char };

/// The type of `int_fast16_t` and `int_fast32_t`, once C has promoted it.
pub const FAST_INTEGER: Length =
    if cfg!(any(all(target_os = "linux", target_env = "gnu"), target_os = "android")) {
        Length::Long
    } else {
        Length::Int
    };

impl Length {
    /// The size in bytes of the integer type.
    #[inline]
    pub const fn size(self) -> usize {
        // A `match` would become a table of words.
        const INT: u8 = size_of::<c_int>() as u8;
        const LONG: u8 = size_of::<c_long>() as u8;
        const SIZES: &[u8; 8] = &[INT, 1, 2, LONG, size_of::<usize>() as u8, 8, 8, 8];
        SIZES[self as usize % SIZES.len()] as usize
    }

    /// Whether the integer type has 64 bits. It is one comparison on every target.
    #[inline]
    pub const fn has_64_bits(self) -> bool {
        const FIRST: Length = match (Length::Long.size(), Length::Size.size()) {
            (8, _) => Length::Long,
            (_, 8) => Length::Size,
            _ => Length::Max,
        };
        self as u8 >= FIRST as u8
    }

    /// Whether the integer in the low end of `bits` is negative, and its magnitude.
    #[inline(always)]
    pub fn sign_and_magnitude(self, bits: u64, is_signed: bool) -> (bool, u64) {
        if self.has_64_bits() {
            let is_negative = is_signed & ((bits as i64) < 0);
            return (is_negative, select_unpredictable(is_negative, bits.wrapping_neg(), bits));
        }
        let without = |unused: u32| {
            let on_top = (bits as u32) << unused;
            let is_negative = is_signed & ((on_top as i32) < 0);
            let magnitude = select_unpredictable(is_negative, on_top.wrapping_neg(), on_top);
            (is_negative, (magnitude >> unused).into())
        };
        if let Self::Char | Self::Short = self {
            core::hint::cold_path();
            return without(if self == Self::Char { 24 } else { 16 });
        }
        without(0)
    }

    /// Whether a float conversion takes a `long double`. `ll` counts as `L`.
    #[inline]
    pub const fn is_long_double(self) -> bool {
        matches!(self, Self::LongLong | Self::LongDouble)
    }

    /// Whether `c` and `s` take wide text. Every long modifier counts as `l`.
    #[inline]
    pub const fn is_wide(self) -> bool {
        !matches!(self, Self::Int | Self::Char | Self::Short)
    }
}

/// What a conversion letter asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `d i`
    Signed,
    /// `u`
    Unsigned,
    /// `x X`
    Hexadecimal,
    /// `o`
    Octal,
    /// `b B`
    Binary,
    /// `p`
    Pointer,
    /// `f F e E g G a A`
    Float,
    /// `s`
    String,
    /// `c`
    Char,
    /// `%`
    Percent,
    /// `ls S`
    WideString,
    /// `lc C`
    WideChar,
    /// `Z`, on hosts that have it: a structure that holds a length and a buffer.
    CountedString,
    /// `n`
    Count,
    /// `m`
    Errno,
    /// A letter that the host does not know, or none at all.
    Unknown,
}

impl Kind {
    /// Whether it is one of those after `%`, which few formats have.
    #[inline]
    pub const fn is_rare(self) -> bool {
        self as u8 > Self::Percent as u8
    }

    /// Whether it prints an integer of the size that the length modifier gives.
    #[inline]
    pub const fn is_integer(self) -> bool {
        match self {
            Self::Signed | Self::Unsigned | Self::Hexadecimal | Self::Octal | Self::Binary => true,
            Self::Pointer
            | Self::Float
            | Self::String
            | Self::Char
            | Self::Percent
            | Self::WideString
            | Self::WideChar
            | Self::CountedString
            | Self::Count
            | Self::Errno
            | Self::Unknown => false,
        }
    }
}

/// One conversion, with its width and precision as numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The flags.
    pub flags: Flags,
    /// The length modifier.
    pub length: Length,
    /// What the letter asks for.
    pub kind: Kind,
    /// The conversion letter, or 0 where the format ended before it.
    pub letter: u8,
    /// The least length of the field.
    pub width: u32,
    /// The precision; a negative one is absent, as in C.
    pub precision: c_int,
}

impl Spec {
    /// A conversion that is only its letter.
    #[inline]
    pub const fn bare(kind: Kind, letter: u8) -> Self {
        Self { flags: Flags::empty(), length: Length::Int, kind, letter, width: 0, precision: -1 }
    }

    /// A copy to pass to a function that is not inlined, so that the original can stay in
    /// registers. It goes field by field, or the compiler would pass the original's address
    /// instead.
    #[inline]
    pub const fn copied(&self) -> Self {
        let Self { flags, length, kind, letter, width, precision } = *self;
        Self { flags, length, kind, letter, width, precision }
    }

    /// Whether any of `flags` is set.
    #[inline]
    pub const fn has(&self, flags: Flags) -> bool {
        self.flags.intersects(flags)
    }

    /// Gives the letter `lower` the case of the conversion letter.
    #[inline]
    pub const fn cased(&self, lower: u8) -> u8 {
        lower & (self.letter | !0x20)
    }

    /// The conversion letter in lower case.
    #[inline]
    pub const fn style(&self) -> u8 {
        self.letter | 0x20
    }

    /// The most bytes that a string may give.
    #[inline]
    pub fn limit(&self) -> usize {
        self.precision().map_or(usize::MAX, |precision| precision as usize)
    }

    /// As much of `text` as the precision allows.
    #[inline]
    pub fn cut<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        text.get(..self.limit()).unwrap_or(text)
    }

    /// Takes the width from an argument: a negative one aligns left.
    #[inline]
    pub fn set_width(&mut self, width: c_int) {
        if width < 0 && !self.has(Flags::LEFT_ALIGN) {
            self.flags |= Flags::LEFT_ALIGN | NEGATIVE_WIDTH;
        }
        self.width = width.unsigned_abs() as _;
    }

    /// Whether the precision is one of the two that ask for the fewest digits.
    #[inline]
    pub const fn is_shortest(&self) -> bool {
        matches!(self.precision, SHORTEST | SHORTEST_FLOAT)
    }

    /// The precision, if there is one.
    #[inline]
    pub fn precision(&self) -> Option<u32> {
        u32::try_from(self.precision).ok()
    }
}
