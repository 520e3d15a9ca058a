//! The destinations of the C functions.

mod allocated;
mod buffer;
mod callback;
#[cfg(not(host = "bare"))]
mod descriptor;
mod destination;
mod gathering;
mod growing;
mod log;
mod stream;
#[cfg(wide)]
mod wide_buffer;
#[cfg(all(wide, imitates))]
mod wide_stream;

pub use allocated::Allocated;
pub use buffer::CharArray;
#[cfg(host = "glibc")]
pub use buffer::Checked;
pub use callback::Callback;
#[cfg(not(host = "bare"))]
pub use descriptor::Descriptor;
#[cfg(host = "ucrt")]
pub use destination::Limited;
pub use destination::{Destination, Job};
pub use log::{HANDLER as LOG_HANDLER, Log};
pub use stream::Stream;
#[cfg(wide)]
pub use wide_buffer::WideArray;
#[cfg(all(wide, host = "ucrt"))]
pub use wide_buffer::WideBuffer;
