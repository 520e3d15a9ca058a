//! Which loaded object holds a format.

use core::mem::MaybeUninit;

use super::newer::FIND_OBJECT;
use crate::platform::shared::loaded::{FileHeader, Object};
use crate::platform::shared::writable;

/// `struct dl_find_object` of <dlfcn.h>.
#[repr(C)]
struct Found {
    flags: u64,
    start: *const FileHeader,
    end: *const u8,
    /// Its `link_map`, whose first field is the bias.
    bias: *const usize,
    others: [u64; 16],
}

pub fn is_writable(format: &[u8]) -> Option<bool> {
    writable::place(format, FIND_OBJECT.get().map(|_| owner_of as _))
}

fn owner_of(format: &[u8]) -> Option<Object<'_>> {
    let mut found = MaybeUninit::<Found>::zeroed();
    // SAFETY: on success it describes a mapping that stays while the format does.
    unsafe {
        (FIND_OBJECT.get()?(format.as_ptr(), found.as_mut_ptr().cast()) == 0).then_some(())?;
        let Found { start, bias, .. } = found.assume_init();
        Object::with_header(start, *bias)
    }
}
