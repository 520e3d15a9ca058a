//! Whatever `ox_fmtcheck` accepts, glibc must read from the same places as the trusted format.

#![no_main]

mod glibc;

use std::ffi::{CStr, CString, c_int};

use glibc::*;

const PA_FLAG_PTR: c_int = 1 << 11;

/// Integers of all sizes become one type. glibc calls wide text narrow, so that is not told apart.
fn classes(format: &CStr) -> Vec<c_int> {
    let class = |kind: c_int| {
        assert_eq!(kind & PA_FLAG_PTR, 0, "{format:?} has a %n");
        match kind & 0xff {
            PA_DOUBLE => kind & (0xff | PA_FLAG_LONG_DOUBLE),
            PA_POINTER => PA_POINTER,
            PA_STRING | 4 => PA_STRING,
            _ => 0,
        }
    };
    argument_types(format).into_iter().map(class).collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut formats = input.split(|&byte| byte == 0).map(|it| CString::new(it).unwrap());
    let (suspect, trusted) = (formats.next().unwrap(), formats.next().unwrap_or_default());
    // glibc 2.36 does not know C23's `wN`. So such a format can be trusted, and yet not accepted.
    if is_accepted(&suspect, &trusted) && !input.contains(&b'w') {
        let (taken, given) = (classes(&suspect), classes(&trusted));
        assert!(given.starts_with(&taken), "{suspect:?} for {trusted:?}");
        assert_eq!(is_accepted(&trusted, &suspect), taken.len() == given.len());
    }
});
