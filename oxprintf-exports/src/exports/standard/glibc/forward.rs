//! The host face. A format with a conversion that we do not know, or that a registered handler takes,
//! goes to glibc's own printf whole.
//!
//! No format is read ahead for that. The loop gives up at such a conversion, its stage is dropped, and
//! glibc makes the call from the start. Only a text that outgrows its stage has the whole format checked.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;
use oxprintf_core::internal::{Directive, Fault, Input, Kind, WideUnit, directives, skip_options};

use super::hidden_count::permit;
use crate::call::{self, Destination, Restart, Unit};
use crate::destination::fortified_array::FortifiedArray;
use crate::destination::{Allocated, CharArray, Descriptor, Stream};
use crate::face::{Face, HOST};
use crate::platform::{Change, Libc};

/// One call of the host face.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it.
#[inline]
pub unsafe fn print_or_forward<U: Unit>(
    face: Face,
    destination: impl Forward<U>,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { call::start(face, destination, format, args, Some(forward)) }
}

/// # Safety
/// As for [`print_or_forward`].
unsafe fn forward<U: Unit>(call: &Restart<U, impl Forward<U>>) -> c_int {
    let Restart { face, format, args, destination } = *call;
    // SAFETY: promised by the caller.
    unsafe {
        let (Some(libc), Some(text)) = (face.0, U::format(format)) else { return -1 };
        let is_too_new = directives(face, text).any(is_newer_than_glibc);
        let args = VaList::from_state(&mut *args);
        if is_too_new {
            print_or_forward(Face(Some(libc.with(Libc::KEPT))), destination, format, args)
        } else if permit::<U>(face, text).is_err() {
            // The destination must still be ended as after any failure, and a null format does that.
            print_or_forward(face, destination, core::ptr::null(), args)
        } else {
            destination.forward(libc.is(Libc::FORTIFIED).into(), format, args)
        }
    }
}

/// Whether we take an argument for a conversion for which the running glibc would take none.
pub fn is_newer_than_glibc<'f>(
    (mut at, parsed): (impl Input<'f>, Result<Directive, Fault>),
) -> bool {
    let has_w = at.eat(b'%') && skip_options(HOST, &mut at).is_ok() && at.peek() == b'w';
    let kind = parsed.map_or(Kind::Unknown, |it| it.spec.kind);
    (has_w && kind != Kind::Unknown && !Change::BIT_WIDTHS.is_present())
        || (kind == Kind::Binary && !Change::BINARY.is_present())
}

pub trait Forward<U: Unit = c_char>: Destination<U> {
    /// Has glibc do the whole call. With a `flag` of 0, a `_chk` form acts as the plain one.
    ///
    /// # Safety
    /// `args` match `format`.
    unsafe fn forward(self, flag: c_int, format: *const U, args: VaList<'_>) -> c_int;
}

/// Calls glibc's own function of this name. The values must have the types of its parameters.
macro_rules! in_glibc {
    ($name:ident($($value:expr),+)) => {
        $crate::platform::symbols::original!($name: fn($(in_glibc!(@type $value)),+) -> c_int)
            .map_or(-1, |function| function($($value),+))
    };
    (@type $value:expr) => { _ };
}

impl Forward for Stream {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vfprintf_chk(self.0.0, flag, format, args)) }
    }
}

impl Forward for Descriptor {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller.
        unsafe { in_glibc!(__vdprintf_chk(self.0, flag, format, args)) }
    }
}

impl Forward for CharArray {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe {
            match self.into_raw() {
                (to, Some(size)) => in_glibc!(__vsnprintf_chk(to, size, flag, size, format, args)),
                (to, None) => in_glibc!(vsprintf(to, format, args)),
            }
        }
    }
}

impl Forward for FortifiedArray {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        let (start, size) = self.0.into_raw();
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vsprintf_chk(start, flag, size.unwrap_or(usize::MAX), format, args)) }
    }
}

impl Forward for Allocated {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vasprintf_chk(self.into_raw(), flag, format, args)) }
    }
}

#[cfg(wide)]
impl Forward<WideUnit> for Stream {
    unsafe fn forward(self, flag: c_int, format: *const WideUnit, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vfwprintf_chk(self.0.0, flag, format, args)) }
    }
}

#[cfg(wide)]
impl Forward<WideUnit> for crate::destination::wide::WideArray {
    unsafe fn forward(self, flag: c_int, format: *const WideUnit, args: VaList<'_>) -> c_int {
        let (start, size) = self.into_raw();
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vswprintf_chk(start, size, flag, size, format, args)) }
    }
}
