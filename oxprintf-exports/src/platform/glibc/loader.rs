//! Finds glibc among the loaded objects, and calls no function for that. A program may wrap any
//! function, and its wrapper may not be ready when this library is loaded.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI32, AtomicPtr};

use crate::platform::shared::linux::{measured, starts_with};
use crate::platform::shared::loaded::{FileHeader, Object};
use crate::platform::shared::optional::optional;

/// The start of `struct r_debug` of <link.h>, which the loader keeps for debuggers.
#[repr(C)]
struct Rendezvous {
    version: AtomicI32,
    first: AtomicPtr<Link>,
}

/// The start of `struct link_map`.
#[repr(C)]
struct Link {
    bias: usize,
    path: *const u8,
    dynamic_section: usize,
    next: *const Link,
}

optional! {
    static RENDEZVOUS: &'static Rendezvous = "_r_debug";
}

/// The version of the loader's own structure, which the program's `DT_DEBUG` leads to. `_r_debug` may
/// be a copy in the program, which the loader does not update.
pub fn version() -> Option<&'static AtomicI32> {
    const DEBUG: usize = 21;
    // SAFETY: the first object is the program.
    unsafe {
        let program = RENDEZVOUS.get()?.first.load(Relaxed).as_ref()?;
        (entry(program.dynamic_section, DEBUG)? as *const Rendezvous).as_ref().map(|it| &it.version)
    }
}

/// # Safety
/// `section` is the address of a dynamic section, whose pairs of words end with a tag of 0.
pub unsafe fn entry(section: usize, tag: usize) -> Option<usize> {
    // SAFETY: promised by the caller.
    let entries = (0..).map(|at| unsafe { *(section as *const [usize; 2]).add(at) });
    entries.take_while(|it| it[0] != 0).find(|it| it[0] == tag).map(|it| it[1])
}

/// The shared C library, if the program has one.
pub fn glibc() -> Option<Object<'static>> {
    /// A prelinked library does not start at its bias, and its addresses are far above this.
    const LARGEST_LIBRARY: usize = 16 << 20;
    // SAFETY: glibc and the objects before it were loaded at the start, and so stay. A library that
    // is not prelinked starts with its header.
    unsafe {
        let mut link = RENDEZVOUS.get()?.first.load(Relaxed).as_ref()?;
        while !is_glibc(link.path) {
            link = link.next.as_ref()?;
        }
        (link.dynamic_section.wrapping_sub(link.bias) < LARGEST_LIBRARY).then_some(())?;
        Object::with_header(link.bias as *const FileHeader, link.bias)
    }
}

/// # Safety
/// `path` is null or a C string.
unsafe fn is_glibc(path: *const u8) -> bool {
    // SAFETY: promised by the caller, and the end of a C string is one too.
    unsafe {
        let name = (!path.is_null()).then(|| measured(path).rsplit(|&byte| byte == b'/').next());
        name.flatten().is_some_and(|name| starts_with(name.as_ptr(), b"libc.so.6\0"))
    }
}
