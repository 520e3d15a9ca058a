//! A stream. With a C library, that has a buffer and a lock to take care of. Without one, it is only
//! a function that takes chunks.

#[cfg_attr(hosted, path = "hosted.rs")]
#[cfg_attr(not(hosted), path = "bare.rs")]
mod kind;

pub use kind::Stream;
