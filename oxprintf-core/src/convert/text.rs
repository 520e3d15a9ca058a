//! `s` and `c`.

use super::pad::{self, Prefix};
use crate::host::Host;
use crate::parse::{Quirk, Spec};
use crate::writer::{Lead, Movable, Writer};

/// Text has no sign, and on most hosts it ignores the `0` flag.
#[inline]
pub fn prefix(host: impl Host) -> Prefix {
    Prefix::new(Lead::NONE, host.has(Quirk::ZeroPaddedText))
}

/// Writes all of `bytes` as a field, whatever the precision.
#[inline]
pub fn bytes(out: &mut Writer<'_>, host: impl Host, spec: &Spec, bytes: Movable<'_>) {
    let trailing = pad::open_inline(out, spec, &prefix(host), bytes.bytes().len());
    out.write_movable(bytes);
    trailing.write(out);
}
