//! Reads the dynamic section of a loaded object, and the table of symbols that it leads to.

use core::marker::PhantomData;
use core::ops::Range;

#[cfg(target_pointer_width = "32")]
use libc::Elf32_Sym as Symbol;
#[cfg(target_pointer_width = "64")]
use libc::Elf64_Sym as Symbol;

use crate::platform::shared::linux::starts_with;
use crate::platform::shared::loaded::Object;

// Tags of the dynamic section.
const OLD_HASH: usize = 4;
const STRINGS: usize = 5;
const SYMBOLS: usize = 6;
const SONAME: usize = 14;
const GNU_HASH: usize = 0x6fff_fef5;
const VERSIONS: usize = 0x6fff_fff0;

/// Marks a version that only old programs get. It serves here if there is no other.
const SUPERSEDED: u16 = 0x8000;

type OldWord = cfg_select! { target_arch = "s390x" => { u64 } _ => { u32 } };

#[derive(Clone, Copy)]
pub struct Dynamic<'a> {
    bias: usize,
    section: usize,
    object: PhantomData<Object<'a>>,
}

impl<'a> Dynamic<'a> {
    /// # Safety
    /// `section` is the dynamic section of an object with this `bias`, which is loaded during `'a`.
    pub(super) unsafe fn new(bias: usize, section: usize) -> Self {
        Self { bias, section, object: PhantomData }
    }

    pub(super) fn of(object: Object<'a>) -> Option<Self> {
        // SAFETY: the loader has described the object.
        Some(unsafe { Self::new(object.bias, object.ranges(libc::PT_DYNAMIC).next()?.0.start) })
    }

    pub(super) fn entry(self, tag: usize) -> Option<usize> {
        // SAFETY: the section's pairs of words end with a tag of 0.
        let entries = (0..).map(|at| unsafe { *(self.section as *const [usize; 2]).add(at) });
        entries.take_while(|it| it[0] != 0).find(|it| it[0] == tag).map(|it| it[1])
    }

    #[inline(never)]
    fn table(self, tag: usize) -> Option<*const u8> {
        let listed = self.entry(tag)?;
        // The loader relocates the section only where it is writable. A table lies between the object's
        // start and the section, or else near that.
        let moved = listed.wrapping_add(self.bias);
        let is_relocated = (self.bias..self.section).contains(&listed)
            || listed.abs_diff(self.section) < moved.abs_diff(self.section);
        Some(if is_relocated { listed } else { moved } as *const u8)
    }

    /// Whether the library's own name starts with `name`.
    pub(super) fn is_named(self, name: &[u8]) -> Option<bool> {
        let own_name = self.table(STRINGS)?.wrapping_add(self.entry(SONAME)?);
        // SAFETY: that entry is the offset of a C string.
        Some(unsafe { starts_with(own_name, name) })
    }

    /// The address of the object's own definition of `name`.
    #[inline(never)]
    pub fn find(self, name: &[u8]) -> Option<*mut ()> {
        let strings = self.table(STRINGS)?;
        let symbols = self.table(SYMBOLS)?.cast::<Symbol>();
        let versions = self.table(VERSIONS).map(|it| it.cast::<u16>());
        let mut found = None;
        for index in self.candidates(name)? {
            // SAFETY: these are the loader's own tables, and the index is that of a symbol.
            unsafe {
                if let symbol = &*symbols.add(index)
                    && symbol.st_shndx != 0
                    && (found.is_none()
                        || versions.is_none_or(|it| *it.add(index) & SUPERSEDED == 0))
                    && let spelling = strings.add(symbol.st_name as usize)
                    && starts_with(spelling, name)
                    && *spelling.add(name.len()) == 0
                {
                    found = Some(self.bias.wrapping_add(symbol.st_value as usize) as *mut ());
                }
            }
        }
        found
    }

    /// The places in the table of symbols at which `name` may be.
    fn candidates(self, name: &[u8]) -> Option<Range<usize>> {
        let Some(header) = self.table(GNU_HASH) else {
            // SAFETY: the second word of the older table is the number of symbols.
            return Some(0..unsafe { *self.table(OLD_HASH)?.cast::<OldWord>().add(1) } as usize);
        };
        let header = header.cast::<[u32; 4]>();
        let hash = name
            .iter()
            .fold(5381_u32, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
        // SAFETY: after the header come a filter, the buckets, and a hash for each symbol, whose low
        // bit marks the last of a bucket.
        unsafe {
            let [bucket_count, first_hashed, filter_words, _] = (*header).map(|it| it as usize);
            let buckets = header.add(1).cast::<usize>().add(filter_words).cast::<u32>();
            let first = *buckets.add((hash as usize).checked_rem(bucket_count)?) as usize;
            let hashes = buckets.add(bucket_count + first.checked_sub(first_hashed)?);
            Some(first..first + 1 + (0..).take_while(|&at| *hashes.add(at) & 1 == 0).count())
        }
    }
}
