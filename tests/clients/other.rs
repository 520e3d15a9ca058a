//! Another Rust static library, with the standard library in it.

/// Uses the heap, `core::fmt` and 128-bit division.
#[unsafe(no_mangle)]
pub extern "C" fn digits_of_third(value: u64) -> usize {
    (u128::from(value) * u128::from(value) / u128::from(value % 7 + 3)).to_string().len()
}
