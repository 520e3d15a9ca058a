//! One typed call.

use crate::api::os_error::OsError;
use crate::args::slice::{Arg, SliceArguments};
use crate::config::FAST;
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host};
use crate::input::Input;
use crate::print::{Watch, print};
use crate::sink::{Cursor, Output};
use crate::spec::Spec;

/// glibc's grammar, but a mistake is reported instead of echoed.
#[derive(Clone, Copy)]
pub struct Strict<'e>(pub &'e OsError);

impl Dialect for Strict<'_> {
    fn unknown(&self, _: u8) -> Unknown {
        Unknown::Reject
    }
}

impl Host for Strict<'_> {
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        self.0.text(as_name, buffer)
    }
}

/// Holds a call to its limit, and keeps the place of the piece at which it fails.
pub struct Progress {
    pub limit: usize,
    pub place: usize,
}

impl Watch for &mut Progress {
    #[inline]
    fn reach(&mut self, out: &mut Cursor<'_, '_>, place: usize) -> Result<(), Fault> {
        out.check_length(self.limit)?;
        self.place = place;
        Ok(())
    }

    #[inline]
    fn admit(&self, spec: &Spec) -> Result<(), Fault> {
        if spec.width as usize > self.limit { Err(Fault::TooLong) } else { Ok(()) }
    }
}

/// A format: anything that is `AsRef<[u8]>`, or a reference to a `Format`.
pub trait AsFormat {
    #[doc(hidden)]
    fn text(&self) -> &[u8];

    /// Leaves the offset of the last piece in `progress`.
    #[doc(hidden)]
    #[inline]
    fn print(
        &self,
        out: &mut Output<'_>,
        host: Strict<'_>,
        args: &[Arg<'_>],
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        print_text(self.text(), out, host, args, progress)
    }
}

impl<T: AsRef<[u8]>> AsFormat for T {
    #[inline]
    fn text(&self) -> &[u8] {
        self.as_ref()
    }
}

fn print_text(
    format: &[u8],
    out: &mut Output<'_>,
    host: Strict<'_>,
    args: &[Arg<'_>],
    progress: &mut Progress,
) -> Result<(), Fault> {
    let result = print::<FAST>(out, host, format, SliceArguments::new(args), &mut *progress);
    progress.place = progress.place.wrapping_sub(format.address());
    result
}
