//! The `va_list` parameter of the conventions where `va_list` is an array: the address of an
//! object.
//!
//! A clone may be given to C, so it needs an object of its own, and a pointer has no room for one.
//! It takes an object from a pool, and gives that back when it is dropped.
//!
//! A clone that is passed to C is never dropped. So each object records the address of the original
//! list. When a new list at that address is cloned, the earlier call must be over, and all of its
//! objects are taken back.

use core::cell::{Cell, UnsafeCell};
use core::mem::MaybeUninit;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicPtr, AtomicUsize};

use super::convention::State;

const FREE: usize = 0;
const PER_SHELF: usize = 64;

/// One part of the pool. Memory that is all zeros is a valid, empty shelf. Shelves are never freed,
/// so no step needs a lock.
struct Shelf {
    objects: [UnsafeCell<MaybeUninit<State>>; PER_SHELF],
    /// For each object, the address of the list that it descends from.
    origins: [AtomicUsize; PER_SHELF],
    next: AtomicPtr<Shelf>,
}

// SAFETY: only the thread that set an object's origin uses that object.
unsafe impl Sync for Shelf {}

// SAFETY: all zeros is an empty shelf.
static POOL: Shelf = unsafe { core::mem::zeroed() };

impl Shelf {
    fn all() -> impl Iterator<Item = &'static Self> {
        // SAFETY: `next` is null or a shelf that is never freed.
        core::iter::successors(Some(&POOL), |shelf| unsafe { shelf.next.load(Acquire).as_ref() })
    }

    /// The origin of `object`, if it is the pool's.
    fn origin_of(object: *mut State) -> Option<&'static AtomicUsize> {
        let offset = |shelf: &Self| object.addr().wrapping_sub(shelf.objects.as_ptr().addr());
        Self::all().find_map(|shelf| shelf.origins.get(offset(shelf) / size_of::<State>()))
    }

    fn claim(origin: usize, state: State) -> *mut State {
        let is_claimed = |slot: &AtomicUsize| {
            slot.load(Relaxed) == FREE
                && slot.compare_exchange(FREE, origin, Acquire, Relaxed).is_ok()
        };
        loop {
            for shelf in Self::all() {
                if let Some((object, _)) =
                    shelf.objects.iter().zip(&shelf.origins).find(|it| is_claimed(it.1))
                {
                    // SAFETY: the object is this thread's now.
                    return unsafe { (*object.get()).write(state) };
                }
            }
            Self::add();
        }
    }

    #[cold]
    fn add() {
        let added: *mut Self = cfg_select! {
            unix => {{
                unsafe extern "C" {
                    safe fn calloc(count: usize, size: usize) -> *mut core::ffi::c_void;
                }
                calloc(1, size_of::<Self>()).cast()
            }}
            _ => null_mut(),
        };
        assert!(!added.is_null(), "no memory for another clone of a VaList");
        // The last link is null, so this stops there.
        Self::all().any(|it| it.next.compare_exchange(null_mut(), added, AcqRel, Acquire).is_ok());
    }
}

#[repr(transparent)]
pub struct Parameter(Cell<*mut State>);

impl core::panic::RefUnwindSafe for Parameter {}

impl Parameter {
    #[inline]
    pub fn new(state: &mut State) -> Self {
        Self(Cell::new(state))
    }

    #[inline]
    pub fn copy_state(&self) -> State {
        // SAFETY: the lifetime of the `VaList` that holds this keeps the object alive.
        unsafe { *self.0.get() }
    }

    /// The object to read through. C's own is advanced in place, as glibc advances it.
    #[inline]
    pub fn state(&mut self) -> &mut State {
        // SAFETY: the object is alive, and no clone shares it.
        unsafe { &mut *self.0.get() }
    }
}

impl Clone for Parameter {
    fn clone(&self) -> Self {
        let (object, state) = (self.0.get(), self.copy_state());
        let origin = Shelf::origin_of(object).map_or(object.addr(), |origin| origin.load(Relaxed));
        if origin == object.addr() {
            let all = Shelf::all().flat_map(|shelf| &shelf.origins);
            all.filter(|it| it.load(Relaxed) == origin).for_each(|it| it.store(FREE, Release));
            // The original moves into the pool too. Otherwise its next clone would look like that
            // of a new call, and would free the objects that are in use.
            self.0.set(Shelf::claim(origin, state));
        }
        Self(Cell::new(Shelf::claim(origin, state)))
    }
}

impl Drop for Parameter {
    #[inline]
    fn drop(&mut self) {
        if let Some(origin) = Shelf::origin_of(self.0.get()) {
            origin.store(FREE, Release);
        }
    }
}
