//! A callback and its context, which any thread may replace while others call it.

use core::ffi::c_void;
use core::marker::PhantomData;
use core::mem::transmute_copy;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicPtr, AtomicUsize};

const SETTINGS: usize = 4;

struct Setting {
    is_taken: AtomicUsize,
    function: AtomicPtr<()>,
    context: AtomicPtr<c_void>,
}

/// The function and its context cannot be swapped in one atomic step, and a lock could be left held
/// by a signal handler or a fork. So a setter fills a spare setting and then publishes its number,
/// and a reader never waits for it. `F` is the type of a function pointer.
pub struct Hook<F> {
    /// 0 before the first `set`. Otherwise the setting in use, plus `SETTINGS` times a count of
    /// changes.
    current: AtomicUsize,
    changes: AtomicUsize,
    settings: [Setting; SETTINGS],
    holds: PhantomData<F>,
}

impl<F: Copy> Hook<F> {
    pub const fn new() -> Self {
        assert!(size_of::<Option<F>>() == size_of::<*mut ()>());
        let settings = [const {
            Setting {
                is_taken: AtomicUsize::new(0),
                function: AtomicPtr::new(null_mut()),
                context: AtomicPtr::new(null_mut()),
            }
        }; SETTINGS];
        Self {
            current: AtomicUsize::new(0),
            changes: AtomicUsize::new(0),
            settings,
            holds: PhantomData,
        }
    }

    /// Out of line, so that all hooks share one copy.
    #[inline(never)]
    pub fn set(&self, function: Option<F>, context: *mut c_void) {
        // This loop repeats only while three other threads are also setting the hook.
        let mut index = 0;
        while update(&self.settings[index].is_taken, |_| 1) != 0 {
            index = (index + 1) % SETTINGS;
            core::hint::spin_loop();
        }
        // SAFETY: a function pointer is an address, and `None` is null.
        self.settings[index].function.store(unsafe { transmute_copy(&function) }, SeqCst);
        self.settings[index].context.store(context, SeqCst);
        let change =
            update(&self.changes, |count| count.wrapping_add(1)) % (usize::MAX / SETTINGS) + 1;
        let previous = update(&self.current, |_| change * SETTINGS + index);
        if previous != 0 {
            self.settings[previous % SETTINGS].is_taken.store(0, SeqCst);
        }
    }

    /// A function and the context that was set with it, or nulls.
    pub fn get(&self) -> (Option<F>, *mut c_void) {
        loop {
            let current = self.current.load(SeqCst);
            if current == 0 {
                return (None, null_mut());
            }
            let setting = &self.settings[current % SETTINGS];
            let (address, context) = (setting.function.load(SeqCst), setting.context.load(SeqCst));
            if self.current.load(SeqCst) == current {
                // SAFETY: `set` stored a function of this type, and a null pointer is `None`.
                return (unsafe { transmute_copy(&address) }, context);
            }
        }
    }
}

/// Changes `word`, and returns its old value. Some processors cannot do that in one step. There,
/// two changes must not interrupt each other, but a change and a read still may.
pub fn update(word: &AtomicUsize, change: impl Fn(usize) -> usize) -> usize {
    cfg_select! {
        target_has_atomic = "ptr" => word.update(SeqCst, SeqCst, change),
        _ => {{
            let old = word.load(SeqCst);
            word.store(change(old), SeqCst);
            old
        }}
    }
}
