//! The one padding routine. Every field is: spaces, prefix, zeros, body, spaces.

use crate::bytes::BLOCK;
use crate::config::FAST;
use crate::sink::{Output, Packed, Room};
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

    #[inline]
    pub fn pads_with_zeros(&self, spec: &Spec) -> bool {
        self.takes_zero_flag
            && spec.flags & (Flags::PREPEND_ZERO | Flags::LEFT_ALIGN) == Flags::PREPEND_ZERO
    }
}

/// The spaces that a field still owes after its body.
#[must_use]
pub struct Closing {
    count: usize,
    is_owed: bool,
}

impl Closing {
    pub const NONE: Self = Self { count: 0, is_owed: false };

    #[inline(always)]
    pub fn write(self, room: &mut Room<'_, '_>) {
        if !FAST || self.is_owed {
            room.fill(b' ', self.count);
        }
    }
}

/// Whether any padding is one store. Where the compiler knows that, it drops the code for more.
#[inline]
pub fn is_short(spec: &Spec) -> bool {
    FAST && spec.width as usize <= BLOCK
}

/// Writes all that comes before a body that counts as `length` towards the width.
///
/// It branches on the format, which is predictable, and not on lengths, which are not.
#[cfg_attr(not(feature = "small"), inline(always))]
pub fn open(room: &mut Room<'_, '_>, spec: &Spec, lead: &Lead, length: usize) -> Closing {
    let (mut zeros, mut pads_with_zeros, mut closing) = (lead.zeros, false, Closing::NONE);
    if !FAST || spec.width != 0 {
        let padding = (spec.width as usize).saturating_sub(lead.prefix.length() + zeros + length);
        if spec.has(Flags::LEFT_ALIGN) {
            closing = Closing { count: padding, is_owed: FAST };
        } else if lead.pads_with_zeros(spec) {
            (zeros, pads_with_zeros) = (zeros + padding, true);
        } else if is_short(spec) {
            room.fill(b' ', padding);
        } else {
            room.apart(|out| out.fill(b' ', padding));
        }
    }
    room.packed(lead.prefix);
    if !FAST || pads_with_zeros || zeros != 0 {
        room.fill(b'0', zeros);
    }
    closing
}

/// Writes a field whose body is `bytes`.
#[cfg_attr(not(feature = "small"), inline(always))]
#[cfg_attr(feature = "small", inline(never))]
pub fn bytes(out: &mut Output<'_>, spec: &Spec, lead: &Lead, bytes: &[u8]) {
    out.with_room(
        #[inline(always)]
        |room| {
            let closing = open(room, spec, lead, bytes.len());
            room.write(bytes);
            closing.write(room);
        },
    );
}

/// The sign of a number, which may be empty.
#[inline(always)]
pub fn sign(spec: &Spec, is_negative: bool) -> Packed {
    if spec.has(Flags::PREPEND_PLUS.union(Flags::PREPEND_SPACE)) {
        let positive = if spec.has(Flags::PREPEND_PLUS) { b'+' } else { b' ' };
        return Packed::byte_if(if is_negative { b'-' } else { positive }, true);
    }
    Packed::byte_if(b'-', is_negative)
}
