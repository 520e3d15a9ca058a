//! The exported functions. Each only names its face and its destination.
//!
//! `names.txt` says which platforms and features have each group. The build script turns that
//! into the `exports` conditions, here and in the folders below.
//!
//! No export calls another: the loader could bind that call to the C library's function.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

#[cfg(exports = "in_rust")]
mod in_rust;
mod portable;
#[cfg(exports = "standard")]
pub mod standard;
