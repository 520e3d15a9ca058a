//! glibc's own functions. They are called by address, since this library hides some of the names,
//! and a program may wrap the others.

/// Gives the function that has this name and type in glibc. It is looked up at its first use.
macro_rules! original {
    ($name:ident: fn $parameters:tt -> $result:ty) => {{
        use core::sync::atomic::AtomicPtr;
        use oxprintf_exports::internal::{abort, in_glibc};
        type Function = Option<unsafe extern "C" fn $parameters -> $result>;
        fn find() -> Function {
            static CACHE: AtomicPtr<()> = AtomicPtr::new(core::ptr::null_mut());
            let address = in_glibc(stringify!($name).as_bytes(), &CACHE);
            // SAFETY: each use names a function of glibc 2.17, with its type.
            unsafe { core::mem::transmute::<*mut (), Function>(address) }
        }
        find().unwrap_or_else(|| abort())
    }};
}
pub(crate) use original;
