//! Finds the definition that a call would have reached without this library.

use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_exports::internal::{Link, abort, startup_objects};
use oxprintf_ledger::{LIBRARY, key_of};

use crate::ledger;

/// The address of a function, which is looked up at its first use.
pub struct Cached(AtomicPtr<()>);

impl Cached {
    pub const fn new() -> Self {
        Self(AtomicPtr::new(null_mut()))
    }

    fn get(&self, find: impl FnOnce() -> Option<(&'static Link, *mut ())>) -> *mut () {
        if self.0.load(Relaxed).is_null() {
            // Each name is one of glibc's.
            self.0.swap(find().unwrap_or_else(|| abort()).1, Relaxed);
        }
        self.0.load(Relaxed)
    }

    /// The next definition, whoever has it.
    #[inline(never)]
    pub fn next(&self, name: &str) -> *mut () {
        self.get(|| later_definitions(name).next())
    }

    /// The next definition that is glibc's printf, or leads to it.
    #[inline(never)]
    pub fn standard(&self, name: &str) -> *mut () {
        self.get(|| later_definitions(name).find(|it| is_standard(it.0)))
    }
}

/// The next definition, if it is the program's own printf. The ledger hears of it.
#[cold]
pub fn own_definition(name: &str) -> Option<*const ()> {
    let (object, function) = later_definitions(name).next().filter(|it| !is_standard(it.0))?;
    note(object, name, true);
    Some(function)
}

/// Gives the next definition of this name, or the one that `$which` finds, as a function of this type.
macro_rules! next {
    ($name:ident: fn $parameters:tt -> $result:ty) => {
        $crate::successor::next!(next $name: fn $parameters -> $result)
    };
    ($which:ident $name:ident: fn $parameters:tt -> $result:ty) => {{
        type Function = unsafe extern "C" fn $parameters -> $result;
        static CACHE: $crate::successor::Cached = $crate::successor::Cached::new();
        // SAFETY: each use names a function of the C library, with its type.
        unsafe { core::mem::transmute::<*mut (), Function>(CACHE.$which(stringify!($name))) }
    }};
}
pub(crate) use next;

/// Tells the ledger of the definitions that come before this library. No call of those arrives here.
pub fn note_earlier_definitions(names: impl Iterator<Item = &'static str> + Clone) {
    for object in startup_objects().take_while(|it| !is_ours(it)).filter(|it| !is_standard(it)) {
        for name in names.clone().filter(|name| definition(object, name).is_some()) {
            note(object, name, false);
        }
    }
}

fn later_definitions(name: &str) -> impl Iterator<Item = (&'static Link, *mut ())> {
    let later = startup_objects().skip_while(|it| !is_ours(it)).skip(1);
    later.filter_map(move |object| Some((object, definition(object, name)?)))
}

fn definition(object: &Link, name: &str) -> Option<*mut ()> {
    object.dynamic()?.find(name.as_bytes())
}

fn is_ours(object: &Link) -> bool {
    object.has_file_name(LIBRARY.to_bytes_with_nul())
}

/// The runtime of a sanitizer checks the arguments, and leaves the printing to glibc.
fn is_standard(object: &Link) -> bool {
    object.is_glibc() || definition(object, "__sanitizer_set_report_path").is_some()
}

#[cold]
fn note(object: &Link, function: &str, is_displaced: bool) {
    let Some(view) = ledger::get() else { return };
    let file = if object.path().is_empty() { ledger::program_path() } else { object.path() };
    let entry = view.ledger.definitions.entry(key_of((file, function, is_displaced)), |new| {
        new.file.set(file.iter().copied());
        new.function.set(function.bytes());
    });
    entry.is_displaced.add(is_displaced.into());
}
