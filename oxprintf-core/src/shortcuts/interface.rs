//! What a shortcut needs from the loop.

use crate::fault::Fault;
use crate::syntax::Spec;
use crate::writer::Writer;

/// The step of the loop that follows parsing.
pub trait Convert {
    /// Reads the argument that `spec` takes, and writes it.
    fn convert(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault>;
}
