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
#[derive(Clone, Copy, Debug)]
pub struct Rounder {
    /// The most that may be cut off without rounding up, in twentieths of the last place.
    limit: u8,
    /// Whether that is one less after an odd digit.
    prefers_even: bool,
}

impl Rounder {
    #[inline]
    pub fn new(mode: Rounding, is_negative: bool) -> Self {
        let limit = match (mode, is_negative) {
            (Rounding::NearestEven, _) => 10,
            (Rounding::NearestAway, _) => 9,
            (Rounding::Up, false) | (Rounding::Down, true) => 0,
            _ => 20,
        };
        Self { limit, prefers_even: mode == Rounding::NearestEven }
    }

    /// Whether to add one to the `last` digit kept. `next` is the first that was cut off, and
    /// `has_more` says that not all after it are zeros.
    #[inline]
    pub fn rounds_up_before(self, last: u32, next: u32, has_more: bool) -> bool {
        2 * next + u32::from(has_more) + (last & u32::from(self.prefers_even)) > self.limit.into()
    }

    /// The same in any base. `half` says that at least half a unit was cut off, and `sticky` that
    /// what was cut off is neither nothing nor exactly half.
    #[inline]
    pub fn rounds_up(self, is_odd: bool, half: bool, sticky: bool) -> bool {
        self.rounds_up_before(is_odd.into(), 5 * u32::from(half), sticky)
    }
}
