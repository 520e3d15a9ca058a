//! Microsoft's functions. Its headers define nearly all of them inline, by the entries here.

mod array;
mod checks;
mod entries;
#[cfg(exports = "standard/ucrt/wide")]
mod wide;
