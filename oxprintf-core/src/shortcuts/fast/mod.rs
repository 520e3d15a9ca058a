//! The shortcuts of the fast build, and what each is worth.
//!
//! To get a figure, the library is built again without that one shortcut. Both builds then print
//! the format in one run, on an AMD Zen 3 or, where marked with `*`, an Intel Ice Lake. A shortcut
//! that adds no time when it is taken out should go.
//!
//! | file | shortcut | format | time added without it |
//! | --- | --- | --- | ---: |
//! | `text` | literal text in blocks | `cannot open %s: %s` | 69% |
//! | | one byte of it | `%d,%s,%.2f,%g,%llx` | 13%* |
//! | | a short string | `%s %s %s` | 166% |
//! | | a character | `%c %c %c` | 165% |
//! | `field` | `%%` | `%d%%` | 20% |
//! | `directive` | a bare `%s`, `%d` or `%u` | `%s %s %s`, and so on | 15% to 18% |
//! | | any other conversion with no options | `%lu %lu %lu` | 13% |
//! | | `by_kind` | `%5d %5lu %08x` | 2% |
//! | `integer` | common flags | `%d %d %d` | 72% |
//! | | any options | `%+d %.3u %#x` | 18% |
//! | | groups of three digits | `%'d` in en_US | 34%* |
//! | | a pointer | `%p %p %p` | 193% |
//! | `float` | few digits | `%.2Lf %Lg %Le` | 95% |
//! | | a double in one style | `%.2f %g %e` | 30% |
//! | | seven digits in a word | `%.2f %g %e` | 15% |
//! | | a double in hexadecimal | `%a %a %a` | 50% |
//! | this one | the parser inside the loop | real formats | 4% |
//! | | `specialized` | real formats | 30% |

mod directive;
mod field;
mod float;
mod integer;
mod short_layout;
mod text;

pub use directive::{by_kind, without_options};
pub use field::field;
pub use text::literal;

pub use crate::parse::parse_inline as parse;

/// Runs `job` on the other arguments. Each caller gets a copy of its code, without the parts that
/// it cannot reach.
///
/// On firmware the callers share one copy instead. That saves 5 KB of flash, and costs a tenth more
/// instructions.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
pub fn specialized<A, B, C, D, R>(a: A, b: B, c: C, d: D, job: impl FnOnce(A, B, C, D) -> R) -> R {
    job(a, b, c, d)
}
