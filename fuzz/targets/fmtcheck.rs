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
    let is_accepted_one_way = is_accepted(&suspect, &trusted);
    let are_alike = !is_accepted_one_way || classes(&suspect) == classes(&trusted);
    // glibc 2.36 does not know C23's `wN`. So such a format can be trusted, and yet not accepted.
    if !input.contains(&b'w') {
        assert_eq!(is_accepted(&trusted, &suspect), is_accepted_one_way);
        assert!(are_alike, "{suspect:?} for {trusted:?}");
    }
});
