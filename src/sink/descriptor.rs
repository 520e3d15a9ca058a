//! A file descriptor.

use core::ffi::c_int;

use oxprintf_core::engine::{Fault, Flow, Output, Sink};

use super::destination::{Destination, Job, Outcome};
use super::gathering::Gathering;
use crate::host;

#[derive(Clone, Copy)]
pub struct Descriptor(pub c_int);

impl Sink for Descriptor {
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        while !bytes.is_empty() {
            let Some(count @ 1..) = host::write_descriptor(self.0, bytes) else {
                return Flow::Failed;
            };
            bytes = bytes.get(count..).unwrap_or_default();
        }
        Flow::Open
    }
}

impl Destination for Descriptor {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        match Output::run(&mut Gathering::new(&mut { self }), job) {
            // With nothing to write, a closed descriptor has not been noticed yet.
            Ok(0) if !host::is_open(self.0) => Err(Fault::Output),
            result => result,
        }
    }
}
