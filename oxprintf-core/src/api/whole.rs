//! A whole call as one piece. It takes less than half the flash of the way through each piece.

use core::fmt;
use core::panic::RefUnwindSafe;

use crate::fault::Fault;
use crate::writer::Writer;

/// Writes all the text of a call.
#[derive(Clone, Copy)]
pub struct Whole<'a>(pub(super) &'a (dyn Fn(&mut Writer<'_>) -> Result<(), Fault> + RefUnwindSafe));

impl fmt::Debug for Whole<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Whole")
    }
}

impl PartialEq for Whole<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::addr_eq(self.0, other.0)
    }
}
