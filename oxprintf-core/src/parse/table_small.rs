//! The grammar as one byte for each character that a conversion can hold.

use core::mem::transmute;

use super::grammar::{Role, Rules, role_in};
use super::spec::{Flags, Kind, Length};

const FIRST: u8 = b' ';
const LAST: u8 = b'z';

// A code below `LENGTH` is a `Kind`. The others are one of these, plus what their role holds.
const LENGTH: u8 = 16;
const LONG_MODIFIER: u8 = 24;
const AMOUNT: u8 = 25;
const FLAG: u8 = 128;
const _: () = assert!(Kind::Unknown as u8 == LENGTH - 1);
const _: () = assert!(Length::LongDouble as u8 == LONG_MODIFIER - LENGTH - 1);

/// The role of every byte after a `%`.
pub struct Grammar([u8; (LAST - FIRST + 1) as usize]);

impl Grammar {
    /// The standard grammar with `additions`, which override it.
    pub const fn new(additions: Rules) -> Self {
        let (mut codes, mut byte) = ([0; _], FIRST);
        while byte <= LAST {
            codes[(byte - FIRST) as usize] = match role_in(additions, byte) {
                Role::Letter(kind) => kind as u8,
                Role::Length(length) => LENGTH + length as u8,
                Role::LongModifier => LONG_MODIFIER,
                Role::Flag(flag) => FLAG + flag.bits(),
                Role::Amount => AMOUNT,
            };
            byte += 1;
        }
        Self(codes)
    }

    /// The role of `byte`.
    #[inline(always)]
    pub fn role(&self, byte: u8) -> Role {
        let index = usize::from(byte).wrapping_sub(FIRST.into());
        // SAFETY: by the assertions above, each range is that of its type's variants.
        unsafe {
            match self.0.get(index).copied().unwrap_or(Kind::Unknown as u8) {
                code @ ..LENGTH => Role::Letter(transmute::<u8, Kind>(code)),
                code @ LENGTH..LONG_MODIFIER => {
                    Role::Length(transmute::<u8, Length>(code - LENGTH))
                }
                LONG_MODIFIER => Role::LongModifier,
                AMOUNT..FLAG => Role::Amount,
                code @ FLAG.. => Role::Flag(Flags::from_bits_retain(code - FLAG)),
            }
        }
    }
}
