//! One conversion, as the format spells it.

use super::argument_type::ArgumentType;
use crate::fault::Fault;
use crate::features::POSITIONAL;
use crate::syntax::{Kind, Spec};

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
    /// Under [`Quirk::DigitsAfterStar`](crate::host::Quirk::DigitsAfterStar) it holds those digits.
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
