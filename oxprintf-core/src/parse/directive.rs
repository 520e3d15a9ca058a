//! One conversion as the format spells it, and the arguments that it takes.

use super::spec::{Kind, Length, Spec};
use crate::fault::Fault;
use crate::features::POSITIONAL;

/// C's `NL_ARGMAX`: the highest `n` of `%n$` that a portable program uses.
pub const NL_ARGMAX: usize = 4096;
/// The highest `n` that is accepted. Its index takes more stack than firmware or wasm has.
pub const MAX_POSITION: usize = cfg_select! { any(unix, windows) => 65_536, _ => NL_ARGMAX };

/// Which argument gives a value, a width or a precision: none, the next one, or the one at a
/// position from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source(u32);

impl Source {
    const NONE: Self = Self(0);
    pub(super) const NEXT: Self = Self(1 << 31);

    /// The argument that `n$` names.
    #[inline]
    pub(super) fn position(n: u32) -> Result<Self, Fault> {
        (n <= MAX_POSITION as u32).then_some(Self(n)).ok_or(Fault::InvalidFormat)
    }

    /// The argument at `index`, from 0.
    pub fn at(index: usize) -> Result<Self, Fault> {
        let position = u32::try_from(index + 1).ok().filter(|&it| it < Self::NEXT.0);
        position.map(Self).ok_or(Fault::InvalidFormat)
    }

    /// Whether the format holds a `*` or a position here.
    #[inline]
    pub fn is_given(self) -> bool {
        self != Self::NONE
    }

    /// The index from 0 of the argument that an `n$` names.
    #[inline(always)]
    pub fn index(self) -> Option<usize> {
        ((self.0 & !Self::NEXT.0) as usize).checked_sub(1)
    }

    /// The index from 0 of the argument. Those without a position are counted in `unnumbered`,
    /// from the first argument on, whichever ones the positions name.
    #[inline]
    pub fn index_or_next(self, unnumbered: &mut usize) -> usize {
        self.index().unwrap_or_else(|| {
            *unnumbered += 1;
            *unnumbered - 1
        })
    }
}

/// A conversion as the format spells it, before the argument of any `*` is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Directive {
    /// The conversion, without a width or precision that comes from a `*`.
    ///
    /// Under [`Quirk::DigitsAfterStar`](crate::parse::Quirk::DigitsAfterStar) it holds those digits.
    /// Such a width is stored plus one, to tell `*0` from `*`.
    pub spec: Spec,
    /// The `n$` of the value.
    pub value: Source,
    /// The `*` or `*m$` of the width.
    pub width: Source,
    /// The `*` or `*m$` of the precision.
    pub precision: Source,
}

impl Directive {
    /// One with nothing in it yet. A constant would be copied by `memcpy` on a Cortex-M0.
    #[inline]
    pub fn blank() -> Self {
        let (spec, none) = (Spec::bare(Kind::Signed, 0), Source::NONE);
        Self { spec, value: none, width: none, precision: none }
    }

    /// The arguments of its width, its precision and its value, in C's order.
    #[inline(always)]
    pub fn arguments(&self) -> [Option<(Source, ArgumentType)>; 3] {
        let star = |source: Source| source.is_given().then_some((source, ArgumentType::Star));
        let value = ArgumentType::of(&self.spec).map(|taken| (self.value, taken));
        [star(self.width), star(self.precision), value]
    }

    /// Whether it has no `*` and no position.
    #[inline]
    pub fn is_simple(&self) -> bool {
        self.value.0 | self.width.0 | self.precision.0 == 0
    }

    /// Whether it names any argument by position.
    #[inline]
    pub fn is_positional(&self) -> bool {
        POSITIONAL && Source(self.value.0 | self.width.0 | self.precision.0).index().is_some()
    }
}

/// The C type of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArgumentType {
    /// The `int` of a `*`.
    Star,
    /// A signed integer.
    Signed(Length),
    /// An unsigned integer.
    Unsigned(Length),
    /// The `int` of `%c`.
    Char,
    /// `wint_t`
    WideChar,
    /// `double`
    Double,
    /// `long double`
    LongDouble,
    /// `void *`
    Pointer,
    /// `char *`
    String,
    /// `wchar_t *`
    WideString,
    /// A pointer to a length and a buffer of `char`.
    CountedString,
    /// A pointer to a length and a buffer of `wchar_t`.
    CountedWideString,
    /// The pointer of `%n`.
    Count,
}

impl ArgumentType {
    /// The type of the value that `spec` prints, if it takes one.
    #[inline]
    pub fn of(spec: &Spec) -> Option<Self> {
        Some(match spec.kind {
            Kind::Signed => Self::Signed(spec.length),
            Kind::Unsigned | Kind::Hexadecimal | Kind::Octal | Kind::Binary => {
                Self::Unsigned(spec.length)
            }
            Kind::Char => Self::Char,
            Kind::WideChar => Self::WideChar,
            Kind::Float if spec.length.is_long_double() => Self::LongDouble,
            Kind::Float => Self::Double,
            Kind::Pointer => Self::Pointer,
            Kind::String => Self::String,
            Kind::WideString => Self::WideString,
            Kind::CountedString if spec.length.is_wide() => Self::CountedWideString,
            Kind::CountedString => Self::CountedString,
            Kind::Count => Self::Count,
            Kind::Percent | Kind::Errno | Kind::Unknown => return None,
        })
    }

    /// How it is passed.
    #[inline(always)]
    pub fn slot(self) -> Slot {
        match self {
            Self::Signed(length) | Self::Unsigned(length) => Slot::integer(length.size()),
            Self::Double => Slot::Double,
            Self::LongDouble => Slot::LongDouble,
            Self::Star
            | Self::Char
            | Self::WideChar
            | Self::Pointer
            | Self::String
            | Self::WideString
            | Self::CountedString
            | Self::CountedWideString
            | Self::Count => Slot::Word,
        }
    }
}

/// How an argument is passed: all that is needed to step over it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// An `int` or a pointer.
    Word,
    /// A 64-bit integer, where pointers are smaller.
    DoubleWord,
    /// A `double`.
    Double,
    /// A `long double`.
    LongDouble,
}

impl Slot {
    /// The slot of an integer of `size` bytes.
    pub const fn integer(size: usize) -> Self {
        if size > size_of::<usize>() { Self::DoubleWord } else { Self::Word }
    }
}
