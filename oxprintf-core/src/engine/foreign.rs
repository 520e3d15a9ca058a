//! Formats that only the host's own printf can print.
//!
//! Looking for those first would parse every format twice. So the loop just starts, and gives up when
//! it meets such a conversion. A short text has not left its stage by then. Only before a longer one
//! does, or after a failure, is the whole format read ahead.

use crate::host::{Host, Unknown};
use crate::parse::{Directive, directives};
use crate::syntax::{Input, Kind};

/// Whether `format` has a conversion that `host` forwards.
#[inline(never)]
pub fn is_foreign<'f>(host: impl Host, format: impl Input<'f>) -> bool {
    let mut all = directives(host, format);
    while let directive = &mut Directive::blank()
        && let Some((_, parsed)) = all.next_into(directive)
    {
        if parsed.is_ok() && directive.spec.kind == Kind::Unknown {
            return host.unknown(directive.spec.letter) == Unknown::Forward;
        }
    }
    false
}
