//! A processor without vector instructions, or with ones that this crate has no code for.

pub use super::scalar::*;
pub use crate::bytes::bytewise::{find_percent, read_ahead, read_ascii_ahead, span};
