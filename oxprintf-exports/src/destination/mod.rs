//! The destinations of the C functions. Each prepares its place, runs a writer with a sink for it,
//! and ends the text as C demands.

mod allocated;
mod callback;
mod char_array;
#[cfg(any(exports = "standard/glibc", exports = "standard/firmware"))]
pub mod fortified_array;
mod growing;
#[cfg(wide)]
pub mod wide;

cfg_select! {
    hosted => {
        mod descriptor;
        pub mod stream;
        mod unbuffered;
        pub use {descriptor::Descriptor, stream::Stream};
    }
    _ => {
        mod bare_stream;
        pub use bare_stream::Stream;
    }
}

#[allow(unused_imports, reason = "only the firmware's exports use the second")]
pub use allocated::{Allocated, BufferOrHeap};
pub use callback::{Callback, HANDLER as LOG_HANDLER, Log};
#[allow(unused_imports, reason = "only the UCRT's exports use the first")]
pub use char_array::{Bounded, CharArray, KnownArray};
