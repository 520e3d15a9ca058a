//! AArch64. It never reads ahead, since an unaligned read could reach memory with another tag.

mod scan;

pub use scan::{find_percent, span};

pub use super::scalar::*;
pub use crate::bytes::bytewise::{read_ahead, read_ascii_ahead};
