//! The contestants, and the routes by which a C library is called.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::hint::black_box;
use std::ptr::null_mut;

use libc::FILE;

use crate::arguments::{Call, VaList};
use crate::spread::spread;

pub const ROOM: usize = 8192;

type Fprintf = unsafe extern "C" fn(*mut FILE, c_int, *const c_char, ...) -> c_int;
type Printf = unsafe extern "C" fn(c_int, *const c_char, ...) -> c_int;
type Sprintf = unsafe extern "C" fn(*mut u8, c_int, usize, *const c_char, ...) -> c_int;
type Snprintf = unsafe extern "C" fn(*mut u8, usize, c_int, usize, *const c_char, ...) -> c_int;
type PlainSnprintf = unsafe extern "C" fn(*mut u8, usize, *const c_char, ...) -> c_int;
type ToBuffer = unsafe extern "C" fn(*mut u8, usize, *const c_char, &mut VaList) -> c_int;
type ToWideBuffer = unsafe extern "C" fn(*mut u32, usize, *const u32, &mut VaList) -> c_int;
type ToCheckedWideBuffer =
    unsafe extern "C" fn(*mut u32, usize, c_int, usize, *const u32, &mut VaList) -> c_int;
type ToStream = unsafe extern "C" fn(*mut FILE, *const u32, &mut VaList) -> c_int;
type ToCheckedStream = unsafe extern "C" fn(*mut FILE, c_int, *const u32, &mut VaList) -> c_int;
type ToStdout = unsafe extern "C" fn(*const u32, &mut VaList) -> c_int;
type ToCheckedStdout = unsafe extern "C" fn(c_int, *const u32, &mut VaList) -> c_int;
type ToHeap = unsafe extern "C" fn(&mut *mut u8, *const c_char, &mut VaList) -> c_int;

/// Gets each call's result and text, when they are being checked.
pub type Check<'c> = Option<&'c mut Vec<(c_int, Vec<u32>)>>;

pub type Runner = Box<dyn Fn(&[Call<'_>], Check<'_>)>;

pub enum Peer {
    /// A shared library, and the prefix of its names.
    Library(CString, String),
    /// A Rust function, as `rust_peers.rs` names it.
    Rust(String),
}

impl Peer {
    /// `description` is `rust:NAME`, or `LIBRARY[:PREFIX]`.
    pub fn new(description: &str) -> Self {
        if let Some(name) = description.strip_prefix("rust:") {
            return Self::Rust(name.into());
        }
        let (path, prefix) = description.split_once(':').unwrap_or((description, ""));
        Self::Library(CString::new(path).unwrap(), prefix.into())
    }

    /// A function that makes all of its calls by `route`.
    pub fn runner(&self, route: &str) -> Runner {
        let (path, prefix) = match self {
            Self::Library(path, prefix) => (path, prefix),
            Self::Rust(name) => return crate::rust_peers::runner(name),
        };
        // SAFETY: each function has its C type, and each call's arguments match its format.
        unsafe {
            match route {
                "asprintf" => onto_heap(function(path, prefix, "vasprintf")),
                "__fprintf_chk" | "line-buffered" | "threaded" => {
                    let print: Fprintf = function(path, prefix, "__fprintf_chk");
                    into_stream(route, move |file, call| spread!(call, print(file, 1)))
                }
                "__printf_chk" => {
                    let print: Printf = function(path, prefix, route);
                    into_stream(route, move |file, call| {
                        as_stdout(file, || spread!(call, print(1)))
                    })
                }
                "__sprintf_chk" => {
                    let print: Sprintf = function(path, prefix, route);
                    into_buffer(ROOM, move |to, call| {
                        spread!(call, print(to.as_mut_ptr(), 1, ROOM))
                    })
                }
                "__snprintf_chk" if prefix.is_empty() => {
                    let print: Snprintf = function(path, prefix, route);
                    into_buffer(ROOM, move |to, call| {
                        spread!(call, print(to.as_mut_ptr(), ROOM, 1, ROOM))
                    })
                }
                // A library with names of its own has no fortified form.
                "__snprintf_chk" => {
                    let print: PlainSnprintf = function(path, prefix, "snprintf");
                    into_buffer(ROOM, move |to, call| spread!(call, print(to.as_mut_ptr(), ROOM)))
                }
                "fwprintf" => {
                    let print: ToStream = function(path, prefix, "vfwprintf");
                    into_stream(route, move |file, it| {
                        print(file, it.wide_format.as_ptr(), &mut { it.list })
                    })
                }
                "__fwprintf_chk" => {
                    let print: ToCheckedStream = function(path, prefix, "__vfwprintf_chk");
                    into_stream(route, move |file, it| {
                        print(file, 1, it.wide_format.as_ptr(), &mut { it.list })
                    })
                }
                "wprintf" => {
                    let print: ToStdout = function(path, prefix, "vwprintf");
                    into_stream(route, move |file, it| {
                        as_stdout(file, || print(it.wide_format.as_ptr(), &mut { it.list }))
                    })
                }
                "__wprintf_chk" => {
                    let print: ToCheckedStdout = function(path, prefix, "__vwprintf_chk");
                    into_stream(route, move |file, it| {
                        as_stdout(file, || print(1, it.wide_format.as_ptr(), &mut { it.list }))
                    })
                }
                "__swprintf_chk" => {
                    let print: ToCheckedWideBuffer = function(path, prefix, "__vswprintf_chk");
                    into_buffer(ROOM, move |buffer: &mut [u32], call| {
                        let format = call.wide_format.as_ptr();
                        print(buffer.as_mut_ptr(), ROOM, 1, ROOM, format, &mut { call.list })
                    })
                }
                "swprintf" => {
                    let print: ToWideBuffer = function(path, prefix, "vswprintf");
                    into_buffer(ROOM, move |buffer: &mut [u32], call| {
                        print(buffer.as_mut_ptr(), ROOM, call.wide_format.as_ptr(), &mut {
                            call.list
                        })
                    })
                }
                _ => {
                    let print: ToBuffer = function(path, prefix, "vsnprintf");
                    let size = match route {
                        "count" => 0,
                        "truncate" => 16,
                        _ => ROOM,
                    };
                    into_buffer(size, move |buffer: &mut [u8], call| {
                        print(buffer.as_mut_ptr(), size, call.format.as_ptr(), &mut { call.list })
                    })
                }
            }
        }
    }
}

/// # Safety
/// `F` is the type of the function.
unsafe fn function<F>(path: &CStr, prefix: &str, name: &str) -> F {
    let name = CString::new(format!("{prefix}{name}")).unwrap();
    // SAFETY: the names are terminated, and the caller vouches for the type.
    unsafe {
        let library = libc::dlopen(path.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL);
        assert!(!library.is_null(), "{path:?} did not load");
        let (address, mut owner) = (libc::dlsym(library, name.as_ptr()), std::mem::zeroed());
        let is_its_own = libc::dladdr(address, &mut owner) != 0
            && CStr::from_ptr(owner.dli_fname).to_bytes().ends_with(path.to_bytes());
        assert!(is_its_own, "{name:?} did not come from {path:?}");
        std::mem::transmute_copy::<*mut c_void, F>(&address)
    }
}

pub fn units<T: Copy + Into<u32>>(text: &[T]) -> Vec<u32> {
    text.iter().map(|&unit| unit.into()).collect()
}

pub fn into_buffer<T: Copy + Default + Into<u32>>(
    size: usize,
    print: impl Fn(&mut [T], &Call<'_>) -> c_int + 'static,
) -> Runner {
    Box::new(move |calls, check| {
        let mut buffer = [T::default(); ROOM];
        let Some(results) = check else {
            return calls.iter().for_each(|call| _ = black_box(print(&mut buffer, call)));
        };
        for call in calls {
            let length = print(&mut buffer, call);
            let kept = (length.max(0) as usize).min(size.saturating_sub(1));
            results.push((length, units(&buffer[..kept])));
        }
    })
}

/// # Safety
/// The calls that the result gets are valid ones.
unsafe fn onto_heap(print: ToHeap) -> Runner {
    Box::new(move |calls, mut check| {
        for call in calls {
            let mut text = null_mut();
            // SAFETY: the call is valid, and gives a block of that length.
            unsafe {
                let length = print(&mut text, call.format.as_ptr(), &mut { call.list });
                if let Some(results) = &mut check {
                    results.push((length, units(CStr::from_ptr(text.cast()).to_bytes())));
                }
                libc::free(text.cast());
            }
        }
    })
}

/// Runs `print` while `file` is C's `stdout`.
fn as_stdout(file: *mut FILE, print: impl FnOnce() -> c_int) -> c_int {
    unsafe extern "C" {
        static mut stdout: *mut FILE;
    }
    // SAFETY: no other thread uses C's `stdout`.
    unsafe {
        let usual = (&raw mut stdout).replace(file);
        let length = print();
        stdout = usual;
        length
    }
}

/// Timed calls go to /dev/null, and checked ones to a file, whose text counts as the last call's.
fn into_stream(route: &str, print: impl Fn(*mut FILE, &Call<'_>) -> c_int + 'static) -> Runner {
    if route == "threaded" {
        std::thread::spawn(|| ()).join().unwrap();
    }
    let mode = if route == "line-buffered" { libc::_IOLBF } else { libc::_IOFBF };
    // SAFETY: each stream is open while it is used.
    Box::new(move |calls, mut check| unsafe {
        let file = match check {
            Some(_) => libc::tmpfile(),
            None => libc::fopen(c"/dev/null".as_ptr(), c"w".as_ptr()),
        };
        libc::setvbuf(file, null_mut(), mode, 0);
        for call in calls {
            let length = print(file, call);
            if let Some(results) = &mut check {
                results.push((length, Vec::new()));
            }
        }
        if let Some((_, text)) = check.and_then(|results| results.last_mut()) {
            libc::fflush(file);
            let path = format!("/proc/self/fd/{}", libc::fileno(file));
            *text = units(&std::fs::read(path).unwrap());
        }
        libc::fclose(file);
    })
}
