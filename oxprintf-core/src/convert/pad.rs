//! The one padding routine. Every field is: spaces, prefix, zeros, body, spaces.

use crate::sink::{Packed, Room};
use crate::spec::{Flags, Spec};

/// What comes before the body of a field.
#[derive(Clone, Copy)]
pub struct Lead {
    /// The sign and the base.
    pub prefix: Packed,
    /// The zeros that the precision asks for.
    pub zeros: usize,
    /// Whether the `0` flag applies.
    pub takes_zero_flag: bool,
}

impl Lead {
    /// A lead with no zeros of its own.
    #[inline(always)]
    pub fn new(prefix: Packed, takes_zero_flag: bool) -> Self {
        Self { prefix, zeros: 0, takes_zero_flag }
    }
}

/// The spaces that a field still owes after its body.
#[must_use]
pub struct Closing(usize);

impl Closing {
    #[inline(always)]
    pub fn write(self, room: &mut Room<'_, '_>, spec: &Spec) {
        if spec.has(Flags::LEFT_ALIGN) {
            room.fill(b' ', self.0);
        }
    }
}

/// Writes all that comes before a body that counts as `length` towards the width.
///
/// It branches on the format, which is predictable, and not on lengths, which are not.
#[cfg_attr(not(feature = "small"), inline(always))]
#[cfg_attr(feature = "small", inline(never))]
pub fn open(room: &mut Room<'_, '_>, spec: &Spec, lead: Lead, length: usize) -> Closing {
    let Lead { prefix, zeros, takes_zero_flag } = lead;
    let (mut padding, mut pads_with_zeros) = (0, false);
    if spec.width != 0 {
        padding = (spec.width as usize).saturating_sub(prefix.length() + zeros + length);
        if !spec.has(Flags::LEFT_ALIGN) {
            pads_with_zeros = takes_zero_flag && spec.has(Flags::PREPEND_ZERO);
            if !pads_with_zeros {
                room.fill(b' ', padding);
            }
        }
    }
    room.packed(prefix);
    if pads_with_zeros {
        room.fill(b'0', zeros + padding);
    } else if zeros != 0 {
        room.fill(b'0', zeros);
    }
    Closing(padding)
}

/// The sign of a number, which may be empty.
#[inline(always)]
pub fn sign(spec: &Spec, is_negative: bool) -> Packed {
    if spec.has(Flags::PREPEND_PLUS.union(Flags::PREPEND_SPACE)) {
        core::hint::cold_path();
        let positive = if spec.has(Flags::PREPEND_PLUS) { b'+' } else { b' ' };
        return Packed::byte_if(if is_negative { b'-' } else { positive }, true);
    }
    Packed::byte_if(b'-', is_negative)
}
