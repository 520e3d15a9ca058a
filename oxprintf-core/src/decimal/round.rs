//! The one place that decides how to round.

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
