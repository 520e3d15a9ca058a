//! Finds a symbol in the loaded objects. `dlsym` cannot serve: before glibc 2.34 it is in libdl,
//! which a program need not have, and it overwrites the program's `dlerror`.

use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use super::dynamic::Dynamic;
use super::loader;
use crate::platform::shared::loaded::{self, Iterate, Object};

/// The definition that a reference to `name` would be bound to. It calls only glibc's own
/// `dl_iterate_phdr`, and never a wrapper.
#[inline(never)]
pub fn first(name: &[u8]) -> Option<*mut ()> {
    let iterate = defined_in(loader::glibc()?, b"dl_iterate_phdr")?;
    // SAFETY: the function has this type.
    let iterate = unsafe { core::mem::transmute::<*mut (), Iterate>(iterate) };
    loaded::find(iterate, |object| defined_in(object, name))
}

/// The definition of `name` in the glibc that this code is bound to, or null. It is looked up once,
/// and kept in `cache`. Only under `dlmopen` or prelinking does that take a lock.
#[inline(never)]
pub fn in_glibc(name: &[u8], cache: &AtomicPtr<()>) -> *mut () {
    const ABSENT: *mut () = core::ptr::dangling_mut();
    if cache.load(Relaxed).is_null() {
        // SAFETY: this has no conditions. It gives a string inside glibc.
        let inside = unsafe { libc::gnu_get_libc_version() }.addr();
        let look = |object: Object<'_>| object.holds(inside).then(|| defined_in(object, name));
        let found = loader::glibc().or_else(Object::program).and_then(look);
        let found = found.or_else(|| loaded::find(libc::dl_iterate_phdr, look));
        // Helgrind would take a plain store for a race.
        cache.swap(found.flatten().unwrap_or(ABSENT), Relaxed);
    }
    Some(cache.load(Relaxed)).filter(|&it| it != ABSENT).unwrap_or_default()
}

/// Gives the function that has this name and type in glibc, unless the program is static.
macro_rules! original {
    ($name:ident: fn $parameters:tt -> $result:ty) => {{
        static CACHE: core::sync::atomic::AtomicPtr<()> =
            core::sync::atomic::AtomicPtr::new(core::ptr::null_mut());
        let address = $crate::platform::symbols::in_glibc(stringify!($name).as_bytes(), &CACHE);
        core::mem::transmute::<*mut (), Option<unsafe extern "C" fn $parameters -> $result>>(address)
    }};
}
pub(crate) use original;

/// Whether glibc is a shared library, and so has a printf beside ours.
pub fn is_shared() -> bool {
    // SAFETY: it is not called.
    unsafe { original!(vsprintf: fn() -> ()).is_some() }
}

/// Whether `address` lies in a library whose own name starts with `name`.
pub fn is_in_library(address: usize, name: &[u8]) -> bool {
    let matches =
        |object: Object<'_>| object.holds(address).then(|| Dynamic::of(object)?.is_named(name));
    loaded::find(libc::dl_iterate_phdr, matches) == Some(Some(true))
}

fn defined_in(object: Object<'_>, name: &[u8]) -> Option<*mut ()> {
    Dynamic::of(object)?.find(name)
}
