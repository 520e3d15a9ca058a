//! Rounds digits that lie in a buffer.

use crate::decimal::round::{Decimal, Rounder};

/// Digits that are cut off but not yet rounded: the first `count` of some buffer.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub count: usize,
    pub point: i32,
    pub half: bool,
    pub sticky: bool,
}

impl Cut {
    #[inline]
    pub fn round(self, buffer: &mut [u8], rounder: Rounder) -> Decimal<&[u8]> {
        let Self { mut count, mut point, half, sticky } = self;
        let is_odd = buffer.get(count.wrapping_sub(1)).is_some_and(|digit| digit & 1 != 0);
        let mut carry = rounder.rounds_up(is_odd, half, sticky);
        // Nines turn into zeros, which need not be stored.
        while let Some(digit) = buffer.get_mut(count.wrapping_sub(1)) {
            *digit += u8::from(carry);
            carry = *digit == b'9' + 1;
            if !carry {
                break;
            }
            count -= 1;
        }
        if let (true, Some(first)) = (carry, buffer.first_mut()) {
            (*first, count, point) = (b'1', 1, point + 1);
        }
        Decimal { digits: buffer.get(..count).unwrap_or_default(), point }
    }
}
