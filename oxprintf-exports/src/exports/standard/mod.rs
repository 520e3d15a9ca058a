//! The host face, under the C library's own names.

mod entry_pairs;
mod family;
#[cfg(exports = "standard/firmware")]
mod firmware;
#[cfg(exports = "standard/glibc")]
pub mod glibc;
#[cfg(exports = "standard/ucrt")]
mod ucrt;

cfg_select! {
    exports = "standard/glibc" => { use glibc::forward::print_or_forward as print_as_host; }
    exports = "standard/firmware" => { use firmware::floats::print_any_floats as print_as_host; }
    _ => { use crate::call::print as print_as_host; }
}
