//! The one padding routine. Every field is: spaces, prefix, zeros, body, spaces.

use crate::sink::{Packed, Writer};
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
    pub fn write(self, out: &mut Writer<'_>, spec: &Spec) {
        if spec.has(Flags::LEFT_ALIGN) {
            out.fill(b' ', self.0);
        }
    }
}

/// Writes all that comes before a body that counts as `length` towards the width.
///
/// It branches on the format, which is predictable, and not on lengths, which are not.
#[cfg_attr(not(feature = "small"), inline(always))]
#[cfg_attr(feature = "small", inline(never))]
pub fn open(out: &mut Writer<'_>, spec: &Spec, lead: Lead, length: usize) -> Closing {
    let Lead { prefix, zeros, takes_zero_flag } = lead;
    let padding = (spec.width as usize).saturating_sub(prefix.length() + zeros + length);
    let pads_left = spec.width != 0 && !spec.has(Flags::LEFT_ALIGN);
    let pads_with_zeros = pads_left && takes_zero_flag && spec.has(Flags::PREPEND_ZERO);
    if pads_left && !pads_with_zeros {
        out.fill(b' ', padding);
    }
    out.write_packed(prefix);
    if pads_with_zeros || zeros != 0 {
        out.fill(b'0', if pads_with_zeros { zeros + padding } else { zeros });
    }
    Closing(padding)
}

/// The sign of a number, or 0 for none.
#[inline(always)]
pub fn sign(spec: &Spec, is_negative: bool) -> u8 {
    let positive = match () {
        () if !spec.has(Flags::PREPEND_PLUS.union(Flags::PREPEND_SPACE)) => 0,
        () if spec.has(Flags::PREPEND_PLUS) => b'+',
        () => b' ',
    };
    core::hint::select_unpredictable(is_negative, b'-', positive)
}
