//! A file descriptor.

use core::ffi::c_int;

use oxprintf_core::internal::{ClosureSink, Dialect, Fault, Flow, Outcome, Quirk};

use crate::call::{Call, Destination};
use crate::platform::{self, Unbuffered};

#[derive(Clone, Copy)]
pub struct Descriptor(pub c_int);

fn write_all(number: c_int, mut bytes: &[u8], persists: bool) -> bool {
    const EINTR: c_int = 4;
    platform::note_store(bytes.as_ptr(), bytes.len());
    while !bytes.is_empty() {
        match platform::write_descriptor(number, bytes) {
            Some(count @ 1..) => bytes = bytes.get(count..).unwrap_or_default(),
            None if persists && platform::errno() == EINTR => {}
            _ => return false,
        }
    }
    true
}

impl Destination for Descriptor {
    #[inline]
    fn receive(self, mut call: Call<'_>) -> Outcome {
        let persists = call.face.has(Quirk::DprintfPersists);
        let write =
            |bytes: &_| platform::attempt(|| write_all(self.0, bytes, persists)) == Flow::Open;
        match call.run_unbuffered(&mut ClosureSink(write), Unbuffered::Descriptor) {
            // With nothing to write, a closed descriptor has not been noticed yet.
            Ok(0) if !persists && !platform::is_open(self.0) => Err(Fault::Output),
            result => result,
        }
    }
}
