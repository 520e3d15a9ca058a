//! Memory for what does not fit the stack. It comes from the kernel, since a signal handler may not
//! call `malloc`, and it is kept for the next call.

use core::ffi::{c_int, c_void};
use core::ptr::{NonNull, null_mut};
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use oxprintf_exports::internal::keeping_errno;

use crate::glibc::original;
use crate::sandbox;

const SMALLEST: usize = 128 << 10;

/// Mappings that are free. Each starts with its size.
static SPARE: [AtomicPtr<usize>; 64] = [const { AtomicPtr::new(null_mut()) }; _];

/// Lends `job` so many zeros. It gives `None` if there is no memory.
///
/// # Safety
/// Zeros are a `T`, whose alignment is at most a word's.
pub unsafe fn with_zeros<T, R>(count: usize, job: impl FnOnce(&mut [T]) -> R) -> Option<R> {
    let mapping = take(count.checked_mul(size_of::<T>())?.checked_add(size_of::<usize>())?)?;
    // SAFETY: the mapping has that size, and is ours alone.
    let result = job(unsafe {
        let start = mapping.add(1).cast::<T>();
        // This also keeps the page faults out of the time of a printf.
        start.write_bytes(0, count);
        core::slice::from_raw_parts_mut(start.as_ptr(), count)
    });
    give_back(mapping);
    Some(result)
}

/// For a sandbox, in which no more can be had.
pub fn keep_one_ready() {
    if let Some(mapping) = take(SMALLEST) {
        give_back(mapping);
    }
}

fn take(size: usize) -> Option<NonNull<usize>> {
    let mut filled = SPARE.iter().filter(|place| !place.load(Relaxed).is_null());
    if let Some(mapping) = filled.find_map(|place| NonNull::new(place.swap(null_mut(), Acquire))) {
        // SAFETY: it starts with its size.
        if unsafe { mapping.read() } >= size {
            return Some(mapping);
        }
        if sandbox::is_active() { give_back(mapping) } else { unmap(mapping) }
    }
    map(size.max(SMALLEST).checked_next_power_of_two()?)
}

fn give_back(mapping: NonNull<usize>) {
    let keeps = |place: &AtomicPtr<_>| {
        place.compare_exchange(null_mut(), mapping.as_ptr(), Release, Relaxed).is_ok()
    };
    if !SPARE.iter().any(keeps) && !sandbox::is_active() {
        unmap(mapping);
    }
}

fn map(size: usize) -> Option<NonNull<usize>> {
    if sandbox::is_active() {
        return None;
    }
    let map = original!(mmap64: fn(*mut c_void, usize, c_int, c_int, c_int, i64) -> *mut c_void);
    let (access, flags) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the kernel chooses a free place, which has room for the size.
    unsafe {
        let start = keeping_errno(|| map(null_mut(), size, access, flags, -1, 0));
        let mapping = NonNull::new(start).filter(|_| start != libc::MAP_FAILED)?.cast::<usize>();
        mapping.write(size);
        Some(mapping)
    }
}

fn unmap(mapping: NonNull<usize>) {
    let unmap = original!(munmap: fn(NonNull<usize>, usize) -> c_int);
    // SAFETY: nothing else uses it, and it starts with its size.
    unsafe { unmap(mapping, mapping.read()) };
}
