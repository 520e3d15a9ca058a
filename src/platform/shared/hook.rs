//! A callback and its context, which any thread may replace while others call it.

use core::ffi::{c_char, c_void};
use core::marker::PhantomData;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicPtr, AtomicUsize};

const SETTINGS: usize = 4;

/// Takes a context, bytes and their length.
pub type Function<R> = Option<unsafe extern "C" fn(*mut c_void, *const c_char, usize) -> R>;

struct Setting {
    is_taken: AtomicUsize,
    function: AtomicPtr<()>,
    context: AtomicPtr<c_void>,
}

/// The function and its context cannot be swapped in one atomic step, and a lock could be left held
/// by a signal handler or a fork. So a setter fills a spare setting and then publishes its number,
/// and a reader never waits for it.
pub struct Hook<R> {
    /// 0 before the first `set`. Otherwise the setting in use, plus `SETTINGS` times a count of
    /// changes.
    current: AtomicUsize,
    changes: AtomicUsize,
    settings: [Setting; SETTINGS],
    holds: PhantomData<Function<R>>,
}

impl<R> Hook<R> {
    pub const fn new() -> Self {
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

    pub fn set(&self, function: Function<R>, context: *mut c_void) {
        // This loop repeats only while three other threads are also setting the hook.
        let mut index = 0;
        while update(&self.settings[index].is_taken, |_| 1) != 0 {
            index = (index + 1) % SETTINGS;
            core::hint::spin_loop();
        }
        self.settings[index]
            .function
            .store(function.map_or(null_mut(), |it| it as *mut ()), SeqCst);
        self.settings[index].context.store(context, SeqCst);
        let change =
            update(&self.changes, |count| count.wrapping_add(1)) % (usize::MAX / SETTINGS) + 1;
        let previous = update(&self.current, |_| change * SETTINGS + index);
        if previous != 0 {
            self.settings[previous % SETTINGS].is_taken.store(0, SeqCst);
        }
    }

    /// A function and the context that was set with it, or nulls.
    pub fn get(&self) -> (Function<R>, *mut c_void) {
        loop {
            let current = self.current.load(SeqCst);
            if current == 0 {
                return (None, null_mut());
            }
            let setting = &self.settings[current % SETTINGS];
            let (address, context) = (setting.function.load(SeqCst), setting.context.load(SeqCst));
            if self.current.load(SeqCst) == current {
                // SAFETY: `set` stored a function of this type, and a null pointer is `None`.
                return (unsafe { core::mem::transmute::<*mut (), Function<R>>(address) }, context);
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
