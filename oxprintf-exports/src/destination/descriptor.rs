//! A file descriptor.

use core::ffi::c_int;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink};

use super::unbuffered::Job;
use crate::call::{Call, Destination};
use crate::platform::{self, Libc, Platform};

#[derive(Clone, Copy)]
pub struct Descriptor {
    pub number: c_int,
    /// Whether a write is tried again after a signal, and an empty text succeeds even on a closed
    /// descriptor.
    persists: bool,
}

impl Descriptor {
    pub fn portable(number: c_int) -> Self {
        Self { number, persists: false }
    }

    pub fn of_host(number: c_int) -> Self {
        Self { number, persists: Libc::dprintf_persists() }
    }
}

impl Sink for Descriptor {
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        const EINTR: c_int = 4;
        platform::note_store(bytes.as_ptr(), bytes.len());
        platform::attempt(|| {
            while !bytes.is_empty() {
                match platform::write_descriptor(self.number, bytes) {
                    Some(count @ 1..) => bytes = bytes.get(count..).unwrap_or_default(),
                    None if self.persists && platform::errno() == EINTR => {}
                    _ => return false,
                }
            }
            true
        })
    }
}

impl Destination for Descriptor {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        match call.run_unbuffered(&mut { self }) {
            // With nothing to write, a closed descriptor has not been noticed yet.
            Ok(0) if !self.persists && !platform::is_open(self.number) => Err(Fault::Output),
            result => result,
        }
    }
}
