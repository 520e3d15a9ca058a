//! Calls into glibc's own printf, for each destination.

use core::ffi::{c_char, c_int};
use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::VaList;
use oxprintf_core::internal::WideUnit;

use crate::destination::fortified_array::FortifiedArray;
use crate::destination::{Allocated, CharArray, Descriptor, Stream};
use crate::platform::{FILE, in_glibc};

pub trait Forward<U = c_char> {
    /// Has glibc do the whole call. With a `flag` of 0, a `_chk` form acts as the plain one.
    ///
    /// # Safety
    /// [`find_glibc`] has succeeded, and `args` match `format`.
    unsafe fn forward(self, flag: c_int, format: *const U, args: VaList<'_>) -> c_int;
}

macro_rules! originals {
    ($($wrapper:ident = $name:literal ($($parameter:ident: $type:ty),*) $unit:ty;)+) => {
        struct Originals {
            $($wrapper: AtomicPtr<()>,)+
        }

        static ORIGINALS: Originals = Originals { $($wrapper: AtomicPtr::new(null_mut()),)+ };

        /// Looks the functions up. It runs at registration, since that takes a lock.
        pub fn find_glibc() -> bool {
            [$((&ORIGINALS.$wrapper, $name)),+].into_iter().all(|(slot, name)| {
                in_glibc(name).map(|function| slot.store(function, Relaxed)).is_some()
            })
        }

        $(pub unsafe fn $wrapper(
            $($parameter: $type,)* format: *const $unit, args: VaList<'_>,
        ) -> c_int {
            type Original = unsafe extern "C" fn($($type,)* *const $unit, VaList<'_>) -> c_int;
            let function = ORIGINALS.$wrapper.load(Relaxed);
            // SAFETY: `find_glibc` stored the function of this type, and the caller vouches for
            // the arguments.
            unsafe {
                core::mem::transmute::<*mut (), Original>(function)($($parameter,)* format, args)
            }
        })+
    };
}

originals! {
    to_stream = c"__vfprintf_chk" (file: *mut FILE, flag: c_int) c_char;
    to_descriptor = c"__vdprintf_chk" (descriptor: c_int, flag: c_int) c_char;
    to_heap = c"__vasprintf_chk" (result: *mut *mut c_char, flag: c_int) c_char;
    to_bounded = c"__vsnprintf_chk"
        (start: *mut c_char, size: usize, flag: c_int, object: usize) c_char;
    to_checked = c"__vsprintf_chk" (start: *mut c_char, flag: c_int, object: usize) c_char;
    to_unbounded = c"vsprintf" (start: *mut c_char) c_char;
    to_wide_stream = c"__vfwprintf_chk" (file: *mut FILE, flag: c_int) WideUnit;
    to_wide_array = c"__vswprintf_chk"
        (start: *mut WideUnit, size: usize, flag: c_int, object: usize) WideUnit;
}

impl Forward for Stream {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { to_stream(self.file().0, flag, format, args) }
    }
}

impl Forward for Descriptor {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller.
        unsafe { to_descriptor(self.number, flag, format, args) }
    }
}

impl Forward for CharArray {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe {
            match self.into_raw() {
                (start, Some(size)) => to_bounded(start, size, flag, size, format, args),
                (start, None) => to_unbounded(start, format, args),
            }
        }
    }
}

impl Forward for FortifiedArray {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        let (start, size) = self.0.into_raw();
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { to_checked(start, flag, size.unwrap_or(usize::MAX), format, args) }
    }
}

impl Forward for Allocated {
    unsafe fn forward(self, flag: c_int, format: *const c_char, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        let length = unsafe { to_heap(self.into_raw(), flag, format, args) };
        if length < 0 {
            self.set(null_mut());
        }
        length
    }
}
