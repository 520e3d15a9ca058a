//! A file descriptor.

use core::ffi::c_int;

use oxprintf_core::engine::{Fault, Flow, Output, Sink};

use super::destination::{Destination, Job, Outcome};
use super::gathering::Gathering;
use crate::host;

#[derive(Clone, Copy)]
pub struct Descriptor {
    pub number: c_int,
    /// Whether a write goes on after a signal, and no text is a success on any descriptor.
    persists: bool,
}

impl Descriptor {
    pub fn portable(number: c_int) -> Self {
        Self { number, persists: false }
    }

    pub fn of_host(number: c_int) -> Self {
        Self {
            number,
            persists: cfg_select! { host = "glibc" => host::dprintf_persists(), _ => false },
        }
    }
}

impl Sink for Descriptor {
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        const EINTR: c_int = 4;
        host::note_store(bytes.as_ptr(), bytes.len());
        host::attempt(|| {
            while !bytes.is_empty() {
                match host::write_descriptor(self.number, bytes) {
                    Some(count @ 1..) => bytes = bytes.get(count..).unwrap_or_default(),
                    None if self.persists && host::errno() == EINTR => {}
                    _ => return false,
                }
            }
            true
        })
    }
}

impl Destination for Descriptor {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        match Output::run(&mut Gathering::new(&mut { self }), job) {
            // With nothing to write, a closed descriptor has not been noticed yet.
            Ok(0) if !self.persists && !host::is_open(self.number) => Err(Fault::Output),
            result => result,
        }
    }
}
