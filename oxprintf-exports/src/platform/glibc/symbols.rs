//! Finds a symbol in the loaded objects. `dlsym` cannot serve: before glibc 2.34 it is in libdl,
//! which a program need not have, and it overwrites the program's `dlerror`.

use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

#[cfg(target_pointer_width = "32")]
use libc::Elf32_Sym as Symbol;
#[cfg(target_pointer_width = "64")]
use libc::Elf64_Sym as Symbol;

use super::loader;
use crate::platform::shared::linux::starts_with;
use crate::platform::shared::loaded::{self, Iterate, Object};

// Tags of the dynamic section.
const STRINGS: usize = 5;
const SYMBOLS: usize = 6;
const SONAME: usize = 14;
const GNU_HASH: usize = 0x6fff_fef5;
const VERSIONS: usize = 0x6fff_fff0;

/// Marks a version that only old programs get. It serves here if there is no other.
const SUPERSEDED: u16 = 0x8000;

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
    let matches = |object: Object<'_>| {
        let own_name = table(object, STRINGS)?.wrapping_byte_add(entry(object, SONAME)?);
        // SAFETY: that entry is the offset of a C string.
        object.holds(address).then(|| unsafe { starts_with(own_name.cast(), name) })
    };
    loaded::find(libc::dl_iterate_phdr, matches) == Some(true)
}

fn entry(object: Object<'_>, tag: usize) -> Option<usize> {
    // SAFETY: the object is loaded.
    unsafe { loader::entry(object.ranges(libc::PT_DYNAMIC).next()?.0.start, tag) }
}

#[inline(never)]
fn table(object: Object<'_>, tag: usize) -> Option<*const ()> {
    let address = entry(object, tag)?;
    // The loader relocates the section only where it is writable.
    Some(if object.holds(address) { address } else { address.wrapping_add(object.bias) }
        as *const ())
}

#[inline(never)]
fn defined_in(object: Object<'_>, name: &[u8]) -> Option<*mut ()> {
    let strings = table(object, STRINGS)?.cast::<u8>();
    let symbols = table(object, SYMBOLS)?.cast::<Symbol>();
    let header = table(object, GNU_HASH)?.cast::<[u32; 4]>();
    let versions = table(object, VERSIONS).map(|it| it.cast::<u16>());
    let hash =
        name.iter().fold(5381_u32, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
    // SAFETY: these are the loader's own tables. After the header of the hash table come a filter,
    // the buckets, and a hash for each symbol, whose low bit marks the last of a bucket.
    unsafe {
        let [bucket_count, first_hashed, filter_words, _] = (*header).map(|it| it as usize);
        let buckets = header.add(1).cast::<usize>().add(filter_words).cast::<u32>();
        let mut index = *buckets.add((hash as usize).checked_rem(bucket_count)?) as usize;
        let mut found = None;
        loop {
            let listed = *buckets.add(bucket_count + index.checked_sub(first_hashed)?);
            if listed | 1 == hash | 1
                && let symbol = &*symbols.add(index)
                && symbol.st_shndx != 0
                && (found.is_none() || versions.is_none_or(|it| *it.add(index) & SUPERSEDED == 0))
                && let spelling = strings.add(symbol.st_name as usize)
                && starts_with(spelling, name)
                && *spelling.add(name.len()) == 0
            {
                found = Some(object.bias.wrapping_add(symbol.st_value as usize) as *mut ());
            }
            if listed & 1 != 0 {
                return found;
            }
            index += 1;
        }
    }
}
