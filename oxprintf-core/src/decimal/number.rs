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
