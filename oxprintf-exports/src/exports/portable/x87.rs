//! The twins of the `ox_*` functions for MinGW's `long double`, which has 80 bits. The header chooses
//! them for a compiler that has that type.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::internal::Outcome;
use oxprintf_core::{VaList, variadic};

use super::basic::ox_write_fn;
use crate::call::{Call, Destination, Unit, print};
use crate::destination::{Allocated, Callback, CharArray, Descriptor, KnownArray, Log, Stream};
use crate::face::PORTABLE;
use crate::platform::FILE;

/// A destination of a caller that passes MinGW's `long double`.
#[derive(Clone, Copy)]
struct FromMingw<D>(D);

impl<U: Unit, D: Destination<U>> Destination<U> for FromMingw<D> {
    fn receive(self, call: Call<'_, U>) -> Outcome {
        // SAFETY: only the functions below make this type, and their callers promise that.
        self.0.receive(Call { args: unsafe { call.args.with_x87() }, ..call })
    }
}

#[derive(Clone, Copy)]
struct LogOrStdout;

impl Destination for LogOrStdout {
    fn receive(self, call: Call<'_>) -> Outcome {
        match Log::current() {
            Some(log) => log.receive(call),
            None => Stream::stdout().receive(call),
        }
    }
}

macro_rules! twins {
    ($unit:ty: $($variadic:ident, $listed:ident ($($name:ident: $type:ty),*) => $to:expr;)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $listed($($name: $type,)* format: *const $unit, args: VaList<'_>) -> c_int {
            // SAFETY: the caller vouches for the destination and the arguments.
            unsafe { print(PORTABLE, FromMingw($to), format, args) }
        }

        variadic! {
            #[unsafe(no_mangle)]
            unsafe extern "C" fn $variadic($($name: $type,)* format: *const $unit, args: ...) -> c_int {
                // SAFETY: as above. A DLL's own calls cannot be bound to another library.
                unsafe { $listed($($name,)* format, args) }
            }
        }
    )+};
}

twins! {
    c_char:
    ox_printf_x87, ox_vprintf_x87 () => Stream::stdout();
    ox_logf_x87, ox_vlogf_x87 () => LogOrStdout;
    ox_fprintf_x87, ox_vfprintf_x87 (stream: *mut FILE) => Stream::new(stream);
    ox_dprintf_x87, ox_vdprintf_x87 (descriptor: c_int) => Descriptor(descriptor);
    ox_asprintf_x87, ox_vasprintf_x87 (result: *mut *mut c_char) => Allocated::new(result);
    ox_sprintf_x87, ox_vsprintf_x87 (buffer: *mut c_char) => CharArray::unbounded(buffer);
    ox_snprintf_x87, ox_vsnprintf_x87 (buffer: *mut c_char, size: usize)
        => CharArray::bounded(buffer, size);
    ox_sprintf_within_x87, ox_vsprintf_within_x87 (buffer: *mut c_char, size: usize)
        => KnownArray(CharArray::bounded(buffer, size));
    ox_cbprintf_x87, ox_vcbprintf_x87 (callback: ox_write_fn, context: *mut c_void)
        => Callback::new(callback, context);
}

#[cfg(wide)]
use crate::{destination::wide::WideArray, platform::WideEnding::Overflows};
#[cfg(wide)]
twins! {
    u16:
    ox_swprintf_x87, ox_vswprintf_x87 (buffer: *mut u16, size: usize)
        => WideArray::new(buffer, size, Overflows);
}
