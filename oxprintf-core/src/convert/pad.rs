//! Padding in its general form. A field is: spaces, prefix, zeros, body, spaces.

use crate::parse::{Flags, Spec};
use crate::writer::{Lead, Writer};

/// What comes before the body of a field.
#[derive(Clone, Copy)]
pub struct Prefix {
    /// The sign, and any `0x`.
    pub text: Lead,
    /// The zeros that the precision asks for.
    pub zeros: usize,
    /// Whether the `0` flag applies.
    pub takes_zero_flag: bool,
}

impl Prefix {
    /// A prefix with no zeros of its own.
    #[inline]
    pub fn new(text: Lead, takes_zero_flag: bool) -> Self {
        Self { text, zeros: 0, takes_zero_flag }
    }

    #[inline]
    pub fn pads_with_zeros(&self, spec: &Spec) -> bool {
        self.takes_zero_flag
            && spec.flags & (Flags::PREPEND_ZERO | Flags::LEFT_ALIGN) == Flags::PREPEND_ZERO
    }
}

/// The spaces that follow the body of a field. It holds their number plus one if the field is
/// aligned left, and otherwise 0. Unlike an `Option`, that takes one register.
#[must_use]
pub struct TrailingSpaces(usize);

impl TrailingSpaces {
    pub const NONE: Self = Self(0);

    #[inline]
    pub fn write(self, out: &mut Writer<'_>) {
        if let Some(count) = self.0.checked_sub(1) {
            out.fill(b' ', count);
        }
    }
}

/// Writes all that comes before a body that counts as `length` towards the width.
#[inline]
pub fn open(out: &mut Writer<'_>, spec: &Spec, prefix: &Prefix, length: usize) -> TrailingSpaces {
    open_inline(out, spec, prefix, length)
}

/// The body of [`open`]. A shortcut calls this, so that it has its own copy.
///
/// It branches on the format, which is predictable, and not on lengths, which are not.
#[inline(always)]
pub fn open_inline(
    out: &mut Writer<'_>,
    spec: &Spec,
    prefix: &Prefix,
    length: usize,
) -> TrailingSpaces {
    let (mut zeros, mut trailing) = (prefix.zeros, TrailingSpaces::NONE);
    out.reserve();
    if spec.width != 0 {
        let padding = (spec.width as usize).saturating_sub(prefix.text.length() + zeros + length);
        if spec.has(Flags::LEFT_ALIGN) {
            trailing = TrailingSpaces(padding + 1);
        } else if prefix.pads_with_zeros(spec) {
            zeros += padding;
        } else {
            out.fill(b' ', padding);
        }
    }
    out.lead(prefix.text);
    if zeros != 0 {
        out.fill(b'0', zeros);
    }
    trailing
}

/// The sign of a number, which may be empty.
#[inline(always)]
pub fn sign(flags: Flags, is_negative: bool) -> Lead {
    if flags.intersects(Flags::PREPEND_PLUS.union(Flags::PREPEND_SPACE)) {
        let positive = if flags.contains(Flags::PREPEND_PLUS) { b'+' } else { b' ' };
        return Lead::byte_if(if is_negative { b'-' } else { positive }, true);
    }
    Lead::byte_if(b'-', is_negative)
}
