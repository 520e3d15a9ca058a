//! Finds glibc among the loaded objects, and calls no function for that. A program may wrap any
//! function, and its wrapper may not be ready when this library is loaded.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI32, AtomicPtr};

use super::dynamic::Dynamic;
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
pub struct Link {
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
    let rendezvous = startup_objects().next()?.dynamic()?.entry(DEBUG)?;
    // SAFETY: the loader has filled in that entry, or left it null.
    unsafe { (rendezvous as *const Rendezvous).as_ref().map(|it| &it.version) }
}

/// The program and its libraries as far as glibc, in the order in which the loader searches them.
/// Those were loaded at the start and stay, so this needs no lock.
pub fn startup_objects() -> impl Iterator<Item = &'static Link> {
    // SAFETY: the loader never unlinks these.
    unsafe {
        let program = RENDEZVOUS.get().and_then(|it| it.first.load(Relaxed).as_ref());
        core::iter::successors(program, |it| if it.is_glibc() { None } else { it.next.as_ref() })
    }
}

/// The shared C library, if the program has one.
pub fn glibc() -> Option<Object<'static>> {
    /// A prelinked library does not start at its bias, and its addresses are far above this.
    const LARGEST_LIBRARY: usize = 16 << 20;
    let link = startup_objects().last().filter(|it| it.is_glibc())?;
    (link.dynamic_section.wrapping_sub(link.bias) < LARGEST_LIBRARY).then_some(())?;
    // SAFETY: glibc stays loaded. A library that is not prelinked starts with its header.
    unsafe { Object::with_header(link.bias as *const FileHeader, link.bias) }
}

impl Link {
    /// It is empty for the program.
    pub fn path(&self) -> &[u8] {
        // SAFETY: it is null or a C string.
        if self.path.is_null() { &[] } else { unsafe { measured(self.path) } }
    }

    /// Whether the last part of the path is `name`, which ends with its terminator.
    pub fn has_file_name(&self, name: &[u8]) -> bool {
        let own = self.path().rsplit(|&byte| byte == b'/').next().filter(|it| !it.is_empty());
        // SAFETY: the end of a C string is one too.
        own.is_some_and(|it| unsafe { starts_with(it.as_ptr(), name) })
    }

    pub fn is_glibc(&self) -> bool {
        self.has_file_name(b"libc.so.6\0")
    }

    /// A static program has none.
    pub fn dynamic(&self) -> Option<Dynamic<'_>> {
        // SAFETY: the loader has filled in both.
        (self.dynamic_section != 0)
            .then(|| unsafe { Dynamic::new(self.bias, self.dynamic_section) })
    }
}
