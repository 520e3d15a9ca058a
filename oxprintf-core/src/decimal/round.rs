//! Where a number is rounded, and the one place that decides how.

/// Where to round.
#[derive(Clone, Copy, Debug)]
pub enum Precision {
    /// After this many digits, at least one, from the first that is not zero.
    Significant(u32),
    /// After this many places behind the point.
    Places(u32),
}

impl Precision {
    /// How many digits are kept of a number with `point` digits before its point.
    #[inline]
    pub(super) fn count(self, point: i32) -> i32 {
        // No format has this many digits, so asking for more changes nothing.
        const ALL: u32 = 20_000;
        match self {
            Self::Significant(count) => count.min(ALL) as i32,
            Self::Places(places) => places.min(ALL) as i32 + point,
        }
    }
}

/// The number `0.d1d2d3... * 10^point`. Zeros follow its digits.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<D> {
    pub digits: D,
    pub point: i32,
}

/// ASCII digits, which are read once, from the first.
pub trait Digits {
    /// How many are left, without any zeros at the end.
    fn count(&self) -> usize;
    /// Takes at most `most` of them. It gives none only when none are left, or wanted.
    fn take(&mut self, most: usize) -> &[u8];
}

impl Digits for &[u8] {
    #[inline]
    fn count(&self) -> usize {
        self.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1)
    }

    #[inline]
    fn take(&mut self, most: usize) -> &[u8] {
        self.split_off(..most.min(self.len())).unwrap_or_default()
    }
}

/// A rounding mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// To the nearest; a tie goes to the even digit.
    NearestEven,
    /// To the nearest; a tie goes away from zero.
    NearestAway,
    /// Towards negative infinity.
    Down,
    /// Towards positive infinity.
    Up,
    /// Towards zero.
    TowardZero,
}

/// A rounding mode as it acts on the magnitude of a number with a known sign.
///
/// It is a truth table. Bit `4 * odd + 2 * half + sticky` says whether to round up.
#[derive(Clone, Copy, Debug)]
pub struct Rounder(u8);

impl Rounder {
    #[inline]
    pub fn new(mode: Rounding, is_negative: bool) -> Self {
        const NEAREST_EVEN: u8 = 0b1100_1000;
        const IF_INEXACT: u8 = 0b1110_1110;
        if mode == Rounding::NearestEven {
            return Self(NEAREST_EVEN);
        }
        Self(match (mode, is_negative) {
            (Rounding::NearestAway, _) => 0b1100_1100,
            (Rounding::Up, false) | (Rounding::Down, true) => IF_INEXACT,
            _ => 0,
        })
    }

    /// Whether to add one to the last digit kept. `half` says that at least half a unit was cut
    /// off, and `sticky` that what was cut off is neither nothing nor exactly half.
    #[inline]
    pub fn rounds_up(self, is_odd: bool, half: bool, sticky: bool) -> bool {
        self.0 >> (4 * u8::from(is_odd) + 2 * u8::from(half) + u8::from(sticky)) & 1 != 0
    }
}
