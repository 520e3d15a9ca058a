//! The exported functions. Each only names its face and its destination.
//!
//! No export calls another: the loader could bind that call to the C library's function.
//!
//! The header is generated from the files that define `ox_*`, so their doc comments are for C
//! programmers.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]
#![allow(clippy::default_constructed_unit_structs, reason = "`Libc` has fields on some hosts")]

#[cfg(all(feature = "libc-names", host = "glibc"))]
mod glibc;
#[cfg(standard_names)]
mod host_face;
#[cfg(not(host = "bare"))]
mod hosted;
pub mod log;
#[cfg(host = "bare")]
mod no_libc;
pub mod portable;
mod safety;
#[cfg(standard_names)]
mod standard;
#[cfg(all(feature = "libc-names", host = "ucrt"))]
mod ucrt;
#[cfg(wide)]
mod wide;
