//! `s` and `c`.

use super::pad::{self, Prefix};
use crate::host::{Host, Quirk};
use crate::syntax::Spec;
use crate::writer::{Movable, Packed, Writer};

/// Text has no sign, and on most hosts it ignores the `0` flag.
#[inline]
pub fn prefix(host: impl Host) -> Prefix {
    Prefix::new(Packed::EMPTY, host.has(Quirk::ZeroPaddedText))
}

/// Writes all of `bytes` as a field, whatever the precision.
#[inline]
pub fn bytes(out: &mut Writer<'_>, host: impl Host, spec: &Spec, bytes: Movable<'_>) {
    pad::bytes(out, spec, &prefix(host), bytes);
}
