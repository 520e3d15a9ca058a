//! What is asked of a digit source, and what it gives.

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
pub struct Decimal<'a> {
    pub digits: &'a [u8],
    pub point: i32,
}
