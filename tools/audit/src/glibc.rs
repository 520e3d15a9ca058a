//! glibc's own functions. They are called by address, since this library hides some of the names,
//! and a program may wrap the others.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::{NonNull, null_mut};

use oxprintf_exports::internal::keeping_errno;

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

/// In nanoseconds. On usual machines this makes no system call.
pub fn now() -> i64 {
    // SAFETY: zeros are a time, and the call only writes it.
    let time = unsafe {
        let mut time: libc::timespec = core::mem::zeroed();
        original!(clock_gettime: fn(c_int, &mut libc::timespec) -> c_int)(
            libc::CLOCK_MONOTONIC,
            &mut time,
        );
        time
    };
    #[allow(clippy::useless_conversion, reason = "the fields may have 32 bits")]
    (i64::from(time.tv_sec) * 1_000_000_000 + i64::from(time.tv_nsec))
}

/// Writable memory from the kernel.
pub struct Mapping {
    pub start: NonNull<c_void>,
    size: usize,
}

impl Mapping {
    fn new(size: usize, flags: c_int, descriptor: c_int) -> Option<Self> {
        let map =
            original!(mmap64: fn(*mut c_void, usize, c_int, c_int, c_int, i64) -> *mut c_void);
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: the kernel chooses a free place.
        let start =
            keeping_errno(|| unsafe { map(null_mut(), size, access, flags, descriptor, 0) });
        Some(Self { start: NonNull::new(start).filter(|_| start != libc::MAP_FAILED)?, size })
    }

    /// Its pages are there from the start, so that no fault counts as time of a printf.
    pub fn of_zeros(size: usize) -> Option<Self> {
        Self::new(size, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_POPULATE, -1)
    }

    /// Shares the first `size` bytes of a file, if that starts with `magic`.
    ///
    /// # Safety
    /// `path` is a C string.
    pub unsafe fn of_file(path: *const c_char, magic: u64, size: usize) -> Option<Self> {
        let open = original!(open64: fn(*const c_char, c_int, ...) -> c_int);
        let read = original!(read: fn(c_int, &mut u64, usize) -> isize);
        let close = original!(close: fn(c_int) -> c_int);
        // SAFETY: the path is terminated, `first` has the size that is read, and the descriptor is ours.
        keeping_errno(|| unsafe {
            let flags = libc::O_RDWR | libc::O_CLOEXEC | libc::O_NOFOLLOW | libc::O_NONBLOCK;
            let (descriptor @ 0.., mut first) = (open(path, flags), 0) else { return None };
            read(descriptor, &mut first, size_of::<u64>());
            let mapping = (first == magic).then(|| Self::new(size, libc::MAP_SHARED, descriptor));
            close(descriptor);
            mapping.flatten()
        })
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        let unmap = original!(munmap: fn(NonNull<c_void>, usize) -> c_int);
        // SAFETY: the memory is this mapping's alone.
        unsafe { unmap(self.start, self.size) };
    }
}
